import type { Domain } from "../../generators/engine/domain.ts";
import type { Calculus } from "../../kernel/calculus.ts";
import { type Run, type RunOptions, run } from "../../kernel/machine.ts";
import type { Node } from "../../kernel/syntax/fields.ts";
import { type Finding, passed, type Statement, type Trial } from "../engine/theorem.ts";

/** What every schema about runs takes. The parts of the statement have defaults. */
export interface RunSchema<Program extends Node, Checked, Term, State> extends Partial<Statement> {
  readonly over: Domain<Program, Checked>;
  /** The most steps that one case may take. */
  readonly fuel?: number;
  /** Follows every schedule, not just the first. A case with more distinct choice points than this is discarded. */
  readonly everySchedule?: { readonly choicePoints: number };
  /** Whether a case put the theorem to a real test. Say it in words in `nonVacuousWhen` too. */
  nonVacuous?(run: Run<Term, State>, checked: Checked, program: Program): boolean;
  /** Labels for a case, so that the report shows the share of cases with each. */
  tags?(run: Run<Term, State>, checked: Checked, program: Program): readonly string[];
}

export const searchFuel = 200;

export function statementOf(
  { id, claim, from, nonVacuousWhen }: Partial<Statement>,
  defaults: Statement,
): Statement {
  return {
    id: id ?? defaults.id,
    claim: claim ?? defaults.claim,
    nonVacuousWhen: nonVacuousWhen ?? defaults.nonVacuousWhen,
    ...(from === undefined ? {} : { from }),
  };
}

/** Loads a checked program and runs it. */
export function runProgram<Program extends Node, Checked, Term extends Node, State>(
  calculus: Calculus<Program, Checked, Term, State>,
  program: Program,
  checked: Checked,
  options: Partial<RunOptions<Term, State>> = {},
): Run<Term, State> {
  return run(calculus.machine, calculus.load(program, checked), {
    ...options,
    fuel: options.fuel ?? searchFuel,
  });
}

/** The finding for a run that broke nothing. By default, it was a real test if it took a step. */
export function passedRun<Program extends Node, Checked, Term extends Node, State>(
  schema: RunSchema<Program, Checked, Term, State>,
  trial: Trial,
  ...observed: [Run<Term, State>, Checked, Program]
): Finding {
  trial.observe(observed[0]);
  for (const label of schema.tags?.(...observed) ?? []) trial.tag(label);
  return passed(schema.nonVacuous?.(...observed) ?? observed[0].steps.length > 0);
}
