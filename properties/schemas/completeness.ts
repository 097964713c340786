import type { Generator } from "../../generators/engine/choices.ts";
import { type Domain, programsOf } from "../../generators/engine/domain.ts";
import type { Calculus } from "../../kernel/calculus.ts";
import { describeRejection, orRejection, Rejection } from "../../kernel/rules/premises.ts";
import type { Node } from "../../kernel/syntax/fields.ts";
import { passed, refuted, type Statement, type Theorem, theorem } from "../engine/theorem.ts";
import { statementOf } from "./common.ts";

/**
 * The checker accepts whatever a type-directed generator builds. Soundness theorems cannot see a rule
 * that accepts too little; this can. The generator must not call the rules that it is to judge.
 */
export function acceptsGenerated<Program extends Node>(
  domain: Domain<Program>,
  statement: Partial<Statement> = {},
): Theorem {
  return theorem({
    ...statementOf(statement, {
      id: "accepts-generated",
      claim: "The checker accepts every program that the type-directed generator builds.",
      nonVacuousWhen: "the program has more than one node",
    }),
    over: { ...domain, admit: () => undefined, generatedOnly: true },
    check(program) {
      const result = orRejection(() => domain.admit(program));
      if (!(result instanceof Rejection)) return passed(domain.language.syntax.size(program) > 1);
      return refuted({
        kind: "rejected",
        reason: "a program that is well typed by construction is rejected",
        rule: result.rule?.name,
        expected: "accepted",
        actual: describeRejection(result),
      });
    },
  });
}

/** The same check on a fixed list of programs, for a calculus that has no generator yet. */
export function acceptsSamples<Program extends Node>(
  calculus: Calculus<Program>,
  texts: readonly string[],
): Theorem {
  let samples: Program[] | undefined;
  const generate: Generator<Program> = (choose) => {
    samples ??= texts.map((text) => calculus.language.parse(text).program);
    return choose.pick(samples);
  };
  return acceptsGenerated(programsOf(calculus, generate), {
    id: "accepts-samples",
    claim: `The checker accepts ${texts.length} sample programs.`,
  });
}
