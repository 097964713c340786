import { defineCalculus, defineLanguage } from "../../kernel/index.ts";
import { join, meet } from "./bounds.ts";
import { bugs } from "./bugs.ts";
import { embed } from "./context.ts";
import { errata } from "./errata.ts";
import { grammar } from "./grammar.ts";
import { newRecord, type Store } from "./heap.ts";
import { taggedAs } from "./interpretation.ts";
import { withLocals } from "./locals.ts";
import { showCode, showContents, showProgram, showStored, showType } from "./printer.ts";
import { step, tagStored, testedByApply, writableAt } from "./reduction.ts";
import { compatible, mayAssume, subtype, unFree } from "./subtyping.ts";
import { type Program, syntax } from "./syntax.ts";
import { isTag, retag, setTag, tagField } from "./tags.ts";
import { type Code, isValue } from "./target.ts";
import { subsumes, type Translated, translate, translateProgram } from "./typing.ts";
import { down, importResult, up } from "./wrappers.ts";

export const tsStar = defineCalculus<Program, Translated, Code, Store>({
  id: "ts-star",
  title: "TS*: gradual typing with run-time type information, among untrusted code",
  paper:
    "Swamy, Fournet, Rastogi, Bhargavan, Chen, Strub and Bierman, “Gradual Typing Embedded Securely in JavaScript”, POPL 2014",
  language: defineLanguage<Program>(syntax, "program", { grammar, print: showProgram }),
  definitions: [
    ...[translate, subsumes, withLocals, embed],
    ...[subtype, unFree, mayAssume, compatible, meet, join],
    ...[step, newRecord, testedByApply, writableAt, tagStored],
    ...[isTag, setTag, tagField, retag, down, up, importResult, taggedAs],
  ],
  check: translateProgram,
  showType: ({ type }) => showType(type),
  showDetails: ({ code }) => ({ translation: showCode(code) }),
  machine: {
    reduction: step,
    isValue,
    showTerm: showCode,
    showValue: (v, store) => showContents(v, store),
    showState: ({ heap }) => heap.map((stored, address) => `#${address} = ${showStored(stored)}`),
  },
  load: ({ signature }, { code }) => ({ term: code, state: { S: signature, heap: [] } }),
  errata,
  bugs,
  examples: new URL("./examples/", import.meta.url),
});
