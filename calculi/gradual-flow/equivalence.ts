import { given, relation } from "../../kernel/index.ts";
import type { Lattice } from "./lattice.ts";
import { sameType } from "./subtyping.ts";
import { blameLabel, type Label, type Raw, syntax, type Term, type Type } from "./syntax.ts";

/** The H of `~H`, in its lattice. */
export interface Secrecy {
  readonly H: Label;
  readonly Λ: Lattice;
}

/** `t₁ ~H t₂`, and the same on raw values. Bound variables must have the same names on both sides. */
export const equivalent = relation<(t1: Term | Raw, t2: Term | Raw, secrecy: Secrecy) => boolean>(
  "equivalence",
  {
    from: "Fig. 3",
  },
);

type Coercion = { readonly from: Type; readonly to: Type };

const sameTypes = (a: Coercion, b: Coercion, { Λ }: Secrecy): boolean =>
  sameType(a.from, b.from, Λ) && sameType(a.to, b.to, Λ);

equivalent.rule("EQ-VAL1", { on: "value" }, (v1, v2, { H, Λ }) => {
  return (
    v2.kind === "value" && given("H ⊑ m₁", Λ.below(H, v1.label)) && given("H ⊑ m₂", Λ.below(H, v2.label))
  );
});

equivalent.rule("EQ-VAL2", { on: "value" }, (v1, v2, secrecy) => {
  return (
    v2.kind === "value" && v1.label === v2.label && given("r₁ ~H r₂", equivalent(v1.raw, v2.raw, secrecy))
  );
});

equivalent.rule("EQ-FUN", { on: "lam" }, (r1, r2, secrecy) => {
  if (r2.kind !== "lam" || r1.param !== r2.param || !sameType(r1.annotation, r2.annotation, secrecy.Λ))
    return false;
  return given("t₁ ~H t₂", equivalent(r1.body, r2.body, secrecy));
});

equivalent.rule("EQ-CONST", { on: ["int", "bool", "str", "unit"] }, (c1, c2) => syntax.equal(c1, c2));

equivalent.rule("EQ-VAR", { on: "var" }, (x1, x2) => x2.kind === "var" && x1.name === x2.name);

equivalent.rule("EQ-APP", { on: "app" }, (t1, t2, secrecy) => {
  return (
    t2.kind === "app" &&
    given("t₁ ~H t₂", equivalent(t1.fun, t2.fun, secrecy)) &&
    given("s₁ ~H s₂", equivalent(t1.arg, t2.arg, secrecy))
  );
});

equivalent.rule("EQ-CAST", { on: "cast" }, (t1, t2, secrecy) => {
  if (t2.kind !== "cast" || blameLabel(t1) !== blameLabel(t2) || !sameTypes(t1, t2, secrecy)) return false;
  return given("t₁ ~H t₂", equivalent(t1.term, t2.term, secrecy));
});

equivalent.rule("EQ-PRIM", { on: "prim" }, (t1, t2, secrecy) => {
  if (t2.kind !== "prim" || t1.operator !== t2.operator || t1.operands.length !== t2.operands.length)
    return false;
  return given(
    "tᵢ ~H tᵢ′",
    t1.operands.every((t, i) => equivalent(t, t2.operands[i] ?? t, secrecy)),
  );
});

equivalent.rule("EQ-CLASSIFY", { on: "classify" }, (t1, t2, secrecy) => {
  if (t2.kind !== "classify" || !sameTypes(t1, t2, secrecy)) return false;
  return given("t₁ ~H t₂", equivalent(t1.term, t2.term, secrecy));
});
