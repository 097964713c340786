import { messageOf, UsageError } from "../../../kernel/errors.ts";
import { changesOf, repaired } from "../../../kernel/variant.ts";
import { type CheckOptions, emptyResults, requireTheorems } from "../check.ts";
import { describeCalculus } from "../describe.ts";
import { loadSystem } from "../load.ts";
import type { MutantResult, Results } from "../results.ts";
import { forEachInParallel, inThisThread } from "../workers.ts";

export interface MutateOptions extends CheckOptions {
  /** Only the mutants whose id contains this text. */
  readonly only?: string | undefined;
  onMutant?(done: number, total: number): void;
}

/** Tries each seeded bug, each side condition dropped and each rule deleted against the theorems. */
export async function mutate(locator: string, options: MutateOptions): Promise<Results> {
  const { workers = inThisThread, signal, shard, only = "", seed, runs, seconds, strategy, corpus } = options;
  const system = await loadSystem(locator);
  requireTheorems([system], options.theorems);
  const { bug, ...original } = options.variant ?? repaired;
  changesOf(system.calculus, { ...original, bug });
  const theorems = options.theorems ?? system.theorems.map(({ id }) => id);

  const all = await workers.perform("survey", { locator, variant: original, theorems });
  const matching = all.filter(({ id }) => id.includes(only) && (bug === undefined || id === `bug ${bug}`));
  if (matching.length === 0)
    throw new UsageError(`No mutant of ${system.calculus.id} has "${only}" in its id.`);
  const chosen = matching.filter(
    (_, index) => shard === undefined || index % shard.count === shard.index - 1,
  );
  const found: MutantResult[] = [];
  let done = 0;
  await forEachInParallel(workers, chosen.entries(), signal, async ([index, mutant]) => {
    const job = { locator, original, mutant, options: { seed, runs, seconds, strategy, corpus } };
    found[index] = await workers.perform("hunt", job).catch((error) => {
      if (signal?.aborted) throw error;
      const counterexample = { program: "", size: 0, reason: messageOf(error) };
      return {
        calculus: system.calculus.id,
        id: mutant.id,
        kind: mutant.kind,
        killed: true,
        by: "crash",
        counterexample,
        difference: null,
        explanation: null,
      };
    });
    options.onMutant?.(++done, chosen.length);
  });
  return {
    ...emptyResults([locator], options),
    interrupted: signal?.aborted ?? false,
    calculi: [describeCalculus(system)],
    mutants: found.flat(),
  };
}
