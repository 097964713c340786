import type { Domain } from "../../generators/engine/domain.ts";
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
