import { globallyOk, mergesOk } from "../../calculi/ft/consistency.ts";
import { bind, type Context } from "../../calculi/ft/context.ts";
import { object, showInstance } from "../../calculi/ft/heap.ts";
import { ft } from "../../calculi/ft/index.ts";
import { showExpr, showType } from "../../calculi/ft/printer.ts";
import { programOk } from "../../calculi/ft/programs.ts";
import type { Store } from "../../calculi/ft/reduction.ts";
import { type Expr, type Program, ref, root, type Type, Void, voidValue } from "../../calculi/ft/syntax.ts";
import { typing } from "../../calculi/ft/typing.ts";
import { withSlips } from "../../generators/engine/index.ts";
import { programs } from "../../generators/ft/index.ts";
import { Model } from "../../generators/ft/model.ts";
import {
  agreement,
  machineSemantics,
  passed,
  refuted,
  runProgram,
  sameVerdict,
  theorem,
} from "../schemas/index.ts";
import { fuel, wellTyped } from "./domains.ts";
import { interpret } from "./interpreter.ts";

export const interpreterOracle = agreement({
  id: "interpreter",
  claim: "The machine and an untyped big-step interpreter end alike, with the same value and the same heap.",
  nonVacuousWhen: "both finish",
  over: wellTyped,
  first: machineSemantics(ft, {
    fuel,
    result: ({ outcome, last: { term, state } }) =>
      `${outcome === "value" ? `${showExpr(term)} ` : ""}with [${state.μ.map(showInstance).join(", ")}]`,
  }),
  second: { name: "the interpreter", observe: (program) => interpret(program, fuel) },
});

export const typingOracle = sameVerdict<Program, Type>({
  id: "typing-oracle",
  claim:
    "The rules and a second checker, written from the prose with Fig. 4 in closed form, give the same verdict.",
  over: { ...wellTyped, generate: withSlips(ft.language.syntax, programs) },
  showType,
  expected: ["the second checker", (program) => new Model(program.classes).typeOf(program)],
  actual: ["the rules", (program) => programOk.attempt(program)?.type],
  reason: "the two checkers disagree",
});

/** Ways to damage a state that has an object `o` of class C, each with whether the run-time rules still accept it. */
function damages(store: Store, o: number, C: string): Record<string, () => unknown> {
  const { μ, CT } = store;
  // Two new objects, which no field refers to: one like o, and an Object.
  const [mine, other] = [μ.length, μ.length + 1];
  const heap = [...μ, { state: C, contents: μ[o]?.contents ?? [] }, { state: root, contents: [] }];
  const ρ = store.ρ
    .extend("l", object(mine))
    .extend("k", object(mine))
    .extend("j", object(other))
    .extend("v", voidValue);
  const state = { μ: heap, ρ, CT };
  const [full, pure] = [ref("full", root, C), ref("pure", root, C)];
  const context = (types: Record<string, Type>): Context => new Map(Object.entries(types));
  const ok = (types: Record<string, Type>, damaged = state) => globallyOk.attempt(damaged, context(types));
  const merge = (holder: string, type: Type): Expr => ({
    kind: "merge",
    holder,
    type,
    target: "l",
    body: voidValue,
  });
  const typed = (e: Expr, k: Type) => typing.attempt(e, bind(context({ l: pure }), "k", k), CT);
  return {
    "two full references": () => ok({ l: full, k: full }),
    "a class that the object lacks": () => ok({ j: pure }),
    "a surplus field": () => ok({}, { ...state, μ: heap.with(other, { state: root, contents: [mine] }) }),
    "a dangling reference": () => ok({}, { ...state, ρ: ρ.extend("d", object(heap.length)) }),
    "an object at Void": () => ok({ l: Void }),
    "void at an object type": () => ok({ v: pure }),
    "a merge of two objects": () => mergesOk.attempt(merge("j", full), state),
    "a merge of a permission that is not held": () => typed(merge("k", full), pure),
    "a merge of an undemoted type": () => typed(merge("k", pure), pure),
    "a return of more than is left": () =>
      typed({ kind: "return", operands: ["l"], outputs: [full], body: voidValue }, pure),
  };
}

/** Preservation is only as strong as the invariant that it checks, so this checks that the invariant can fail. */
export const damageIsNoticed = theorem({
  id: "damage-is-noticed",
  claim: "Consistency and run-time typing reject a final state that has been damaged in any of ten ways.",
  nonVacuousWhen: "the heap has an object of a declared class with no fields",
  over: wellTyped,
  check(program, checked) {
    const { state } = runProgram(ft, program, checked, { fuel }).last;
    const o = state.μ.findIndex((stored) => stored.state !== root && stored.contents.length === 0);
    const C = state.μ[o]?.state;
    if (C === undefined) return passed(false);
    const [missed] = Object.entries(damages(state, o, C)).find(([, accepted]) => accepted()) ?? [];
    return missed === undefined
      ? passed(true)
      : refuted({ kind: missed, reason: `a state with ${missed} is accepted` });
  },
});
