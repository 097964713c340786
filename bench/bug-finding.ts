import { findById } from "../kernel/suggest.ts";
import { repaired, type Variant } from "../kernel/variant.ts";
import { Batch } from "../properties/engine/batch.ts";
import { batchesOf } from "../properties/engine/batches.ts";
import { explainFailure, type Subject } from "../properties/engine/counterexample.ts";
import { loadSystem } from "../properties/engine/load.ts";
import type { BenchmarkBug } from "./redex/bugs.ts";
import { median } from "./statistics.ts";

export interface Finding {
  /** Median over the seeds; infinite if most seeds found nothing. */
  readonly ms: number;
  readonly shrinkMs: number;
  readonly witnessSize: number;
  /** For each seed that found the bug, the size of the shrunk counterexample. */
  readonly sizes: readonly number[];
}

/** The default search, on this thread, until it finds a counterexample. */
export function search(
  subject: Subject,
  seed: number,
  milliseconds: number,
): { ms: number; found: ReturnType<Batch["search"]>["refutation"] } {
  const began = performance.now();
  for (const [start, end] of batchesOf(Number.POSITIVE_INFINITY, undefined)) {
    const left = milliseconds - (performance.now() - began);
    if (left <= 0) break;
    const { refutation } = new Batch(subject.system, subject.variant, subject.theorem).search({
      seed,
      strategy: "mixed",
      start,
      end,
      milliseconds: left,
    });
    if (refutation) return { ms: performance.now() - began, found: refutation };
  }
  return { ms: Number.POSITIVE_INFINITY, found: undefined };
}

export async function subjectFor({ locator, id }: BenchmarkBug): Promise<Subject> {
  const system = await loadSystem(locator);
  const [property = ""] = findById("bug", id, system.calculus.bugs ?? []).caughtBy;
  const variant: Variant = { ...repaired, bug: id };
  return { locator, system, variant, theorem: findById("theorem", property, system.theorems) };
}

/** Racket's code is compiled ahead of time. Ours is compiled as it runs, which counts as start-up. */
function warmUp(subject: Subject): void {
  const until = performance.now() + 300;
  for (let seed = -1; performance.now() < until; seed--) search(subject, seed, until - performance.now());
}

export async function measureBug(
  bug: BenchmarkBug,
  seeds: readonly number[],
  milliseconds: number,
): Promise<Finding> {
  const subject = await subjectFor(bug);
  const { language } = subject.system.calculus;
  warmUp(subject);
  const searches = seeds.map((seed) => ({ seed, ...search(subject, seed, milliseconds) }));
  const shrunk = searches.flatMap(({ seed, found }) => {
    const began = performance.now();
    const explained = found && explainFailure(subject, found, seed);
    return explained && "counterexample" in explained
      ? { size: explained.counterexample.size, ms: performance.now() - began }
      : [];
  });
  return {
    ms: median(searches.map(({ ms }) => ms)),
    shrinkMs: median(shrunk.map(({ ms }) => ms)),
    witnessSize: language.syntax.size(language.parse(bug.witness).program),
    sizes: shrunk.map(({ size }) => size),
  };
}
