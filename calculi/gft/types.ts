import { given, judgment, metafunction, relation } from "../../kernel/index.ts";
import { type ClassTable, defineLookups, type Hierarchy } from "../ft/classes.ts";
import { mapContext } from "../ft/context.ts";
import type { Operations } from "../ft/operations.ts";
import type { Method } from "../ft/syntax.ts";
import * as ft from "../ft/types.ts";
import { showType as show } from "./printer.ts";
import { type Context, isDyn, type Table, type Type } from "./syntax.ts";

const from = "Fig. 10";

/** Gives the residual T₃. */
export const splitType = judgment<(T1: Type, T2: Type, H: Hierarchy) => Type>("T ⇒ T/T, with Dyn", {
  from,
  show: (T3, T1, T2) => `${show(T1)} ⇒ ${show(T2)}/${show(T3)}`,
});

splitType.rule("split-Dyn", {}, (T1, T2) => isDyn(T2) && T1);
splitType.rule(
  "split-static",
  { on: ["ref", "Void"], from: "Fig. 4" },
  (T1, T2, H) => !isDyn(T2) && ft.splitType.attempt(T1, T2, H),
);

/** T₁ ⇒ T₂, which is also T₁ <: T₂. */
export const splits = (T1: Type, T2: Type, H: Hierarchy): boolean =>
  splitType.attempt(T1, T2, H) !== undefined;

export const consistentSubtype = relation<(T1: Type, T2: Type, H: Hierarchy) => boolean>("T ≲ T", {
  from,
  show: (T1, T2) => `${show(T1)} ≲ ${show(T2)}`,
});

consistentSubtype.rule("consistent-subtype", {}, (T1, T2, H) => given("T₁ <: T₂", splits(T1, T2, H)));
consistentSubtype.rule("consistent-Dyn", { on: "Dyn" }, () => true);

export const mergeTypes = judgment<(T1: Type, T2: Type, H: Hierarchy) => Type>("T/T ⇒ T, with Dyn", {
  from,
  show: (T, T1, T2) => `${show(T1)}/${show(T2)} ⇒ ${show(T)}`,
});

mergeTypes.rule(
  "merge-static",
  { on: "ref", from: "Fig. 4" },
  (T1, T2, H) => !isDyn(T2) && ft.mergeTypes.attempt(T1, T2, H),
);

export const mergesWithDyn = [
  mergeTypes.rule("merge-Dyn-right", { ours: true, printed: false }, (T1, T2) => isDyn(T2) && T1),
  mergeTypes.rule("merge-Dyn-left", { ours: true, printed: false }, (T1, T2) => isDyn(T1) && T2),
];

// Dyn holds no permission and names no class, so it has nothing to check, to keep back or to forget.
export const wellFormed = (T: Type, CT: Table): boolean => isDyn(T) || ft.wellFormed(T, CT);
export const maxResidual = (T: Type, H: Hierarchy): Type | undefined => (isDyn(T) ? T : ft.maxResidual(T, H));
export const demote = (T: Type): Type => (isDyn(T) ? T : ft.demote(T));
export const demoteAll = (Δ: Context): Context => mapContext(Δ, demote);

/** The Δ↓ of the three rules for each dynamic operation: source typing, translation and GFTIL typing. */
export const afterDynamicCall = metafunction("Δ↓ after a dynamic call", { from: "Fig. 11" }, demoteAll);
export const afterDynamicUpdate = metafunction("Δ↓ after a dynamic update", { from: "Fig. 11" }, demoteAll);

export const { fields, method, mdecl } = defineLookups<Type, unknown>();

/** method(m, C), with its body at the type that this table's bodies have. */
export function methodIn<E>(m: string, C: string, CT: ClassTable<Type, E>): Method<Type, E> | undefined {
  const found = method.attempt(m, C, CT);
  return CT.names.flatMap((D) => CT.declarationOf(D)?.methods ?? []).find((M) => M === found);
}

/** What FT's rules are read with in GFT: ≲ stands for <: (§4.2.1). */
export const operations: Operations<Type> = {
  ...{ wellFormed, splitType, mergeTypes, maxResidual, demote, fields, mdecl },
  showType: show,
  subtype: consistentSubtype,
  heldType: demote,
  afterUpdate: demoteAll,
  afterCall: demoteAll,
};
