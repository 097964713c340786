import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { clearSolverCache, solverStatistics } from "../kernel/logic/valid.ts";
import { repaired } from "../kernel/variant.ts";
import { check } from "../properties/engine/check.ts";
import { loadSystem } from "../properties/engine/load.ts";
import { packageRoot } from "../properties/engine/provenance.ts";
import { startWorkers } from "../properties/engine/workers.ts";
import { median } from "./statistics.ts";

const stlc = fileURLToPath(new URL("models/stlc", import.meta.url));

/** Cases per second of wall-clock time on stlc, with one worker and with two. The two take turns. */
export async function measureWorkers(): Promise<number[]> {
  const pools = [await startWorkers(1), await startWorkers(2)];
  const rates = pools.map((): number[] => []);
  for (let round = 0; round < 12; round++) {
    for (const [index, workers] of pools.entries()) {
      const began = performance.now();
      const { results } = await check([stlc], {
        seed: round,
        seconds: 2,
        variant: repaired,
        workers,
        brief: true,
      });
      // The first round warms the workers up.
      if (round > 0) rates[index]?.push((1000 * (results[0]?.cases ?? 0)) / (performance.now() - began));
    }
  }
  await Promise.all(pools.map((workers) => workers.close()));
  return rates.map(median);
}

/** The peak resident memory of a whole `metacheck check`, in megabytes. */
export function peakMemory(runs: number): number {
  const probe =
    'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';
  const args = [
    "--import",
    probe,
    join(packageRoot, "bin/metacheck.js"),
    "check",
    stlc,
    "--variant",
    "repaired",
    "--runs",
    String(runs),
    "--jobs",
    "2",
  ];
  const { stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  return Math.max(...stderr.trim().split("\n").map(Number)) / 1024;
}

export interface SystemSpeed {
  readonly casesPerSecond: number;
  /** For a system whose search asks Z3: the shares of time spent there, and of queries that the cache answers. */
  readonly solver: { readonly timeShare: number; readonly hitRate: number } | undefined;
}

/** The speed of a system's search on one core, over all its theorems. */
export async function measureSystem(id: string): Promise<SystemSpeed> {
  const theorems = (await loadSystem(id)).theorems.filter(({ prove, over }) => !prove && !over.all);
  clearSolverCache();
  const before = { ...solverStatistics };
  const { results } = await check([id], {
    seed: 1,
    seconds: 0.25,
    variant: repaired,
    theorems: theorems.map((theorem) => theorem.id),
    corpus: false,
    brief: true,
    shrinkEffort: 0,
  });
  const total = (key: "cases" | "ms"): number => results.reduce((sum, result) => sum + result[key], 0);
  const gained = (key: keyof typeof before): number => solverStatistics[key] - before[key];
  const solver = {
    timeShare: gained("solverMs") / total("ms"),
    hitRate: gained("cacheHits") / gained("queries"),
  };
  return {
    casesPerSecond: (1000 * total("cases")) / total("ms"),
    solver: gained("queries") > 0 ? solver : undefined,
  };
}
