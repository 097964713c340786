import type { Calculus } from "../../kernel/calculus.ts";
import type { Node } from "../../kernel/syntax/fields.ts";
import { refuted, type Theorem, theorem } from "../engine/theorem.ts";
import { passedRun, type RunSchema, runProgram, statementOf } from "./common.ts";

interface BlameSafety<Program extends Node, Checked, Term, State>
  extends Omit<RunSchema<Program, Checked, Term, State>, "everySchedule"> {
  /** If the label must never be blamed, the cast that bears it, as text. Otherwise undefined. */
  safeCast(label: string, checked: Checked, program: Program): string | undefined;
}

/** A safe cast is never blamed. */
export function blameSafety<Program extends Node, Checked, Term extends Node, State>(
  calculus: Calculus<Program, Checked, Term, State>,
  schema: NoInfer<BlameSafety<Program, Checked, Term, State>>,
): Theorem {
  const withDefault: typeof schema = { nonVacuous: (run) => (run.error?.blame?.length ?? 0) > 0, ...schema };
  return theorem({
    ...statementOf(schema, {
      id: "blame",
      claim: "A cast from a subtype to a supertype is never blamed.",
      nonVacuousWhen: "the run blames some label",
    }),
    over: schema.over,
    check(program, checked, trial) {
      const run = runProgram(calculus, program, checked, schema);
      for (const label of run.error?.blame ?? []) {
        const cast = schema.safeCast(label, checked, program);
        if (cast === undefined) continue;
        return refuted({
          kind: "safe cast blamed",
          reason: `the safe cast ${cast} is blamed`,
          step: run.steps.length,
          rule: run.steps.at(-1)?.rule,
          expected: `no blame on ${label}`,
          actual: run.error?.message,
        });
      }
      return passedRun(withDefault, trial, run, checked, program);
    },
  });
}
