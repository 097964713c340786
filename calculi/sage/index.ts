import { defineCalculus, defineLanguage } from "../../kernel/index.ts";
import { loadSolver } from "../../kernel/logic/index.ts";
import { algorithmic, ask, conjunction } from "./algorithm.ts";
import { bugs } from "./bugs.ts";
import { singleton, unfolding, unrefine } from "./computed-types.ts";
import { ty } from "./constants.ts";
import { keptUnreferenced, recordable } from "./database.ts";
import { errata } from "./errata.ts";
import { grammar, queryGrammar } from "./grammar.ts";
import { showProgram, showQuery, showTerm } from "./printer.ts";
import { deniedByFaithfulness, prove } from "./prover.ts";
import { domain, errorOf, fixIsValue, identical, isValue, step } from "./reduction.ts";
import { subtyping } from "./subtyping.ts";
import { type Program, type Query, syntax } from "./syntax.ts";
import { coerce, compile, compileProgram } from "./translation.ts";
import { letBinding, subsumption, typing, wellFormed } from "./typing.ts";

export const queryLanguage = defineLanguage<Query>(syntax, "query", {
  grammar: queryGrammar,
  print: (query) => showQuery(query),
});

export const sage = defineCalculus({
  id: "sage",
  title: "Sage: hybrid checking for first-class types, refinements and Dynamic",
  paper:
    "Knowles, Tomb, Gronski, Freund and Flanagan, “Sage: Unified Hybrid Checking for First-Class Types, General Refinement Types, and Dynamic”, extended report",
  language: defineLanguage<Program>(syntax, "program", { grammar, print: showProgram }),
  definitions: [
    ...[step, fixIsValue, domain, identical, ty],
    ...[typing, subsumption, wellFormed, singleton, letBinding],
    ...[subtyping, unfolding, prove, deniedByFaithfulness],
    ...[compile, coerce, unrefine],
    ...[ask, algorithmic, conjunction, recordable, keptUnreferenced],
  ],
  check: compileProgram,
  showType: ({ type }) => showTerm(type),
  showDetails: ({ term, casts }) => ({ translation: showTerm(term), casts: String(casts.length) }),
  machine: { reduction: step, isValue, errorOf, showTerm },
  load: (_, { term }) => ({ term, state: undefined }),
  errata,
  bugs,
  examples: new URL("./examples/", import.meta.url),
  prepare: loadSolver,
});
