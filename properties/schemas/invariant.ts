import type { Calculus } from "../../kernel/calculus.ts";
import type { Configuration, Step } from "../../kernel/rules/step.ts";
import type { Node } from "../../kernel/syntax/fields.ts";
import { type Statement, type Theorem, theorem, type Violation } from "../engine/theorem.ts";
import { type RunSchema, statementOf } from "./common.ts";
import { Broken, monitored } from "./monitor.ts";

interface Invariant<Program extends Node, Checked, Term, State>
  extends RunSchema<Program, Checked, Term, State> {
  /** What is wrong with a state, if anything. It sees the first state too. */
  ofState?(configuration: Configuration<Term, State>, checked: Checked): Violation | undefined;
  /** What is wrong with a step, if anything: for a claim such as "tags only grow". */
  ofStep?(step: Step<Term, State>, from: Configuration<Term, State>, checked: Checked): Violation | undefined;
}

/** Something holds of every state of a run, or of every step. Its domain may put programs in hostile contexts. */
export function invariant<Program extends Node, Checked, Term extends Node, State>(
  calculus: Calculus<Program, Checked, Term, State>,
  schema: NoInfer<Invariant<Program, Checked, Term, State>> & Pick<Statement, "id" | "claim">,
): Theorem {
  const verdict = (violation: Violation | undefined): Broken | null =>
    violation ? new Broken(violation) : null;
  return theorem({
    ...statementOf(schema, {
      id: schema.id,
      claim: schema.claim,
      nonVacuousWhen: "the program takes a step",
    }),
    over: schema.over,
    check: (program, checked, trial) =>
      monitored<Program, Checked, Term, State, null>(
        calculus,
        schema,
        { program, checked, trial },
        {
          initial: (start) => verdict(schema.ofState?.(start, checked)),
          after: (step, _, from) =>
            verdict(
              schema.ofStep?.(step, from, checked) ??
                (step.error ? undefined : schema.ofState?.(step, checked)),
            ),
        },
      ),
  });
}
