import { defaultFuel, type Program } from "../../calculi/sage/syntax.ts";
import type { Choices, Generator } from "../engine/index.ts";
import { anyIntent } from "./intents.ts";
import { Terms } from "./terms.ts";

export { subtypingQueries } from "./queries.ts";

function program(choose: Choices, slips: number): Program {
  const fuel = choose.chance(0.1) ? choose.below(3) : defaultFuel;
  const algorithm = choose.oneOf<Program["algorithm"]>(
    [16, () => "full"],
    [3, () => "no-prover"],
    [1, () => "naive"],
  );
  const goal = anyIntent(choose, [], choose.chance(0.15) ? 2 : 0);
  return {
    kind: "program",
    fuel,
    algorithm,
    earlier: [],
    main: new Terms(choose, slips).term(goal, [], choose.size + 4),
  };
}

/** Programs in which every value meets every annotation that it reaches. */
export const correctPrograms: Generator<Program> = (choose) => program(choose, 0);

/** The same, but that half of them have slips, which the compiler or a cast should catch. */
export const programs: Generator<Program> = (choose) => program(choose, choose.chance(0.5) ? 0.35 : 0);

/** Programs with slips and no prover, so that it is casts that catch them. */
export const unprovedPrograms: Generator<Program> = (choose) => ({
  ...program(choose, 0.8),
  algorithm: "no-prover",
});
