import { showContext } from "../../calculi/ft/context.ts";
import { ft } from "../../calculi/ft/index.ts";
import { showType } from "../../calculi/ft/printer.ts";
import { wellTypedPrograms } from "../../generators/ft/index.ts";
import { loadSolver } from "../../kernel/logic/index.ts";
import { acceptsGenerated, defineSystem, determinism, preservation, progress } from "../schemas/index.ts";
import { algebraLemmas, algebraOracle } from "./algebra.ts";
import { fuel, wellTyped, withoutAsserts } from "./domains.ts";
import { guaranteesKept, headReference } from "./invariants.ts";
import { narrowing } from "./narrowing.ts";
import { damageIsNoticed, interpreterOracle, typingOracle } from "./oracles.ts";
import { simulation } from "./simulation.ts";
import { survivors } from "./survivors.ts";
import { changesAliasedObject, traitsOf } from "./traits.ts";
import { type Witness, witnessAfter } from "./witness.ts";

const overRuns = {
  over: wellTyped,
  fuel,
  tags: traitsOf,
  nonVacuousWhen: "an object with a live alias changes class",
  nonVacuous: changesAliasedObject,
};

export default defineSystem({
  calculus: ft,
  prepare: loadSolver,
  programs: wellTyped,
  runs: 500,
  survivors,
  theorems: [
    progress(ft, {
      ...overRuns,
      from: "Theorem 3.2",
      claim: "Every state of a well-typed program is a value, takes a step, or is a bad assert.",
      allowed: "a value, a step or a bad assert",
    }),
    preservation(ft, {
      ...overRuns,
      from: "Theorem 3.5",
      claim:
        "After each step some context gives the term its type and a stronger output, and is consistent with the heap.",
      initial: ({ type }): Witness => ({ Δ: new Map(), type, output: new Map() }),
      after: witnessAfter,
      // The witness is found by checking the theorem's conclusion, so having one is enough.
      keeps: () => true,
      show: ({ Δ, type, output }) =>
        `${showContext(Δ, showType)} ⊢ e : ${showType(type)} ⊣ ${showContext(output, showType)}`,
    }),
    simulation,
    ...algebraLemmas,
    headReference,
    guaranteesKept,
    narrowing("narrowing", "A term", wellTyped),
    narrowing("narrowing-without-asserts", "A term with no assert and no hold", withoutAsserts),
    determinism(ft, { over: wellTyped, fuel }),
    interpreterOracle,
    typingOracle,
    algebraOracle,
    damageIsNoticed,
    acceptsGenerated({ ...wellTyped, generate: wellTypedPrograms }),
  ],
});
