import type { Calculus } from "../../kernel/calculus.ts";
import { describeRejection, orRejection, Rejection } from "../../kernel/rules/premises.ts";
import type { Configuration, Step } from "../../kernel/rules/step.ts";
import type { Node } from "../../kernel/syntax/fields.ts";
import { refuted, type Theorem, theorem, type Violation } from "../engine/theorem.ts";
import { passedRun, type RunSchema, runProgram, statementOf } from "./common.ts";

/** How to type a configuration. `Typing` is a type, with whatever else must be carried from step to step. */
export interface RuntimeTyping<Checked, Term, State, Typing> {
  initial(checked: Checked, start: Configuration<Term, State>): Typing;
  /** Types the configuration after a step. It fails as a rule does. */
  after(step: Step<Term, State>, before: Typing, from: Configuration<Term, State>): Typing;
  keeps(after: Typing, before: Typing): boolean;
  show(typing: Typing): string;
}

/** After every step, the configuration is typed as it was before. */
export function preservation<Program extends Node, Checked, Term extends Node, State, Typing>(
  calculus: Calculus<Program, Checked, Term, State>,
  schema: NoInfer<RunSchema<Program, Checked, Term, State>> &
    RuntimeTyping<NoInfer<Checked>, NoInfer<Term>, NoInfer<State>, Typing>,
): Theorem {
  return theorem({
    ...statementOf(schema, {
      id: "preservation",
      claim: "Every step of a well-typed program keeps its type.",
      nonVacuousWhen: "the program takes a step",
    }),
    over: schema.over,
    check(program, checked, trial) {
      let from = calculus.load(program, checked);
      const initial = orRejection(() => schema.initial(checked, from));
      if (initial instanceof Rejection) {
        return refuted({
          kind: "untyped",
          reason: `the initial state has no type (${describeRejection(initial)})`,
          step: 0,
        });
      }
      let before = initial;
      let violation: Violation | undefined;
      const stopAt = (step: Step<Term, State>, number: number): boolean => {
        if (step.error !== undefined) return false;
        const after = orRejection(() => schema.after(step, before, from));
        if (!(after instanceof Rejection) && schema.keeps(after, before)) {
          before = after;
          from = step;
          return false;
        }
        const lost = after instanceof Rejection;
        violation = {
          kind: "type not kept",
          reason: lost ? "a step leads to a state with no type" : "a step changes the type",
          step: number,
          rule: step.rule,
          expected: schema.show(before),
          actual: `${lost ? `no type (${describeRejection(after)})` : schema.show(after)} for ${calculus.machine.showTerm(step.term)}`,
        };
        return true;
      };
      const run = runProgram(calculus, program, checked, { ...schema, stopAt });
      return violation ? refuted(violation) : passedRun(schema, trial, run, checked, program);
    },
  });
}
