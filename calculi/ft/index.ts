import { defineCalculus, defineLanguage } from "../../kernel/index.ts";
import { bugs } from "./bugs.ts";
import { ClassTable, fields, mdecl, method, subclass } from "./classes.ts";
import { globallyOk, mergesOk, referenceOk, refTypes, stronger } from "./consistency.ts";
import { errata } from "./errata.ts";
import { grammar } from "./grammar.ts";
import { fetch, showInstance } from "./heap.ts";
import { erase, oneHeapStep, storedBody } from "./one-heap.ts";
import { permissionAlgebra } from "./permissions.ts";
import { objectName, showExpr, showProgram, showType } from "./printer.ts";
import { type Checked, classOk, declarationOk, methodOk, programOk } from "./programs.ts";
import { emptyStore, enter, type Store, step } from "./reduction.ts";
import { type Expr, isValue, type Program, syntax } from "./syntax.ts";
import { typeAlgebra } from "./types.ts";
import { afterBody, afterCall, afterUpdate, heldType, typing } from "./typing.ts";

function showValue(v: Expr, { μ }: Store): string {
  const found = isValue(v) ? fetch(μ, v) : undefined;
  return found ? `${showExpr(v)} = ${showInstance(found)}` : showExpr(v);
}

export const paper =
  "Garcia, Tanter, Wolff and Aldrich, “Foundations of Typestate-Oriented Programming”, TOPLAS 36(4), 2014";

export const ft = defineCalculus<Program, Checked, Expr, Store>({
  id: "ft",
  title: "Featherweight Typestate",
  paper,
  language: defineLanguage<Program>(syntax, "program", { grammar, print: showProgram }),
  definitions: [
    ...[subclass, fields, method, mdecl],
    ...permissionAlgebra,
    ...typeAlgebra,
    ...[typing, afterUpdate, afterCall, heldType, afterBody],
    ...[declarationOk, methodOk, classOk, programOk],
    ...[step, enter],
    ...[refTypes, referenceOk, globallyOk, mergesOk, stronger],
    ...[oneHeapStep, erase, storedBody],
  ],
  check: (program) => programOk(program),
  showType: ({ type }) => showType(type),
  machine: {
    reduction: step,
    isValue,
    showTerm: showExpr,
    showValue,
    showState: ({ μ, ρ }) => [
      ...μ.map((stored, o) => `μ(${objectName(o)}) = ${showInstance(stored)}`),
      ...ρ.entries().map(([l, v]) => `ρ(${l}) = ${showExpr(v)}`),
    ],
  },
  load: ({ main }, { CT }) => ({ term: main, state: emptyStore(CT) }),
  loadUnchecked: ({ classes, main }) => ({ term: main, state: emptyStore(new ClassTable(classes)) }),
  errata,
  bugs,
  examples: new URL("./examples/", import.meta.url),
});
