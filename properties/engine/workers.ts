import { once } from "node:events";
import { setImmediate } from "node:timers/promises";
import { messageOf } from "../../kernel/errors.ts";
import { type Answer, type BatchJob, type JobName, performJob, type Request } from "./jobs.ts";
import { createLastWords, readLastWords } from "./last-words.ts";
import { packageRoot } from "./provenance.ts";
import { emptyTally } from "./tally.ts";

export interface Workers {
  /** How many jobs can run at once. */
  readonly size: number;
  perform<Name extends JobName>(name: Name, request: Request<Name>): Promise<Answer<Name>>;
  close(): Promise<void>;
}

/** Does the work in the calling thread, as a test runner wants. */
export const inThisThread: Workers = {
  size: 1,
  perform: (name, request) => setImmediate().then(() => performJob({ name, request })),
  async close() {},
};

export async function startWorkers(size: number): Promise<Workers> {
  const { Piscina } = await import("piscina");
  const pool = new Piscina({
    filename: `${packageRoot}bin/worker.js`,
    minThreads: size,
    maxThreads: size,
    // A fixed young generation keeps memory flat; left alone, V8 grows it as a run gets longer.
    resourceLimits: { maxOldGenerationSizeMb: 2048, maxYoungGenerationSizeMb: 24 },
    atomics: "disabled",
  });
  // A worker's death is reported through the job that it was running.
  pool.on("error", () => {});
  const workers: Workers = {
    size,
    perform: (name, request) => pool.run({ name, request }),
    close: () => pool.destroy(),
  };
  await Promise.all(Array.from({ length: size }, () => workers.perform("ready", null)));
  return workers;
}

/** Runs a batch. If it kills its worker, runs it again with each program noted first, to name the culprit. */
export async function performBatch(workers: Workers, job: BatchJob): Promise<Answer<"batch">> {
  try {
    return await workers.perform("batch", job);
  } catch {
    const lastWords = createLastWords();
    try {
      return await workers.perform("batch", { ...job, lastWords });
    } catch (error) {
      const message = `a case ended its worker: ${messageOf(error)}`;
      const fault = { kind: "killed", rule: null, message, program: readLastWords(lastWords) } as const;
      return {
        tally: emptyTally(),
        refutation: undefined,
        fault,
        exhaustiveBound: undefined,
        proof: undefined,
        loadMs: 0,
      };
    }
  }
}

/** Handles the items with all workers busy. On the signal it returns, without waiting for those in hand. */
export async function forEachInParallel<Item>(
  workers: Workers,
  items: Iterator<Item>,
  signal: AbortSignal | undefined,
  handle: (item: Item) => Promise<void>,
): Promise<void> {
  const lane = async (): Promise<void> => {
    for (let next = items.next(); !next.done && !signal?.aborted; next = items.next())
      await handle(next.value);
  };
  await untilAborted(Promise.all(Array.from({ length: workers.size }, lane)), signal);
}

/** Waits for the work, or for the signal if that comes first. */
export async function untilAborted(work: Promise<unknown>, signal: AbortSignal | undefined): Promise<void> {
  await (signal ? Promise.race([work, signal.aborted || once(signal, "abort")]) : work);
}
