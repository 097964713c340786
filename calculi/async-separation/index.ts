import { defineCalculus, defineLanguage } from "../../kernel/index.ts";
import { loadSolver } from "../../kernel/logic/index.ts";
import { bugs } from "./bugs.ts";
import { extendedByStep } from "./configuration.ts";
import { errata } from "./errata.ts";
import { grammar } from "./grammar.ts";
import { showFull, showTerm } from "./printer.ts";
import { global, local } from "./reduction.ts";
import { frame, freshened, namesOf } from "./resources.ts";
import { forget } from "./scope.ts";
import { initial, isFinished, keyOf, resultOf, type Store, showStore } from "./store.ts";
import { subFull, subResource, subResources, subtype } from "./subtyping.ts";
import { type Full, syntax, type Term } from "./syntax.ts";
import {
  checkWeakContent,
  initialContent,
  instantiation,
  redeem,
  rightToLeft,
  strongUpdate,
  typeOf,
} from "./typing.ts";
import { subsume, subsumeValue, typing, valueTyping } from "./value-typing.ts";
import { recordedApart, wellFormed, wellFormedFull, wellFormedResources } from "./well-formedness.ts";

export const asyncSeparation = defineCalculus<Term, Full, Term, Store>({
  id: "async-separation",
  title: "Asynchronous liquid separation types",
  paper: "Kloos, Majumdar and Vafeiadis, “Asynchronous Liquid Separation Types”, ECOOP 2015",
  language: defineLanguage<Term>(syntax, "term", { grammar, print: (program) => showTerm(program) }),
  definitions: [
    valueTyping,
    typing,
    subsumeValue,
    subsume,
    instantiation,
    frame,
    rightToLeft,
    initialContent,
    checkWeakContent,
    strongUpdate,
    redeem,
    freshened,
    forget,
    subtype,
    subResource,
    subResources,
    subFull,
    wellFormed,
    wellFormedResources,
    wellFormedFull,
    namesOf,
    recordedApart,
    local,
    global,
    extendedByStep,
  ],
  check: typeOf,
  showType: (φ) => showFull(φ),
  machine: {
    reduction: global,
    isValue: isFinished,
    showTerm,
    showValue: (term, state) => showTerm(resultOf({ term, state })),
    showState: showStore,
    keyOf,
  },
  load: initial,
  loadUnchecked: initial,
  errata,
  bugs,
  examples: new URL("./examples/", import.meta.url),
  prepare: loadSolver,
});
