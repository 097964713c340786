import { defined, judgment, metafunction, premise } from "../../../kernel/index.ts";
import { allCompatible } from "../../ft/permissions.ts";
import { objectName } from "../../ft/printer.ts";
import {
  isRef,
  type Permission,
  type RefType,
  samePermission,
  sameType,
  type Value,
  voidValue,
  zip,
} from "../../ft/syntax.ts";
import { type Context, isDyn, type Type } from "../syntax.ts";
import { fields } from "../types.ts";
import { lookup, type Store, type Tracked } from "./heap.ts";
import { decompose, internalSyntax, type Term } from "./syntax.ts";

const from = "Fig. 16";

/** The value that a name of Δ stands for. */
function denotation(b: string, { ρ }: Store): Value | undefined {
  if (b === "void") return voidValue;
  return b.startsWith("@") ? { kind: "object", address: Number(b.slice(1)) } : ρ.lookup(b);
}

function sameMultiset(Ps: readonly Permission[], Qs: readonly Permission[]): boolean {
  const copies = (P: Permission, among: readonly Permission[]): number =>
    among.reduce((count, Q) => count + Number(samePermission(P, Q)), 0);
  return Ps.length === Qs.length && Ps.every((P) => copies(P, Ps) === copies(P, Qs));
}

export const referenceOk = judgment<
  (o: number, stored: Tracked, refTypes: readonly RefType[], store: Store) => true
>("μ, Δ, ρ ⊢ o ok", {
  from,
  show: (_, o) => `${objectName(o)} ok`,
});

referenceOk.rule("reference-consistency", {}, (_, { state: C, contents, permissions }, refTypes, { CT }) => {
  premise("|ō′| = |fields(C)|", contents.length === fields(C, CT).length);
  premise("the tracked permissions are those of refTypes", sameMultiset(permissions, refTypes));
  premise(
    "C <: D̄",
    refTypes.every(({ state: D }) => CT.isSubclass(C, D)),
  );
  premise("k̄(Ē) compatible", allCompatible(refTypes, CT));
  return true;
});

export const globallyOk = judgment<(store: Store, Δ: Context) => true>("μ, Δ, ρ ok", { from: "Fig. 8" });

globallyOk.rule("global-consistency", {}, (store, Δ) => {
  const { μ, CT } = store;
  const refTypes = μ.map((): RefType[] => []);
  const note = (v: Value, T: Type): void => {
    const types = v.kind === "object" ? defined("o ∈ dom(μ)", refTypes[v.address]) : undefined;
    if (isDyn(T)) return;
    premise("void has the type Void, and an object a type k(D) C", isRef(T) === (v.kind === "object"));
    if (isRef(T)) types?.push(T);
  };
  for (const { state, contents } of μ) {
    if (contents.length > 0) for (const [v, { type }] of zip(contents, fields(state, CT))) note(v, type);
  }
  for (const [b, T] of Δ) note(defined("dom(Δ) ⊆ dom(ρ) ∪ dom(μ)", denotation(b, store)), T);
  for (const [o, stored] of μ.entries()) referenceOk(o, stored, refTypes[o] ?? [], store);
  return true;
});

export const mergesOk = judgment<(e: Term, store: Store) => true>("ρ ⊢ e mc", { from: "Fig. 8" });

mergesOk.rule("merge-consistency", {}, (e, store) => {
  const { frames, redex } = decompose(e);
  for (const frame of [...frames, redex]) {
    if (frame.kind !== "merge") continue;
    premise("ρ(l₁) = ρ(l₂)", internalSyntax.equal(lookup(store, frame.holder), lookup(store, frame.target)));
  }
  return true;
});

/** Theorem 4.2 has the same output context before and after a step. */
export const sameOutput = metafunction(
  "the same Δ′",
  { from: "Theorem 4.2" },
  (Δ1: Context, Δ2: Context): boolean => {
    for (const [b, T] of Δ1) {
      const other = Δ2.get(b);
      if (other === undefined || !sameType(T, other)) return false;
    }
    return Δ1.size === Δ2.size;
  },
);
