import { showInstance } from "../../calculi/ft/heap.ts";
import { ft } from "../../calculi/ft/index.ts";
import { showExpr } from "../../calculi/ft/printer.ts";
import type { Checked } from "../../calculi/ft/programs.ts";
import type * as FT from "../../calculi/ft/syntax.ts";
import { gft } from "../../calculi/gft/index.ts";
import { showObject } from "../../calculi/gft/internal/heap.ts";
import { showTerm } from "../../calculi/gft/internal/printer.ts";
import { showType } from "../../calculi/gft/printer.ts";
import { type Program, syntax } from "../../calculi/gft/syntax.ts";
import type { Domain } from "../../generators/engine/index.ts";
import { staticPrograms } from "../../generators/gft/index.ts";
import { attempt, type Node, type Run, reject, repaired, withVariant } from "../../kernel/index.ts";
import { agreement, type Observation, outOfFuel, runProgram } from "../schemas/index.ts";
import { fuel, wellTyped } from "./domains.ts";

const inFT = <Result>(action: () => Result): Result => withVariant(ft, repaired, action);

const isStatic = (program: Program): program is FT.Program => !syntax.contains(program, "Dyn");

/** The programs that `ft`, with its repairs, accepts. */
const ftPrograms: Domain<Program, { program: FT.Program; checked: Checked }> = {
  ...wellTyped,
  generate: (choose) => inFT(() => staticPrograms(choose)),
  admit: (program) =>
    isStatic(program) ? { program, checked: inFT(() => ft.check(program)) } : reject("it mentions Dyn"),
};

/** The type, the ending, and every heap that the run goes through. */
function history<Term extends Node, State extends { μ: unknown }>(
  type: string,
  run: Run<Term, State>,
  showValue: (v: Term) => string,
  showHeap: (state: State) => string[],
): Observation {
  if (run.outcome === "timeout") return outOfFuel;
  const heaps = run.steps
    .filter(({ state }, index) => state.μ !== run.steps[index - 1]?.state.μ && state.μ !== run.start.state.μ)
    .map(({ state }) => `[${showHeap(state).join(", ")}]`)
    .filter((heap, index, all) => heap !== all[index - 1]);
  const ending = run.outcome === "value" ? `${showValue(run.last.term)} ` : "";
  return { outcome: run.outcome, result: `${ending}at ${type}, after ${heaps.join(" → ")}` };
}

export const ftAgreement = agreement({
  id: "ft-agreement",
  from: "§5 and Proposition 5.2",
  claim:
    "GFT gives an FT program the same type, and its translation makes the same writes and ends in the same way.",
  nonVacuousWhen: "both runs finish",
  over: ftPrograms,
  first: {
    name: "FT",
    observe: (_, { program, checked }) =>
      inFT(() =>
        history(showType(checked.type), runProgram(ft, program, checked, { fuel }), showExpr, ({ μ }) =>
          μ.map(showInstance),
        ),
      ),
  },
  second: {
    name: "GFT",
    observe(program, _, trial) {
      const checked = attempt(() => gft.check(program));
      if (checked === undefined)
        return { outcome: "stuck", result: "before it starts: the program is rejected" };
      const run = runProgram(gft, program, checked, { fuel });
      trial.observe(run);
      return history(showType(checked.type), run, showTerm, ({ μ }) => μ.map(showObject));
    },
  },
});
