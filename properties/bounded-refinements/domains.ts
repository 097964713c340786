import { boundedRefinements } from "../../calculi/bounded-refinements/index.ts";
import { syntax, type Term } from "../../calculi/bounded-refinements/syntax.ts";
import { type Translated, translate } from "../../calculi/bounded-refinements/translation.ts";
import { misapplied, programs } from "../../generators/bounded-refinements/index.ts";
import { type Domain, fragmentOf, programsOf } from "../../generators/engine/index.ts";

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
