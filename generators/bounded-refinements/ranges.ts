import { conjunction, int, not, op, type Term } from "../../calculi/bounded-refinements/syntax.ts";
import type { Choices } from "../engine/index.ts";

/** How far a value may lie from some origin. One end may be infinite. */
export interface Range {
  readonly low: number;
  readonly high: number;
}

export function drawRange(choose: Choices): Range {
  const start = choose.below(2);
  return choose.oneOf<Range>(
    [3, () => ({ low: start, high: Infinity })],
    [2, () => ({ low: start, high: start })],
    [1, () => ({ low: -Infinity, high: start })],
    [1, () => ({ low: start, high: start + 1 })],
  );
}

export const shifted = ({ low, high }: Range, by: number): Range => ({ low: low + by, high: high + by });

/** A distance at an end of the range, where a mistake shows. */
export const edgeOf = ({ low, high }: Range, choose: Choices): number =>
  choose.pick([low, high].filter(Number.isFinite));

export function plus(e: Term, distance: number): Term {
  if (e.kind === "int") return int(e.value + BigInt(distance));
  return distance === 0 ? e : op(e, distance > 0 ? "+" : "-", int(Math.abs(distance)));
}

/** The formula that puts `e` in the range. */
export function within({ low, high }: Range, e: Term, origin: Term): Term {
  if (low === high) return op(e, "=", plus(origin, low));
  return conjunction([
    ...(Number.isFinite(low) ? [op(plus(origin, low), "≤", e)] : []),
    ...(Number.isFinite(high) ? [not(op(plus(origin, high), "<", e))] : []),
  ]);
}
