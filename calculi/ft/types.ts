import { given, judgment, metafunction, relation } from "../../kernel/index.ts";
import { type ClassTable, type Hierarchy, lowerClass } from "./classes.ts";
import { lowerPermission, splitPermission } from "./permissions.ts";
import { showType as show } from "./printer.ts";
import { ref, type Type } from "./syntax.ts";

const from = "Fig. 4";

export const wellFormed = relation<(T: Type, CT: ClassTable<unknown, unknown>) => boolean>("T well formed", {
  from,
  show: (T) => `${show(T)} is well formed`,
});

wellFormed.rule("well-formed-void", { on: "Void", ours: true }, () => true);
wellFormed.rule(
  "well-formed-ref",
  { on: "ref" },
  ({ guarantee: D, state: C }, CT) =>
    given("C is declared", CT.has(C)) && given("C <: D", CT.isSubclass(C, D)),
);

/** Gives the residual T₃. */
export const splitType = judgment<(T1: Type, T2: Type, H: Hierarchy) => Type>("T ⇒ T/T", {
  from,
  show: (T3, T1, T2) => `${show(T1)} ⇒ ${show(T2)}/${show(T3)}`,
});

splitType.rule("split-void", { on: "Void" }, (T1, T2) => T2.kind === "Void" && T1);
splitType.rule("split-ref", { on: "ref" }, (T1, T2, H) => {
  if (T2.kind !== "ref" || !given("C₁ <: C₂", H.isSubclass(T1.state, T2.state))) return false;
  const P3 = splitPermission.attempt(T1, T2, H);
  return P3 && ref(P3.access, P3.guarantee, T1.state);
});

export const subtype = relation<(T1: Type, T2: Type, H: Hierarchy) => boolean>("T <: T", {
  from,
  show: (T1, T2) => `${show(T1)} <: ${show(T2)}`,
});

subtype.rule("subtype", {}, (T1, T2, H) => given("T₁ ⇒ T₂", splitType.attempt(T1, T2, H) !== undefined));

export const mergeTypes = judgment<(T1: Type, T2: Type, H: Hierarchy) => Type>("T/T ⇒ T", {
  from,
  show: (T, T1, T2) => `${show(T1)}/${show(T2)} ⇒ ${show(T)}`,
});

mergeTypes.rule("merge-types", { on: "ref" }, (T1, T2, H) => {
  if (T2.kind !== "ref") return false;
  const P = lowerPermission(T1, T2, H);
  const C = lowerClass(T1.state, T2.state, H);
  return P !== undefined && C !== undefined && ref(P.access, P.guarantee, C);
});

/** T ⇓ T′ */
export const maxResidual = metafunction("T⇓", { from }, (T: Type, H: Hierarchy) =>
  splitType.attempt(T, T, H),
);

/** T↓ */
export const demote = metafunction(
  "T↓",
  { from },
  (T: Type): Type => (T.kind === "ref" && T.access !== "full" ? ref(T.access, T.guarantee, T.guarantee) : T),
);

export const typeAlgebra = [wellFormed, splitType, subtype, mergeTypes, maxResidual, demote];
