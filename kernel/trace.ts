import type { Machine, Run } from "./machine.ts";
import { record } from "./rules/derivation.ts";
import { Rejection } from "./rules/premises.ts";
import type { Configuration, Step } from "./rules/step.ts";
import type { Node } from "./syntax/fields.ts";
import { locateIn, type Range } from "./text/printer.ts";

/** One configuration of a run, with the step that leaves it. */
export interface TraceState {
  term: string;
  /** The rule that is applied next, or null in the last state. */
  rule: string | null;
  /** Where that rule's redex stands in `term`. */
  redex: Range | null;
  /** The lines of the store that are new in this state, and those that are gone. */
  added: string[];
  removed: string[];
}

/** Takes the step again while recording, which is what locates its redex. */
function focusOf(
  machine: Machine,
  from: Configuration<Node, unknown>,
  taken: Step<Node, unknown>,
): Step<Node, unknown>["focus"] {
  const { result } = record(() => machine.reduction.successors(from.term, from.state));
  return result instanceof Rejection ? undefined : result.find(({ rule }) => rule === taken.rule)?.focus;
}

export function traceOf(machine: Machine, { start, steps }: Run<Node, unknown>): TraceState[] {
  let store = new Set<string>();
  let shownState: unknown;
  return [start, ...steps.filter((step) => step.error === undefined)].map((configuration, index) => {
    const leaving = steps[index];
    const focus = leaving && focusOf(machine, configuration, leaving);
    const { text, range } = locateIn(
      () => machine.showTerm(focus?.whole ?? configuration.term),
      focus?.redex,
    );
    const before = store;
    if (configuration.state !== shownState) store = new Set(machine.showState?.(configuration.state));
    shownState = configuration.state;
    return {
      term: text,
      rule: leaving?.rule ?? null,
      redex: range,
      added: store === before ? [] : [...store].filter((line) => !before.has(line)),
      removed: store === before ? [] : [...before].filter((line) => !store.has(line)),
    };
  });
}
