import {
  given,
  metafunction,
  next,
  type RuntimeError,
  raise,
  reduction,
  type Step,
} from "../../kernel/index.ts";
import { showCast, showTerm, showType } from "./printer.ts";
import { fits, merge, respondsTo } from "./relations.ts";
import {
  type Call,
  type Cast,
  call,
  type Def,
  dyn,
  nil,
  type Origin,
  type Signature,
  sameType,
  seq,
  type Term,
  type Type,
} from "./syntax.ts";
import { bind, type MethodTable } from "./tables.ts";
import { cast, coerce, isValue, SV } from "./values.ts";

export type Bindings = ReadonlyMap<string, Term>;

export interface State {
  readonly DT: MethodTable<Def>;
  readonly E: Bindings;
}

/** `(DT, E, e) → (DT′, E′, e′)`. Where rules overlap, a run takes the one that is written first. */
export const step = reduction<Term, State>("reduction", { from: "Fig. 12" });

step.rule("E_SELF", { on: "self" }, (_, { E }) => E.get("self"));

step.rule("E_VARIABLE", { on: "var" }, ({ name }, { E }) => E.get(name));

step.rule("E_NEW", { on: "new" }, ({ className }) => ({ kind: "object", className }));

step.context("E_ASSIGN1", { on: "assign", hole: "value" });

step.rule(
  "E_ASSIGN2",
  { on: "assign" },
  ({ name, value: v }, { DT, E }) =>
    given("e is a value", isValue(v)) && next(v, { DT, E: bind(E, name, v) }),
);

step.context("E_SEQUENCE1", { on: "seq", hole: "first" });

step.rule(
  "E_SEQUENCE2",
  { on: "seq" },
  ({ first, second }) => given("e₁ is a value", isValue(first)) && second,
);

step.context("E_IF", { on: "if", hole: "test" });

export const EIfTrue = step.rule(
  "E_IF_TRUE",
  { on: "if" },
  ({ test, yes }) => given("SV(v) = [A]", SV(test).kind === "object") && seq(yes, nil),
);

step.rule(
  "E_IF_FALSE",
  { on: "if" },
  ({ test, no }) => given("SV(v) = nil", SV(test).kind === "nil") && seq(no, nil),
);

step.rule("E_DEF_MTH", { on: "def" }, (def, { DT, E }) => next(nil, { DT: DT.with(def), E }));

step.context("E_IVK1", { on: "call", hole: "receiver" });

step.context("E_IVK2", { on: "call", hole: "arg" }, ({ receiver }) =>
  given("e₀ is a value", isValue(receiver)),
);

/** `CT(A.m)`, where `SV(v₀) = [A]`. */
function calleeOf({ receiver, method }: Call, DT: MethodTable<Def>): Def | undefined {
  const object = SV(receiver);
  return object.kind === "object" ? DT.lookup(object.className, method) : undefined;
}

function originsAt({ site }: Call, table: MethodTable): Record<"argument" | "result", Origin> {
  return {
    argument: { site: site?.kind === "call" ? site.arg : site, role: "argument", table },
    result: { site, role: "result", table },
  };
}

/** `τ′`, if the receiver is `<[m:τ′→?] ⇐ A>[A]`. */
export function dynamicDomain({ receiver: v }: Call): Type | undefined {
  if (v.kind !== "cast" || v.to.kind !== "responds" || v.term.kind !== "object") return undefined;
  return v.from.kind === "class" && v.from.name === v.term.className ? v.to.domain : undefined;
}

/** `<τ₁ ⇐ τ′>v₁` */
export const passArgument = metafunction(
  "argument of a dynamic call",
  { from: "Fig. 12" },
  (to: Type, from: Type, v: Term, origin: Origin): Term => cast(to, from, v, origin),
);

export const EIvk4 = step.rule("E_IVK4", { on: "call" }, (e, { DT }) => {
  const [τ, callee] = [dynamicDomain(e), calleeOf(e, DT)];
  if (τ === undefined || callee === undefined || !given("e₁ is a value", isValue(e.arg))) return false;
  const { domain, range } = callee.signature;
  const origins = originsAt(e, DT);
  const direct = call(SV(e.receiver), e.method, passArgument(domain, τ, e.arg, origins.argument), e.site);
  return cast(dyn, range, direct, origins.result);
});

/** What `self` is bound to: `[A]`. */
export const selfFor = metafunction(
  "self of a call",
  { from: "Fig. 12" },
  (object: Term, _callee: Def): Term => object,
);

/** `(DT, E[self ↦ …, x ↦ v₁], e)` */
export const enter = metafunction(
  "entry to a body",
  { from: "Fig. 12" },
  (body: Term, bindings: Bindings, { DT, E }: State): Step<Term, State> =>
    next(body, { DT, E: new Map([...E, ...bindings]) }),
);

export const EIvk3 = step.rule("E_IVK3", { on: "call" }, (e, state) => {
  const callee = calleeOf(e, state.DT);
  if (callee === undefined || !given("e₁ is a value", isValue(e.arg))) return false;
  const bindings = new Map([["self", selfFor(SV(e.receiver), callee)]]).set(callee.param, e.arg);
  return enter(callee.body, bindings, state);
});

