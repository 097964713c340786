import type { Shard } from "./results.ts";

export type Span = readonly [start: number, end: number];

/** Early batches are short, so that an easy counterexample wastes little. Later ones give guidance room. */
const [shortest, longest] = [250, 4000];

/**
 * Cuts a search of `runs` cases into batches, the same whatever the workers or shards. A shard takes one
 * stretch of them, so merging shards in order gives what a single run gives. With no end to the search,
 * shards take turns.
 */
export function* batchesOf(runs: number, shard: Shard | undefined): Iterator<Span> & Iterable<Span> {
  const { index, count } = shard ?? { index: 1, count: 1 };
  for (let start = 0, number = 0; start < runs; number++) {
    const end = Math.min(runs, start + Math.min(longest, Math.max(shortest, start)));
    const owner = Number.isFinite(runs) ? Math.floor((start * count) / runs) : number % count;
    if (owner === index - 1) yield [start, end];
    start = end;
  }
}
