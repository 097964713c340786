import { Env, given, metafunction, next, raise, reduction } from "../../kernel/index.ts";
import { type ClassTable, method } from "./classes.ts";
import { addressOf, fetch, type Heap, instance, object, slotOf } from "./heap.ts";
import { replacing, substitute } from "./substitution.ts";
import { type Expr, isRef, isValue, type Method, type Value, voidValue } from "./syntax.ts";
import { demote } from "./types.ts";

export interface Store {
  readonly μ: Heap;
  readonly ρ: Env<Value>;
  readonly CT: ClassTable;
}

export const emptyStore = (CT: ClassTable): Store => ({ μ: [], ρ: Env.empty(), CT });

/** The next indirect reference. No program can write such a name. */
export const freshReference = ({ ρ }: Store): string => `#${ρ.length}`;

const lookupAll = ({ ρ }: Store, ls: readonly string[]) => ls.map((l) => ρ.lookup(l));

/** Our copy of the paper lacks Fig. 7. These rules follow the prose of §3.4, and Fig. 9. */
export const step = reduction<Expr, Store>("μ, ρ, e → μ, ρ, e", { from: "Fig. 7", ours: true });

step.rule("SElookup", { on: "var" }, ({ name: l }, { ρ }) => ρ.lookup(l));

step.rule("SEnew", { on: "new" }, ({ state: C, args }, store) => {
  const created = instance(C, lookupAll(store, args));
  return created && next(object(store.μ.length), { ...store, μ: [...store.μ, created] });
});

step.rule("SElet", { on: "let" }, ({ name: x, bound: v, body: e }, store) => {
  if (!isValue(v)) return false;
  const l = freshReference(store);
  return next(substitute(e, replacing([x], [l])), { ...store, ρ: store.ρ.extend(l, v) });
});

export const SEupdate = step.rule("SEupdate", { on: "update" }, ({ target: l, state: C, args }, store) => {
  const o = addressOf(store.ρ.lookup(l));
  const updated = instance(C, lookupAll(store, args));
  return o !== undefined && updated && next(voidValue, { ...store, μ: store.μ.with(o, updated) });
});

step.rule(
  "SEfield",
  { on: "field" },
  ({ target: l, field: f }, { μ, ρ, CT }) => slotOf(μ, ρ.lookup(l), f, CT)?.content,
);

step.rule("SEswap", { on: "swap" }, ({ target: l1, field: f, arg: l2 }, { μ, ρ, CT }) => {
  const slot = slotOf(μ, ρ.lookup(l1), f, CT);
  const o = addressOf(ρ.lookup(l2));
  return slot && o !== undefined && next(slot.content, { μ: slot.holding(o), ρ, CT });
});

step.rule("SEassert", { on: "assert" }, ({ type: T, target: l }, { μ, ρ, CT }) => {
  const C = fetch(μ, ρ.lookup(l))?.state;
  return C !== undefined && isRef(T) && given("C <: D", CT.isSubclass(C, T.state)) && voidValue;
});

// The paper leaves a bad assert stuck, and excuses it in Theorem 3.2. As an error it cannot hide other stuck states.
step.rule(
  "SEassert-bad",
  { on: "assert", from: "Theorem 3.2" },
  ({ type: T, target: l, source }, { μ, ρ, CT }) => {
    const C = fetch(μ, ρ.lookup(l))?.state;
    if (C === undefined || !isRef(T) || !given("C ≮: D", !CT.isSubclass(C, T.state))) return false;
    return raise({
      message: `bad assert: the object has class ${C}, which is not a subclass of ${T.state}`,
      at: source,
    });
  },
);

/** What a call becomes, given the method's body with the operands put in. As printed, just that. */
export const enter = metafunction(
  "the running body",
  { from: "§3.4", ours: true },
  (body: Expr, _operands: readonly string[], _M: Method): Expr => body,
);

step.rule("SEinvoke", { on: "invoke" }, ({ target: l, method: m, args }, { μ, ρ, CT }) => {
  const C = fetch(μ, ρ.lookup(l))?.state;
  const M = C === undefined ? undefined : method.attempt(m, C, CT);
  if (M?.params.length !== args.length) return false;
  const operands = [l, ...args];
  return enter(substitute(M.body, replacing(["this", ...M.params], operands)), operands, M);
});

step.rule("SEhold", { on: "hold" }, ({ target: l, type: T, body }, store) => {
  const v = store.ρ.lookup(l);
  const holder = freshReference(store);
  const merge: Expr = { kind: "merge", holder, type: demote(T), target: l, body };
  return v && next(merge, { ...store, ρ: store.ρ.extend(holder, v) });
});

step.rule("SEmerge", { on: "merge" }, ({ body }) => isValue(body) && body);

step.context("SEcongr", { on: "let", hole: "bound" });
step.context("SEmcongr", { on: "merge", hole: "body" });

const repair = { on: "return", from: "§3.5", printed: false } as const;

export const returnRules = [
  step.rule("SEreturn", repair, ({ body }) => isValue(body) && body),
  // Nothing runs between a tail call's return and its caller's, so one marker is enough and a loop stays small.
  step.rule("SEtail", repair, (e) => e.body.kind === "return" && { ...e, body: e.body.body }),
  step.context("SErcongr", { ...repair, hole: "body" }, ({ body }) => body.kind !== "return"),
];

/** The subterm in the hole of the outermost frame of 𝔼, if `e` is such a frame. */
export function holeOf(e: Expr): Expr | undefined {
  if (e.kind === "let") return e.bound;
  return e.kind === "merge" || e.kind === "return" ? e.body : undefined;
}

/** `e` and the subterms that stand in the holes of 𝔼, outermost first. */
export function spineOf(e: Expr): Expr[] {
  const spine: Expr[] = [];
  for (let inner: Expr | undefined = e; inner; inner = holeOf(inner)) spine.push(inner);
  return spine;
}
