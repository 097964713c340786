import { defined, Env, metafunction } from "../../../kernel/index.ts";
import { type ClassTable, type Hierarchy, lowerClass } from "../../ft/classes.ts";
import { showPermission } from "../../ft/printer.ts";
import { isRef, type Permission, root, samePermission, type Value } from "../../ft/syntax.ts";
import type { Type } from "../syntax.ts";
import { fields } from "../types.ts";
import { showTerm } from "./printer.ts";
import type { Term } from "./syntax.ts";

/** C(v̄) P̄. A field may hold `void`, since it may have the type Void or Dyn. */
export interface Tracked {
  readonly state: string;
  readonly contents: readonly Value[];
  /** A multiset. */
  readonly permissions: readonly Permission[];
}

/** μ. An object reference is an index. */
export type Heap = readonly Tracked[];

export interface Store {
  readonly μ: Heap;
  readonly ρ: Env<Value>;
  readonly CT: ClassTable<Type, Term>;
}

export const emptyStore = (CT: Store["CT"]): Store => ({ μ: [], ρ: Env.empty(), CT });

/** The next indirect reference. No program can write such a name. */
export const freshReference = ({ ρ }: Store): string => `#${ρ.length}`;

/** ρ(l) */
export const lookup = ({ ρ }: Store, l: string): Value => defined("l ∈ dom(ρ)", ρ.lookup(l));

/** μ(ρ(l)), with its address. Undefined if ρ(l) is `void`. */
export function objectAt(store: Store, l: string): { o: number; stored: Tracked } | undefined {
  const v = lookup(store, l);
  if (v.kind === "void") return undefined;
  return { o: v.address, stored: defined("o ∈ dom(μ)", store.μ[v.address]) };
}

/** The field `f` of μ(ρ(l)), if there is one. */
export function slotAt(store: Store, l: string, f: string) {
  const owner = objectAt(store, l);
  if (owner === undefined) return undefined;
  const declared = fields(owner.stored.state, store.CT);
  const position = declared.findIndex(({ name }) => name === f);
  const [type, content] = [declared[position]?.type, owner.stored.contents[position]];
  return type && content && { o: owner.o, stored: owner.stored, position, type, content };
}

function retrack(μ: Heap, o: number, change: (Ps: readonly Permission[]) => readonly Permission[]): Heap {
  const { state, contents, permissions } = defined("o ∈ dom(μ)", μ[o]);
  return μ.with(o, { state, contents, permissions: change(permissions) });
}

// Our copy of the paper lacks Fig. 15. These two follow the prose of §4.3.3.
const supplied = { from: "Fig. 15", ours: true };

export const plus = metafunction(
  "μ + v : T",
  supplied,
  (μ: Heap, v: Value, T: Type): Heap =>
    v.kind === "object" && isRef(T) ? retrack(μ, v.address, (Ps) => [...Ps, T]) : μ,
);

/** It removes one copy. Where there is none it is undefined, so the run is stuck. */
export const minus = metafunction("μ − v : T", supplied, (μ: Heap, v: Value, T: Type): Heap => {
  if (v.kind !== "object" || !isRef(T)) return μ;
  return retrack(μ, v.address, (Ps) => {
    const index = Ps.findIndex((P) => samePermission(P, T));
    return Ps.toSpliced(defined("the permission is tracked", index < 0 ? undefined : index), 1);
  });
});

/** μ − v : T̄ + v : T̄′ */
export function exchange(μ: Heap, v: Value, given: readonly Type[], taken: readonly Type[]): Heap {
  const less = given.reduce((heap, T) => minus(heap, v, T), μ);
  return taken.reduce((heap, T) => plus(heap, v, T), less);
}

/** D_g = ⋀ {D | k(D) ∈ P̄}, which is Object if no permission is out. */
export const lowestGuarantee = metafunction(
  "D_g",
  { from: "Appendix C" },
  ({ permissions }: Tracked, H: Hierarchy): string =>
    permissions.reduce(
      (Dg, { guarantee: D }) => defined("the guarantees are related", lowerClass(Dg, D, H)),
      root,
    ),
);

export const showObject = ({ state, contents }: Tracked): string =>
  `${state}(${contents.map((v) => showTerm(v)).join(", ")})`;

export const showPermissions = (Ps: readonly Permission[]): string =>
  `[${Ps.map(showPermission).join(", ")}]`;
