import { defined, judgment, metafunction, premise } from "../../kernel/index.ts";
import { fields, type Hierarchy } from "./classes.ts";
import type { Context } from "./context.ts";
import { addressOf } from "./heap.ts";
import { allCompatible } from "./permissions.ts";
import { objectName } from "./printer.ts";
import { type Store, spineOf } from "./reduction.ts";
import { type Expr, isRef, type RefType, type Type, zip } from "./syntax.ts";
import { subtype } from "./types.ts";

const from = "Fig. 8";

/** For each object, the types of the fields, indirect references and object references that lead to it. */
export const refTypes = metafunction("refTypes", { from }, ({ μ, ρ, CT }: Store, Δ: Context): RefType[][] => {
  const types = μ.map((): RefType[] => []);
  const note = (o: number | undefined, T: Type | undefined): void => {
    if (o !== undefined && isRef(T)) types[o]?.push(T);
  };
  for (const [o, { state, contents }] of μ.entries()) {
    for (const [content, { type }] of zip(contents, fields(state, CT))) note(content, type);
    note(o, Δ.get(objectName(o)));
  }
  for (const [l, T] of Δ) if (isRef(T)) note(addressOf(ρ.lookup(l)), T);
  return types;
});

export const referenceOk = judgment<(o: number, store: Store, types: readonly RefType[]) => true>(
  "μ, Δ, ρ ⊢ o ok",
  {
    from,
    show: (_, o) => `${objectName(o)} ok`,
  },
);

referenceOk.rule("reference-consistency", {}, (o, { μ, CT }, types) => {
  const { state: C, contents } = defined("μ(o) = C(ō′)", μ[o]);
  premise("|ō′| = |fields(C)|", contents.length === fields(C, CT).length);
  premise(
    "C <: D̄",
    types.every(({ state: D }) => CT.isSubclass(C, D)),
  );
  premise("k̄(Ē) compatible", allCompatible(types, CT));
  return true;
});

export const globallyOk = judgment<(store: Store, Δ: Context) => true>("μ, Δ, ρ ok", { from });

globallyOk.rule("global-consistency", {}, (store, Δ) => {
  const { μ, ρ } = store;
  const objects = new Set(μ.map((_, o) => objectName(o)));
  for (const [, v] of ρ.entries()) {
    premise("ran(ρ) ⊆ dom(μ) ∪ {void}", v.kind === "void" || v.address < μ.length);
  }
  for (const [b, T] of Δ) {
    if (objects.has(b)) continue;
    const v = defined("dom(Δ) ⊆ dom(ρ) ∪ dom(μ)", ρ.lookup(b));
    if (T.kind === "Void") premise("l : Void only if ρ(l) = void", v.kind === "void");
    else premise("l : k(D) C only if ρ(l) = o", v.kind === "object");
  }
  for (const [o, types] of refTypes(store, Δ).entries()) referenceOk(o, store, types);
  return true;
});

export const mergesOk = judgment<(e: Expr, store: Store) => true>("ρ ⊢ e mc", { from });

mergesOk.rule("merge-consistency", {}, (e, { ρ }) => {
  for (const frame of spineOf(e)) {
    if (frame.kind !== "merge") continue;
    const o = addressOf(ρ.lookup(frame.holder));
    premise("ρ(l₁) = o = ρ(l₂)", o !== undefined && o === addressOf(ρ.lookup(frame.target)));
  }
  return true;
});

/** Δ < Δ′ */
export const stronger = metafunction(
  "Δ < Δ′",
  { from: "Definition 3.4" },
  (Δ: Context, weaker: Context, H: Hierarchy) =>
    [...weaker].every(([l, required]) => {
      const T = Δ.get(l);
      return T !== undefined && subtype(T, required, H);
    }),
);
