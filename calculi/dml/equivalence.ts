import { judgment, premise } from "../../kernel/index.ts";
import { simplifyIn } from "./arithmetic.ts";
import { iop, ivar } from "./build.ts";
import type { Constraint } from "./constraints.ts";
import { baseOf, type Context, instance, withIndex } from "./context.ts";
import { showType } from "./printer.ts";
import { inSort, zip } from "./sorting.ts";
import { type AnyNode, type Sort, syntax, type Type } from "./syntax.ts";

/** `φ ⊢ τ ≡ τ′`. As §4 says, it is these rules that generate constraints: it holds if those do. */
export const equivalence = judgment<(τ: Type, other: Type, φ: Context) => Constraint[]>("type equivalence", {
  from: "§4",
  show: (_, τ, other) => `${showType(τ)} ≡ ${showType(other)}`,
});

export const eqFamily = equivalence.rule("eq-family", { on: "family" }, (δ, other, φ) => {
  if (other.kind !== "family") return false;
  premise("the same δ", δ.name === other.name);
  return zip(δ.indices, other.indices).map(([i, j]) => ({ φ, goal: iop(i, "=", j) }));
});

equivalence.rule("eq-unit", { on: "one", ours: true }, (_, other) => other.kind === "one" && []);

equivalence.rule(
  "eq-prod",
  { on: "product" },
  ({ left, right }, other, φ) =>
    other.kind === "product" && [...equivalence(left, other.left, φ), ...equivalence(right, other.right, φ)],
);

equivalence.rule(
  "eq-arrow",
  { on: "arrow" },
  ({ domain, range }, other, φ) =>
    other.kind === "arrow" && [
      ...equivalence(other.domain, domain, φ),
      ...equivalence(range, other.range, φ),
    ],
);

function included(name: string, γ: Sort, other: Sort, φ: Context): Constraint[] {
  const [inner, a] = withIndex(φ, name, γ);
  return inSort(ivar(a), other, inner);
}

/** The paper writes one γ on both sides. Substitution needs two sorts with the same members to count as one. */
function underQuantifier(τ: Extract<Type, { sort: Sort }>, other: Type, φ: Context): Constraint[] | false {
  if (other.kind !== τ.kind || baseOf(τ.sort) !== baseOf(other.sort)) return false;
  const sameSort = syntax.equal(τ.sort, other.sort)
    ? []
    : [...included(τ.name, τ.sort, other.sort, φ), ...included(τ.name, other.sort, τ.sort, φ)];
  const [inner, a] = withIndex(φ, τ.name, τ.sort);
  return [...sameSort, ...equivalence(instance(τ, ivar(a)), instance(other, ivar(a)), inner)];
}

equivalence.rule("eq-pi", { on: "pi" }, underQuantifier);
equivalence.rule("eq-sigma", { on: "sigma", ours: true }, underQuantifier);

/** The constraints of `τ ≡ wanted`. If the shapes differ, the premise with this label fails. */
export function equate(label: string, [τ, wanted]: [Type, Type], φ: Context, at?: AnyNode): Constraint[] {
  const constraints = equivalence.attempt(τ, wanted, φ);
  premise(label, constraints !== undefined, at, () => [
    `found ${showType(simplifyIn(τ))}, but expected ${showType(simplifyIn(wanted))}`,
  ]);
  return constraints ?? [];
}
