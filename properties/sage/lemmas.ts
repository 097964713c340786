// The lemmas about the relation of Fig. 7. Each says: if the search derives the premises, it does not
// refute the conclusion.
import { exposed, reductsAnywhere, unrefine } from "../../calculi/sage/computed-types.ts";
import { freshFor, inlined, mapTriple, resolve, withoutValues } from "../../calculi/sage/environment.ts";
import { showTriple } from "../../calculi/sage/printer.ts";
import { derivable } from "../../calculi/sage/subtyping.ts";
import {
  arrow,
  Bool,
  bool,
  call,
  constant,
  defaultFuel,
  Int,
  lam,
  num,
  ref,
  refine,
  substitute,
  syntax,
  type Term,
  type Triple,
  Unit,
} from "../../calculi/sage/syntax.ts";
import { hasType } from "../../calculi/sage/typing.ts";
import { attempt } from "../../kernel/index.ts";
import { obligationTags } from "../../kernel/logic/index.ts";
import type { Statement } from "../schemas/index.ts";
import { passed, refuted, type Theorem, type Trial, theorem } from "../schemas/index.ts";
import { type Questions, queries } from "./domains.ts";

export const sampleValues: readonly Term[] = [
  ...[0, 1, 2, -1, 3, -2, 5].map(num),
  bool(true),
  bool(false),
  constant("unit"),
  Int,
  lam("x", Int, ref("x")),
];

/** Types to try wherever a lemma says "any type". */
export const sampleTypes: readonly Term[] = [
  Int,
  Bool,
  refine("d", Unit, bool(false)),
  refine("n", Int, call(">", ref("n"), num(0))),
  arrow(Int, Int),
];

export const holds = (triple: Triple): boolean => derivable(triple).answer === "✓";

/** The triple with one more binding, of the closed type U, in front. */
export function weakened({ E, S, T }: Triple, U: Term): Triple {
  return { E: [{ name: freshFor(E, "w"), type: U }, ...E], S, T };
}

export function tagObligations(trial: Trial): void {
  for (const label of obligationTags()) trial.tag(label);
}

const proper = ({ triples }: Questions): Triple[] =>
  triples.filter((triple) => !syntax.equal(triple.S, triple.T) && holds(triple));

function lemma(
  statement: Statement,
  conclusions: (questions: Questions, trial: Trial) => readonly Triple[],
): Theorem {
  return theorem({
    ...statement,
    over: queries,
    check(_, questions, trial) {
      const claimed = conclusions(questions, trial);
      const wrong = claimed.find((triple) => derivable(triple).answer === "×");
      tagObligations(trial);
      if (wrong === undefined) return passed(claimed.length > 0);
      return refuted({
        kind: "no derivation",
        reason: "the conclusion has no derivation",
        expected: showTriple(wrong),
        actual: "no derivation",
      });
    },
  });
}

function instances(triple: Triple, trial: Trial): Triple[] {
  const { E, S, T } = inlined(triple);
  return E.flatMap(({ name, type }, index) => {
    const fitting = trial.some(sampleValues, 6).filter((v) => {
      const doubts = { count: 0 };
      return attempt(() => hasType(v, type, E.slice(0, index), doubts)) && doubts.count === 0;
    });
    return fitting.map((v) => mapTriple({ E: E.toSpliced(index, 1), S, T }, (t) => substitute(t, name, v)));
  });
}

function narrowings({ E, S, T }: Triple, trial: Trial): Triple[] {
  return E.flatMap(({ name, type: B, value }, index) =>
    (value ? [] : trial.some([...sampleTypes, refine(name, B, call("=", ref(name), num(1)))], 3))
      .filter((A) => holds({ E: E.slice(0, index), S: A, T: B }))
      .map((A) => ({ E: E.with(index, { name, type: A }), S, T })),
  );
}

/** Lemma 10 puts `C[t]` between what it evaluates to and what `C[t′]` evaluates to. */
function conversions({ E, types }: Questions, trial: Trial): Triple[] {
  const head = (T: Term): Term => exposed(T, { left: defaultFuel });
  return trial.some(types, 2).flatMap((type) => {
    const T = resolve(E, type);
    return trial.some([...reductsAnywhere(T, { left: defaultFuel })], 3).flatMap(({ term }) => {
      const [before, after] = [head(T), head(term)];
      return [
        { E: withoutValues(E), S: before, T: after },
        { E: withoutValues(E), S: after, T: before },
      ];
    });
  });
}

export const lemmas: Theorem[] = [
  lemma(
    {
      id: "substitution",
      from: "Lemma 7(2)",
      claim: "Subtyping survives replacing a variable by a value of its type.",
      nonVacuousWhen: "two different types are related, and a sample value fits a variable",
    },
    (questions, trial) => proper(questions).flatMap((triple) => instances(triple, trial)),
  ),
  lemma(
    {
      id: "narrowing",
      from: "Lemma 9",
      claim: "Subtyping survives giving a variable a subtype of its type.",
      nonVacuousWhen: "two different types are related, and a variable can be narrowed",
    },
    (questions, trial) => proper(questions).flatMap((triple) => narrowings(triple, trial)),
  ),
  lemma(
    {
      id: "conversion",
      from: "Lemmas 10 and 11",
      claim: "A step anywhere inside a type does not change what the type evaluates to, up to subtyping.",
      nonVacuousWhen: "a type has a redex",
    },
    conversions,
  ),
  lemma(
    {
      id: "transitivity",
      from: "Lemma 11",
      claim: "If S <: T and T <: U then S <: U.",
      nonVacuousWhen: "both premises hold, and neither by reflexivity",
    },
    (questions) => {
      const [first, second] = proper(questions);
      return first && second ? [{ ...first, T: second.T }] : [];
    },
  ),
  lemma(
    {
      id: "weakening",
      from: "Lemma 13",
      claim: "Subtyping survives a further binding.",
      nonVacuousWhen: "two different types are related",
    },
    (questions, trial) =>
      proper(questions).flatMap((triple) => trial.some(sampleTypes, 1).map((U) => weakened(triple, U))),
  ),
  lemma(
    {
      id: "unrefine",
      from: "Lemma 14",
      claim: "U <: unrefine(U), where that is defined.",
      nonVacuousWhen: "unrefine changes a type",
    },
    ({ E, types }) =>
      types.flatMap((S) => {
        const T = unrefine(S, defaultFuel);
        return T && T !== S ? [{ E, S, T }] : [];
      }),
  ),
];
