import { defineCalculus, defineLanguage } from "../../kernel/index.ts";
import { type BlameElement, collectblame, extendPath, extract, hastype, resolve } from "./blame.ts";
import { bugs } from "./bugs.ts";
import { errata } from "./errata.ts";
import { grammar } from "./grammar.ts";
import { compileCast, compileInvariant, showLabelled } from "./labelled-types.ts";
import { elaborate, safetyHypothesis } from "./open-world.ts";
import { showSource, showTerm, showType } from "./printer.ts";
import { type Store, step } from "./reduction.ts";
import { stuck } from "./stuck.ts";
import { type Source, syntax } from "./syntax.ts";
import { fetch, isValue, type Stored, type Term } from "./target.ts";
import { convertResult, translate } from "./translation.ts";
import { blameSubtype, consistent, matching, morePrecise } from "./types.ts";
import { subsumes, tagTyping } from "./typing.ts";

const showStored = (stored: Stored): string =>
  stored.kind === "cell" ? showTerm(stored.value) : `λ${stored.param}. ${showTerm(stored.body)}`;
const showElement = (b: BlameElement): string =>
  b.kind === "cast" ? showLabelled(b.type) : `⟨@${b.address}, ${b.role}⟩`;

function showValue(value: Term, { σ }: Store): string {
  const stored = fetch(σ, value);
  return stored === undefined
    ? showTerm(value)
    : `${showTerm(value)} (a ${stored.kind === "code" ? "function" : "reference"})`;
}

export const transient = defineCalculus({
  id: "transient",
  title: "Transient gradual typing with collaborative blame",
  paper:
    "Vitousek, Swords and Siek, “Big Types in Little Runtime: Open-World Soundness and Collaborative Blame for Gradual Type Systems”, POPL 2017",
  language: defineLanguage<Source>(syntax, "term", { grammar, print: showSource }),
  definitions: [
    ...[translate, convertResult, matching, consistent],
    ...[step, hastype, compileCast, compileInvariant],
    ...[extract, extendPath, collectblame, resolve, blameSubtype, safetyHypothesis],
    ...[stuck, tagTyping, subsumes, morePrecise],
  ],
  check: elaborate,
  showType: ({ type, tag }) => (type ? showType(type) : tag),
  showDetails: ({ term }) => ({ translation: showTerm(term) }),
  machine: {
    reduction: step,
    isValue,
    showTerm,
    showValue,
    showState: ({ σ, B }) => [
      ...σ.map((stored, index) => `σ(@${index}) = ${showStored(stored)}`),
      ...B.flatMap((elements, index) => elements.map((b) => `B(@${index}) ∋ ${showElement(b)}`)),
    ],
  },
  load: (_, { term }) => ({ term, state: { σ: [], B: [] } }),
  errata,
  bugs,
  examples: new URL("./examples/", import.meta.url),
});
