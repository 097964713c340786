import { defineCalculus, defineLanguage } from "../../kernel/index.ts";
import { loadSolver } from "../../kernel/logic/index.ts";
import { bugs } from "./bugs.ts";
import { check, checkSource } from "./check.ts";
import { assumption, symbolOf } from "./context.ts";
import { errata } from "./errata.ts";
import { grammar } from "./grammar.ts";
import { showTerm, showType } from "./printer.ts";
import { errorOf, isValue, step } from "./reduction.ts";
import { subtype, wellFormed } from "./subtyping.ts";
import { syntax, type Term } from "./syntax.ts";
import { accepts, annotation, Const, ghostName, Instances, instAtLet, translation } from "./translation.ts";
import { checking, leaveScope, nameable, typing } from "./typing.ts";

const load = (term: Term) => ({ term, state: undefined });

export const boundedRefinements = defineCalculus({
  id: "bounded-refinements",
  title: "Bounded refinement types",
  paper: "Vazou, Bakst and Jhala, “Bounded Refinement Types”, ICFP 2015",
  language: defineLanguage<Term>(syntax, "term", { grammar, print: (e) => showTerm(e) }),
  definitions: [
    ...[wellFormed, subtype, assumption, symbolOf, typing, checking, nameable, leaveScope],
    ...[translation, annotation, Const, Instances, accepts, instAtLet, ghostName, checkSource],
    step,
  ],
  check: (e) => check(e),
  showType: ({ type }) => showType(type),
  showDetails: ({ target, supply }) => ({
    translation: showTerm(target),
    "ghost calls": String(supply.calls),
  }),
  machine: { reduction: step, isValue, errorOf, showTerm },
  load,
  loadUnchecked: load,
  errata,
  bugs,
  examples: new URL("./examples/", import.meta.url),
  prepare: loadSolver,
});
