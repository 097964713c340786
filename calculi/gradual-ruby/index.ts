import { defineCalculus, defineLanguage } from "../../kernel/index.ts";
import { bugs } from "./bugs.ts";
import { errata } from "./errata.ts";
import { grammar } from "./grammar.ts";
import { showProgram, showTerm, showType } from "./printer.ts";
import { initialContext } from "./program.ts";
import { enter, passArgument, type State, selfFor, step, underTwoCasts } from "./reduction.ts";
import {
  acceptsArgument,
  comparedMethods,
  consistency,
  consistentSubtyping,
  merge,
  subtyping,
} from "./relations.ts";
import { startingState, typeOfReduct } from "./statements.ts";
import { type Program, syntax, type Term } from "./syntax.ts";
import { MethodTable } from "./tables.ts";
import { adaptParameter, adaptResult, type Translated, translate, visibleInBody } from "./translation.ts";
import { typeOf } from "./typing.ts";
import { isValue } from "./values.ts";

export const gradualRuby = defineCalculus<Program, Translated, Term, State>({
  id: "gradual-ruby",
  title: "Gradual typing for a Ruby subset with open classes",
  paper: "Tanji, Nakano and Iwasaki, “Towards introducing gradual typing to Ruby” (in Japanese)",
  language: defineLanguage<Program>(syntax, "program", { grammar, print: showProgram }),
  definitions: [
    ...[consistency, subtyping, comparedMethods, consistentSubtyping, acceptsArgument, merge],
    ...[initialContext, translate, visibleInBody, adaptParameter, adaptResult],
    ...[step, selfFor, enter, passArgument, underTwoCasts],
    ...[typeOf, startingState, typeOfReduct],
  ],
  check: (program) => translate(program.body, initialContext(program)),
  showType: ({ type }) => showType(type),
  showDetails: ({ term }) => ({ translation: showTerm(term) }),
  machine: {
    reduction: step,
    isValue,
    showTerm,
    showState: ({ DT, E }) => [
      ...DT.entries.map((def) => showTerm(def)),
      ...[...E].map(([name, v]) => `E(${name}) = ${showTerm(v)}`),
    ],
  },
  load: ({ classes }, { term }) => ({ term, state: { DT: MethodTable.empty(classes), E: new Map() } }),
  errata,
  bugs,
  examples: new URL("./examples/", import.meta.url),
});
