import { examplesOf } from "../../../kernel/examples.ts";
import { batchesOf, type Span } from "../batches.ts";
import { requireTheorems } from "../check.ts";
import { loadSystem } from "../load.ts";
import { Planner, type SearchOptions } from "../plan.ts";
import type { TheoremResult, Verdict } from "../results.ts";
import { type RunOptions, runPlans } from "../scheduler.ts";
import type { Plan } from "../task.ts";
import { forEachInParallel, type Workers } from "../workers.ts";
import { type Difference, smallestOfEachGroup } from "./compare.ts";
import type { SideName } from "./side.ts";

export interface TheoremChange {
  theorem: string;
  /** Null if that side has no such theorem. */
  base: Verdict | null;
  head: Verdict | null;
  counterexample: TheoremResult["counterexample"];
  note: string | null;
}

export interface Diff {
  seed: number;
  /** How many programs at least one side accepted. */
  compared: number;
  interrupted: boolean;
  differences: Difference[];
  theorems: TheoremChange[];
}

export interface DiffOptions extends SearchOptions, RunOptions {
  readonly workers: Workers;
  readonly theorems?: readonly string[] | undefined;
  warn?(message: string): void;
  onCompared?(programs: number): void;
}

/** The comparison gets as many programs as this many theorems would. */
const theoremsWorth = 4;

async function findDifferences(
  base: SideName,
  head: SideName,
  options: DiffOptions,
): Promise<Pick<Diff, "differences" | "compared">> {
  const { workers, signal, seed, strategy = "mixed", seconds, shard } = options;
  const systems = await Promise.all([base, head].map(({ locator }) => loadSystem(locator)));
  const pinned = systems.flatMap(({ calculus }) => [
    ...examplesOf(calculus).map(({ text }) => text),
    ...(calculus.errata ?? []).map(({ witness }) => witness),
  ]);
  const runs =
    seconds === undefined
      ? (options.runs ?? theoremsWorth * (systems[1]?.runs ?? 0))
      : Number.POSITIVE_INFINITY;
  const deadline = performance.now() + (seconds ?? Number.POSITIVE_INFINITY) * 1000;
  const found = new Map<number, Difference[]>();
  let compared = 0;
  function* whileThereIsTime(): Iterator<Span> {
    for (const span of batchesOf(runs, shard)) {
      if (performance.now() >= deadline) return;
      yield span;
    }
  }
  await forEachInParallel(workers, whileThereIsTime(), signal, async ([start, end]) => {
    const spec = { seed, strategy, start, end, milliseconds: deadline - performance.now() };
    const texts = start === 0 && options.corpus !== false ? [...new Set(pinned)] : [];
    const batch = await workers.perform("compare", { base, head, spec, texts });
    found.set(start, batch.differences);
    compared += batch.compared;
    options.onCompared?.(compared);
  });
  const differences = smallestOfEachGroup([...found].sort(([a], [b]) => a - b).flatMap(([, batch]) => batch));
  await forEachInParallel(workers, differences.entries(), signal, async ([index, difference]) => {
    differences[index] = await workers.perform("shrinkDifference", { base, head, difference, seed });
  });
  return { differences: smallestOfEachGroup(differences), compared };
}

async function findVerdictChanges(
  base: SideName,
  head: SideName,
  options: DiffOptions,
): Promise<TheoremChange[]> {
  const plansFor = async ({ locator, variant }: SideName): Promise<Plan[]> => {
    const system = await loadSystem(locator);
    const planner = new Planner(locator, system, { ...options, shrinkEffort: 0.3 });
    if (locator === head.locator && variant === head.variant)
      for (const problem of planner.problems) options.warn?.(problem);
    return system.theorems
      .filter(({ id }) => options.theorems?.includes(id) ?? true)
      .map((theorem) => planner.plan(variant, theorem));
  };
  const [basePlans, headPlans] = [await plansFor(base), await plansFor(head)];
  const results = await runPlans([...basePlans, ...headPlans], options.workers, options);
  const [before, after] = [results.slice(0, basePlans.length), results.slice(basePlans.length)];

  const changes: TheoremChange[] = [];
  for (const theorem of new Set(results.map((result) => result.theorem))) {
    const [was, is] = [before, after].map((side) => side.find((result) => result.theorem === theorem));
    if (was?.verdict === is?.verdict || options.signal?.aborted) continue;
    const counterexample = is?.counterexample ?? was?.counterexample ?? null;
    // One search may just have been luckier. A counterexample to both sides is no change.
    const other = (is?.counterexample ? basePlans : headPlans).find((plan) => plan.theorem.id === theorem);
    if (counterexample && other) {
      const [replayed] = await runPlans(
        [{ ...other, shard: undefined, replay: { texts: [counterexample.program], origin: "given" } }],
        options.workers,
      );
      if (replayed?.verdict === "refuted") continue;
    }
    changes.push({
      theorem,
      base: was?.verdict ?? null,
      head: is?.verdict ?? null,
      counterexample,
      note: is?.note ?? null,
    });
  }
  return changes;
}

/** Compares two rule sets: on programs from both sides' generators, and by their theorems' verdicts. */
export async function diff(base: SideName, head: SideName, options: DiffOptions): Promise<Diff> {
  requireTheorems(
    await Promise.all([base, head].map(({ locator }) => loadSystem(locator))),
    options.theorems,
  );
  const { differences, compared } = await findDifferences(base, head, options);
  const theorems = await findVerdictChanges(base, head, options);
  return {
    seed: options.seed,
    compared,
    interrupted: options.signal?.aborted ?? false,
    differences,
    theorems,
  };
}
