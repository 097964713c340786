import {
  apply,
  arrow,
  Bool,
  bool,
  call,
  Dynamic,
  Int,
  ifThenElse,
  lam,
  num,
  ref,
  refine,
  Star,
  type Term,
  Unit,
  unusedIn,
} from "../../calculi/sage/syntax.ts";
import type { Choices } from "../engine/index.ts";

/** The integers from `base + low` to `base + high`, where the base is a variable or zero. */
export interface Range {
  readonly kind: "range";
  readonly base?: string | undefined;
  readonly low: number;
  readonly high: number;
}

/** What the generator knows of a value. It has its own inclusion test, and never asks the checker. */
export type Intent =
  | Range
  | { readonly kind: "Bool" | "Unit" | "*" }
  | { readonly kind: "abstract"; readonly name: string }
  | { readonly kind: "function"; readonly domain: Intent; readonly range: Intent }
  | { readonly kind: "hidden"; readonly holds: Intent };

/** Innermost last. Names are distinct. */
export type Scope = readonly { readonly name: string; readonly intent: Intent }[];

export const anyInt: Range = { kind: "range", low: -Infinity, high: Infinity };
export const anyBool: Intent = { kind: "Bool" };

export const shifted = (range: Range, by: number): Range => ({
  ...range,
  low: range.low + by,
  high: range.high + by,
});
export const revealed = (intent: Intent): Intent =>
  intent.kind === "hidden" ? revealed(intent.holds) : intent;
export const isUnbounded = ({ low, high }: Range): boolean => low === -Infinity && high === Infinity;
export const integersIn = (scope: Scope): Scope => scope.filter(({ intent }) => intent.kind === "range");

export function fits(given: Intent, wanted: Intent): boolean {
  const [a, b] = [revealed(given), revealed(wanted)];
  if (a.kind === "range" && b.kind === "range")
    return isUnbounded(b) || (a.base === b.base && a.low >= b.low && a.high <= b.high);
  // Inside a function type, Dynamic promises the checker nothing, so the two must be the same.
  if (a.kind === "function" && b.kind === "function") return JSON.stringify(a) === JSON.stringify(b);
  return a.kind === "abstract" && b.kind === "abstract" ? a.name === b.name : a.kind === b.kind;
}

export function anyRange(choose: Choices, scope: Scope): Range {
  const integers = integersIn(scope);
  const base = integers.length > 0 && choose.chance(0.25) ? choose.pick(integers).name : undefined;
  const low = choose.pick([0, 1, -1, 2]);
  return choose.oneOf<Range>(
    [3, () => ({ kind: "range", base, low, high: Infinity })],
    [1, () => ({ kind: "range", base, low: -Infinity, high: low })],
    [2, () => ({ kind: "range", base, low, high: low + choose.below(4) })],
  );
}

export function anyIntent(choose: Choices, scope: Scope, depth = 2): Intent {
  const inner = (): Intent => anyIntent(choose, scope, depth - 1);
  return choose.oneOf<Intent>(
    [2, () => anyInt],
    [3, () => anyBool],
    [7, () => anyRange(choose, scope)],
    [0.4, () => ({ kind: "Unit" })],
    [0.4, () => ({ kind: "*" })],
    [
      depth > 0 ? choose.feature("functions", 3) : 0,
      () => ({ kind: "function", domain: inner(), range: inner() }),
    ],
    [depth > 0 ? choose.feature("Dynamic", 2) : 0, () => ({ kind: "hidden", holds: inner() })],
  );
}

/** An intent that differs from the given one in one place. */
export function slipped(choose: Choices, intent: Intent, scope: Scope): Intent {
  if (choose.chance(0.25)) return anyIntent(choose, scope, 1);
  if (intent.kind === "range" && !isUnbounded(intent)) return shifted(intent, choose.pick([-1, 1, -3, 3]));
  if (intent.kind !== "function") return anyIntent(choose, scope, 0);
  const part = choose.pick(["domain", "range"] as const);
  return { ...intent, [part]: slipped(choose, intent[part], scope) };
}

export function offset(base: string | undefined, by: number): Term {
  if (base === undefined) return num(by);
  return by === 0 ? ref(base) : call(by > 0 ? "+" : "-", ref(base), num(Math.abs(by)));
}

/** A test that `x` lies in a bounded range. */
export function within(choose: Choices, x: Term, { base, low, high }: Range): Term {
  if (low === high) return call("=", x, offset(base, low));
  const above = (): Term =>
    choose.chance(0.5) ? call(">", x, offset(base, low - 1)) : call(">=", x, offset(base, low));
  const below = (): Term =>
    choose.chance(0.5) ? call("<", x, offset(base, high + 1)) : call("<=", x, offset(base, high));
  if (high === Infinity) return above();
  return low === -Infinity ? below() : call("&&", above(), below());
}

/** Another way to write T, which evaluates to it. */
export function disguised(choose: Choices, T: Term): Term {
  return choose.oneOf<Term>(
    [12, () => T],
    [choose.feature("computed types"), () => apply(lam("X", Star, ref("X")), T)],
    [choose.feature("computed types", 0.5), () => ifThenElse(Star, bool(true), T, Bool)],
    [choose.feature("recursive types", 1), () => call("fix", Star, lam(unusedIn("L", T), Star, T))],
  );
}

/** The intent as a type that is a value. */
export function plainType(choose: Choices, intent: Intent): Term {
  switch (intent.kind) {
    case "range":
      return isUnbounded(intent) ? Int : refine("v", Int, within(choose, ref("v"), intent));
    case "function":
      return arrow(typeFor(choose, intent.domain), typeFor(choose, intent.range));
    case "abstract":
      return ref(intent.name);
    default:
      return { Bool, Unit, "*": Star, hidden: Dynamic }[intent.kind];
  }
}

export const typeFor = (choose: Choices, intent: Intent): Term =>
  disguised(choose, plainType(choose, intent));
