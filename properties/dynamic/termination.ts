import { dynamic } from "../../calculi/dynamic/index.ts";
import { showTerm } from "../../calculi/dynamic/printer.ts";
import { isValue, syntax, type Term } from "../../calculi/dynamic/syntax.ts";
import { fragmentOf } from "../../generators/engine/index.ts";
import { type Run, redexFinder, run, showEnding } from "../../kernel/index.ts";
import { discarded, passed, refuted, theorem } from "../schemas/index.ts";
import { typedPrograms } from "./domains.ts";

const fuel = 10_000;
const longestLoop = 100;

const runFrom = (term: Term, steps: number): Run<Term, undefined> =>
  run(dynamic.machine, { term, state: undefined }, { fuel: steps });

function operandsOf(term: Term): Term[] {
  if (term.kind === "app") return [term.fun, term.arg];
  if (term.kind === "dynamic") return [term.body];
  return "nat" in term ? [term.nat] : [];
}

/** The r of `E[r]`, in a term with no typecase. */
const redexOf = redexFinder(operandsOf, isValue);

/** If r reduces to `E[r]`, it does so again for ever. */
function comesBack(redex: Term): boolean {
  return runFrom(redex, longestLoop).steps.some(({ term }) => syntax.equal(redexOf(term), redex));
}

function loopIn({ steps }: Run<Term, undefined>): Term | undefined {
  return steps
    .slice(-longestLoop)
    .map(({ term }) => redexOf(term))
    .find(comesBack);
}

/** Simply typed terms can need any number of steps, so running out of fuel refutes nothing. A loop does. */
export const termination = theorem({
  id: "termination",
  claim: "A well-typed term without typecase reduces to a value.",
  nonVacuousWhen: "the program takes a step",
  over: fragmentOf(typedPrograms, "has a typecase", (term) => !syntax.contains(term, "typecase")),
  check(term, _, trial) {
    // A loop can make its term too large long before the fuel runs out, so look for one early as well.
    const opening = runFrom(term, 2 * longestLoop);
    const ended = opening.outcome !== "timeout" || loopIn(opening) ? opening : runFrom(term, fuel);
    trial.observe(ended);
    if (ended.outcome === "value") return passed(ended.steps.length > 0);
    if (ended.outcome !== "timeout") {
      const actual = showEnding(dynamic.machine, ended);
      return refuted({
        kind: ended.outcome,
        reason: "the run ends without a value",
        expected: "a value",
        actual,
      });
    }
    const loop = loopIn(ended);
    if (loop === undefined) return discarded("out of fuel, with no loop in sight");
    const actual = `${showTerm(loop)} needs its own result`;
    return refuted({ kind: "loop", reason: "the run never ends", expected: "a value", actual });
  },
});
