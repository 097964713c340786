import { ECase, evaluate } from "../../calculi/dynamic/evaluation.ts";
import { dynamic } from "../../calculi/dynamic/index.ts";
import { showTerm, showType } from "../../calculi/dynamic/printer.ts";
import { step } from "../../calculi/dynamic/reduction.ts";
import {
  Dynamic,
  isClosed,
  isValue,
  Nat,
  syntax,
  type Term,
  type Type,
} from "../../calculi/dynamic/syntax.ts";
import { instances, typeOf } from "../../calculi/dynamic/typing.ts";
import { type Domain, fragmentOf } from "../../generators/engine/index.ts";
import { attempt, fired, run, withFuel } from "../../kernel/index.ts";
import {
  agreement,
  determinism,
  type Observation,
  outOfFuel,
  passed,
  preservation,
  progress,
  refuted,
  type Semantics,
  type Theorem,
  theorem,
} from "../schemas/index.ts";
import { closedTerms, substituted, substitutions, typedPrograms, usesItsArgument } from "./domains.ts";
import { termination } from "./termination.ts";

const fuel = 100;

export function bigStep(
  term: Term,
  allowance = fuel,
): { value: Term | undefined; spent: number } | undefined {
  return withFuel(allowance, () => evaluate.attempt(term));
}

export function observeBigStep(
  term: Term,
  show: (value: Term, spent: number) => string = (value) => showTerm(value),
): Observation {
  const result = bigStep(term);
  if (result === undefined) return outOfFuel;
  return result.value
    ? { outcome: "value", result: show(result.value, result.spent) }
    : { outcome: "stuck", result: "" };
}

const withCount = (value: Term, spent: number): string => `${showTerm(value)} after ${spent} contractions`;

const smallStep: Semantics<Term, unknown> = {
  name: "small-step reduction",
  observe(term, _, trial) {
    // A run has at most two steps that are not contractions: one gives wrong, and one propagates it.
    const ended = run(dynamic.machine, { term, state: undefined }, { fuel: fuel + 3 });
    trial.observe(ended);
    const spent = ended.steps.filter(({ rule }) => rule.startsWith("S-")).length;
    if (ended.outcome === "stuck") return { outcome: "stuck", result: "" };
    return ended.outcome === "timeout" || spent > fuel
      ? outOfFuel
      : { outcome: "value", result: withCount(ended.last.term, spent) };
  },
};

function withAnnotations(term: Term, annotation: Type): Term {
  return syntax.rewrite(term, (node) => (node.kind === "lam" ? { ...node, annotation } : node));
}

function checkerNamed(name: string, check: (term: Term) => Type): Semantics<Term, unknown> {
  return {
    name,
    observe(term) {
      const type = attempt(() => check(term));
      return type
        ? { outcome: "value", result: showType(type) }
        : { outcome: "error", result: "(ill typed)" };
    },
  };
}

/** Closed terms in the shape that the schemas about runs take. Nothing reads the type. */
const runnable: Domain<Term, Type> = { ...closedTerms, admit: (term) => closedTerms.admit(term) ?? Dynamic };

