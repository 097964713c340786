import { given, judgment, metafunction } from "../../kernel/index.ts";
import { maybe, no, type Verdict, weaker, yes } from "./answers.ts";
import { exposed, isSettled, typeStep } from "./computed-types.ts";
import { type Database, lookUp } from "./database.ts";
import { hasValues, inlined, ranges } from "./environment.ts";
import { showTerm, showTriple } from "./printer.ts";
import { holdsOfAll } from "./prover.ts";
import type { Budget } from "./reduction.ts";
import { type Environment, is, operands, type Settings, syntax, type Term, type Triple } from "./syntax.ts";

export interface Compiler extends Settings {
  readonly database: Database;
}

export interface Search {
  readonly budget: Budget;
  /** The pairs of function types that are being compared further down the derivation. */
  readonly pending: readonly Triple[];
}

export const isPending = ({ S, T }: Triple, { pending }: Search): boolean =>
  S.kind === "arrow" && pending.some((earlier) => syntax.equal(earlier.S, S) && syntax.equal(earlier.T, T));

export const conjunction = metafunction("⊗", { from: "§6" }, weaker);

/** The rules are tried in the order of the figure. */
export const algorithmic = judgment<(question: Triple, search: Search, compiler: Compiler) => Verdict>(
  "algorithmic subtyping",
  {
    from: "Fig. 9",
    show: ({ answer }, question) => showTriple(question, `⊢alg${answer}`),
  },
);

algorithmic.rule("AS-DB", {}, (question, _, { database }) => {
  const witness = lookUp(database, question);
  return (
    witness && {
      answer: "×",
      why: () => [`an earlier run refuted it: a cast failed on ${showTerm(witness)}`],
    }
  );
});

algorithmic.rule("AS-REFL", {}, ({ S, T }) => given("S ≡ T", syntax.equal(S, T)) && yes);

/** The greatest fixed point that §6 asks for. */
export const AsCycle = algorithmic.rule(
  "AS-CYCLE",
  { from: "§6", ours: true },
  (question, search) => isPending(question, search) && yes,
);

export const AsFun = algorithmic.rule("AS-FUN", {}, (question, search, compiler) => {
  const { E, S, T } = question;
  if (S.kind !== "arrow" || T.kind !== "arrow") return false;
  const inner = { ...search, pending: [...search.pending, question] };
  const a = algorithmic({ E, S: T.domain, T: S.domain }, inner, compiler);
  const b = algorithmic(ranges(E, S, T), inner, compiler);
  return conjunction(a, b);
});

export const AsDynL = algorithmic.rule(
  "AS-DYN-L",
  {},
  ({ S }) => given("S = Dynamic", is(S, "Dynamic")) && maybe,
);

algorithmic.rule("AS-DYN-R", {}, ({ T }) => given("T = Dynamic", is(T, "Dynamic")) && yes);

algorithmic.rule("AS-REF-L", {}, ({ E, S, T }, search, compiler) => {
  const refined = operands(S, "Refine");
  const a = refined && algorithmic({ E, S: refined[0], T }, search, compiler);
  return a && given("a ∈ {✓, ?}", a.answer !== "×") && a;
});

algorithmic.rule("AS-REF-R", {}, ({ E, S, T }, search, compiler) => {
  const refined = operands(T, "Refine");
  if (refined === undefined) return false;
  const a = algorithmic({ E, S, T: refined[0] }, search, compiler);
  if (a.answer === "×") return a;
  const b = compiler.algorithm === "full" ? holdsOfAll(E, S, refined[1]) : maybe;
  return conjunction(a, b);
});

algorithmic.rule(
  "AS-VAR",
  {},
  (question, search, compiler) => hasValues(question.E) && algorithmic(inlined(question), search, compiler),
);

/** One step, and then those after which no earlier rule could apply to this side. */
function advanced(side: Term, other: Term, { budget }: Search): Term | undefined {
  const next = typeStep(side, budget);
  return next && exposed(next, budget, other);
}

algorithmic.rule("AS-EVAL-L", {}, ({ E, S, T }, search, compiler) => {
  const next = advanced(S, T, search);
  return next && algorithmic({ E, S: next, T }, search, compiler);
});

algorithmic.rule("AS-EVAL-R", {}, ({ E, S, T }, search, compiler) => {
  const next = advanced(T, S, search);
  return next && algorithmic({ E, S, T: next }, search, compiler);
});

export const AsOtherwise = algorithmic.rule("AS-OTHERWISE", { from: "§6" }, ({ S, T }) =>
  given("S and T are values", isSettled(S) && isSettled(T)) ? no : maybe,
);

/** `E ⊢alg S <: T`, under the compiler's settings. */
export const ask = judgment<(S: Term, T: Term, E: Environment, compiler: Compiler) => Verdict>(
  "subtype query",
  {
    show: ({ answer }, S, T, E) => showTriple({ E, S, T }, `⊢alg${answer}`),
  },
);

ask.rule("AS-START", { from: "§5", ours: true }, (S, T, E, compiler) =>
  compiler.algorithm === "naive"
    ? maybe
    : algorithmic({ E, S, T }, { budget: { left: compiler.fuel }, pending: [] }, compiler),
);
