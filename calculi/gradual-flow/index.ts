import { type Configuration, defineCalculus, defineLanguage } from "../../kernel/index.ts";
import { isConstrained } from "./blame.ts";
import { bugs } from "./bugs.ts";
import { equivalent } from "./equivalence.ts";
import { errata } from "./errata.ts";
import { call, evaluate } from "./evaluation.ts";
import { grammar } from "./grammar.ts";
import { join, type Lattice, latticeOf, resolved } from "./lattice.ts";
import { showProgram, showTerm, showType } from "./printer.ts";
import { step } from "./reduction.ts";
import { negative, positive, subtype } from "./subtyping.ts";
import { isValue, type Program, syntax, type Term, type Type } from "./syntax.ts";
import { alsoHas, typeOf, typing } from "./typing.ts";
import { castWrapper, classificationWrapper, negate } from "./wrappers.ts";

export interface Checked {
  readonly type: Type;
  readonly Λ: Lattice;
}

function load({ body }: Program, Λ: Lattice): Configuration<Term, Lattice> {
  return { term: resolved(Λ, body), state: Λ };
}

export const gradualFlow = defineCalculus({
  id: "gradual-flow",
  title: "Gradual information flow typing",
  paper: "Disney and Flanagan, “Gradual Information Flow Typing”, STOP 2011",
  language: defineLanguage<Program>(syntax, "program", { grammar, print: showProgram }),
  definitions: [
    join,
    typing,
    alsoHas,
    subtype,
    positive,
    negative,
    evaluate,
    call,
    negate,
    castWrapper,
    classificationWrapper,
    step,
    equivalent,
    isConstrained,
  ],
  check(program): Checked {
    const Λ = latticeOf(program);
    return { type: typeOf(program.body, Λ), Λ };
  },
  showType: ({ type, Λ }) => showType(resolved(Λ, type)),
  machine: { reduction: step, isValue, showTerm },
  load: (program, { Λ }) => load(program, Λ),
  loadUnchecked: (program) => load(program, latticeOf(program)),
  errata,
  bugs,
  examples: new URL("./examples/", import.meta.url),
});
