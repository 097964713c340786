import { defaultOf, emb, fix, proj } from "../../calculi/dynamic/fixpoint.ts";
import { dynamic } from "../../calculi/dynamic/index.ts";
import { showTerm, showType } from "../../calculi/dynamic/printer.ts";
import { app, arrow, isValue, numeral, syntax, type Term, type Type } from "../../calculi/dynamic/syntax.ts";
import { typeOf } from "../../calculi/dynamic/typing.ts";
import { functionals } from "../../generators/dynamic/index.ts";
import type { Domain } from "../../generators/engine/index.ts";
import { attempt, reject } from "../../kernel/index.ts";
import {
  agreement,
  discarded,
  type Observation,
  outOfFuel,
  passed,
  refuted,
  type Theorem,
  theorem,
} from "../schemas/index.ts";
import { closedTerms, substituted, substitutions, typedPrograms, usesItsArgument } from "./domains.ts";
import { denotesMemberOf, observeMeaning } from "./meanings.ts";
import { bigStep, observeBigStep } from "./operational.ts";

function meaningOfResult(term: Term): Observation {
  const value = bigStep(term)?.value;
  return value ? observeMeaning(value) : outOfFuel;
}

/** Values f of a type `(T→U)→(T→U)`, with that T and U. */
const fixable: Domain<Term, { T: Type; U: Type }> = {
  language: dynamic.language,
  generate: functionals,
  admit(f) {
    const type = typeOf(f);
    const fits = isValue(f) && type.kind === "arrow" && syntax.equal(type.domain, type.range);
    return fits && type.domain.kind === "arrow"
      ? { T: type.domain.domain, U: type.domain.range }
      : reject("has no fixpoint");
  },
};

const argumentOf = (T: Type): Term => (T.kind === "Nat" ? numeral(3) : defaultOf(T));

export const denotationalTheorems: Theorem[] = [
  agreement({
    id: "denotation-substitution",
    from: "Lemma 5.1.1",
    claim: "Substituting a value has the same meaning as binding its meaning in the environment.",
    nonVacuousWhen: "the variable occurs",
    over: substitutions,
    first: { name: "binding", observe: observeMeaning },
    second: { name: "substitution", observe: (term) => observeMeaning(substituted(term) ?? term) },
    nonVacuous: ({ outcome }, term) => outcome === "value" && usesItsArgument(term),
  }),
  agreement({
    id: "denotation",
    from: "Theorem 5.1.2",
    claim: "If a term evaluates to v, it has the same meaning as v.",
    nonVacuousWhen: "the term is not already a value",
    over: closedTerms,
    first: { name: "the meaning of the result", observe: meaningOfResult },
    second: { name: "the meaning of the term", observe: observeMeaning },
    whenFirstGives: ["value"],
    nonVacuous: (_, term) => !isValue(term),
  }),
  theorem({
    id: "denotation-is-total",
    claim: "Every closed term has a meaning, whether it is well typed or not.",
    nonVacuousWhen: "the meaning is not ⊥",
    over: closedTerms,
    check(term) {
      const { outcome } = observeMeaning(term);
      return outcome === "stuck"
        ? refuted({ kind: "no meaning", reason: "no clause gives the term a meaning" })
        : passed(outcome === "value");
    },
  }),
  theorem({
    id: "semantic-soundness",
    from: "Lemma 5.1.7, Theorem 5.1.9",
    claim:
      "The meaning of a well-typed term lies in the meaning of its type, and a payload in that of its tag.",
    nonVacuousWhen: "the type or a tag has an arrow",
    over: typedPrograms,
    check(term, type) {
      const isMember = denotesMemberOf(term, type);
      if (isMember === undefined) return discarded("out of fuel");
      if (isMember)
        return passed(
          type.kind === "arrow" ||
            syntax.nodes(term).some((node) => node.kind === "dynamic" && node.tag.kind === "arrow"),
        );
      const expected = `a member of ⟦${showType(type)}⟧`;
      return refuted({
        kind: "not a member",
        reason: "the meaning lies outside its type",
        expected,
        actual: observeMeaning(term).result,
      });
    },
  }),
  agreement({
    id: "embedding",
    from: "§3",
    claim: "proj_T(emb_T(e)) evaluates to the same value as e.",
    nonVacuousWhen: "the value is not the default a_T",
    over: typedPrograms,
    first: { name: "e", observe: (term) => observeBigStep(term) },
    second: { name: "proj(emb(e))", observe: (term, T) => observeBigStep(app(proj(T), app(emb(T), term))) },
    nonVacuous: ({ outcome, result }, _, T) => outcome === "value" && result !== showTerm(defaultOf(T)),
  }),
  theorem({
    id: "fixpoint-typing",
    from: "§3",
    claim: "fix at T→U has the type ((T→U)→(T→U))→(T→U). Here T is the type of the program.",
    nonVacuousWhen: "always",
    over: typedPrograms,
    check(_, T) {
      const U = T.kind === "arrow" ? T.domain : arrow(T, T);
      const expected = arrow(arrow(arrow(T, U), arrow(T, U)), arrow(T, U));
      const actual = attempt(() => typeOf(fix(T, U)));
      if (actual && syntax.equal(actual, expected)) return passed(true);
      return refuted({
        kind: "type",
        reason: "fix lacks its stated type",
        expected: showType(expected),
        actual: actual ? showType(actual) : "no type",
      });
    },
  }),
  agreement({
    id: "fixpoint",
    from: "§3",
    claim: "(fix f) a agrees with f (fix f) a.",
    nonVacuousWhen: "there is a result, and f uses its argument",
    over: fixable,
    first: {
      name: "(fix f) a",
      observe: (f, { T, U }) => meaningOfResult(app(app(fix(T, U), f), argumentOf(T))),
    },
    second: {
      name: "f (fix f) a",
      observe: (f, { T, U }) => meaningOfResult(app(app(f, app(fix(T, U), f)), argumentOf(T))),
    },
    nonVacuous: ({ outcome }, f) => outcome === "value" && usesItsArgument(app(f, f)),
  }),
];
