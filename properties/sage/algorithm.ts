// What the paper asks of the subtype algorithm, the prover and the database.
import { ask, type Compiler } from "../../calculi/sage/algorithm.ts";
import type { Database } from "../../calculi/sage/database.ts";
import { mapTriple, resolve } from "../../calculi/sage/environment.ts";
import { showEnvironment, showTerm, showTriple } from "../../calculi/sage/printer.ts";
import { deniedByFaithfulness, prove } from "../../calculi/sage/prover.ts";
import { evaluate } from "../../calculi/sage/reduction.ts";
import { derivable, searchFuel } from "../../calculi/sage/subtyping.ts";
import {
  apply,
  Dynamic,
  defaultFuel,
  defaultSettings,
  type Environment,
  Int,
  is,
  isClosed,
  mentions,
  operands,
  ref,
  syntax,
  type Term,
  type Triple,
} from "../../calculi/sage/syntax.ts";
import { newCompilation, runAndRecord } from "../../calculi/sage/translation.ts";
import { Env } from "../../kernel/index.ts";
import {
  discarded,
  type Finding,
  passed,
  refuted,
  type Theorem,
  type Trial,
  theorem,
} from "../schemas/index.ts";
import { queries, unproved } from "./domains.ts";
import { belongs, consult, interpret, showValue, type Value } from "./interpreter.ts";
import { holds, sampleTypes, sampleValues, tagObligations, weakened } from "./lemmas.ts";

const standard = newCompilation(defaultSettings);
const compilers = [
  standard,
  { ...standard, fuel: 1 },
  newCompilation({ fuel: defaultFuel, algorithm: "no-prover" }),
];

const answer = ({ E, S, T }: Triple, compiler: Compiler = standard): string => ask(S, T, E, compiler).answer;
const differ = ({ S, T }: Triple): boolean => !syntax.equal(S, T);

const yesIsDerivable = theorem({
  id: "yes-is-derivable",
  from: "Lemma 1(1)",
  claim: "If the algorithm answers ✓, Fig. 7 has a finite derivation.",
  nonVacuousWhen: "it answers ✓ for two different types",
  over: queries,
  check(_, { triples }, trial) {
    const affirmed = triples.filter((triple) =>
      compilers.some((compiler) => answer(triple, compiler) === "✓"),
    );
    for (const triple of affirmed) {
      const budget = { left: searchFuel };
      const found = derivable(triple, budget).answer;
      if (found === "✓") continue;
      const bounded =
        budget.left <= 0 || [triple.S, triple.T].some((side) => mentions(resolve(triple.E, side), "fix"));
      if (found === "?" && bounded) return discarded("the search for a derivation was cut short");
      const actual = found === "×" ? "there is no derivation" : "no derivation was found";
      return refuted({
        kind: actual,
        reason: `the algorithm answers ✓, but ${actual}`,
        expected: showTriple(triple),
        actual,
      });
    }
    tagObligations(trial);
    return passed(affirmed.some(differ));
  },
});

/** Some ways to give the variables of E sample values of their types, by the interpreter. */
function closings(E: Environment, trial: Trial): Env<Value>[] {
  return E.reduce<Env<Value>[]>(
    (partial, { name, type, value }) =>
      trial
        .some(partial, 3)
        .slice(0, 40)
        .flatMap((env) =>
          (value ? [value] : sampleValues).flatMap((sample) => {
            const fitted = consult(() => {
              const v = interpret(sample, env);
              return belongs(v, interpret(type, env)) ? [env.extend(name, v)] : [];
            });
            return fitted && "value" in fitted ? fitted.value : [];
          }),
        ),
    [Env.empty()],
  );
}

const yesIsInclusion = theorem({
  id: "yes-is-inclusion",
  claim:
    "If the algorithm answers ✓, the interpreter finds no value of S outside T. This checks the prover without Z3.",
  nonVacuousWhen: "it answers ✓ for two different types, and a sample value is in S",
  over: queries,
  check(_, { E, triples }, trial) {
    let inhabited = false;
    for (const triple of triples.filter((asked) => differ(asked) && answer(asked) === "✓")) {
      for (const env of trial.some(closings(E, trial), 6)) {
        for (const sample of sampleValues) {
          const [inS, inT] = [triple.S, triple.T].map((type) =>
            consult(() => belongs(interpret(sample), interpret(type, env))),
          );
          if (!inS || !("value" in inS) || !inS.value) continue;
          inhabited = true;
          if (!inT || !("value" in inT) || inT.value) continue;
          const where = env.show(showValue);
          return refuted({
            kind: "not included",
            reason: "the algorithm answers ✓ for types that are not included",
            expected: showTriple(triple),
            actual: `${showTerm(sample)} is only in the first, under ${where}`,
          });
        }
      }
    }
    tagObligations(trial);
    return passed(inhabited);
  },
});

