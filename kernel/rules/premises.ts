import type { Node, OfKind } from "../syntax/fields.ts";
import { ambient } from "./ambient.ts";
import type { Rule } from "./rule.ts";

/** Thrown when there is no derivation. It is not an Error, since capturing a stack would dominate a search. */
export class Rejection {
  readonly rule: Rule | undefined;
  readonly premise: string;
  /** The node to point at, if it is not the subject of the rule. */
  readonly at: Node | undefined;
  /** Further lines for an error message. */
  readonly notes: (() => string[]) | undefined;

  constructor(rule: Rule | undefined, premise: string, at?: Node, notes?: () => string[]) {
    this.rule = rule;
    this.premise = premise;
    this.at = at;
    this.notes = notes;
  }
}

function test(label: string, holds: boolean, droppable: boolean): boolean {
  const { rule, frame } = ambient;
  if (rule === undefined) return holds;
  const tested = rule.premise(label, droppable);
  if (holds) tested.heldAt = ambient.clock;
  else tested.failedAt = ambient.clock;
  const passes = holds || tested.dropped;
  if (frame !== undefined) frame.steps.push({ label, holds: passes, rule });
  return passes;
}

/** A named side condition. If it fails, so does the rule. Mutation may drop it. An error points `at` a node, and adds the `notes`. */
export function premise(label: string, holds: boolean, at?: Node, notes?: () => string[]): void {
  if (!test(label, holds, true)) throw new Rejection(ambient.rule, label, at, notes);
}

/**
 * A named side condition as a boolean, for rules that often do not apply, such as reductions. It spares
 * them the cost of an exception. Mutation may drop it.
 */
export function given(label: string, holds: boolean): boolean {
  return test(label, holds, true);
}

/** A premise that fixes the constructor of a node, and narrows its type. */
export function shape<N extends Node, const Kind extends N["kind"]>(
  label: string,
  node: N | undefined,
  kind: Kind,
): asserts node is OfKind<N, Kind> {
  if (!test(label, node?.kind === kind, false)) throw new Rejection(ambient.rule, label);
}

/** A premise that some lookup or partial function has a result. */
export function defined<Value>(label: string, value: Value | undefined): Value {
  test(label, value !== undefined, false);
  if (value === undefined) throw new Rejection(ambient.rule, label);
  return value;
}

/** Fails the running rule, or turns a case away from a theorem, for the given reason. */
export function reject(reason: string, at?: Node): never {
  test(reason, false, false);
  throw new Rejection(ambient.rule, reason, at);
}

/** The result of `derive`, or the rejection that it met. */
export function orRejection<Result>(derive: () => Result): Result | Rejection {
  const { rule, shared, frame } = ambient;
  try {
    return derive();
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    ambient.rule = rule;
    ambient.shared = shared;
    ambient.frame = frame;
    return error;
  }
}

/** The result of `derive`, or undefined if there is no derivation. */
export function attempt<Result>(derive: () => Result): Result | undefined {
  const result = orRejection(derive);
  return result instanceof Rejection ? undefined : result;
}

export function describeRejection({ rule, premise }: Rejection): string {
  return rule === undefined ? premise : `${rule.name}: ${premise}`;
}
