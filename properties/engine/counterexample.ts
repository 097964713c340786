import { Shrinker } from "../../generators/engine/shrink.ts";
import { messageOf } from "../../kernel/errors.ts";
import { type Inspection, inspect } from "../../kernel/inspect.ts";
import type { Node } from "../../kernel/syntax/fields.ts";
import { baselineOf, openErrata, type Variant, withVariant } from "../../kernel/variant.ts";
import type { Suspect } from "./batch.ts";
import { examine, failureKey, RulesUnderTest } from "./examine.ts";
import type { Counterexample, Fault } from "./results.ts";
import type { System } from "./system.ts";
import type { Theorem, Violation } from "./theorem.ts";
import { finishesWithin, hangSeconds } from "./watchdog.ts";

export interface Subject {
  readonly locator: string;
  readonly system: System;
  readonly variant: Variant;
  readonly theorem: Theorem;
}

export type Explained = { readonly counterexample: Counterexample } | { readonly fault: Fault };

function shellQuote(word: string): string {
  return /^[\w./:=-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

function replayCommand({ locator, variant, theorem }: Subject, program: string): string {
  const words = [
    "metacheck",
    "check",
    locator.replace(/#\d+$/, ""),
    "--theorem",
    theorem.id,
    "--variant",
    variant.base,
  ];
  for (const id of variant.withoutRepairs ?? []) words.push("--without-repair", id);
  if (variant.bug !== undefined) words.push("--bug", variant.bug);
  return [...words, "--program", program].map(shellQuote).join(" ");
}

/** A counterexample as it stands, with no shrinking and no evidence. */
export function plainCounterexample(
  subject: Subject,
  suspect: Suspect,
  violation: Violation,
  input = suspect.input,
): Counterexample {
  const { language } = subject.theorem.over;
  const program = language.print(input);
  return {
    program,
    size: language.syntax.size(input),
    reason: violation.reason,
    step: violation.step ?? null,
    rule: violation.rule ?? null,
    expected: violation.expected ?? null,
    actual: violation.actual ?? null,
    related: violation.related ?? null,
    schedule: violation.schedule ? [...violation.schedule] : null,
    foundBy: suspect.origin,
    sizeBeforeShrinking: language.syntax.size(suspect.input),
    explainedBy: [],
    replay: replayCommand(subject, program),
    evidence: null,
  };
}

/** A program's derivation and trace, cut to a length that suits a report. */
export function evidenceFor(
  { calculus }: System,
  program: string,
  step = 0,
  schedule?: readonly number[],
): Inspection {
  const unchecked = calculus.loadUnchecked !== undefined;
  return inspect(calculus, program, {
    trace: true,
    derivation: true,
    forReport: true,
    fuel: step + 60,
    unchecked,
    schedule,
  });
}

function repairsThatExplain({ system, variant, theorem }: Subject, input: Node): string[] {
  if (baselineOf(variant)) return [];
  const open = openErrata(system.calculus, variant).filter(({ breaks }) => breaks.includes(theorem.id));
  // An erratum explains a failure if it alone, with every other repair on, is enough to cause it.
  const fails = (withoutRepairs: string[]): boolean =>
    withVariant(
      system.calculus,
      { base: "repaired", withoutRepairs },
      () => failureKey(examine(theorem, input)) !== undefined,
    );
  const unrepairable = fails([]);
  return open
    .filter(({ id, repair }) => (unrepairable ? repair.length === 0 : fails([id])))
    .map(({ id }) => id);
}

/** Shrinks a failing input, checks it again from its printed text, and gathers the evidence. */
export function explainFailure(
  subject: Subject,
  suspect: Suspect,
  seed: number,
  effort: number | null = 1,
): Explained {
  const { system, variant, theorem } = subject;
  const { language } = theorem.over;
  const rules = new RulesUnderTest(system.calculus, variant);
  return rules.during((): Explained => {
    const key = failureKey(examine(theorem, suspect.input));
    const stillFails = (input: Node): boolean =>
      failureKey(examine(theorem, input)) === key && rules.isToBlame(theorem, input);
    const shrinker = new Shrinker(theorem.over, suspect.input, stillFails);
    if (key !== undefined && effort !== null && suspect.origin !== "given") {
      const searched = suspect.origin === "corpus" || !key.startsWith("refuted") ? 0 : effort;
      if (!finishesWithin(6 * hangSeconds, () => shrinker.shrink(suspect.recipe, seed, searched)))
        rules.recover();
    }

    let problem = "it passes";
    for (const input of [shrinker.best, suspect.input]) {
      const program = language.print(input);
      let reread: Node;
      try {
        reread = language.parse(program).program;
      } catch (error) {
        problem = messageOf(error);
        continue;
      }
      const found = examine(theorem, reread);
      if (found.status === "threw")
        return { fault: { kind: "threw", rule: found.rule, message: found.message, program } };
      if (found.status !== "refuted") continue;
      const { violation } = found;
      const evidence =
        language === system.calculus.language
          ? evidenceFor(system, program, violation.step, violation.schedule)
          : null;
      const explainedBy = repairsThatExplain(subject, reread);
      return {
        counterexample: { ...plainCounterexample(subject, suspect, violation, input), evidence, explainedBy },
      };
    }
    const message = `a failing program does not fail again from its printed text (${problem}): check the printer and the grammar`;
    return { fault: { kind: "threw", rule: null, message, program: language.print(shrinker.best) } };
  });
}
