// λP with its refinements only sort-checked: System F, by a checker that shares no code with the rules.
import type { Term, Type } from "../../calculi/bounded-refinements/syntax.ts";
import { Env, reject } from "../../kernel/index.ts";

/** A System F type. A type variable is an object, and ∀α is a function, so that nothing is ever renamed. */
type Simple =
  | "Int"
  | "Bool"
  | { readonly form: "variable" }
  | { readonly form: "arrow" | "∀π"; readonly from: Simple; readonly to: Simple }
  | { readonly form: "∀α"; at(argument: Simple): Simple };

type Scope = Env<{ readonly simple: Simple; readonly isPredicate?: boolean }>;

const formOf = (τ: Simple): string => (typeof τ === "string" ? τ : τ.form);
const isBasic = (τ: Simple): boolean => typeof τ === "string" || τ.form === "variable";
const isPredicate = (τ: Simple): boolean =>
  τ === "Bool" || (typeof τ !== "string" && τ.form === "arrow" && isBasic(τ.from) && isPredicate(τ.to));

function same(a: Simple, b: Simple): boolean {
  if (typeof a === "string" || typeof b === "string" || a.form === "variable") return a === b;
  if (a.form !== "∀α") return b.form === a.form && same(a.from, b.from) && same(a.to, b.to);
  const α: Simple = { form: "variable" };
  return b.form === "∀α" && same(a.at(α), b.at(α));
}

const agreeing = (a: Simple, b: Simple): Simple => (same(a, b) ? b : reject("two types differ in shape"));

function arrow(from: Simple, to: Simple): Simple {
  const holdsSchema = [from, to].some((τ) => formOf(τ).startsWith("∀"));
  return holdsSchema ? reject("an arrow holds a schema") : { form: "arrow", from, to };
}

function overTypes(name: string, scope: Scope, body: (scope: Scope) => Simple): Simple {
  const at = (simple: Simple): Simple => body(scope.extend(name, { simple }));
  at({ form: "variable" });
  return { form: "∀α", at };
}

function overPredicates(name: string, type: Type, scope: Scope, body: (scope: Scope) => Simple): Simple {
  const from = erased(type, scope);
  if (!isPredicate(from)) reject("a refinement variable is no predicate");
  return { form: "∀π", from, to: body(scope.extend(name, { simple: from, isPredicate: true })) };
}

function erased(σ: Type, scope: Scope): Simple {
  switch (σ.kind) {
    case "base": {
      const { base } = σ;
      if (base.kind === "nested") return erased(base.type, scope);
      const simple =
        base.kind === "tvar" ? (scope.lookup(base.name) ?? reject("α is unbound")).simple : base.kind;
      agreeing(simpleType(σ.r, scope.extend(σ.v, { simple }), true), "Bool");
      return simple;
    }
    case "fun": {
      const simple = erased(σ.domain, scope);
      const whole = arrow(simple, erased(σ.range, scope.extend(σ.name, { simple })));
      agreeing(simpleType(σ.r, scope.extend(σ.v, { simple: whole }), true), "Bool");
      return whole;
    }
    case "forall":
      return overTypes(σ.name, scope, (inner) => erased(σ.body, inner));
    case "pforall":
      return overPredicates(σ.name, σ.type, scope, (inner) => erased(σ.body, inner));
    case "bounded":
      return reject("a bound is left");
  }
}

function simpleType(e: Term, scope: Scope, inRefinement = false): Simple {
  const of = (inner: Term): Simple => simpleType(inner, scope, inRefinement);
  const under = (name: string, simple: Simple, body: Term): Simple =>
    simpleType(body, scope.extend(name, { simple }), inRefinement);
  const applied = (fun: Term, form: "arrow" | "∀π", argument: Simple): Simple => {
    const τ = of(fun);
    if (typeof τ === "string" || τ.form !== form) return reject("an application does not fit");
    return agreeing(argument, τ.from) && τ.to;
  };
  switch (e.kind) {
    case "int":
      return "Int";
    case "bool":
      return "Bool";
    case "var": {
      const found = scope.lookup(e.name) ?? reject("a variable is unbound");
      return found.isPredicate && !inRefinement ? reject("π is used as a program") : found.simple;
    }
    case "lam":
      return arrow(erased(e.type, scope), under(e.name, erased(e.type, scope), e.body));
    case "app":
      return applied(e.fun, "arrow", of(e.arg));
    case "let":
      return under(e.name, e.type ? agreeing(of(e.bound), erased(e.type, scope)) : of(e.bound), e.body);
    case "fix": {
      const τ = erased(e.type, scope);
      return isBasic(τ) ? reject("a recursive value is no function") : agreeing(under(e.name, τ, e.body), τ);
    }
    case "as":
      return agreeing(of(e.term), erased(e.type, scope));
    case "tabs":
      return overTypes(e.name, scope, (inner) => simpleType(e.body, inner));
    case "tapp": {
      const τ = of(e.fun);
      return typeof τ !== "string" && τ.form === "∀α"
        ? τ.at(erased(e.type, scope))
        : reject("an application does not fit");
    }
    case "pabs":
      return overPredicates(e.name, e.type, scope, (inner) => simpleType(e.body, inner));
    case "papp":
      return applied(e.fun, "∀π", simpleType(e.φ, scope, true));
    case "op": {
      const operands = agreeing(of(e.left), of(e.right));
      if (e.operator !== "=") agreeing(operands, "∧∨⇒".includes(e.operator) ? "Bool" : "Int");
      return "+-".includes(e.operator) ? "Int" : "Bool";
    }
    case "not":
      return agreeing(of(e.operand), "Bool");
    case "if":
      return agreeing(of(e.test), "Bool") && agreeing(of(e.yes), of(e.no));
    case "assert":
      return agreeing(of(e.test), "Bool") && of(e.body);
    case "div":
      return agreeing(agreeing(of(e.left), of(e.right)), "Int");
    default:
      return reject("the term is not in λP");
  }
}

/** Fails as a rule does, unless e has the shape of σ in System F and every refinement in both is a formula. */
export function checkSorts(e: Term, σ: Type): void {
  agreeing(simpleType(e, Env.empty()), erased(σ, Env.empty()));
}
