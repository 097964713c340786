import { defineCalculus, defineLanguage } from "../../kernel/index.ts";
import { loadSolver } from "../../kernel/logic/index.ts";
import { annotate } from "./annotate.ts";
import { simplifyIn } from "./arithmetic.ts";
import { bugs } from "./bugs.ts";
import { emptyContext, type Signature } from "./context.ts";
import {
  checking,
  type Elaborated,
  elaborate,
  introduction,
  matchChecking,
  matchesChecking,
  piElimination,
  synthesis,
  up,
} from "./elaboration.ts";
import { equivalence } from "./equivalence.ts";
import { errata } from "./errata.ts";
import { grammar } from "./grammar.ts";
import { patternElaboration, patternTyping } from "./patterns.ts";
import { showProgram, showTerm, showType } from "./printer.ts";
import { type Entered, matchConstructor, step } from "./reduction.ts";
import { signatureOf } from "./signature.ts";
import { formIndex, formType, sortOfIndex } from "./sorting.ts";
import { type Program, syntax, type Term } from "./syntax.ts";
import { erase } from "./translation.ts";
import { hasType, matchesTyping, matchTyping, typing } from "./typing.ts";
import { discharge, maySolve } from "./unknowns.ts";
import { abstractsValue, isValue, mayAbstract, mayRecur } from "./values.ts";

/** A program as an internal term, with its type. */
export interface Checked extends Elaborated {
  readonly S: Signature;
  /** How many indices elaboration found. */
  readonly solved: number;
}

function check({ language, declarations, body }: Program): Checked {
  const S = signatureOf(declarations);
  if (language === "external") return { S, ...elaborate(body, emptyContext(S)) };
  const term = annotate(body, S);
  return { S, term, type: typing(term, emptyContext(S)), solved: 0 };
}

export const dml = defineCalculus<Program, Checked, Term, Entered>({
  id: "dml",
  title: "Dependent ML",
  paper: "Xi and Pfenning, “Dependent Types in Practical Programming”, POPL 1999",
  language: defineLanguage<Program>(syntax, "program", { grammar, print: showProgram }),
  definitions: [
    formIndex,
    formType,
    sortOfIndex,
    equivalence,
    patternTyping,
    hasType,
    typing,
    matchTyping,
    matchesTyping,
    mayAbstract,
    mayRecur,
    patternElaboration,
    piElimination,
    introduction,
    up,
    synthesis,
    checking,
    matchChecking,
    matchesChecking,
    maySolve,
    discharge,
    abstractsValue,
    matchConstructor,
    step,
  ],
  check,
  showType: ({ type }) => showType(simplifyIn(type)),
  showDetails: ({ term }) => ({ internal: showTerm(term), erasure: showTerm(erase(term)) }),
  machine: { reduction: step, isValue, showTerm, showValue: (v) => showTerm(erase(v)) },
  load: (_, { term }) => ({ term, state: 0 }),
  loadUnchecked: ({ body }) => ({ term: erase(body), state: 0 }),
  errata,
  bugs,
  examples: new URL("./examples/", import.meta.url),
  prepare: loadSolver,
});
