import { sameSize } from "../../calculi/size-polymorphism/polynomial.ts";
import {
  arrow,
  bool,
  constant,
  index,
  int,
  type Size,
  singleton,
  sum,
  type Type,
} from "../../calculi/size-polymorphism/syntax.ts";
import { isRefinement } from "../../calculi/size-polymorphism/types.ts";
import type { Choices } from "../engine/index.ts";
import type { Scope } from "./scope.ts";
import { rewritten, someSize } from "./sizes.ts";

export const sizeIn = (choose: Choices, scope: Scope): Size => someSize(choose, [...scope.sizes.keys()]);

export function someType(choose: Choices, scope: Scope, depth = 2): Type {
  // A type variable is inhabited only by a term variable.
  const inhabited = scope.terms.filter(([, σ]) => σ.kind === "typeVar");
  const inner = (): Type => someType(choose, scope, depth - 1);
  return choose.oneOf(
    [3, () => int],
    [1, () => bool],
    [2, () => singleton(sizeIn(choose, scope))],
    [2, () => index(sizeIn(choose, scope))],
    [inhabited.length > 0 ? 2 : 0, () => choose.pick(inhabited)[1]],
    [depth, () => arrow(index(sizeIn(choose, scope)), inner())],
    [depth, () => arrow(inner(), inner())],
  );
}

/** Subtyping on simple types, written apart from the rules that it helps to test. */
export function fits(a: Type, b: Type): boolean {
  if (a.kind === "arrow") return b.kind === "arrow" && fits(b.domain, a.domain) && fits(a.range, b.range);
  if (isRefinement(a)) return b.kind === "int" || (b.kind === a.kind && sameSize(a.size, b.size));
  if (a.kind === "typeVar") return b.kind === "typeVar" && a.name === b.name;
  return a.kind === b.kind;
}

export function mapSizes(τ: Type, change: (η: Size) => Size): Type {
  if (τ.kind === "arrow") return arrow(mapSizes(τ.domain, change), mapSizes(τ.range, change));
  return isRefinement(τ) ? { ...τ, size: change(τ.size) } : τ;
}

/** The type with some of its sizes changed. */
export const resized = (choose: Choices, scope: Scope, τ: Type): Type =>
  mapSizes(τ, (η) =>
    choose.oneOf(
      [3, () => rewritten(choose, η)],
      [2, () => sum(η, constant(choose.pick([1, -1, 2])))],
      [1, () => sizeIn(choose, scope)],
    ),
  );

/** A supertype or, going down, a subtype. Often it is the same type. */
export function related(choose: Choices, scope: Scope, τ: Type, up: boolean): Type {
  if (τ.kind === "arrow")
    return arrow(related(choose, scope, τ.domain, !up), related(choose, scope, τ.range, up));
  if (isRefinement(τ)) return up && choose.chance(0.2) ? int : { ...τ, size: rewritten(choose, τ.size) };
  if (τ.kind !== "int" || up || !choose.chance(0.2)) return τ;
  return choose.pick([singleton, index])(sizeIn(choose, scope));
}

/** The type with refinements added and removed, with no regard to variance. */
export function rerefined(choose: Choices, τ: Type): Type {
  if (τ.kind === "arrow") return arrow(rerefined(choose, τ.domain), rerefined(choose, τ.range));
  if (isRefinement(τ)) return choose.chance(0.4) ? int : τ;
  return τ.kind === "int" && choose.chance(0.6) ? choose.pick([singleton, index])(someSize(choose, [])) : τ;
}
