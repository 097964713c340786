import { defineCalculus, defineLanguage } from "../../kernel/index.ts";
import { bugs } from "./bugs.ts";
import { coercionTyping } from "./coercion-typing.ts";
import { Equiv, FV, Gen, Inst } from "./context.ts";
import { errata } from "./errata.ts";
import { grammar } from "./grammar.ts";
import { attribute } from "./inference/attribution.ts";
import { closureCondition, contract } from "./inference/closure.ts";
import { discards } from "./inference/discards.ts";
import { clientEdges, generalise, publish, restrict, unmentioned } from "./inference/generalisation.ts";
import { identify } from "./inference/identification.ts";
import { type Inferred, infer } from "./inference/index.ts";
import { instanceOf } from "./inference/instances.ts";
import { assign, collapseCycles, solve } from "./inference/solving.ts";
import { builtIns, showDeclarations, showExpr } from "./ml/printer.ts";
import { showDatum, showForms, showProgram, showScheme, showTerm } from "./printer.ts";
import { step } from "./reduction.ts";
import { type Program, type Scheme, syntax, type Term } from "./syntax.ts";
import { isPure, isValue, withoutAnnotations } from "./terms.ts";
import { arrowInMl, coercionToMl, termToMl, translate } from "./translation.ts";
import { typeOf, typing } from "./typing.ts";
import { writeScheme } from "./written-types.ts";

export interface Checked {
  /** The program itself if it is a completion, and otherwise the inferred one. */
  readonly completion: Term;
  /** The term that runs. */
  readonly closed: Term;
  readonly inferred: Inferred | undefined;
  scheme(brief?: boolean): Scheme;
}

function check({ policy, term }: Program): Checked {
  if (isPure(term)) {
    const inferred = infer(term, { policy });
    const { completion, closed, scheme } = inferred;
    return { completion, closed, inferred, scheme: (brief) => writeScheme(scheme, brief) };
  }
  const { principal } = typeOf(term);
  return {
    completion: term,
    closed: term,
    inferred: undefined,
    scheme: (brief) => writeScheme(principal, brief),
  };
}

function showDetails({ completion, inferred }: Checked): Record<string, string> {
  const { body, prelude } = translate(completion);
  const schemes = (inferred?.definitions ?? []).map(([name, σ]) => [
    `type of ${name}`,
    showScheme(writeScheme(σ, true)),
  ]);
  return {
    ...Object.fromEntries(schemes),
    ...(inferred && { completion: showForms(completion) }),
    "ML prelude": [builtIns, ...prelude.map(([name, bound]) => `val ${name} = ${showExpr(bound)};`)].join(
      "\n",
    ),
    ML: showDeclarations(body),
  };
}

export const coercions = defineCalculus({
  id: "coercions",
  title: "Polymorphic coercion inference, from Scheme to ML",
  paper:
    "Henglein and Rehof, “Safe Polymorphic Type Inference for a Dynamically Typed Language: Translating Scheme to ML”, FPCA 1995",
  language: defineLanguage<Program>(syntax, "program", { grammar, print: showProgram }),
  definitions: [
    ...[coercionTyping, typing, Gen, Inst, Equiv, FV, typeOf, step],
    ...[
      attribute,
      discards,
      instanceOf,
      closureCondition,
      contract,
      collapseCycles,
      clientEdges,
      solve,
      assign,
    ],
    ...[identify, generalise, unmentioned, restrict, publish],
    ...[termToMl, coercionToMl, arrowInMl],
  ],
  check,
  showType: ({ scheme }) => showScheme(scheme(true)),
  showDetails,
  machine: { reduction: step, isValue, showTerm, showValue: showDatum },
  // Inst leaves no trace in a term, so a step could not keep the type variables of annotations up to date.
  load: (_, { closed }) => ({ term: withoutAnnotations(closed), state: undefined }),
  errata,
  bugs,
  examples: new URL("./examples/", import.meta.url),
});
