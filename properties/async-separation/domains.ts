import { asyncSeparation } from "../../calculi/async-separation/index.ts";
import { syntax, type Term } from "../../calculi/async-separation/syntax.ts";
import { careful, careless } from "../../generators/async-separation/index.ts";
import { fragmentOf, programsOf } from "../../generators/engine/index.ts";

const options = { maxSize: 20 };

export const typedPrograms = programsOf(asyncSeparation, careless({ weakCells: true }), options);

export const carefulPrograms = programsOf(asyncSeparation, careful({ weakCells: true }), options);

const hasNoWeakNames = (program: Term): boolean =>
  !syntax.nodes(program).some((node) => "weak" in node && node.weak);

export const strongPrograms = fragmentOf(
  typedPrograms,
  "has a weak name",
  hasNoWeakNames,
  careful({ weakCells: false }),
);

/** A wait that blocks can switch to any running task, so even three tasks give dozens of choice points. */
export const everySchedule = { choicePoints: 200 };
