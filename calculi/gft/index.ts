import { type Calculus, defineCalculus, defineLanguage, type Machine } from "../../kernel/index.ts";
import { ClassTable, subclass } from "../ft/classes.ts";
import { paper } from "../ft/index.ts";
import { permissionAlgebra } from "../ft/permissions.ts";
import { objectName } from "../ft/printer.ts";
import * as staticTypes from "../ft/types.ts";
import { bugs } from "./bugs.ts";
import { errata } from "./errata.ts";
import "./failures.ts";
import { grammar } from "./grammar.ts";
import { globallyOk, mergesOk, referenceOk, sameOutput } from "./internal/consistency.ts";
import { internalGrammar } from "./internal/grammar.ts";
import {
  emptyStore,
  lowestGuarantee,
  minus,
  plus,
  type Store,
  showObject,
  showPermissions,
} from "./internal/heap.ts";
import { showInternalProgram, showTerm } from "./internal/printer.ts";
import { type InternalProgram, internalSyntax, isValue, type Term } from "./internal/syntax.ts";
import { internalPrograms, internalTyping } from "./internal/typing.ts";
import { showProgram, showType } from "./printer.ts";
import { acquire, giveBack, heldPart, releaseFields, step, swapped } from "./reduction.ts";
import { type Program, syntax } from "./syntax.ts";
import {
  type Checked,
  coerce,
  methodBody,
  releasing,
  translate,
  translateClass,
  translateField,
  translateMethod,
  translateProgram,
} from "./translation.ts";
import {
  afterDynamicCall,
  afterDynamicUpdate,
  consistentSubtype,
  fields,
  mdecl,
  mergeTypes,
  method,
  splitType,
} from "./types.ts";
import { classOk, declarationOk, methodOk, programOk, typing } from "./typing.ts";

const machine: Machine<Term, Store> = {
  reduction: step,
  isValue,
  showTerm,
  showValue(v, { μ }) {
    const stored = v.kind === "object" ? μ[v.address] : undefined;
    return stored ? `${showTerm(v)} = ${showObject(stored)}` : showTerm(v);
  },
  showState: ({ μ, ρ }) => [
    ...μ.map(
      (stored, o) => `μ(${objectName(o)}) = ${showObject(stored)} ${showPermissions(stored.permissions)}`,
    ),
    ...ρ.entries().map(([l, v]) => `ρ(${l}) = ${showTerm(v)}`),
  ],
};

export const gft = defineCalculus<Program, Checked, Term, Store>({
  id: "gft",
  title: "Gradual Featherweight Typestate",
  paper,
  language: defineLanguage<Program>(syntax, "program", { grammar, print: showProgram }),
  definitions: [
    ...[subclass, fields, method, mdecl],
    ...permissionAlgebra,
    ...staticTypes.typeAlgebra.filter((definition) => definition !== staticTypes.subtype),
    ...[splitType, consistentSubtype, mergeTypes, afterDynamicCall, afterDynamicUpdate],
    ...[typing, declarationOk, methodOk, classOk, programOk],
    ...[
      translate,
      coerce,
      releasing,
      methodBody,
      translateMethod,
      translateField,
      translateClass,
      translateProgram,
    ],
    ...[internalTyping, internalPrograms.declarationOk, internalPrograms.methodOk],
    ...[internalPrograms.classOk, internalPrograms.programOk],
    ...[step, plus, minus, lowestGuarantee, swapped, releaseFields, heldPart, acquire, giveBack],
    ...[referenceOk, globallyOk, mergesOk, sameOutput],
  ],
  check(program) {
    programOk(program);
    return translateProgram(program);
  },
  showType: ({ type }) => showType(type),
  showDetails: ({ translation }) => ({ translation: showInternalProgram(translation) }),
  machine,
  load: (_, { translation: { classes, main } }) => ({
    term: main,
    state: emptyStore(new ClassTable(classes)),
  }),
  errata,
  bugs,
  examples: new URL("./examples/", import.meta.url),
});

/** The same rules, for programs that are written in GFTIL. Theorems 4.1 and 4.2 are about all of those. */
export const gftil: Calculus<InternalProgram, Checked, Term, Store> = {
  id: "gftil",
  title: "The internal language of Gradual Featherweight Typestate",
  language: defineLanguage<InternalProgram>(internalSyntax, "program", {
    grammar: internalGrammar,
    print: showInternalProgram,
  }),
  definitions: gft.definitions,
  check: (program) => ({ type: internalPrograms.programOk(program).type, translation: program }),
  showType: gft.showType,
  machine,
  load: ({ classes, main }) => ({ term: main, state: emptyStore(new ClassTable(classes)) }),
};
