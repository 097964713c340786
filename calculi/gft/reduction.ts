import { defined, given, metafunction, type Node, next, type OfKind, reduction } from "../../kernel/index.ts";
import { object } from "../ft/heap.ts";
import { allCompatible } from "../ft/permissions.ts";
import { isRef, ref, root, type Value, voidValue, zip } from "../ft/syntax.ts";
import {
  exchange,
  freshReference,
  type Heap,
  lookup,
  lowestGuarantee,
  minus,
  objectAt,
  plus,
  type Store,
  slotAt,
  type Tracked,
} from "./internal/heap.ts";
import {
  assert,
  assert_d,
  internalSyntax,
  isValue,
  ret,
  returning,
  sequence,
  type Term,
} from "./internal/syntax.ts";
import { Dyn, isDyn, type Type } from "./syntax.ts";
import { demote, fields, maxResidual, mdecl, methodIn } from "./types.ts";

export const step = reduction<Term, Store>("μ, ρ, e → μ, ρ, e", { from: "Appendix C" });

const withHeap = (e: Term, μ: Heap, { ρ, CT }: Store) => next<Term, Store>(e, { μ, ρ, CT });

const substitute = (e: Term, [x, l]: [string, string]): Term => internalSyntax.rename(e, "term", x, l);

step.rule("GElookup-binder", { on: "bare" }, ({ name: l }, store) => lookup(store, l));

step.rule("GElookup-obj", { on: "split" }, ({ target: l, whole: T1, part: T2, residual: T3 }, store) => {
  const v = lookup(store, l);
  return withHeap(v, exchange(store.μ, v, [T1], [T2, T3]), store);
});

step.rule("GEnew", { on: "new" }, ({ state: C, args }, store) => {
  const contents = args.map((l) => lookup(store, l));
  const created: Tracked = { state: C, contents, permissions: [{ access: "full", guarantee: root }] };
  return withHeap(object(store.μ.length), [...store.μ, created], store);
});

step.rule("GErel", { on: "release" }, ({ type: T, target: l }, store) =>
  withHeap(voidValue, minus(store.μ, lookup(store, l), T), store),
);

step.rule("GElet", { on: "let" }, ({ name: x, bound: v, body: e }, store) => {
  if (!isValue(v)) return false;
  const l = freshReference(store);
  return next(substitute(e, [x, l]), { μ: store.μ, ρ: store.ρ.extend(l, v), CT: store.CT });
});

// GElet for a binder that is not used.
step.rule("GEseq", { on: "sequence", ours: true }, ({ bound: v, body: e }) => isValue(v) && e);

step.rule("GEfield", { on: "field" }, ({ target: l, field: f }, store) => {
  const { type: T, content: v } = defined("f ∈ fields(C)", slotAt(store, l, f));
  return withHeap(v, plus(store.μ, v, defined("Tᵢ ⇓ T′", maxResidual(T, store.CT))), store);
});

/** The fields after a swap. As printed it is a substitution, which reaches every field that holds oᵢ. */
export const swapped = metafunction(
  "[ρ(l₂)/oᵢ]ō",
  { from: "Appendix C" },
  (contents: readonly Value[], i: number, v: Value): readonly Value[] =>
    contents.map((held) => (internalSyntax.equal(held, contents[i] ?? v) ? v : held)),
);

step.rule("GEswap", { on: "swap" }, ({ target: l1, field: f, arg: l2 }, store) => {
  const { o, stored, position, content } = defined("f ∈ fields(C)", slotAt(store, l1, f));
  const contents = swapped(stored.contents, position, lookup(store, l2));
  return withHeap(content, store.μ.with(o, { ...stored, contents }), store);
});

step.rule("GEinvoke", { on: "invoke" }, ({ target: l1, method: m, args: l2 }, store) => {
  const C = defined("μ(ρ(l₁)) = C(ō) P̄", objectAt(store, l1)).stored.state;
  const { params, body } = defined("method(m, C) is defined", methodIn(m, C, store.CT));
  return params.length === l2.length && zip(["this", ...params], [l1, ...l2]).reduce(substitute, body);
});

/** μ − ō : T̄, for the fields of an object that is overwritten. */
export const releaseFields = metafunction(
  "μ − ō : T̄",
  { from: "Appendix C" },
  (μ: Heap, old: Tracked, CT: Store["CT"]): Heap =>
    zip(old.contents, fields(old.state, CT)).reduce((heap, [v, { type }]) => minus(heap, v, type), μ),
);

step.rule("GEupdate", { on: "update" }, ({ target: l1, state: C, args: l2 }, store) => {
  const { o, stored } = defined("μ(ρ(l₁)) = C(ō) P̄", objectAt(store, l1));
  const μ1 = store.μ.with(o, { ...stored, state: C, contents: l2.map((l) => lookup(store, l)) });
  return withHeap(voidValue, releaseFields(μ1, stored, store.CT), store);
});

step.rule("GEassert", { on: "assert" }, ({ target: l, from: T1, to: T2 }, store) =>
  withHeap(voidValue, exchange(store.μ, lookup(store, l), [T1], [T2]), store),
);

/** The permission that l′ holds while the body of a hold runs. */
export const heldPart = metafunction(
  "+ ρ(l) : T₂ in GEhold",
  { from: "Appendix C" },
  (μ: Heap, v: Value, T2: Type) => plus(μ, v, T2),
);

