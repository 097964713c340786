import { dirname } from "node:path";
import { diagnose } from "../../kernel/diagnose.ts";
import { UsageError } from "../../kernel/errors.ts";
import { unknownName } from "../../kernel/suggest.ts";
import { ParseError } from "../../kernel/text/source.ts";
import { printed, repaired, type Variant } from "../../kernel/variant.ts";
import { summarizeCoverage } from "./coverage.ts";
import { describeCalculus, describeWithWitnesses } from "./describe.ts";
import { isInCatalogue, loadRules, locatorFor, moduleFileOf } from "./load.ts";
import { Planner, type SearchOptions } from "./plan.ts";
import { commitOf, packageRoot, version } from "./provenance.ts";
import type { Coverage, ErratumResult, Results, TheoremResult } from "./results.ts";
import { type RunOptions, runPlans } from "./scheduler.ts";
import type { System } from "./system.ts";
import { addTally, emptyTally } from "./tally.ts";
import type { Plan } from "./task.ts";
import { inThisThread, type Workers } from "./workers.ts";

export interface CheckOptions extends SearchOptions, RunOptions {
  /** By default: printed and repaired, and a search for each erratum on its own. */
  readonly variant?: Variant | undefined;
  /** By default, all. */
  readonly theorems?: readonly string[] | undefined;
  readonly workers?: Workers | undefined;
  /** Leaves out what only a report needs: the commit, and the runs of witnesses. */
  readonly brief?: boolean;
  warn?(message: string): void;
}

export function coverageOf(results: readonly TheoremResult[]): Coverage[] {
  const groups = new Map<string, TheoremResult[]>();
  for (const result of results) {
    const key = JSON.stringify([result.calculus, result.variant]);
    groups.set(key, [...(groups.get(key) ?? []), result]);
  }
  return [...groups.values()].flatMap((group) => {
    const { rules } = group.reduce(addTally, emptyTally());
    return group.slice(0, 1).map(({ calculus, variant }) => summarizeCoverage(calculus, variant, rules));
  });
}

/** A result document with its provenance filled in, and nothing found yet. */
export function emptyResults(locators: readonly string[], options: CheckOptions): Results {
  const { seed, runs = null, seconds = null, strategy = "mixed", corpus = true, shard = null } = options;
  const own = locators.find((locator) => !isInCatalogue(locator) && !/#\d+$/.test(locator));
  const commit = options.brief
    ? null
    : commitOf(own === undefined ? packageRoot : dirname(moduleFileOf(own)));
  const budget = { runs, scale: options.scale ?? 1, seconds, strategy, corpus };
  return {
    schema: 1,
    seed,
    budget,
    version,
    commit,
    shard,
    interrupted: false,
    calculi: [],
    results: [],
    errata: [],
    coverage: [],
    mutants: [],
  };
}

/** Refuses a theorem that none of the systems has. */
export function requireTheorems(systems: readonly System[], asked: readonly string[] = []): void {
  const known = [...new Set(systems.flatMap(({ theorems }) => theorems.map(({ id }) => id)))];
  const unknown = asked.find((id) => !known.includes(id));
  if (unknown !== undefined) throw unknownName("theorem", unknown, known);
}

/** The theorems that can read the given program. */
function plansThatParse(plans: readonly Plan[], program: string): Plan[] {
  let problem = "";
  const readable = plans.filter(({ theorem }) => {
    try {
      return theorem.over.language.parse(program);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      problem ||= `at character ${error.offset + 1}, ${error.message}`;
      return false;
    }
  });
  if (readable.length === 0) throw new UsageError(`The given program does not parse: ${problem}.`);
  return readable;
}

/** Tests the theorems of some systems, each given as itself, by its id or by its path. */
export async function check(systems: readonly (System | string)[], options: CheckOptions): Promise<Results> {
  const locators = [...new Set(systems)].map(locatorFor);
  const loaded = await Promise.all(
    locators.map(async (locator) => ({ locator, system: await loadRules(locator) })),
  );
  requireTheorems(
    loaded.map(({ system }) => system),
    options.theorems,
  );

  let plans: Plan[] = [];
  const hunts: (Omit<ErratumResult, "found" | "result"> & { plan: Plan })[] = [];
  for (const { locator, system } of loaded) {
    const { id: calculus, errata = [] } = system.calculus;
    const planner = new Planner(locator, system, options);
    const oversights = isInCatalogue(locator) || options.brief ? [] : diagnose(system.calculus);
    for (const problem of [...oversights, ...planner.problems]) options.warn?.(problem);
    const theorems = system.theorems.filter(({ id }) => options.theorems?.includes(id) ?? true);
    const variants = options.variant ? [options.variant] : [printed, repaired];
    plans.push(...variants.flatMap((variant) => theorems.map((theorem) => planner.plan(variant, theorem))));
    for (const erratum of options.variant || options.program !== undefined ? [] : errata) {
      const theorem = theorems.find(({ id }) => id === erratum.breaks[0]);
      const plan = theorem && planner.plan({ ...repaired, withoutRepairs: [erratum.id] }, theorem);
      // Where several errata break one theorem, this one's own witness should be the one to show.
      const texts =
        plan?.replay.texts.toSorted(
          (a, b) => Number(b === erratum.witness) - Number(a === erratum.witness),
        ) ?? [];
      if (plan)
        hunts.push({
          calculus,
          id: erratum.id,
          class: erratum.class,
          plan: { ...plan, replay: { ...plan.replay, texts } },
        });
    }
  }
  if (options.program !== undefined) plans = plansThatParse(plans, options.program);

  const all = await runPlans(
    [...plans, ...hunts.map(({ plan }) => plan)],
    options.workers ?? inThisThread,
    options,
  );
  const results = all.slice(0, plans.length);
  const errata = hunts.flatMap(({ plan: _, ...erratum }, index) => {
    const result = all[plans.length + index];
    return result ? [{ ...erratum, found: result.verdict === "refuted", result }] : [];
  });
  return {
    ...emptyResults(locators, options),
    interrupted: options.signal?.aborted ?? false,
    calculi: loaded.map(({ system }) => (options.brief ? describeCalculus : describeWithWitnesses)(system)),
    results,
    errata,
    coverage: coverageOf(results),
  };
}
