import type { Calculus } from "../../kernel/calculus.ts";
import { describeRejection, orRejection, Rejection } from "../../kernel/rules/premises.ts";
import type { Configuration, Step } from "../../kernel/rules/step.ts";
import type { Node } from "../../kernel/syntax/fields.ts";
import { type Theorem, theorem } from "../engine/theorem.ts";
import { type RunSchema, statementOf } from "./common.ts";
import { Broken, monitored } from "./monitor.ts";

/** How to type a configuration. `Typing` is a type, with whatever else must be carried from step to step. */
export interface RuntimeTyping<Checked, Term, State, Typing> {
  initial(checked: Checked, start: Configuration<Term, State>): Typing;
  /** Types the configuration after a step. It fails as a rule does. */
  after(step: Step<Term, State>, before: Typing, from: Configuration<Term, State>): Typing;
  keeps(after: Typing, before: Typing): boolean;
  show(typing: Typing): string;
  /** On every schedule: tells typings apart, if `show` leaves something out. */
  keyOf?(typing: Typing): string;
}

/** After every step, the configuration is typed as it was before. */
export function preservation<Program extends Node, Checked, Term extends Node, State, Typing>(
  calculus: Calculus<Program, Checked, Term, State>,
  schema: NoInfer<RunSchema<Program, Checked, Term, State>> &
    RuntimeTyping<NoInfer<Checked>, NoInfer<Term>, NoInfer<State>, Typing>,
): Theorem {
  function typeInitially(checked: Checked, start: Configuration<Term, State>): Typing | Broken {
    const typing = orRejection(() => schema.initial(checked, start));
    if (!(typing instanceof Rejection)) return typing;
    return new Broken({
      kind: "untyped",
      reason: `the initial state has no type (${describeRejection(typing)})`,
    });
  }

  function typeAfter(
    step: Step<Term, State>,
    before: Typing,
    from: Configuration<Term, State>,
  ): Typing | Broken {
    if (step.error !== undefined) return before;
    const after = orRejection(() => schema.after(step, before, from));
    const lost = after instanceof Rejection;
    if (!lost && schema.keeps(after, before)) return after;
    return new Broken({
      kind: "type not kept",
      reason: lost ? "a step leads to a state with no type" : "a step changes the type",
      expected: schema.show(before),
      actual: `${lost ? `no type (${describeRejection(after)})` : schema.show(after)} for ${calculus.machine.showTerm(step.term)}`,
    });
  }

  return theorem({
    ...statementOf(schema, {
      id: "preservation",
      claim: "Every step of a well-typed program keeps its type.",
      nonVacuousWhen: "the program takes a step",
    }),
    over: schema.over,
    check: (program, checked, trial) =>
      monitored<Program, Checked, Term, State, Typing>(
        calculus,
        schema,
        { program, checked, trial },
        {
          initial: (start) => typeInitially(checked, start),
          after: typeAfter,
          keyOf: (typing) => schema.keyOf?.(typing) ?? schema.show(typing),
        },
      ),
  });
}
