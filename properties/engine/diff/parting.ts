import { inspect as showStructure } from "node:util";
import { describeCrash } from "../../../kernel/inspect.ts";
import { run } from "../../../kernel/machine.ts";
import { beginCase } from "../../../kernel/rules/ambient.ts";
import { explain, type Frame, record } from "../../../kernel/rules/derivation.ts";
import { Rejection } from "../../../kernel/rules/premises.ts";
import type { Node } from "../../../kernel/syntax/fields.ts";
import type { Side } from "./side.ts";

/** One use of a rule, with what came of it. */
interface Use {
  readonly rule: string;
  readonly outcome: () => string;
}

interface History {
  /** The rule that rejected the program, or that threw. */
  stoppedBy: string | null | undefined;
  /** Premises before conclusions, which is the order in which they were derived. */
  derivation: Frame[];
  start: string;
  steps: Use[];
}

function flatten(frame: Frame): Frame[] {
  return frame.steps.flatMap((step) =>
    "steps" in step && step.failure === undefined ? [...flatten(step), step] : [],
  );
}

function historyOf(side: Side, program: Node, fuel: number): History {
  const { calculus } = side;
  const { showTerm, showState } = calculus.machine;
  const history: History = { stoppedBy: undefined, derivation: [], start: "", steps: [] };
  side.rules.during(() => {
    beginCase();
    try {
      const { result, root } = record(() => calculus.check(program));
      history.derivation = flatten(root);
      if (result instanceof Rejection) {
        history.stoppedBy = explain(root, result).rule;
        return;
      }
      const start = calculus.load(program, result);
      history.start = showTerm(start.term);
      history.steps = run(calculus.machine, start, { fuel }).steps.map(({ rule, term, state, error }) => ({
        rule,
        outcome: () => error?.message ?? `${showTerm(term)} ${showState?.(state)}`,
      }));
    } catch (error) {
      history.stoppedBy = describeCrash(error).rule;
    }
  });
  return history;
}

/** The rules at the first place where two sequences differ. A rule that was only renamed is no difference. */
function firstDifference(base: readonly Use[], head: readonly Use[]): string[] | undefined {
  for (let index = 0; index < Math.max(base.length, head.length); index++) {
    const [before, after] = [base[index], head[index]];
    if (before?.outcome() !== after?.outcome())
      return [...new Set([before, after].flatMap((use) => use?.rule ?? []))];
  }
  return undefined;
}

/** The rules at which the derivations, or else the traces, of two sides first part. */
export function partingRules(
  sides: readonly [Side, Side],
  programs: readonly [Node | undefined, Node | undefined],
  fuel: number,
): string[] {
  if (programs[0] === undefined || programs[1] === undefined) return [];
  const [base, head] = [historyOf(sides[0], programs[0], fuel), historyOf(sides[1], programs[1], fuel)];
  const uses = (history: History, outcome: (frame: Frame) => string): Use[] =>
    history.derivation.map((frame) => ({ rule: frame.rule?.name ?? "", outcome: () => outcome(frame) }));
  const inDerivations = (outcome: (frame: Frame) => string): string[] | undefined =>
    firstDifference(uses(base, outcome), uses(head, outcome));

  const stoppedBy = base.stoppedBy === undefined ? head.stoppedBy : base.stoppedBy;
  if (stoppedBy !== undefined) return stoppedBy === null ? [] : [stoppedBy];
  const inConclusions = inDerivations((frame) => frame.conclusion?.() ?? "");
  // A conclusion need not show all of an elaborated term.
  const inOutputs = (): string[] | undefined =>
    inDerivations(({ result }) => showStructure(result, { depth: 8 }));
  return (
    inConclusions ??
    (base.start === head.start ? undefined : inOutputs()) ??
    firstDifference(base.steps, head.steps) ??
    []
  );
}
