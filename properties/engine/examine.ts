import type { Calculus } from "../../kernel/calculus.ts";
import { LimitError } from "../../kernel/errors.ts";
import { describeCrash } from "../../kernel/inspect.ts";
import { ambient, beginCase } from "../../kernel/rules/ambient.ts";
import { Rejection } from "../../kernel/rules/premises.ts";
import type { Change } from "../../kernel/rules/rule.ts";
import { install, withChanges } from "../../kernel/rules/rule-set.ts";
import { traversalLimit } from "../../kernel/syntax/binding.ts";
import type { Node } from "../../kernel/syntax/fields.ts";
import { baselineOf, changesOf, type Variant } from "../../kernel/variant.ts";
import { discarded, type Finding, type Theorem, type Trial } from "./theorem.ts";

export type Examination =
  | Finding
  | { readonly status: "rejected"; readonly rejection: Rejection }
  | { readonly status: "threw"; readonly rule: string | null; readonly message: string };

/** For shrinking and replay: it keeps no statistics and leaves nothing to chance. */
export const thoroughTrial: Trial = { tag() {}, observe() {}, some: (items) => items };

/** Puts one input to a theorem, under the rules in force. */
export function examine(theorem: Theorem, input: Node, trial: Trial = thoroughTrial): Examination {
  beginCase();
  const found = admitAndCheck(theorem, input, trial);
  return ambient.undecided && found.status !== "threw" ? discarded("the solver answered unknown") : found;
}

function admitAndCheck(theorem: Theorem, input: Node, trial: Trial): Examination {
  let isAdmitted = false;
  try {
    const admitted = theorem.over.admit(input);
    isAdmitted = true;
    return theorem.check(input, admitted, trial);
  } catch (error) {
    if (error instanceof Rejection && !isAdmitted) return { status: "rejected", rejection: error };
    if (error instanceof LimitError) return discarded(error.message);
    return { status: "threw", ...describeCrash(error) };
  }
}

/** The way in which an examination failed, or undefined if it did not. Shrinking keeps this the same. */
export function failureKey(examination: Examination): string | undefined {
  if (examination.status === "refuted") return `refuted ${examination.violation.kind}`;
  return examination.status === "threw" ? `threw ${examination.rule}` : undefined;
}

const searchTraversalLimit = 20_000;

/** One variant of one calculus, set up for a search. */
export class RulesUnderTest {
  private readonly changes: readonly Change[];
  private readonly baseline: readonly Change[] | undefined;

  constructor(calculus: Calculus, variant: Variant) {
    const baseline = baselineOf(variant);
    this.changes = changesOf(calculus, variant);
    this.baseline = baseline && changesOf(calculus, baseline);
  }

  /** Runs `action` with these rules in force, and with terms kept to a size that is quick to traverse. */
  during<Result>(action: () => Result): Result {
    const outer = traversalLimit.nodes;
    traversalLimit.nodes = searchTraversalLimit;
    try {
      return withChanges(this.changes, action);
    } finally {
      traversalLimit.nodes = outer;
      beginCase();
    }
  }

  /** Puts the rules back after the watchdog cut something off, since that skips `finally` blocks. */
  recover(): void {
    install(this.changes);
    beginCase();
  }

  /** Under a seeded bug or a mutation, a failure counts only if the input passes without it. */
  isToBlame(theorem: Theorem, input: Node): boolean {
    const { baseline } = this;
    return (
      baseline === undefined || withChanges(baseline, () => failureKey(examine(theorem, input)) === undefined)
    );
  }
}
