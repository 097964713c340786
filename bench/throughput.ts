import { repaired } from "../kernel/variant.ts";
import { Batch } from "../properties/engine/batch.ts";
import { batchesOf } from "../properties/engine/batches.ts";
import { sample } from "../properties/engine/sample.ts";
import type { Theorem } from "../properties/engine/theorem.ts";
import type { Term } from "./models/common/syntax.ts";
import stlc, { calculus, oneStepSoundness, programs } from "./models/stlc/index.ts";
import { successors, typeOf } from "./plain-stlc.ts";
import { race } from "./statistics.ts";

/** The size budget at which the distinct non-values have about 20 nodes. */
const atSizeTwenty = { ...programs, maxSize: 42 };

function searchRandomly(theorem: Theorem, runs: number): void {
  for (const [start, end] of batchesOf(runs, undefined))
    new Batch(stlc, repaired, theorem).search({ seed: 1, strategy: "random", start, end });
}

/** Times the real search, then repeats it with the same seed to count the distinct programs. */
export function measureThroughput(runs: number): { perSecond: number; meanSize: number } {
  const theorem = { ...oneStepSoundness, over: atSizeTwenty };
  searchRandomly(theorem, runs / 4);
  const [ms = 0] = race(1, () => searchRandomly(theorem, runs));
  const sizes = new Map<string, number>();
  const { syntax } = calculus.language;
  const counting: Theorem = {
    ...theorem,
    check(...args) {
      const found = theorem.check(...args);
      if (found.status === "passed" && found.nonVacuous) sizes.set(syntax.key(args[0]), syntax.size(args[0]));
      return found;
    },
  };
  searchRandomly(counting, runs);
  return {
    perSecond: (1000 * sizes.size) / ms,
    meanSize: [...sizes.values()].reduce((sum, size) => sum + size, 0) / sizes.size,
  };
}

/** Types each program, takes its steps and types each successor: through the kernel, and by hand. */
export function measureOverhead(): { kernelMs: number; plainMs: number; programs: number } {
  const terms: Term[] = sample(atSizeTwenty, 5000, 1);
  const typed = { kernel: 0, plain: 0 };
  const throughKernel = (): void => {
    for (const term of terms) {
      calculus.check(term);
      for (const step of calculus.machine.reduction.successors(term, undefined))
        if (!step.error && calculus.check(step.term)) typed.kernel++;
    }
  };
  const byHand = (): void => {
    for (const term of terms) {
      typeOf(term);
      for (const next of successors(term)) if (next !== "error" && typeOf(next)) typed.plain++;
    }
  };
  const [kernelMs = 0, plainMs = 0] = race(101, throughKernel, byHand);
  if (typed.kernel !== typed.plain) throw new Error("The two implementations of stlc disagree.");
  return { kernelMs, plainMs, programs: terms.length };
}
