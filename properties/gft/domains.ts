import { gft, gftil } from "../../calculi/gft/index.ts";
import { syntax } from "../../calculi/gft/syntax.ts";
import { fragmentOf, programsOf } from "../../generators/engine/index.ts";
import { editedTranslations } from "../../generators/gft/edits.ts";
import { programs, programsWithoutHolds } from "../../generators/gft/index.ts";
import { reject } from "../../kernel/index.ts";
import { runProgram } from "../schemas/index.ts";

/** One source statement takes about six steps of GFTIL. */
export const fuel = 400;

const maxSize = 20;

export const wellTyped = programsOf(gft, programs, { maxSize });

export const internal = programsOf(gftil, editedTranslations, { maxSize: 12 });

export const withoutHolds = fragmentOf(
  wellTyped,
  "the program has a hold",
  (program) => !syntax.contains(program, "hold"),
  programsWithoutHolds,
);

/** A stuck run is a counterexample to progress, and says nothing about precision. */
export const neverStuck: typeof wellTyped = {
  ...wellTyped,
  admit(program) {
    const checked = gft.check(program);
    return runProgram(gft, program, checked, { fuel }).outcome === "stuck"
      ? reject("progress fails first")
      : checked;
  },
};
