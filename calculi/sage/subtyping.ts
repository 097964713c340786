import { given, judgment } from "../../kernel/index.ts";
import { isPending, type Search } from "./algorithm.ts";
import { maybe, no, type Verdict, weaker, yes } from "./answers.ts";
import { exposed, isSettled, reductsAnywhere } from "./computed-types.ts";
import { hasValues, inlined, ranges } from "./environment.ts";
import { showTriple } from "./printer.ts";
import { holdsOfAll } from "./prover.ts";
import type { Budget } from "./reduction.ts";
import { defaultFuel, is, operands, syntax, type Term, type Triple } from "./syntax.ts";

/**
 * The relation is undecidable, so this is a bounded search for a finite derivation: ✓ if it finds one, × if
 * there is none, and ? if it cannot tell. Unlike Fig. 9, it denies `Dynamic <: Int`.
 */
export const subtyping = judgment<(question: Triple, search: Search) => Verdict>("subtyping", {
  from: "Fig. 7",
  show: ({ answer }, question) => showTriple(question, `⊢${answer}`),
});

export const searchFuel = 2 * defaultFuel;

export const derivable = (question: Triple, budget = { left: searchFuel }): Verdict =>
  subtyping(question, { budget, pending: [] });

/** T after all the steps that it can take in any context C. Unrolling is left out, since it never ends. */
function simplified(T: Term, budget: Budget): Term {
  if (budget.left <= 0) return T;
  for (const { term, rule } of reductsAnywhere(T, budget)) {
    if (rule.startsWith("E-FIX")) continue;
    // Finding the redex takes a walk over the type, which may grow at each step.
    budget.left -= 1 + (syntax.size(term) >> 5);
    return simplified(term, budget);
  }
  return T;
}

/** Whether some fixed point in T could still change by a step in its body. */
const hasUnfinishedFix = (T: Term, budget: Budget): boolean =>
  syntax.nodes(T).some((node) => {
    const body = node.kind === "app" && operands(node, "fix")?.[1];
    return body && [...reductsAnywhere(body, budget)].length > 0;
  });

/** No rule applies. That is final unless the search has left out steps. */
const deadEnd = ({ S, T }: Triple, { budget }: Search): Verdict =>
  [S, T].some((side) => hasUnfinishedFix(side, budget)) || budget.left <= 0 ? maybe : no;

/** Evaluates the head if it can, and otherwise inside a type that no other rule takes apart. */
function evaluated(side: Term, other: Term, { budget }: Search): Term | undefined {
  let next = exposed(side, budget, other);
  if (next === side && side.kind === "app" && !operands(side, "Refine")) next = simplified(side, budget);
  return next === side ? undefined : next;
}

subtyping.rule("S-REFL", {}, ({ S, T }) => given("S ≡ T", syntax.equal(S, T)) && yes);

subtyping.rule("S-DYN", {}, ({ T }) => given("T = Dynamic", is(T, "Dynamic")) && yes);

subtyping.rule(
  "S-VAR",
  {},
  (question, search) => hasValues(question.E) && subtyping(inlined(question), search),
);

subtyping.rule("S-FUN", {}, (question, search) => {
  const { E, S, T } = question;
  if (S.kind !== "arrow" || T.kind !== "arrow") return false;
  if (isPending(question, search)) {
    // A derivation that needs its own conclusion is infinite, unless S-EVAL inside breaks the circle.
    const simpler = { E, S: simplified(S, search.budget), T: simplified(T, search.budget) };
    if (simpler.S !== S || simpler.T !== T) return subtyping(simpler, search);
    return deadEnd(question, search);
  }
  const inner = { ...search, pending: [...search.pending, question] };
  return weaker(subtyping({ E, S: T.domain, T: S.domain }, inner), subtyping(ranges(E, S, T), inner));
});

subtyping.rule("S-EVAL-L", {}, ({ E, S, T }, search) => {
  const next = evaluated(S, T, search);
  return next && subtyping({ E, S: next, T }, search);
});

subtyping.rule("S-EVAL-R", {}, ({ E, S, T }, search) => {
  const next = evaluated(T, S, search);
  return next && subtyping({ E, S, T: next }, search);
});

subtyping.rule("S-REF-L", {}, ({ E, S, T }, search) => {
  const refined = operands(S, "Refine");
  const a = refined && subtyping({ E, S: refined[0], T }, search);
  // Where it fails, S-REF-R may still succeed.
  return a && (a.answer === "✓" || !operands(T, "Refine")) && a;
});

subtyping.rule("S-REF-R", {}, ({ E, S, T }, search) => {
  const refined = operands(T, "Refine");
  if (refined === undefined) return false;
  const a = subtyping({ E, S, T: refined[0] }, search);
  return a.answer === "×" ? a : weaker(a, holdsOfAll(E, S, refined[1]));
});

subtyping.rule("S-NONE", { ours: true }, (question, search) => {
  const sides = [question.S, question.T];
  if (!sides.every(isSettled)) return maybe;
  return sides.every((side) => operands(side, "fix")) ? deadEnd(question, search) : no;
});
