import { freshFor } from "../../calculi/sage/environment.ts";
import { queryLanguage, sage } from "../../calculi/sage/index.ts";
import { isValue } from "../../calculi/sage/reduction.ts";
import {
  defaultSettings,
  type Environment,
  type Program,
  type Query,
  Star,
  type Term,
  type Triple,
} from "../../calculi/sage/syntax.ts";
import { type Compiled, compileAt, newCompilation } from "../../calculi/sage/translation.ts";
import { typing, wellFormed } from "../../calculi/sage/typing.ts";
import { type Domain, fragmentOf, programsOf } from "../../generators/engine/index.ts";
import {
  correctPrograms,
  programs,
  subtypingQueries,
  unprovedPrograms,
} from "../../generators/sage/index.ts";
import { reject } from "../../kernel/index.ts";

/** The database has a theorem of its own. The others start from an empty one. */
export const compiled = fragmentOf(
  programsOf(sage, programs, { maxSize: 18 }),
  "has earlier runs",
  ({ earlier }) => earlier.length === 0,
);

export const correct: Domain<Program, Compiled> = { ...compiled, generate: correctPrograms };

export const unproved: Domain<Program, Compiled> = { ...compiled, generate: unprovedPrograms };

export const castFree: Domain<Program, Compiled> = {
  ...compiled,
  generate: (choose) => ({ ...correctPrograms(choose), ...defaultSettings }),
  admit(program) {
    const result = compiled.admit(program);
    return result.casts.length === 0 ? result : reject("needs a cast");
  },
};

/** Terms that Figs. 6 and 7 type as they stand, with no compiler. */
export const declarativelyTyped: Domain<Program, Compiled> = {
  ...compiled,
  admit({ main }) {
    const doubts = { count: 0 };
    const type = typing(main, [], doubts);
    return doubts.count === 0 ? { term: main, type, casts: [] } : reject("a premise is undecided");
  },
};

/** A query after compilation: its types, and the question between each and the next. */
export interface Questions {
  readonly E: Environment;
  readonly types: readonly Term[];
  readonly triples: readonly Triple[];
}

function compileQuery(query: Query, E: Environment): Questions {
  const at = (t: Term, T: Term): Term => compileAt(t, T, E, newCompilation(defaultSettings));
  if (query.kind === "ask") {
    wellFormed(E, { count: 0 });
    const [S, T, U] = [at(query.S, Star), at(query.T, Star), query.U && at(query.U, Star)];
    return U
      ? {
          E,
          types: [S, T, U],
          triples: [
            { E, S, T },
            { E, S: T, T: U },
          ],
        }
      : { E, types: [S, T], triples: [{ E, S, T }] };
  }
  const { name, rest } = query;
  if (freshFor(E, name) !== name) reject("binds a name twice");
  const type = at(query.type, Star);
  const value = query.value && at(query.value, type);
  if (value && !isValue(value)) reject("binds a name to a term that is no value");
  return compileQuery(rest, [...E, { name, type, value }]);
}

export const queries: Domain<Query, Questions> = {
  language: queryLanguage,
  generate: subtypingQueries,
  admit: (query) => compileQuery(query, []),
  maxSize: 10,
};
