import {
  attempt,
  type Calculus,
  type Configuration,
  type Domain,
  passed,
  refuted,
  type Step,
  type Theorem,
  theorem,
  type Violation,
} from "metacheck";
import { showType } from "./notation.ts";
import { sameType, type Term, type Type } from "./syntax.ts";

/** The one successor of a non-value, or why there is not exactly one. Redex merges equal successors. */
export function onlySuccessor<State>(
  { machine, language }: Calculus<Term, Type, Term, State>,
  { term, state }: Configuration<Term, State>,
): Step<Term, State> | Violation {
  const successors = machine.reduction.successors(term, state);
  const [first] = successors;
  if (first === undefined)
    return {
      kind: "unsound",
      reason: "a well-typed term is stuck",
      expected: "one successor",
      actual: `none for ${machine.showTerm(term)}`,
    };
  const rival = successors.find(
    (other) =>
      other !== first &&
      (other.error ? !first.error : first.error || !language.syntax.equal(other.term, first.term)),
  );
  return rival
    ? { kind: "unsound", reason: "a term has two successors", rule: `${first.rule} and ${rival.rule}` }
    : first;
}

export function typeNotKept(
  expected: Type,
  actual: Type | undefined,
  reduct: string,
  step: number,
  rule: string,
): Violation {
  const found = `${actual ? showType(actual) : "no type"} for ${reduct}`;
  return {
    kind: "unsound",
    reason: "a step does not keep the type",
    step,
    rule,
    expected: showType(expected),
    actual: found,
  };
}

/** Only the first step is examined, as in Redex. */
export function oneStepSoundness(
  calculus: Calculus<Term, Type, Term, undefined>,
  programs: Domain<Term, Type>,
): Theorem {
  return theorem({
    id: "one-step-soundness",
    claim: "A well-typed term is a value, or has exactly one successor, which is error or has the same type.",
    nonVacuousWhen: "the term is not a value",
    over: programs,
    check(term, type) {
      if (calculus.machine.isValue(term, undefined)) return passed(false);
      const step = onlySuccessor(calculus, { term, state: undefined });
      if ("reason" in step) return refuted(step);
      if (step.error) return passed(true);
      const after = attempt(() => calculus.check(step.term));
      return after && sameType(after, type)
        ? passed(true)
        : refuted(typeNotKept(type, after, calculus.language.print(step.term), 1, step.rule));
    },
  });
}
