import { Script } from "../kernel/logic/smt-lib.ts";
import { type Formula, logic } from "../kernel/logic/terms.ts";
import { clearSolverCache, valid } from "../kernel/logic/valid.ts";
import { checkSat, loadSolver } from "../kernel/logic/z3.ts";
import { race } from "./statistics.ts";

interface Query {
  readonly hypotheses: readonly Formula[];
  readonly goal: Formula;
}

/** A typical obligation. Each number gives another, so that the cache is no help. */
function query(number: number, holds: boolean): Query {
  const [x, y, v] = [logic.variable("x"), logic.variable("y"), logic.variable("v")];
  const bound = logic.int(number);
  return {
    hypotheses: [
      logic.atMost(bound, x),
      logic.less(x, y),
      logic.equal(v, logic.add(y, logic.int(holds ? 1 : -2))),
    ],
    goal: logic.less(bound, v),
  };
}

const queriesPerRound = 200;

/** Milliseconds for one query: through `valid`, with its cross-checks, and as a bare call on a ready script. */
export async function measureQuery(holds: boolean): Promise<{ validMs: number; rawMs: number }> {
  await loadSolver();
  const queries = Array.from({ length: queriesPerRound }, (_, number) => query(number, holds));
  const scripts = queries.map(({ hypotheses, goal }) => new Script([...hypotheses, logic.not(goal)]).text);
  const throughValid = (): void => {
    clearSolverCache();
    for (const { hypotheses, goal } of queries)
      if (valid(hypotheses, goal).answer !== (holds ? "yes" : "no"))
        throw new Error("Z3 gave the wrong answer.");
  };
  const [validMs = 0, rawMs = 0] = race(21, throughValid, () => scripts.forEach(checkSat));
  return { validMs: validMs / queriesPerRound, rawMs: rawMs / queriesPerRound };
}

/** The peak resident memory, in megabytes, within each fifth of 100,000 distinct queries. */
export async function measureSolverMemory(): Promise<number[]> {
  await loadSolver();
  clearSolverCache();
  const fifth = 20_000;
  return Array.from({ length: 5 }, (_, part) => {
    let peak = 0;
    for (let number = part * fifth; number < (part + 1) * fifth; number++) {
      const { hypotheses, goal } = query(number, number % 2 === 0);
      valid(hypotheses, goal);
      if (number % 500 === 0) peak = Math.max(peak, process.memoryUsage.rss());
    }
    return peak / 2 ** 20;
  });
}
