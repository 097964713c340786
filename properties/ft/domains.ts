import { ft } from "../../calculi/ft/index.ts";
import { syntax } from "../../calculi/ft/syntax.ts";
import { fragmentOf, programsOf } from "../../generators/engine/index.ts";
import { programs, programsWithoutAsserts } from "../../generators/ft/index.ts";

export const fuel = 120;

export const wellTyped = programsOf(ft, programs, { maxSize: 24 });

export const withoutAsserts = fragmentOf(
  wellTyped,
  "the program has an assert or a hold",
  (program) => !syntax.nodes(program).some(({ kind }) => kind === "assert" || kind === "hold"),
  programsWithoutAsserts,
);