export const operationalTheorems: Theorem[] = [
  theorem({
    id: "substitution",
    from: "Lemma 4.4.1",
    claim: "Substituting a closed value of a variable's type keeps the type of a term.",
    nonVacuousWhen: "the variable occurs",
    over: substitutions,
    check(term, type) {
      const result = substituted(term) ?? term;
      const after = attempt(() => typeOf(result));
      if (after && syntax.equal(after, type)) return passed(usesItsArgument(term));
      const actual = `${after ? showType(after) : "no type"} for ${showTerm(result)}`;
      return refuted({
        kind: "type not kept",
        reason: "substitution does not keep the type",
        expected: showType(type),
        actual,
      });
    },
  }),
  theorem({
    id: "soundness",
    from: "Theorem 4.4.2, Corollary 4.4.3",
    claim: "A well-typed term evaluates to a closed canonical form of its type, and so never to wrong.",
    nonVacuousWhen: "a typecase branch is taken",
    over: typedPrograms,
    check(term, type) {
      const value = bigStep(term)?.value;
      if (value === undefined) return passed(false);
      const after = isValue(value) && isClosed(value) ? attempt(() => typeOf(value)) : undefined;
      if (after && syntax.equal(after, type)) return passed(fired(ECase));
      const problem =
        value.kind === "wrong"
          ? "is wrong"
          : !isClosed(value)
            ? "is not closed"
            : after
              ? "has another type"
              : "has no type";
      return refuted({
        kind: problem,
        reason: `the result ${problem}`,
        rule: fired(ECase) ? ECase.name : undefined,
        expected: `a closed value of type ${showType(type)}`,
        actual: showTerm(value),
      });
    },
  }),
  agreement({
    id: "checkers-agree",
    from: "§4.2",
    claim: "Checking a branch on skolem constants gives the same verdict and type as checking its instances.",
    nonVacuousWhen: "a branch binds a pattern variable",
    over: fragmentOf(
      closedTerms,
      "too many instances",
      (term) =>
        syntax.nodes(term).flatMap((node) => (node.kind === "branch" ? node.variables : [])).length <= 12,
    ),
    first: checkerNamed("the instance checker", (term) => typeOf(term, instances)),
    second: checkerNamed("the skolem checker", (term) => typeOf(term)),
    nonVacuous: (_, term) =>
      syntax.nodes(term).some((node) => node.kind === "branch" && node.variables.length > 0),
  }),
  progress(dynamic, {
    over: typedPrograms,
    claim: "A well-typed term reduces to a closed value or runs for ever. It is never stuck or wrong.",
    allowed: "a closed value, or a step that does not go wrong",
    allows: ({ outcome, last }) => outcome === "timeout" || (outcome === "value" && isClosed(last.term)),
  }),
  preservation(dynamic, {
    over: typedPrograms,
    fuel: 60,
    initial: (type) => type,
    after: ({ term }) => typeOf(term),
    keeps: (after, before) => syntax.equal(after, before),
    show: (type) => showType(type),
    nonVacuousWhen: "a typecase branch is taken",
    nonVacuous: ({ steps }) => steps.some(({ rule }) => rule === "S-Case"),
  }),
  progress(dynamic, {
    id: "totality",
    claim: "No closed term is stuck, whether it is well typed or not.",
    over: runnable,
  }),
  determinism(dynamic, { over: runnable }),
  agreement({
    id: "agreement",
    claim:
      "On every closed term, the big-step and small-step semantics give the same result after equally many contractions.",
    nonVacuousWhen: "the term is not already a value",
    over: closedTerms,
    first: { name: "big-step evaluation", observe: (term) => observeBigStep(term, withCount) },
    second: smallStep,
    fuelIsComparable: true,
    nonVacuous: (_, term) => !isValue(term),
  }),
  agreement({
    id: "one-step-agreement",
    claim: "A step does not change the big-step result.",
    nonVacuousWhen: "the term steps, and has a result",
    over: closedTerms,
    first: { name: "the term", observe: (term) => observeBigStep(term) },
    second: {
      name: "its successor",
      observe: (term) => observeBigStep(step.successors(term, undefined)[0]?.term ?? term),
    },
    nonVacuous: ({ outcome }, term) => outcome === "value" && !isValue(term),
  }),
  agreement({
    id: "inert-annotations",
    claim: "Changing the annotations on λs changes a result only in its annotations.",
    nonVacuousWhen: "the change makes the term ill typed",
    over: typedPrograms,
    first: {
      name: "the term",
      observe: (term) => observeBigStep(term, (value) => syntax.key(withAnnotations(value, Nat))),
    },
    second: {
      name: "the term annotated with Dynamic throughout",
      observe: (term) =>
        observeBigStep(withAnnotations(term, Dynamic), (value) => syntax.key(withAnnotations(value, Nat))),
    },
    fuelIsComparable: true,
    nonVacuous: (_, term) => attempt(() => typeOf(withAnnotations(term, Dynamic))) === undefined,
  }),
  termination,
];
