import { given, metafunction, next, reduction } from "../../kernel/index.ts";
import { type ClassTable, method } from "./classes.ts";
import { addressOf, fetch, type Heap, instance, object, slotOf } from "./heap.ts";
import { objectName } from "./printer.ts";
import type { Store } from "./reduction.ts";
import { replacing, substitute } from "./substitution.ts";
import { type Expr, isRef, isValue, type Value, voidValue } from "./syntax.ts";

export interface OneHeap {
  readonly μ: Heap;
  readonly CT: ClassTable;
}

// Here operands are values. Each is named as it is printed, which no variable can be.
const nameOf = (v: Value): string => (v.kind === "void" ? "void" : objectName(v.address));

function valueNamed(name: string): Value | undefined {
  if (name === "void") return voidValue;
  return name.startsWith("@") ? object(Number(name.slice(1))) : undefined;
}

const substituteValues = (e: Expr, replace: (name: string) => string): Expr =>
  substitute(e, replace, (name) => valueNamed(name) ?? { kind: "var", name });

/** ℰ(e) */
export const erase = metafunction("ℰ", { from: "§3.6" }, (e: Expr): Expr => {
  if (e.kind === "hold" || e.kind === "merge" || e.kind === "return") return erase(e.body);
  return e.kind === "let" ? { ...e, bound: erase(e.bound), body: erase(e.body) } : e;
});

/** ρ(ℰ(e)): the term of the one-heap machine that stands for `e`. */
export function counterpart(e: Expr, { ρ }: Store): Expr {
  return substituteValues(erase(e), (name) => {
    const v = ρ.lookup(name);
    return v ? nameOf(v) : name;
  });
}

/** The body that SIinvoke takes from the class table. As printed, the table is not erased. */
export const storedBody = metafunction("the stored body", { from: "Fig. 9" }, (body: Expr) => body);

export const oneHeapStep = reduction<Expr, OneHeap>("μ, e → μ, e", { from: "Fig. 9" });

oneHeapStep.rule("SInew", { on: "new" }, ({ state: C, args }, { μ, CT }) => {
  const created = instance(C, args.map(valueNamed));
  return created && next(object(μ.length), { μ: [...μ, created], CT });
});

oneHeapStep.rule(
  "SIlet",
  { on: "let" },
  ({ name: x, bound: v, body: e }) => isValue(v) && substituteValues(e, replacing([x], [nameOf(v)])),
);

oneHeapStep.rule("SIupdate", { on: "update" }, ({ target, state: C, args }, { μ, CT }) => {
  const o = addressOf(valueNamed(target));
  const updated = instance(C, args.map(valueNamed));
  return o !== undefined && updated && next(voidValue, { μ: μ.with(o, updated), CT });
});

oneHeapStep.rule(
  "SIfield",
  { on: "field" },
  ({ target, field: f }, { μ, CT }) => slotOf(μ, valueNamed(target), f, CT)?.content,
);

oneHeapStep.rule("SIswap", { on: "swap" }, ({ target, field: f, arg }, { μ, CT }) => {
  const slot = slotOf(μ, valueNamed(target), f, CT);
  const o = addressOf(valueNamed(arg));
  return slot && o !== undefined && next(slot.content, { μ: slot.holding(o), CT });
});

oneHeapStep.rule("SIassert", { on: "assert" }, ({ type: T, target }, { μ, CT }) => {
  const C = fetch(μ, valueNamed(target))?.state;
  return C !== undefined && isRef(T) && given("C <: D", CT.isSubclass(C, T.state)) && voidValue;
});

oneHeapStep.rule("SIinvoke", { on: "invoke" }, ({ target, method: m, args }, { μ, CT }) => {
  const C = fetch(μ, valueNamed(target))?.state;
  const M = C === undefined ? undefined : method.attempt(m, C, CT);
  if (M?.params.length !== args.length) return false;
  return substituteValues(storedBody(M.body), replacing(["this", ...M.params], [target, ...args]));
});

oneHeapStep.context("SIcongr", { on: "let", hole: "bound" });
