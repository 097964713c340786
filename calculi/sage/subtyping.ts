import { given, judgment } from "../../kernel/index.ts";
import { isPending, type Search } from "./algorithm.ts";
import { maybe, no, type Verdict, weaker, yes } from "./answers.ts";
import { exposed, isSettled, reductsAnywhere } from "./computed-types.ts";
import { hasValues, inlined, ranges } from "./environment.ts";
import { showTriple } from "./printer.ts";
import { holdsOfAll } from "./prover.ts";
import { isValue } from "./reduction.ts";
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

/** A step in any context C. Unrolling is left out, since it never ends. */
function innerReduct(T: Term): Term | undefined {
  for (const { term, rule } of reductsAnywhere(T)) if (!rule.startsWith("E-FIX")) return term;
  return undefined;
}

/** Evaluates the head if it can, and otherwise looks inside a stuck type. */
function evaluated(side: Term, other: Term, { budget }: Search): Term | undefined {
  const head = exposed(side, budget, other);
  if (head !== side) return head;
  const inner = isValue(side) || operands(side, "Refine") ? undefined : innerReduct(side);
  return inner && budget.left-- > 0 ? inner : undefined;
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
  // A derivation that needs its own conclusion is infinite, unless evaluation inside could break the circle.
  if (isPending(question, search)) return (innerReduct(S) ?? innerReduct(T)) ? maybe : no;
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

subtyping.rule("S-NONE", { ours: true }, ({ S, T }) => (isSettled(S) && isSettled(T) ? no : maybe));
