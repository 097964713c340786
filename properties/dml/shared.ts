import { entails } from "../../calculi/dml/constraints.ts";
import { emptyContext, type Signature } from "../../calculi/dml/context.ts";
import { equivalence } from "../../calculi/dml/equivalence.ts";
import type { Type } from "../../calculi/dml/syntax.ts";
import { nonTrivialObligation } from "../../kernel/logic/index.ts";
import { type Finding, passed, type Trial } from "../schemas/index.ts";
import type { Admitted } from "./domains.ts";

export const fuel = 60;

export const refinementsMatter = "some index constraint needs its hypotheses, and they are consistent";

export const needsRefinements = ({ tags }: Admitted): boolean => tags.includes(nonTrivialObligation);

/** A pass, which is a real test only if refinements matter to the program. */
export function passedWithTags(admitted: Admitted, trial: Trial, isExercised = true): Finding {
  for (const label of admitted.tags) trial.tag(label);
  return passed(isExercised && needsRefinements(admitted));
}

export function areEquivalent(τ: Type, other: Type, S: Signature): boolean {
  return equivalence.attempt(τ, other, emptyContext(S))?.every(({ φ, goal }) => entails(φ, goal)) ?? false;
}
