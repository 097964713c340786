import type { Domain } from "../../generators/engine/domain.ts";
import type { Node } from "../../kernel/syntax/fields.ts";
import { passed, refuted, type Statement, type Theorem, theorem } from "../engine/theorem.ts";
import { statementOf } from "./common.ts";

/** Two programs that an observer cannot tell apart. */
export interface Twins<Program, Observer> {
  readonly left: Program;
  readonly right: Program;
  readonly observer: Observer;
}

interface NonInterference<Pair extends Node, Program, Observer, Result> extends Partial<Statement> {
  /**
   * A pair is one tree, with both versions written only where they differ, so that an edit or a shrink
   * reaches both programs at once. Admission takes it apart, and refuses twins that look different.
   */
  readonly over: Domain<Pair, Twins<Program, Observer>>;
  /** Undefined for a run that gives no result. The theorem is insensitive to termination. */
  evaluate(program: Program, observer: Observer): Result | undefined;
  indistinguishable(left: Result, right: Result, observer: Observer): boolean;
  /** Whether the observer sees anything of a result. */
  isVisible(result: Result, observer: Observer): boolean;
  showProgram(program: Program): string;
  showResult(result: Result): string;
}

/** Programs that differ only in their secrets give results that differ only in their secrets. */
export function nonInterference<Pair extends Node, Program, Observer, Result>(
  schema: NonInterference<Pair, Program, Observer, Result>,
): Theorem {
  return theorem({
    ...statementOf(schema, {
      id: "non-interference",
      claim:
        "If two programs differ only in their secrets and both return, their results differ only in their secrets.",
      nonVacuousWhen: "the programs differ, both return, and the observer can see the result",
    }),
    over: schema.over,
    check(_, { left, right, observer }, trial) {
      const [first, second] = [schema.evaluate(left, observer), schema.evaluate(right, observer)];
      if (first === undefined || second === undefined) return passed(false);
      if (schema.indistinguishable(first, second, observer)) {
        if (schema.showResult(first) !== schema.showResult(second)) trial.tag("a secret reaches the result");
        return passed(
          schema.isVisible(first, observer) && schema.showProgram(left) !== schema.showProgram(right),
        );
      }
      return refuted({
        kind: "leak",
        reason: "the observer can tell the two results apart",
        expected: `${schema.showResult(first)}, from ${schema.showProgram(left)}`,
        actual: `${schema.showResult(second)}, from ${schema.showProgram(right)}`,
      });
    },
  });
}
