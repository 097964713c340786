import { isDeepStrictEqual } from "node:util";
import { UsageError } from "../../kernel/errors.ts";
import { coverageOf } from "./check.ts";
import type { Results, TheoremResult } from "./results.ts";
import { addTally, emptyTally } from "./tally.ts";
import { verdictOf } from "./verdict.ts";

export interface SavedResults {
  readonly file: string;
  readonly results: Results;
}

const keyOf = ({ calculus, variant, theorem }: TheoremResult): string =>
  `${calculus} (${variant}): ${theorem}`;

/** Adds shards up in order, as far as the first that ended the search, just as one run would have. */
function mergeTheorem(first: TheoremResult, parts: readonly TheoremResult[], timed: boolean): TheoremResult {
  const last = parts.findIndex(
    ({ verdict, fault }) =>
      verdict === "refuted" || verdict === "proved" || (fault && fault.kind !== "threw"),
  );
  const counted = last < 0 || timed ? parts : parts.slice(0, last + 1);
  const evidence = {
    ...counted.reduce(addTally, emptyTally()),
    counterexample: counted.find(({ counterexample }) => counterexample)?.counterexample ?? null,
    fault: counted.find(({ fault }) => fault)?.fault ?? null,
  };
  const proof = counted.find(({ verdict }) => verdict === "proved")?.note ?? undefined;
  const exhaustiveBound = counted.findLast((part) => part.exhaustiveBound !== null)?.exhaustiveBound ?? null;
  return { ...first, ...evidence, ...verdictOf(evidence, proof), exhaustiveBound };
}

function requireWholeCampaign(shards: readonly SavedResults[], first: SavedResults): void {
  const identity = ({ results }: SavedResults): Record<string, unknown> => ({
    seed: results.seed,
    budget: results.budget,
    version: results.version,
    commit: results.commit,
    "number of shards": results.shard?.count,
    "list of theorems": results.results.map(keyOf),
  });
  for (const shard of shards) {
    const differing = Object.entries(identity(shard)).find(
      ([key, value]) => !isDeepStrictEqual(value, identity(first)[key]),
    );
    if (differing)
      throw new UsageError(
        `${shard.file} and ${first.file} are not shards of one campaign: the ${differing[0]} differs.`,
      );
  }
  const count = first.results.shard?.count ?? 0;
  const problems = Array.from({ length: count }, (_, offset) => {
    const files = shards.filter(({ results }) => results.shard?.index === offset + 1).map(({ file }) => file);
    if (files.length === 1) return [];
    return `Shard ${offset + 1}/${count} is ${files.length === 0 ? "missing" : `repeated, in ${files.join(" and ")}`}.`;
  }).flat();
  if (problems.length > 0) throw new UsageError(problems.join("\n"));
}

function mergeShards(shards: readonly SavedResults[]): Results[] {
  const [first] = shards;
  if (first === undefined) return [];
  requireWholeCampaign(shards, first);
  const ordered = shards
    .map(({ results }) => results)
    .toSorted((a, b) => (a.shard?.index ?? 0) - (b.shard?.index ?? 0));
  const timed = first.results.budget.seconds !== null;
  const interrupted = ordered.some((shard) => shard.interrupted);
  const merge = (
    result: TheoremResult,
    partOf: (shard: Results) => TheoremResult | undefined,
  ): TheoremResult => {
    const merged = mergeTheorem(
      result,
      ordered.flatMap((shard) => partOf(shard) ?? []),
      timed,
    );
    return interrupted ? { ...merged, exhaustiveBound: null } : merged;
  };
  const results = first.results.results.map((result, index) =>
    merge(result, (shard) => shard.results[index]),
  );
  const errata = first.results.errata.map((erratum, index) => {
    const result = merge(erratum.result, (shard) => shard.errata[index]?.result);
    return { ...erratum, result, found: result.verdict === "refuted" };
  });
  return [
    {
      ...first.results,
      shard: null,
      interrupted,
      results,
      errata,
      coverage: coverageOf(results),
      mutants: ordered.flatMap(({ mutants }) => mutants),
    },
  ];
}

/** Merges the shards of a campaign, and joins that with any whole runs, such as a mutation run. */
export function mergeResults(saved: readonly SavedResults[]): Results {
  const whole = saved.filter(({ results }) => results.shard === null).map(({ results }) => results);
  const parts = [...mergeShards(saved.filter(({ results }) => results.shard !== null)), ...whole];
  const first = parts.find(({ results }) => results.length > 0) ?? parts[0];
  if (first === undefined) throw new UsageError("There are no results to report.");
  const results = parts.flatMap((part) => part.results);
  const keys = results.map(keyOf);
  const repeated = keys.find((key, index) => keys.indexOf(key) !== index);
  if (repeated !== undefined)
    throw new UsageError(`Two of the files have a result for ${repeated}. Only shards can be added up.`);
  const seeds = new Set(parts.filter((part) => part.results.length > 0).map(({ seed }) => seed));
  if (seeds.size > 1)
    throw new UsageError(
      `The files have different seeds (${[...seeds].join(", ")}), and a report records one.`,
    );
  const calculi = parts.flatMap((part) => part.calculi);
  return {
    ...first,
    interrupted: parts.some(({ interrupted }) => interrupted),
    calculi: calculi.filter(({ id }, index) => calculi.findIndex((other) => other.id === id) === index),
    results,
    errata: parts.flatMap(({ errata }) => errata),
    coverage: parts.flatMap(({ coverage }) => coverage),
    mutants: parts.flatMap(({ mutants }) => mutants),
  };
}
