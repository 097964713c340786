import type { TheoremResult } from "./results.ts";
import { type Plan, Task } from "./task.ts";
import { untilAborted, type Workers } from "./workers.ts";

export interface RunOptions {
  readonly signal?: AbortSignal | undefined;
  onProgress?(tasks: readonly Task[]): void;
}

/** Runs plans to their end, or until the signal, and gives what is known of each. */
export async function runPlans(
  plans: readonly Plan[],
  workers: Workers,
  options: RunOptions = {},
): Promise<TheoremResult[]> {
  const tasks = plans.map((plan) => new Task(plan));
  const finished = new Promise<void>((resolve, reject) => {
    let active = 0;
    const dispatch = (): void => {
      options.onProgress?.(tasks);
      while (active < workers.size && !options.signal?.aborted) {
        // Sharing one theorem wastes work if it is refuted, so workers share only when they must.
        const task =
          tasks.find((other) => other.running === 0 && other.hasWork) ?? tasks.find((other) => other.hasWork);
        if (task === undefined) break;
        active++;
        task.advance(workers).then(() => {
          active--;
          dispatch();
        }, reject);
      }
      if (active === 0) resolve();
    };
    dispatch();
  });
  await untilAborted(finished, options.signal);
  return tasks.map((task) => task.result());
}