step.rule("GEhold", { on: "hold" }, (e, store) => {
  const { target, whole: T1, part: T2, residual: T3, left, merged, body } = e;
  const [v, holder] = [lookup(store, target), freshReference(store)];
  return next<Term, Store>(
    { kind: "merge", holder, held: demote(T2), target, left, merged, body },
    { μ: heldPart(exchange(store.μ, v, [T1], [T3]), v, T2), ρ: store.ρ.extend(holder, v), CT: store.CT },
  );
});

step.rule(
  "GEmerge",
  { on: "merge" },
  ({ holder, held: T1, target: l, left: T2, merged: T3, body: v }, store) => {
    if (!isValue(v)) return false;
    const μ1 = minus(store.μ, lookup(store, holder), T1);
    return withHeap(v, exchange(μ1, lookup(store, l), [T2], [T3]), store);
  },
);

step.context("GEcongr", { on: "let", hole: "bound" });
step.context("GEscongr", { on: "sequence", hole: "bound", ours: true });
step.context("GEmcongr", { on: "merge", hole: "body" });

// The dynamically checked operations. Where one of these fails, failures.ts says why.

step.rule(
  "GEassert_dv",
  { on: "assert_d" },
  ({ target: l, from: T1, to: T2 }, store) =>
    isDyn(T1) && T2.kind === "Void" && given("ρ(l) = void", lookup(store, l).kind === "void") && voidValue,
);

/** The heap in which a dynamic assert to an object type is judged, and the object as it stands there. */
export function tentatively({ target: l, from: T1, to: T2 }: OfKind<Term, "assert_d">, store: Store) {
  const v = lookup(store, l);
  if (v.kind !== "object" || !isRef(T2)) return undefined;
  const μ = exchange(store.μ, v, [T1], [T2]);
  return { μ, wanted: T2, stored: defined("o ∈ dom(μ)", μ[v.address]) };
}

export const GEassert_do = step.rule("GEassert_do", { on: "assert_d" }, (e, store) => {
  const tried = tentatively(e, store);
  return (
    tried !== undefined &&
    given("C <: C′", store.CT.isSubclass(tried.stored.state, tried.wanted.state)) &&
    given("P̄ compatible", allCompatible(tried.stored.permissions, store.CT)) &&
    withHeap(voidValue, tried.μ, store)
  );
});

step.rule("GEfield_d", { on: "field_d" }, ({ target: l, field: f }, store) => slotAt(store, l, f)?.content);

/** How a dynamic call or swap takes an argument to its declared type. As printed, even if that is Dyn. */
export const acquire = metafunction(
  "assert_d⟨Dyn ≫ Tᵢ⟩(l₂)",
  { from: "Appendix C" },
  (l: string, T: Type, source: Node | undefined): Term => assert_d(l, Dyn, T, source),
);

/** assert⟨T̄ ≫ Dyn⟩(l̄) */
export const giveBack = metafunction(
  "assert⟨T̄′ ≫ Dyn⟩(l̄)",
  { from: "Appendix C" },
  (typed: readonly [string, Type][]): Term[] => typed.map(([l, T]) => assert(l, T, Dyn)),
);

step.rule("GEswap_d", { on: "swap_d" }, ({ target: l1, field, arg: l2, source }, store) => {
  const slot = slotAt(store, l1, field);
  if (slot === undefined) return false;
  const writer = ref("shared", lowestGuarantee(slot.stored, store.CT), slot.stored.state);
  return sequence(
    [assert_d(l1, Dyn, writer, source), acquire(l2, slot.type, source)],
    returning({ kind: "swap", target: l1, field, arg: l2 }, [
      assert(l1, writer, Dyn),
      assert(ret, slot.type, Dyn),
    ]),
  );
});

step.rule("GEinvoke_d", { on: "invoke_d" }, ({ target: l1, method: m, args: l2, source }, store) => {
  const C = objectAt(store, l1)?.stored.state;
  const Md = C === undefined ? undefined : mdecl(m, C, store.CT);
  if (Md === undefined || !given("|T̄ᵢ| = |l̄₂|", Md.transitions.length === l2.length)) return false;
  const args = zip(l2, Md.transitions);
  const outputs = args.map(([l, { output }]): [string, Type] => [l, output]);
  return sequence(
    [
      assert_d(l1, Dyn, Md.receiver.input, source),
      ...args.map(([l, { input }]) => acquire(l, input, source)),
    ],
    returning(
      { kind: "invoke", target: l1, method: m, args: l2 },
      giveBack([[l1, Md.receiver.output], ...outputs, [ret, Md.result]]),
    ),
  );
});

export const GEupdate_d = step.rule(
  "GEupdate_d",
  { on: "update_d" },
  ({ target: l1, state: C, args, source }, store) => {
    const stored = objectAt(store, l1)?.stored;
    if (stored === undefined) return false;
    const Dg = lowestGuarantee(stored, store.CT);
    if (!given("C′ <: D_g", store.CT.isSubclass(C, Dg))) return false;
    return sequence(
      [
        assert_d(l1, Dyn, ref("shared", Dg, stored.state), source),
        { kind: "update", target: l1, state: C, args },
      ],
      assert(l1, ref("shared", Dg, C), Dyn),
    );
  },
);