step.context("E_CAST", { on: "cast", hole: "term" });

/** What the `v` of `<τ₂ ⇐ τ₁′><τ₁ ⇐ τ₀>v` ranges over. */
export const underTwoCasts = metafunction("v under two casts", { from: "Figs. 6 and 12" }, isValue);

/** The inner cast of `<τ₂ ⇐ τ₁′><τ₁ ⇐ τ₀>v`. */
export function innerCast({ term }: Cast): Cast | undefined {
  return term.kind === "cast" && underTwoCasts(term.term) ? term : undefined;
}

export const ECastMerge = step.rule("E_CAST_MERGE", { on: "cast" }, (outer, { DT }) => {
  const inner = innerCast(outer);
  if (inner === undefined) return false;
  const [τ0, τ2] = [inner.from, outer.to];
  return (
    given("τ₀ ≠ τ₂", !sameType(τ0, τ2)) &&
    given("τ₀ ≲ τ₂", fits(τ0, τ2, DT)) &&
    cast(merge(τ0, τ2, DT), τ0, inner.term, outer.origin)
  );
});

export const ECastRemove = step.rule("E_CAST_REMOVE", { on: "cast" }, (outer) => {
  const inner = innerCast(outer);
  return inner !== undefined && given("τ₀ = τ₂", sameType(inner.from, outer.to)) && inner.term;
});

function castError({ to, from, origin }: Cast, cause: string): RuntimeError {
  const place = origin === undefined ? "" : ` on the ${origin.role}`;
  return { message: `BadCast: ${showCast(to, from)}${place} fails, since ${cause}`, at: origin?.site };
}

step.rule("badcast", { on: "cast", from: "Fig. 6" }, (outer, { DT }) => {
  const inner = innerCast(outer);
  return (
    inner !== undefined &&
    given("τ₀ ≴ τd", !fits(inner.from, outer.to, DT)) &&
    raise(castError(outer, `${showType(inner.from)} ≴ ${showType(outer.to)}`))
  );
});

// The rules from here on are switched on by repairs.
const repair = { from: "", ours: true, printed: false };

export const EFrame = step.rule("E_FRAME", { ...repair, on: "frame" }, ({ E, body }, caller) =>
  step.under({ term: body, state: { DT: caller.DT, E } }, (term, callee) => ({
    term: { kind: "frame", E: callee.E, body: term },
    state: { DT: callee.DT, E: caller.E },
  })),
);

export const EReturn = step.rule(
  "E_RETURN",
  { ...repair, on: "frame" },
  ({ body }) => given("e is a value", isValue(body)) && body,
);

/** `TT(B.m)`, if the call is `(<B ⇐ A>[A]).m(v)`. */
export function viewedSignature({ receiver: v, method, arg }: Call, DT: MethodTable): Signature | undefined {
  if (v.kind !== "cast" || v.to.kind !== "class" || v.term.kind !== "object" || !isValue(arg))
    return undefined;
  return DT.lookup(v.to.name, method)?.signature;
}

/** Whether the receiver's cast promises a method that the object does not have at a fitting type. */
export function isStale(e: Call, DT: MethodTable<Def>): boolean {
  const viewed = viewedSignature(e, DT);
  if (viewed === undefined) return false;
  const callee = calleeOf(e, DT);
  return callee === undefined || !fits(callee.signature, viewed, DT);
}

export const EIvkView = step.rule("E_IVK_VIEW", { ...repair, on: "call" }, (e, { DT }) => {
  const [viewed, real] = [viewedSignature(e, DT), calleeOf(e, DT)?.signature];
  if (viewed === undefined || real === undefined) return false;
  const origins = originsAt(e, DT);
  const arg = coerce(real.domain, viewed.domain, e.arg, origins.argument);
  return coerce(viewed.range, real.range, call(SV(e.receiver), e.method, arg, e.site), origins.result);
});

export const EIvkStale = step.rule("E_IVK_STALE", { ...repair, on: "call" }, (e, { DT }) => {
  const { receiver: v, method: m } = e;
  return (
    v.kind === "cast" &&
    given("CT(A.m) ≴ CT(B.m)", isStale(e, DT)) &&
    raise(castError(v, `${showTerm(v.term)} has no ${m} that fits ${showType(v.to)}.${m} when it is called`))
  );
});

/** Whether the call is `(<[m:τ→?] ⇐ A>[A]).m(v)`, and `A` does not take that call. */
export function isUnanswered({ receiver: v, arg }: Call, DT: MethodTable): boolean {
  if (v.kind !== "cast" || v.to.kind !== "responds" || v.from.kind !== "class") return false;
  return isValue(v) && isValue(arg) && !respondsTo(v.from.name, v.to, DT);
}

export const EIvkMissing = step.rule("E_IVK_MISSING", { ...repair, on: "call" }, (e, { DT }) => {
  const { receiver: v } = e;
  return (
    v.kind === "cast" &&
    given("A does not take the call", isUnanswered(e, DT)) &&
    raise(castError(v, `${showType(v.from)} has no such method`))
  );
});
