import { defineCalculus, defineLanguage } from "../../kernel/index.ts";
import { bugs } from "./bugs.ts";
import { denote } from "./denotation.ts";
import { errata } from "./errata.ts";
import { evaluate } from "./evaluation.ts";
import { grammar } from "./grammar.ts";
import { instantiate, match } from "./matching.ts";
import { showTerm, showType } from "./printer.ts";
import { step } from "./reduction.ts";
import { isValue, syntax, type Term } from "./syntax.ts";
import { expression, instances, skolems, typeOf, typing, wellFormedGuard } from "./typing.ts";

const load = (term: Term): { term: Term; state: undefined } => ({ term, state: undefined });

export const dynamic = defineCalculus({
  id: "dynamic",
  title: "Dynamic typing in a statically typed language",
  paper:
    "Abadi, Cardelli, Pierce and Plotkin, “Dynamic Typing in a Statically Typed Language”, TOPLAS 13(2), 1991",
  language: defineLanguage<Term>(syntax, "term", { grammar, print: showTerm }),
  definitions: [
    expression,
    wellFormedGuard,
    typing,
    skolems,
    instances,
    match,
    instantiate,
    evaluate,
    step,
    denote,
  ],
  check: (program) => typeOf(program),
  showType: (type) => showType(type),
  machine: {
    reduction: step,
    isValue,
    errorOf: (term) => (term.kind === "wrong" ? { message: "wrong" } : undefined),
    showTerm,
  },
  load,
  loadUnchecked: load,
  errata,
  bugs,
  examples: new URL("./examples/", import.meta.url),
});
