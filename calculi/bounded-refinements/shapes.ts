// The non-refined System F of §3.3 and §3.4, in which {φ} ⇒ ρ is not an arrow.
import type { Env } from "../../kernel/index.ts";
import { apart, substituteType } from "./substitution.ts";
import {
  arrow,
  Bool,
  bool,
  closeRefinement,
  Int,
  openRefinement,
  refined,
  syntax,
  type Term,
  type Type,
} from "./syntax.ts";

/** A refinement variable or a type variable is in scope with no shape, and so is a variable that has none. */
export type Shapes = Env<Type | "none">;

function shapeOfBound(φ: Term): Term {
  const parameters = openRefinement(φ).parameters.map(({ type }) => ({ name: "_", type: Shape(type) }));
  return closeRefinement(parameters, bool(true));
}

export function Shape(σ: Type): Type {
  switch (σ.kind) {
    case "base":
      return refined(σ.base);
    case "fun":
      return arrow("_", Shape(σ.domain), Shape(σ.range));
    case "bounded":
      return { ...σ, φ: shapeOfBound(σ.φ), body: Shape(σ.body) };
    case "forall":
      return { ...σ, body: Shape(σ.body) };
    case "pforall":
      return { ...σ, type: Shape(σ.type), body: Shape(σ.body) };
  }
}

export const sameShape = (a: Type, b: Type): boolean => syntax.equal(Shape(a), Shape(b));

export const sameParameters = (φ: Term, ψ: Term): boolean => syntax.equal(shapeOfBound(φ), shapeOfBound(ψ));

/** `Γ ⊢B e : τ`. The operands of primitives are left to λP, since no bound can be confused there. */
export function shapeOf(e: Term, Γ: Shapes): Type | undefined {
  const has = (inner: Term, τ: Type, scope = Γ): Type | undefined => {
    const actual = shapeOf(inner, scope);
    return actual && syntax.equal(actual, τ) ? τ : undefined;
  };
  switch (e.kind) {
    case "var": {
      const τ = Γ.lookup(e.name);
      return τ === "none" ? undefined : τ;
    }
    case "int":
      return Int;
    case "bool":
    case "not":
      return Bool;
    case "op":
      return e.operator === "+" || e.operator === "-" ? Int : Bool;
    case "div":
      return has(e.left, Int) && has(e.right, Int);
    case "assert":
      return has(e.test, Bool) && shapeOf(e.body, Γ);
    case "if": {
      const τ = shapeOf(e.yes, Γ);
      return τ && has(e.no, τ);
    }
    case "as":
      return has(e.term, Shape(e.type));
    case "fix":
      return has(e.body, Shape(e.type), Γ.extend(e.name, Shape(e.type)));
    case "let": {
      const τ = e.type ? has(e.bound, Shape(e.type)) : shapeOf(e.bound, Γ);
      return τ && shapeOf(e.body, Γ.extend(e.name, τ));
    }
    case "lam": {
      const τ = shapeOf(e.body, Γ.extend(e.name, Shape(e.type)));
      return τ && arrow("_", Shape(e.type), τ);
    }
    case "tabs": {
      const [name, inner] = apart(e.name, e.body, (α) => Γ.lookup(α) !== undefined, "basic");
      const body = shapeOf(inner, Γ.extend(name, "none"));
      return body && { kind: "forall", name, body };
    }
    case "pabs": {
      const body = shapeOf(e.body, Γ.extend(e.name, "none"));
      return body && { kind: "pforall", name: e.name, type: Shape(e.type), body };
    }
    case "cabs": {
      const body = shapeOf(e.body, Γ);
      return body && { kind: "bounded", φ: shapeOfBound(e.φ), body };
    }
    case "crash":
    case "kappa":
      return undefined;
  }
  const τ = shapeOf(e.fun, Γ);
  switch (e.kind) {
    case "app":
      return τ?.kind === "fun" ? has(e.arg, τ.domain) && τ.range : undefined;
    case "tapp":
      return τ?.kind === "forall" ? substituteType(τ.body, τ.name, Shape(e.type)) : undefined;
    case "capp":
      return τ?.kind === "bounded" && sameParameters(τ.φ, e.φ) ? τ.body : undefined;
    default:
      return τ?.kind === "pforall" ? τ.body : undefined;
  }
}
