import type { Calculus } from "../../kernel/calculus.ts";
import { type Run, showEnding, whyStuck } from "../../kernel/machine.ts";
import type { Node } from "../../kernel/syntax/fields.ts";
import { type Theorem, theorem } from "../engine/theorem.ts";
import { type RunSchema, statementOf } from "./common.ts";
import { endMonitor, monitored } from "./monitor.ts";

interface Progress<Program extends Node, Checked, Term, State>
  extends RunSchema<Program, Checked, Term, State> {
  /** Which endings the theorem allows. By default, all but being stuck. */
  allows?(run: Run<Term, State>, checked: Checked): boolean;
  /** Those endings, in words. */
  readonly allowed?: string;
}

const endings = {
  stuck: "gets stuck",
  error: "ends in an error",
  value: "ends in a wrong value",
  timeout: "does not end",
};

/** Every state of a run is a value, or steps, or raises one of the calculus's own errors. */
export function progress<Program extends Node, Checked, Term extends Node, State>(
  calculus: Calculus<Program, Checked, Term, State>,
  schema: NoInfer<Progress<Program, Checked, Term, State>>,
): Theorem {
  return theorem({
    ...statementOf(schema, {
      id: "progress",
      claim: "A well-typed program never gets stuck.",
      nonVacuousWhen: "the program takes a step",
    }),
    over: schema.over,
    check(program, checked, trial) {
      const monitor = endMonitor((run: Run<Term, State>) => {
        if (schema.allows?.(run, checked) ?? run.outcome !== "stuck") return undefined;
        const cause = run.outcome === "stuck" ? whyStuck(calculus.machine, run.last) : undefined;
        return {
          kind: run.outcome,
          reason: `the run ${endings[run.outcome]}${cause ? `, since ${cause.reason}` : ""}`,
          step: run.steps.length + (cause ? 1 : 0),
          rule: cause?.rule ?? run.steps.at(-1)?.rule,
          expected: schema.allowed ?? "a value or a step",
          actual: showEnding(calculus.machine, run),
        };
      });
      return monitored(calculus, schema, { program, checked, trial }, monitor);
    },
  });
}
