import {
  attempt,
  type Bug,
  type Change,
  defineSystem,
  discarded,
  passed,
  refuted,
  run,
  theorem,
} from "metacheck";
import { showType } from "../common/notation.ts";
import { simplyTyped } from "../common/simply-typed.ts";
import { typeNotKept } from "../common/soundness.ts";
import { handSubstitution, namesIn, variableNotIn } from "../common/substitution.ts";
import { app, lam, sameType, type Term, type Type } from "../common/syntax.ts";

const { substitute, freshBinder, rename, helpers } = handSubstitution();

const mistakes = {
  noVariableCase: [
    "Variables are never replaced",
    substitute.wrappedBy((correct) => (M, x, N) => (M.kind === "var" ? M : correct(M, x, N))),
  ],
  backwardRenaming: ["The renaming runs the wrong way", rename.replacedBy((B) => B)],
  swappedApplication: [
    "Substitution swaps operator and argument",
    substitute.wrappedBy((correct) => (M, x, N) => correct(M.kind === "app" ? app(M.arg, M.fun) : M, x, N)),
  ],
  notFreshEnough: [
    "The new binder is fresh only for the body",
    freshBinder.replacedBy((y, B) => variableNotIn(y, namesIn(B))),
  ],
  everyVariable: [
    "Every variable is replaced",
    substitute.wrappedBy((correct) => (M, x, N) => (M.kind === "var" ? N : correct(M, x, N))),
  ],
} satisfies Record<string, [string, Change]>;

const { notFreshEnough: _, ...visibleInOneStep } = mistakes;
const bugs = [
  ...Object.values(mistakes).map((mistake) => [mistake, "contraction-agreement"] as const),
  ...Object.values(visibleInOneStep).map((mistake) => [mistake, "one-step-soundness"] as const),
].map(
  ([[summary, change], property], index): Bug => ({
    id: String(index + 1),
    summary,
    caughtBy: [property],
    changes: [change],
  }),
);

const { calculus, programs, rules, oneStepSoundness } = simplyTyped({
  id: "stlc-sub",
  dialect: { constants: ["nil", "cons", "hd", "tl", "+"], types: "simple" },
  substitute,
  definitions: helpers,
  bugs,
});

/** Contracts the β-redexes that are already there, under λ too. */
function contract(M: Term): Term {
  if (M.kind === "lam") return lam(M.param, M.annotation, contract(M.body));
  if (M.kind !== "app") return M;
  const { fun, arg } = M;
  const isRedex = fun.kind === "lam" && (arg.kind === "var" || rules.isValue(arg));
  return isRedex
    ? substitute(contract(fun.body), fun.param, contract(arg))
    : app(contract(fun), contract(arg));
}

/** What can be seen of the normal form, or undefined if it was not reached. Reduction here never branches. */
function observe(term: Term, type: Type): { text: string; typed: boolean } | undefined {
  const { outcome, last } = run(calculus.machine, { term, state: undefined }, { fuel: 1000 });
  if (outcome === "timeout") return undefined;
  if (outcome === "error") return { text: "error", typed: true };
  const actual = attempt(() => calculus.check(last.term));
  const text =
    last.term.kind === "num" || last.term.kind === "const"
      ? calculus.language.print(last.term)
      : rules.asPair(last.term)
        ? "pair"
        : "function";
  return { text, typed: actual !== undefined && sameType(actual, type) };
}

const contractionAgreement = theorem({
  id: "contraction-agreement",
  claim: "Contracting the β-redexes of a term keeps its type and what can be observed of its normal form.",
  nonVacuousWhen: "there is a redex to contract",
  over: programs,
  check(term, type) {
    const contracted = contract(term);
    const after = attempt(() => calculus.check(contracted));
    if (!after || !sameType(after, type))
      return refuted({
        ...typeNotKept(type, after, calculus.language.print(contracted), 1, "subst"),
        reason: "contraction does not keep the type",
      });
    const [expected, actual] = [observe(term, type), observe(contracted, type)];
    if (expected === undefined || actual === undefined) return discarded("out of fuel");
    if (!expected.typed || !actual.typed)
      return refuted({ kind: "unsound", reason: "a normal form lacks the type", expected: showType(type) });
    if (expected.text === actual.text) return passed(!calculus.language.syntax.equal(term, contracted));
    return refuted({
      kind: "unsound",
      reason: "the normal forms differ",
      expected: expected.text,
      actual: actual.text,
    });
  },
});

export default defineSystem({
  calculus,
  programs,
  theorems: [contractionAgreement, oneStepSoundness],
  runs: 20_000,
});
