import { GCProfiler, getHeapStatistics } from "node:v8";
import { clearSolverCache } from "../kernel/logic/valid.ts";
import { record } from "../kernel/rules/derivation.ts";
import { Rejection } from "../kernel/rules/premises.ts";
import { repaired, withVariant } from "../kernel/variant.ts";
import { loadRules } from "../properties/engine/load.ts";
import { race } from "./statistics.ts";

/** The longer chain is about as deep as the limit on brackets allows. */
export const chainLengths = [24, 240] as const;

/** All the bytes that an action allocates, which bounds what it needs at any one time. */
function allocatedBy(action: () => void): number {
  const profiler = new GCProfiler();
  const before = getHeapStatistics().used_heap_size;
  profiler.start();
  action();
  const after = getHeapStatistics().used_heap_size;
  const freed = profiler
    .stop()
    .statistics.map(
      ({ beforeGC, afterGC }) => beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
    );
  return freed.reduce((sum, bytes) => sum + bytes, after - before);
}

/** What it costs to parse and check a short and a long chain of bindings, as `run` does. */
export async function measureScaling(id: string): Promise<{ ms: number[]; megabytes: number[] }> {
  const { calculus } = await loadRules(id);
  const { chain }: { chain(length: number): string } = await import(`../generators/${id}/chain.ts`);
  const actions = chainLengths.map(chain).map((text) => (): void => {
    clearSolverCache();
    const { result } = record(() => calculus.check(calculus.language.parse(text).program));
    if (result instanceof Rejection) throw new Error(`${id} rejects its chain: ${result.premise}.`);
  });
  return withVariant(calculus, repaired, () => ({
    ms: race(11, ...actions),
    megabytes: actions.map((action) => allocatedBy(action) / 2 ** 20),
  }));
}