const replacing = (t: Term, part: Term, by: Term): Term =>
  syntax.rewrite(t, (node) => (syntax.equal(node, part) ? by : node));

/** Lemma 1(2) for one question that was answered ×. */
function refutationOf(triple: Triple): Finding | undefined {
  const candidates = [...sampleTypes, ...[triple.S, triple.T].filter(isClosed)];
  const variants = candidates
    .map((U) => mapTriple(triple, (t) => replacing(t, Dynamic, U)))
    .filter(
      ({ E, S, T }) =>
        S !== triple.S || T !== triple.T || E.some(({ type }, index) => type !== triple.E[index]?.type),
    );
  const derived = [triple, ...variants].find(holds);
  return (
    derived &&
    refuted({
      kind: "derivable",
      reason: `the algorithm answers × to ${showTriple(triple)}`,
      expected: "no derivation, whatever Dynamic stands for",
      actual: `a derivation of ${showTriple(derived)}`,
    })
  );
}

const firstRefutation = (denied: readonly Triple[]): Finding | undefined =>
  denied.reduce<Finding | undefined>((found, triple) => found ?? refutationOf(triple), undefined);

const noIsFinal = theorem({
  id: "no-is-final",
  from: "Lemma 1(2) and Requirement 2(2)",
  claim: "If the algorithm answers ×, there is no derivation, whatever type replaces Dynamic.",
  nonVacuousWhen: "it answers ×",
  over: queries,
  check(_, { E, types, triples }, trial) {
    const both = triples.flatMap((triple) => [triple, { ...triple, S: triple.T, T: triple.S }]);
    // These hold by construction once Dynamic is replaced.
    const blurred = trial.some(types, 1).map((T) => ({ E, S: replacing(T, Int, Dynamic), T }));
    const denied = [...both, ...blurred].filter((triple) =>
      compilers.some((compiler) => answer(triple, compiler) === "×"),
    );
    return firstRefutation(denied) ?? passed(denied.length > 0);
  },
});

const database = theorem({
  id: "database",
  effort: 4,
  from: "Lemma 1(2)",
  claim:
    "After a cast fails, each × that the database gives, in that environment or a larger one, still meets Lemma 1(2).",
  nonVacuousWhen: "an inserted cast fails and is recorded",
  over: unproved,
  check(program, { term }) {
    const learnt: Database = new Map();
    const failed = runAndRecord(term, learnt, defaultFuel);
    if (failed === undefined || learnt.size === 0) return passed(false);
    const compiler = newCompilation({ fuel: program.fuel, algorithm: "no-prover" }, learnt);
    if (answer(failed, compiler) !== "×")
      return refuted({
        kind: "forgotten",
        reason: "a recorded failure is not refuted",
        expected: `× for ${showTriple(failed)}`,
        actual: answer(failed, compiler),
      });
    const asked = [failed, ...sampleTypes.map((U) => weakened(failed, U))];
    return firstRefutation(asked.filter((triple) => answer(triple, compiler) === "×")) ?? passed(true);
  },
});

const proverAxioms = theorem({
  id: "prover-axioms",
  from: "Property 6(1, 2)",
  claim: "Hypothesis and Faithfulness never contradict each other, and the prover contradicts neither.",
  nonVacuousWhen: "the environment has a refinement, or a type has a closed test",
  over: queries,
  check(_, { E, types }, trial) {
    const clash = (within: Environment, t: Term, reason: string): Finding =>
      refuted({ kind: reason, reason, actual: `${showEnvironment(within)} ⊨ ${showTerm(t)}` });
    const hypotheses = E.flatMap(({ name, type, value }) => {
      const f = operands(type, "Refine")?.[1];
      return f && !value ? [apply(f, ref(name))] : [];
    });
    for (const t of hypotheses) {
      if (deniedByFaithfulness(E, t)) return clash(E, t, "Hypothesis affirms what Faithfulness denies");
      if (prove(E, t).answer === "×") return clash(E, t, "the prover denies a hypothesis");
    }
    const tests = types
      .flatMap((T) => syntax.nodes(T))
      .flatMap((node) => (node.kind === "app" ? (operands(node, "if")?.slice(1) ?? []) : []));
    const closed = trial.some(tests.filter(isClosed), 2);
    for (const t of closed) {
      const found = prove([], t).answer;
      if (found === "✓" && deniedByFaithfulness([], t))
        return clash([], t, "the prover affirms a false term");
      if (found === "×" && is(evaluate(t, { left: defaultFuel }), "true"))
        return clash([], t, "the prover denies a true term");
    }
    return passed(hypotheses.length + closed.length > 0);
  },
});

export const algorithmTheorems: Theorem[] = [
  yesIsDerivable,
  yesIsInclusion,
  noIsFinal,
  database,
  proverAxioms,
];
