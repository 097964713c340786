import type { Domain } from "../../generators/engine/domain.ts";
import { describeRejection, orRejection, Rejection } from "../../kernel/rules/premises.ts";
import type { Node } from "../../kernel/syntax/fields.ts";
import { passed, refuted, type Statement, type Theorem, theorem } from "../engine/theorem.ts";
import { agreement, type Semantics } from "./agreement.ts";
import { statementOf } from "./common.ts";

interface TranslationTyping<Program extends Node, Checked, TargetType> extends Partial<Statement> {
  readonly over: Domain<Program, Checked>;
  /** The type that the source's type translates to. */
  expected(checked: Checked): TargetType;
  /** Types the translation with the target's own checker. It fails as a rule does. */
  actual(checked: Checked, program: Program): TargetType;
  fits(actual: TargetType, expected: TargetType): boolean;
  show(type: TargetType): string;
  nonVacuous(checked: Checked, program: Program): boolean;
}

/** The target's checker accepts the translation, at the translated type. */
export function translationPreservesTyping<Program extends Node, Checked, TargetType>(
  schema: TranslationTyping<Program, Checked, TargetType>,
): Theorem {
  return theorem({
    ...statementOf(schema, {
      id: "translation-typing",
      claim: "The translation of a well-typed program is well typed, at the translated type.",
      nonVacuousWhen: "the translation inserts something",
    }),
    over: schema.over,
    check(program, checked) {
      const expected = schema.expected(checked);
      const actual = orRejection(() => schema.actual(checked, program));
      const lost = actual instanceof Rejection;
      if (!lost && schema.fits(actual, expected)) return passed(schema.nonVacuous(checked, program));
      return refuted({
        kind: "translation ill typed",
        reason: lost ? "the translation has no type" : "the translation has another type",
        rule: lost ? actual.rule?.name : undefined,
        expected: schema.show(expected),
        actual: lost ? `no type (${describeRejection(actual)})` : schema.show(actual),
      });
    },
  });
}

interface TranslationMeaning<Program extends Node, Checked> extends Partial<Statement> {
  readonly over: Domain<Program, Checked>;
  readonly translated: Semantics<Program, Checked>;
  readonly source: Semantics<Program, Checked>;
  nonVacuous?(checked: Checked, program: Program): boolean;
}

/**
 * If the translation returns a value, the source returns the same. Inserted checks may stop a run, but
 * not change it. The source's semantics must have enough fuel whenever the translation's does.
 */
export function translationPreservesMeaning<Program extends Node, Checked>(
  schema: TranslationMeaning<Program, Checked>,
): Theorem {
  return agreement({
    ...statementOf(schema, {
      id: "translation-meaning",
      claim: "If the translation returns a value, so does the source program, and it is the same.",
      nonVacuousWhen: "the translation returns a value",
    }),
    over: schema.over,
    first: schema.translated,
    second: schema.source,
    whenFirstGives: ["value"],
    fuelIsComparable: true,
    nonVacuous: (_, program, checked) => schema.nonVacuous?.(checked, program) ?? true,
  });
}
