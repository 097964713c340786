import type { Calculus } from "../../kernel/calculus.ts";
import type { Configuration, Step } from "../../kernel/rules/step.ts";
import type { Node } from "../../kernel/syntax/fields.ts";
import { refuted, type Theorem, theorem, type Violation } from "../engine/theorem.ts";
import { passedRun, type RunSchema, runProgram, statementOf } from "./common.ts";

/** No state has two successors, and no value has one. */
export function determinism<Program extends Node, Checked, Term extends Node, State>(
  calculus: Calculus<Program, Checked, Term, State>,
  schema: NoInfer<Omit<RunSchema<Program, Checked, Term, State>, "everySchedule">>,
): Theorem {
  const { machine } = calculus;
  const show = ({ rule, term, error }: Step<Term, State>): string =>
    `${rule} gives ${error?.message ?? machine.showTerm(term)}`;
  return theorem({
    ...statementOf(schema, {
      id: "determinism",
      claim: "At most one rule applies to any state, and none to a value.",
      nonVacuousWhen: "the program takes a step",
    }),
    over: schema.over,
    check(program, checked, trial) {
      let from: Configuration<Term, State> = calculus.load(program, checked);
      let violation: Violation | undefined;
      const stopAt = (
        step: Step<Term, State>,
        number: number,
        successors: readonly Step<Term, State>[],
      ): boolean => {
        const allowed = machine.isValue(from.term, from.state) ? 0 : 1;
        from = step;
        if (successors.length <= allowed) return false;
        violation = {
          kind: "too many successors",
          reason: allowed === 0 ? "a value takes a step" : `a state has ${successors.length} successors`,
          step: number,
          rule: successors.map(({ rule }) => rule).join(" and "),
          expected: allowed === 0 ? "no successor" : "one successor",
          actual: successors.map(show).join("; "),
        };
        return true;
      };
      const run = runProgram(calculus, program, checked, { ...schema, stopAt });
      return violation ? refuted(violation) : passedRun(schema, trial, run, checked, program);
    },
  });
}
