import { type Configuration, defineCalculus, defineLanguage } from "../../kernel/index.ts";
import { bugs } from "./bugs.ts";
import { argument, coercion, operand, wrappedBody } from "./coercion.ts";
import { wellFormed } from "./context.ts";
import { errata } from "./errata.ts";
import { evaluate, headsCall } from "./evaluation.ts";
import { constraintGrammar, grammar } from "./grammar.ts";
import { inclusion } from "./inclusions.ts";
import { isValue } from "./operators.ts";
import { showConstraints, showTerm, showType } from "./printer.ts";
import { type Checks, step } from "./reduction.ts";
import { isolation, unification } from "./solver.ts";
import { substituteSize } from "./substitution.ts";
import { similar, subtype } from "./subtyping.ts";
import { type Constraints, syntax, type Term, withOrigins } from "./syntax.ts";
import { withNormalSizes } from "./types.ts";
import { alsoHas, asSimple, outsideScope, typeOf, typing } from "./typing.ts";

const load = (program: Term): Configuration<Term, Checks> => ({ term: withOrigins(program), state: "all" });

export const constraintLanguage = defineLanguage<Constraints>(syntax, "constraints", {
  grammar: constraintGrammar,
  print: showConstraints,
});

export const sizePolymorphism = defineCalculus({
  id: "size-polymorphism",
  title: "Array sizes in polymorphic types",
  paper:
    "Colaço, Pauget and Pouzet, “Inférer et vérifier les tailles de tableaux avec des types polymorphes”",
  language: defineLanguage<Term>(syntax, "term", { grammar, print: (e) => showTerm(e) }),
  definitions: [
    typing,
    alsoHas,
    asSimple,
    outsideScope,
    wellFormed,
    subtype,
    similar,
    substituteSize,
    evaluate,
    headsCall,
    coercion,
    operand,
    argument,
    wrappedBody,
    step,
    isolation,
    unification,
    inclusion,
  ],
  check: typeOf,
  showType: (σ) => showType(withNormalSizes(σ)),
  machine: { reduction: step, isValue, showTerm },
  load,
  loadUnchecked: load,
  errata,
  bugs,
  examples: new URL("./examples/", import.meta.url),
});
