import { examplesOf, unmetExpectations } from "../../../kernel/examples.ts";
import { findById } from "../../../kernel/suggest.ts";
import { type Variant, withVariant } from "../../../kernel/variant.ts";
import { Batch, type BatchResult } from "../batch.ts";
import { explainFailure } from "../counterexample.ts";
import { Comparison } from "../diff/compare.ts";
import { Side } from "../diff/side.ts";
import { loadSystem } from "../load.ts";
import { defaultRuns, Planner, type SearchOptions } from "../plan.ts";
import type { MutantResult } from "../results.ts";
import type { System } from "../system.ts";
import type { Plan } from "../task.ts";
import { finishesWithin, hangSeconds } from "../watchdog.ts";
import type { Mutant } from "./survey.ts";

export interface HuntJob {
  readonly locator: string;
  readonly original: Variant;
  readonly mutant: Mutant;
  readonly options: SearchOptions;
}

type Kill = Pick<MutantResult, "by" | "counterexample">;

/** By default, a mutant's likeliest theorems get this many times the usual number of cases. */
const persistence = { factor: 8, theorems: 3 };
const firstRound = 40;

/** Gives each theorem a turn, in rounds that double, since most mutants die at once to one of them. */
function* rounds(
  plans: readonly Plan[],
  spent: Map<Plan, number>,
): Iterable<[Plan, (batch: Batch) => BatchResult]> {
  const hasTime = (plan: Plan): boolean =>
    (spent.get(plan) ?? 0) < (plan.seconds ?? Number.POSITIVE_INFINITY) * 1000;
  for (let [start, end] = [0, firstRound]; ; [start, end] = [end, end + Math.min(end, 4000)]) {
    const live = plans.filter(
      (plan) => start < plan.runs && hasTime(plan) && !(plan.theorem.over.all && start > 0),
    );
    if (live.length === 0) return;
    for (const plan of live) {
      const { theorem, replay, seed, strategy, seconds } = plan;
      if (start === 0 && (theorem.prove || theorem.over.all)) yield [plan, (batch) => batch.settle()];
      const milliseconds = seconds && seconds * 1000 - (spent.get(plan) ?? 0);
      if (!theorem.over.all)
        yield [
          plan,
          (batch) => batch.search({ seed, strategy, start, end: Math.min(end, plan.runs), milliseconds }),
        ];
      // Parsing is slow, so saved programs wait until the search has had its easy chances.
      const replayAt = Math.min(8 * firstRound, plan.runs) - 1;
      if (start <= replayAt && replayAt < end && replay.texts.length > 0)
        yield [plan, (batch) => batch.replay(replay.texts, "corpus")];
    }
  }
}

function killByTheorem(plans: readonly Plan[]): Kill | undefined {
  const spent = new Map<Plan, number>();
  let crash: Kill | undefined;
  let crashes = 0;
  for (const [plan, work] of rounds(plans, spent)) {
    const { tally, refutation, fault } = work(new Batch(plan.system, plan.variant, plan.theorem));
    spent.set(plan, (spent.get(plan) ?? 0) + tally.ms);
    const explained = refutation && explainFailure(plan, refutation, plan.seed, 0);
    if (explained && "counterexample" in explained) {
      const { program, size, reason } = explained.counterexample;
      return { by: plan.theorem.id, counterexample: { program, size, reason } };
    }
    if (fault === undefined) continue;
    const size = fault.suspect ? plan.theorem.over.language.syntax.size(fault.suspect.input) : 0;
    if (crash?.counterexample == null || size < crash.counterexample.size) {
      crash = {
        by: "crash",
        counterexample:
          fault.program === null ? null : { program: fault.program, size, reason: fault.message },
      };
    }
    if (fault.kind === "hung" || ++crashes > 4 * plans.length) break;
  }
  return crash;
}

function killByExample({ calculus }: System, original: Variant, mutant: Variant): Kill | undefined {
  for (const example of examplesOf(calculus)) {
    const unmet = (variant: Variant): string[] =>
      withVariant(calculus, variant, () => unmetExpectations(calculus, example, variant.base));
    let reason: string | undefined = `${example.name} does not finish`;
    finishesWithin(hangSeconds, () => {
      [reason] = unmet(mutant);
    });
    if (reason === undefined || unmet(original).length > 0) continue;
    const { parse, print, syntax } = calculus.language;
    const { program } = parse(example.text);
    return { by: "example", counterexample: { program: print(program), size: syntax.size(program), reason } };
  }
  return undefined;
}

function differenceFrom(system: System, { original, mutant, options }: HuntJob): MutantResult["difference"] {
  const comparison = new Comparison(new Side(system, original), new Side(system, mutant.variant));
  const { seed, runs = 4 * system.runs, seconds } = options;
  const spec = {
    seed,
    strategy: "mixed",
    start: 0,
    end: runs,
    milliseconds: seconds && seconds * 1000,
  } as const;
  const [found] = comparison.search(spec).differences;
  if (found === undefined) return null;
  const { program, base, head } = comparison.shrink(found, seed);
  return { program, original: base, mutant: head };
}

/** Tries to kill one mutant. A refuted theorem counts for more than a crash, and a crash for more than an example. */
export async function hunt(job: HuntJob): Promise<MutantResult> {
  const { locator, original, mutant, options } = job;
  const system = await loadSystem(locator);
  const planner = new Planner(locator, system, options);
  const plans = mutant.theorems.map((id, rank) => {
    const plan = planner.plan(mutant.variant, findById("theorem", id, system.theorems));
    const persists = options.runs === undefined && rank < persistence.theorems;
    return persists
      ? { ...plan, runs: Math.max(plan.runs, persistence.factor * defaultRuns(system, plan.theorem)) }
      : plan;
  });
  const kill =
    killByTheorem(plans) ??
    (options.corpus === false ? undefined : killByExample(system, original, mutant.variant));
  return {
    calculus: system.calculus.id,
    id: mutant.id,
    kind: mutant.kind,
    killed: kill !== undefined,
    by: kill?.by ?? null,
    counterexample: kill?.counterexample ?? null,
    difference: kill ? null : differenceFrom(system, job),
    explanation: kill ? null : (system.survivors[mutant.id] ?? null),
  };
}
