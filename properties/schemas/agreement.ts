import type { Domain } from "../../generators/engine/domain.ts";
import type { Calculus } from "../../kernel/calculus.ts";
import { type Outcome, type Run, showEnding } from "../../kernel/machine.ts";
import type { Node } from "../../kernel/syntax/fields.ts";
import {
  discarded,
  passed,
  refuted,
  type Statement,
  type Theorem,
  type Trial,
  theorem,
} from "../engine/theorem.ts";
import { runProgram, searchFuel } from "./common.ts";

/** What can be seen of a program's behaviour. Two observations agree if outcome and result are equal. */
export interface Observation {
  readonly outcome: Outcome;
  readonly result: string;
}

export interface Semantics<Input, Admitted> {
  readonly name: string;
  observe(input: Input, admitted: Admitted, trial: Trial): Observation;
}

export const outOfFuel: Observation = { outcome: "timeout", result: "" };

export interface Agreement<Input extends Node, Admitted> extends Statement {
  readonly over: Domain<Input, Admitted>;
  readonly first: Semantics<NoInfer<Input>, NoInfer<Admitted>>;
  readonly second: Semantics<NoInfer<Input>, NoInfer<Admitted>>;
  /** The outcomes of the first semantics that the claim is about. By default, all. */
  readonly whenFirstGives?: readonly Outcome[];
  /** True if the second has enough fuel whenever the first does, so that running out is a disagreement. */
  readonly fuelIsComparable?: boolean;
  nonVacuous?(first: Observation, input: Input, admitted: Admitted): boolean;
}

function show({ outcome, result }: Observation): string {
  return outcome === "timeout"
    ? "no result within its fuel"
    : outcome === "value"
      ? result
      : `${outcome} ${result}`.trim();
}

/** Two semantics give the same result. */
export function agreement<Input extends Node, Admitted>(schema: Agreement<Input, Admitted>): Theorem {
  const { first, second, whenFirstGives, fuelIsComparable, nonVacuous, ...statement } = schema;
  return theorem({
    ...statement,
    check(input, admitted, trial) {
      const expected = first.observe(input, admitted, trial);
      if (whenFirstGives && !whenFirstGives.includes(expected.outcome)) return passed(false);
      const actual = second.observe(input, admitted, trial);
      const ranOut = expected.outcome === "timeout" || actual.outcome === "timeout";
      if (expected.outcome === actual.outcome && (ranOut || expected.result === actual.result)) {
        return passed(nonVacuous?.(expected, input, admitted) ?? !ranOut);
      }
      if (ranOut && !fuelIsComparable) return discarded("only one semantics ran out of fuel");
      return refuted({
        kind: "disagreement",
        reason: `${first.name} and ${second.name} disagree`,
        expected: `${show(expected)} (${first.name})`,
        actual: `${show(actual)} (${second.name})`,
      });
    },
  });
}

/** A calculus's own machine as a semantics. `result` says what to compare; by default, the printed ending. */
export function machineSemantics<Program extends Node, Checked, Term extends Node, State>(
  calculus: Calculus<Program, Checked, Term, State>,
  options: { readonly name?: string; readonly fuel?: number; result?(run: Run<Term, State>): string } = {},
): Semantics<Program, Checked> {
  return {
    name: options.name ?? "small-step reduction",
    observe(program, checked, trial) {
      const run = runProgram(calculus, program, checked, { fuel: options.fuel ?? searchFuel });
      trial.observe(run);
      if (run.outcome === "timeout") return outOfFuel;
      return { outcome: run.outcome, result: options.result?.(run) ?? showEnding(calculus.machine, run) };
    },
  };
}
