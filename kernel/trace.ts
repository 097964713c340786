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
  return result instanceof Rejection ? undefined : result[taken.choice]?.focus;
}

/** At most about `width` characters of the text, around the start of the range. */
function windowOn(text: string, range: Range | null, width: number): { text: string; range: Range | null } {
  if (text.length <= width) return { text, range };
  const from = Math.max(0, Math.min((range?.[0] ?? 0) - Math.floor(width / 3), text.length - width));
  const lead = from > 0 ? "…" : "";
  // Joining the characters copies them, where a slice would keep the whole text alive.
  const shown = [...text.slice(from, from + width)].join("");
  const moved = (offset: number): number => Math.min(offset - from, width) + lead.length;
  return {
    text: lead + shown + (from + width < text.length ? "…" : ""),
    range: range && [moved(range[0]), moved(range[1])],
  };
}

/** The states of a run. Their terms share `characters`, and a term that needs more is cut down to its redex. */
export function traceOf(
  machine: Machine,
  { start, steps }: Run<Node, unknown>,
  characters = 100_000_000,
): TraceState[] {
  const width = Math.max(200, Math.floor(characters / (steps.length + 1)));
  let store = new Set<string>();
  let shownState: unknown;
  return [start, ...steps.filter((step) => step.error === undefined)].map((configuration, index) => {
    const leaving = steps[index];
    const focus = leaving && focusOf(machine, configuration, leaving);
    const whole = locateIn(() => machine.showTerm(focus?.whole ?? configuration.term), focus?.redex);
    const { text, range } = windowOn(whole.text, whole.range, width);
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
