import { findById } from "../../kernel/suggest.ts";
import type { Node } from "../../kernel/syntax/fields.ts";
import type { Variant } from "../../kernel/variant.ts";
import { Batch, type BatchResult, type SearchSpec, type Suspect } from "./batch.ts";
import { type Explained, explainFailure, type Subject } from "./counterexample.ts";
import { Comparison, type Difference } from "./diff/compare.ts";
import type { SideName } from "./diff/side.ts";
import { writeLastWords } from "./last-words.ts";
import { loadSystem } from "./load.ts";
import { hunt } from "./mutation/hunt.ts";
import { survey } from "./mutation/survey.ts";

/** Names a theorem under a variant, in a way that a worker can resolve. */
export interface Target {
  readonly locator: string;
  readonly variant: Variant;
  readonly theorem: string;
}

export type BatchWork =
  | ({ readonly kind: "search" } & SearchSpec)
  | { readonly kind: "replay"; readonly texts: readonly string[]; readonly origin: string }
  | { readonly kind: "settle" };

export interface BatchJob {
  readonly target: Target;
  readonly work: BatchWork;
  /** If given, each program is written here first, so that it outlives a worker that it kills. */
  readonly lastWords?: SharedArrayBuffer;
}

export interface ExplainJob {
  readonly target: Target;
  readonly suspect: Suspect;
  readonly seed: number;
  readonly effort?: number | null;
}

export async function subjectOf({ locator, variant, theorem }: Target): Promise<Subject> {
  const system = await loadSystem(locator);
  return { locator, system, variant, theorem: findById("theorem", theorem, system.theorems) };
}

async function batch({ target, work, lastWords }: BatchJob): Promise<BatchResult & { loadMs: number }> {
  const began = performance.now();
  const { system, variant, theorem } = await subjectOf(target);
  const loadMs = performance.now() - began;
  const announce =
    lastWords && ((input: Node) => writeLastWords(lastWords, theorem.over.language.print(input)));
  const examiner = new Batch(system, variant, theorem, announce);
  if (work.kind === "search") return { ...examiner.search(work), loadMs };
  return {
    ...(work.kind === "replay" ? examiner.replay(work.texts, work.origin) : examiner.settle()),
    loadMs,
  };
}

async function explain({ target, suspect, seed, effort }: ExplainJob): Promise<Explained> {
  return explainFailure(await subjectOf(target), suspect, seed, effort);
}

interface Sides {
  readonly base: SideName;
  readonly head: SideName;
}

/** What a worker can do. Requests and answers are plain data. */
const handlers = {
  batch,
  explain,
  survey,
  hunt,
  compare: async ({
    base,
    head,
    spec,
    texts,
  }: Sides & { spec: SearchSpec; texts: readonly string[] }): Promise<ReturnType<Comparison["search"]>> =>
    (await Comparison.load(base, head)).search(spec, texts),
  shrinkDifference: async ({
    base,
    head,
    difference,
    seed,
  }: Sides & { difference: Difference; seed: number }): Promise<Difference> =>
    (await Comparison.load(base, head)).shrink(difference, seed),
  ready: async (_: null): Promise<null> => null,
};

export type JobName = keyof typeof handlers;
export type Request<Name extends JobName> = Parameters<(typeof handlers)[Name]>[0];
export type Answer<Name extends JobName> = Awaited<ReturnType<(typeof handlers)[Name]>>;

export function performJob<Name extends JobName>(job: {
  name: Name;
  request: Request<Name>;
}): Promise<Answer<Name>> {
  const byName: { [N in JobName]: (request: Request<N>) => Promise<Answer<N>> } = handlers;
  return byName[job.name](job.request);
}
