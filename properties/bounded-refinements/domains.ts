import { Context } from "../../calculi/bounded-refinements/context.ts";
import { boundedRefinements } from "../../calculi/bounded-refinements/index.ts";
import { syntax, type Term, type Type } from "../../calculi/bounded-refinements/syntax.ts";
import { type Translated, translate } from "../../calculi/bounded-refinements/translation.ts";
import { typing } from "../../calculi/bounded-refinements/typing.ts";
import { misapplied, programs } from "../../generators/bounded-refinements/index.ts";
import { carelessSketches, exactSketches } from "../../generators/bounded-refinements/sketches.ts";
import { type Domain, fragmentOf, type Generator, programsOf } from "../../generators/engine/index.ts";

const options = { maxSize: 12 };
const careless = { careless: 0.6, inferred: 0.02 };

export const typedPrograms = programsOf(boundedRefinements, programs({ ...careless, bounds: 0.6 }), options);

export const boundedPrograms = programsOf(boundedRefinements, programs({ ...careless, bounds: 1 }), options);

export const misappliedPrograms = programsOf(
  boundedRefinements,
  misapplied(programs({ bounds: 0.8 })),
  options,
);

const isOfλB = (e: Term): boolean =>
  syntax.nodes(e).some(({ kind }) => kind === "cabs" || kind === "capp" || kind === "bounded");

export const λPPrograms = fragmentOf(
  typedPrograms,
  "has a bound",
  (e) => !isOfλB(e),
  programs({ ...careless, bounds: 0 }),
);

/** Well typed by construction. */
export const exactPrograms = programsOf(boundedRefinements, programs({ bounds: 0.7 }), options);

const either =
  (first: Generator<Term>, second: Generator<Term>): Generator<Term> =>
  (choose) =>
    choose.chance(0.5) ? second(choose) : first(choose);

export const exactProgramsAndSketches = programsOf(
  boundedRefinements,
  either(exactSketches, programs({ bounds: 0.7 })),
  options,
);

/** What λP's own rules accept, with no check of the source to hide their faults. */
export const sketches: Domain<Term, { target: Term; type: Type }> = {
  language: boundedRefinements.language,
  generate: carelessSketches,
  admit(e) {
    const { target } = translate(e);
    return { target, type: typing(target, new Context()) };
  },
};

/** Programs of the right shapes, whose refinements may be wrong. */
export const uncheckedPrograms: Domain<Term, undefined> = {
  ...options,
  language: boundedRefinements.language,
  generate: programs({ bounds: 0.6, careless: 0.8, inferred: 0.3 }),
  admit: () => undefined,
  generatedOnly: true,
};

/** Programs that translate, whether or not they are well typed. */
export const translatedPrograms: Domain<Term, Translated> = {
  ...options,
  language: boundedRefinements.language,
  generate: programs({ bounds: 1, careless: 0.8 }),
  admit: (e) => translate(e),
};

export const recursivePrograms = fragmentOf(translatedPrograms, "has no recursion", (e) =>
  syntax.contains(e, "fix"),
);

/** Programs whose proofs are right if bounds hold at all values. Some leave a value unnamed. */
export const provablePrograms: Domain<Term, undefined> = {
  maxSize: 6,
  language: boundedRefinements.language,
  generate: programs({ bounds: 1, unnamed: 0.7 }),
  admit: () => undefined,
  // On a false goal, a quantified query runs to the solver's limit.
  generatedOnly: true,
};
