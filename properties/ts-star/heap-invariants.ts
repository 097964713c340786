import {
  constructorOf,
  type HeapObject,
  locationOf,
  type Store,
  type Stored,
} from "../../calculi/ts-star/heap.ts";
import { inhabits, isUn } from "../../calculi/ts-star/interpretation.ts";
import { showCode, showStored, showType } from "../../calculi/ts-star/printer.ts";
import { step } from "../../calculi/ts-star/reduction.ts";
import { subtype } from "../../calculi/ts-star/subtyping.ts";
import { any, type Type } from "../../calculi/ts-star/syntax.ts";
import { type Code, isValue, type Location } from "../../calculi/ts-star/target.ts";
import type { Violation } from "../schemas/index.ts";
import { operandsOf, redexOf } from "./focus.ts";

/** A location of the program that occurs in code of the context. */
export function leakIn(s: Code, inContext: boolean): Location | undefined {
  if (isValue(s)) return inContext && s.kind === "location" && !isUn(s) ? s : undefined;
  if (s.kind === "boundary") return leakIn(s.body, s.side === "untyped");
  for (const operand of operandsOf(s)) {
    const leak = leakIn(operand, inContext);
    if (leak) return leak;
  }
  if (s.kind === "branch") return leakIn(s.yes, inContext) ?? leakIn(s.no, inContext);
  return "body" in s ? leakIn(s.body, inContext) : undefined;
}

export const leaked = (l: Code, holder: string): Violation => ({
  kind: "leak",
  reason: `${holder} holds ${showCode(l)}, a location of the program`,
  expected: "only primitives and locations in Un",
  actual: showCode(l),
});

/** HeapInv (1), for the entries of the heap that a step has changed. */
export function unHoldsOnlyUn({ heap }: Store, before: Store): Violation | undefined {
  if (heap === before.heap) return undefined;
  for (const [address, stored] of heap.entries()) {
    if (stored === before.heap[address] || stored.kind === "cell") continue;
    const owned = stored.rtti === undefined;
    const leak =
      stored.kind === "closure"
        ? leakIn(stored.body, owned)
        : owned && [...stored.fields.values()].find((v) => !isUn(v));
    if (leak) return leaked(leak, `the context's part of ${showCode(locationOf(address, stored))}`);
  }
  return undefined;
}

/** Outside wrappers, typed code does not look into Un. Its next step is tried on a heap that notices. */
export function leavesUnAlone(term: Code, { S, heap }: Store): Violation | undefined {
  const redex = redexOf(term);
  if (
    "mode" in redex
      ? redex.mode === "U"
      : redex.kind !== "Q" || redex.operator === "wrap" || redex.operator === "canWrap"
  )
    return undefined;
  if (!operandsOf(redex).some((v) => v.kind === "location" && isUn(v))) return undefined;
  let touched = false;
  const alarm: ProxyHandler<Stored> = {
    get(stored, key) {
      touched = true;
      return Reflect.get(stored, key);
    },
  };
  const watched = heap.map((stored) =>
    stored.kind !== "cell" && stored.rtti === undefined ? new Proxy(stored, alarm) : stored,
  );
  step.successors(redex, { S, heap: watched });
  if (!touched) return undefined;
  return {
    kind: "dereference",
    reason: "typed code looks into an object of the context",
    expected: "a wrapper in between",
    actual: showCode(redex),
  };
}

/** The fields that an object's RTTI promises, or undefined if it is no value of that type at all. */
function promisedBy(rtti: Type, object: HeapObject, { S }: Store): [string, Type][] | undefined {
  if (rtti.kind === "record") return rtti.fields.map(({ name, type }) => [name, type]);
  const D = constructorOf(object, S);
  return rtti.kind === "data" && D?.result === rtti.name
    ? D.params.map((type, i) => [String(i), type])
    : undefined;
}

/** What is wrong with `Is u d h`, where u is the object's own RTTI. */
function faultIn(object: HeapObject, rtti: Type, store: Store): string | undefined {
  const promised = promisedBy(rtti, object, store);
  if (promised === undefined) return "it is not of that form";
  const missing = promised.find(([name]) => !object.fields.has(name));
  if (missing) return `it has no field ${missing[0]}`;
  for (const [name, v] of object.fields) {
    const t = promised.find(([declared]) => declared === name)?.[1] ?? any;
    if (!inhabits(v, t, store)) return `its field ${name} is not in ⟦${showType(t)}⟧`;
  }
  return undefined;
}

/** HeapInv (2) */
export function objectsMatchTags(store: Store): Violation | undefined {
  for (const stored of store.heap) {
    if (stored.kind !== "object" || stored.rtti === undefined) continue;
    const fault = faultIn(stored, stored.rtti, store);
    if (fault === undefined) continue;
    return {
      kind: "wrong tag",
      reason: `an object does not match its RTTI: ${fault}`,
      expected: showType(stored.rtti),
      actual: showStored(stored),
    };
  }
  return undefined;
}

/** The old and new RTTI of each object that a step has retagged. */
export function retagged({ heap }: Store, before: Store): [old: Type, now: Type | undefined][] {
  if (heap === before.heap) return [];
  const changes: [Type, Type | undefined][] = [];
  for (const [address, was] of before.heap.entries()) {
    const stored = heap[address];
    const now = stored?.kind === "cell" ? undefined : stored?.rtti;
    if (was.kind !== "cell" && was.rtti !== undefined && was.rtti !== now) changes.push([was.rtti, now]);
  }
  return changes;
}

/** `δ h₀ h₁` */
export function tagsDescend(after: Store, before: Store): Violation | undefined {
  const [old, now] = retagged(after, before).find(([t0, t1]) => !t1 || !subtype(t1, t0, after.S)) ?? [];
  return (
    old && {
      kind: "tag rises",
      reason: "an object's new RTTI is not a subtype of its old one",
      expected: `a subtype of ${showType(old)}`,
      actual: now ? showType(now) : "no RTTI",
    }
  );
}
