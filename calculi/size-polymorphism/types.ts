// Typing in Fig. 5 is declarative. These functions say where a checker must apply SubType, and to reach what.
import { freshName, type OfKind } from "../../kernel/index.ts";
import { normalised, sameSize } from "./polynomial.ts";
import { arrow, type Forall, int, isForall, syntax, type Type } from "./syntax.ts";

export const anyScheme: Type = { kind: "bottom", every: "σ" };
export const anyType: Type = { kind: "bottom", every: "τ" };
export const anySingleton: Type = { kind: "bottom", every: "⟨η⟩" };

export const isRefinement = (τ: Type): τ is OfKind<Type, "singleton" | "index"> =>
  τ.kind === "singleton" || τ.kind === "index";

/** Whether a term whose least type is this ⊥ also has the scheme σ. */
export function covers({ every }: OfKind<Type, "bottom">, σ: Type): boolean {
  if (every === "σ") return true;
  if (σ.kind === "bottom") return σ.every === every || σ.every === "⟨η⟩";
  return every === "τ" ? !isForall(σ) : σ.kind === "singleton" || σ.kind === "int";
}

/** The bodies of two quantifiers of one kind, over the same variable. */
export function bodiesOf(a: Forall, b: Forall): [Type, Type] {
  if (a.param === b.param) return [a.body, b.body];
  const namespace = a.kind === "forallSize" ? "size" : "type";
  const taken = syntax.names(arrow(a, b), namespace);
  const fresh = freshName(a.param, (name) => taken.has(name));
  return [syntax.rename(a.body, namespace, a.param, fresh), syntax.rename(b.body, namespace, b.param, fresh)];
}

/** Equality, with sizes compared as polynomials. */
export function sameType(a: Type, b: Type): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind) return false;
  if (isRefinement(a) && isRefinement(b)) return sameSize(a.size, b.size);
  if (a.kind === "arrow" && b.kind === "arrow")
    return sameType(a.domain, b.domain) && sameType(a.range, b.range);
  if (isForall(a) && isForall(b)) return sameType(...bodiesOf(a, b));
  return syntax.equal(a, b);
}

export function withNormalSizes(σ: Type): Type {
  if (isRefinement(σ)) return { ...σ, size: normalised(σ.size) };
  if (isForall(σ)) return { ...σ, body: withNormalSizes(σ.body) };
  return σ.kind === "arrow" ? arrow(withNormalSizes(σ.domain), withNormalSizes(σ.range)) : σ;
}

const isInteger = (τ: Type): boolean => τ.kind === "int" || isRefinement(τ) || τ.kind === "bottom";

/** The least common supertype or, going down, the greatest common subtype. */
export function join(a: Type, b: Type, up = true): Type | undefined {
  if (a.kind === "bottom" && covers(a, b)) return b;
  if (b.kind === "bottom" && covers(b, a)) return a;
  if (a.kind === "arrow" && b.kind === "arrow") {
    const [domain, range] = [join(a.domain, b.domain, !up), join(a.range, b.range, up)];
    return domain && range && arrow(domain, range);
  }
  if (sameType(a, b)) return a;
  if (!isInteger(a) || !isInteger(b)) return undefined;
  if (up) return int;
  return a.kind === "int" ? b : b.kind === "int" ? a : undefined;
}

/** The supertype of τ that is refined where `model` is, as far as there is one. */
export function widenedLike(τ: Type, model: Type, up = true): Type {
  if (τ.kind === "bottom") return covers(τ, model) ? model : τ;
  if (τ.kind === "arrow" && model.kind === "arrow")
    return arrow(widenedLike(τ.domain, model.domain, !up), widenedLike(τ.range, model.range, up));
  const [lower, upper] = up ? [τ, model] : [model, τ];
  return isRefinement(lower) && upper.kind === "int" ? model : τ;
}

/** The least supertype of τ in which ι is not free, as far as there is one. */
export function widenedPast(τ: Type, ι: string, up = true): Type {
  if (τ.kind === "arrow") return arrow(widenedPast(τ.domain, ι, !up), widenedPast(τ.range, ι, up));
  if (!isRefinement(τ)) return τ;
  const size = normalised(τ.size);
  return up && syntax.freeVariables(size, "size").has(ι) ? int : { ...τ, size };
}
