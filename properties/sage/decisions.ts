// Soundness cannot see a checker that answers ? too often. These theorems say where it must decide.
import { ask } from "../../calculi/sage/algorithm.ts";
import { exposed } from "../../calculi/sage/computed-types.ts";
import { hasValues } from "../../calculi/sage/environment.ts";
import { showTerm, showTriple } from "../../calculi/sage/printer.ts";
import { derivable } from "../../calculi/sage/subtyping.ts";
import {
  apply,
  bool,
  defaultFuel,
  defaultSettings,
  Int,
  ifThenElse,
  is,
  isClosed,
  isLiteral,
  mentions,
  Star,
  type Term,
} from "../../calculi/sage/syntax.ts";
import { newCompilation } from "../../calculi/sage/translation.ts";
import { hasType, typing } from "../../calculi/sage/typing.ts";
import { attempt } from "../../kernel/index.ts";
import { passed, refuted, type Theorem, theorem } from "../schemas/index.ts";
import { compiled, queries } from "./domains.ts";
import { belongs, consult, interpret } from "./interpreter.ts";
import { sampleValues } from "./lemmas.ts";

const isBase = (T: Term): boolean => is(T, "Int") || is(T, "Bool") || is(T, "Unit");

const noHopelessCasts = theorem({
  id: "no-hopeless-casts",
  claim:
    "The compiler never inserts a cast for a question that the algorithm refutes: it rejects the program.",
  nonVacuousWhen: "a cast is inserted",
  over: compiled,
  check(settings, { casts }) {
    const hopeless = casts.find(({ E, S, T }) => ask(S, T, E, newCompilation(settings)).answer === "×");
    if (hopeless === undefined) return passed(casts.length > 0);
    return refuted({
      kind: "hopeless",
      reason: "a cast stands for a refuted question",
      actual: showTriple(hopeless),
    });
  },
});

/** Few generated types compute to a base type, so each is also put in the dead branch of one that does. */
const withConditional = (T: Term): Term[] => [T, ifThenElse(Star, bool(true), Int, T)];

const typesCompute = theorem({
  id: "types-compute",
  claim: "If a type evaluates to a base type, the algorithm affirms that each is a subtype of the other.",
  nonVacuousWhen: "a type takes a step to a base type",
  over: queries,
  check(_, { E, types }) {
    const questions = (hasValues(E) ? [] : types.flatMap(withConditional)).flatMap((T) => {
      const value = exposed(T, { left: defaultFuel / 2 });
      return value !== T && isBase(value)
        ? [
            { E, S: T, T: value },
            { E, S: value, T },
          ]
        : [];
    });
    const missed = questions.find(({ S, T }) => ask(S, T, E, newCompilation(defaultSettings)).answer !== "✓");
    if (missed === undefined) return passed(questions.length > 0);
    return refuted({
      kind: "not affirmed",
      reason: "the algorithm does not answer ✓",
      expected: showTriple(missed),
    });
  },
});

const literalsAreDecided = theorem({
  id: "literals-are-decided",
  claim:
    "Figs. 6 and 7 give an answer for any two types, and refuse a literal as a function, or at a type that it provably is not in.",
  nonVacuousWhen: "the interpreter finds a literal outside a closed type",
  over: queries,
  check(_, { types, triples }, trial) {
    const undecided = (reason: string, actual: string) => refuted({ kind: reason, reason, actual });
    const unanswered = trial
      .some(triples, 1)
      .find((triple) => attempt(() => derivable(triple)) === undefined);
    if (unanswered) return undecided("a question has no answer", showTriple(unanswered));
    const decidable = types.filter((T) => isClosed(T) && !mentions(T, "fix") && !mentions(T, "cast"));
    let tested = false;
    for (const v of trial.some(sampleValues.filter(isLiteral), 2)) {
      if (attempt(() => typing(apply(v, v), [], { count: 0 })))
        return undecided("a literal may be applied", showTerm(v));
      for (const T of decidable) {
        const inside = consult(() => belongs(interpret(v), interpret(T)));
        if (inside === undefined || !("value" in inside) || inside.value) continue;
        // Where the search for a derivation cannot tell, typing may let the literal through as undecided.
        if (derivable({ E: [], S: typing(v, [], { count: 0 }), T }).answer === "?") continue;
        tested = true;
        if (attempt(() => hasType(v, T, [], { count: 0 })))
          return undecided("a literal is not refused", `${showTerm(v)} : ${showTerm(T)}`);
      }
    }
    return passed(tested);
  },
});

export const decisionTheorems: Theorem[] = [noHopelessCasts, typesCompute, literalsAreDecided];
