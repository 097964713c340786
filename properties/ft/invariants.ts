import { globallyOk, refTypes } from "../../calculi/ft/consistency.ts";
import type { Context } from "../../calculi/ft/context.ts";
import { showInstance } from "../../calculi/ft/heap.ts";
import { ft } from "../../calculi/ft/index.ts";
import { objectName, showExpr } from "../../calculi/ft/printer.ts";
import { spineOf } from "../../calculi/ft/reduction.ts";
import { syntax } from "../../calculi/ft/syntax.ts";
import { attempt } from "../../kernel/index.ts";
import { discarded, passed, refuted, runProgram, theorem } from "../schemas/index.ts";
import { fuel, wellTyped } from "./domains.ts";
import { nextContext, type State } from "./witness.ts";

export const headReference = theorem({
  id: "head-reference",
  claim:
    "Every state is in head reference form (Definition 3.3), which Theorem 3.5 assumes and does not conclude.",
  nonVacuousWhen: "some state has an object reference",
  over: wellTyped,
  check(program, checked) {
    let seen = false;
    for (const [index, { term, rule }] of runProgram(ft, program, checked, { fuel }).steps.entries()) {
      const objects = syntax.nodes(term).filter(({ kind }) => kind === "object").length;
      seen ||= objects > 0;
      if (objects <= (spineOf(term).at(-1)?.kind === "object" ? 1 : 0)) continue;
      return refuted({
        kind: "stray object",
        reason: "an object reference stands outside the hole",
        step: index + 1,
        rule,
        actual: showExpr(term),
      });
    }
    return passed(seen);
  },
});

export const guaranteesKept = theorem({
  id: "guarantees-kept",
  claim:
    "Once any reference to an object has had the guarantee D, the object stays below D for the rest of the run.",
  nonVacuousWhen: "an object is updated under a guarantee other than Object",
  over: wellTyped,
  check(program, checked) {
    const { start, steps } = runProgram(ft, program, checked, { fuel });
    /** For each object, the lowest guarantee that it has had. */
    const promised: string[] = [];
    let from: State = start;
    let context: Context = new Map();
    let tested = false;
    for (const [index, step] of steps.entries()) {
      if (step.error) break;
      const { μ, CT } = step.state;
      for (const [o, stored] of μ.entries()) {
        const D = promised[o];
        if (D === undefined || stored === from.state.μ[o]) continue;
        tested ||= stored.state !== from.state.μ[o]?.state && CT.declarationOf(D) !== undefined;
        if (CT.isSubclass(stored.state, D)) continue;
        return refuted({
          kind: "guarantee broken",
          reason: `${objectName(o)} leaves its guarantee`,
          step: index + 1,
          rule: step.rule,
          expected: `a subclass of ${D}`,
          actual: showInstance(stored),
        });
      }
      const Δ = attempt(() => nextContext(context, checked.type, from, step));
      if (Δ === undefined || !globallyOk.attempt(step.state, Δ)) return discarded("preservation fails first");
      for (const [o, types] of refTypes(step.state, Δ).entries()) {
        for (const { guarantee: D } of types) if (CT.isSubclass(D, promised[o] ?? D)) promised[o] = D;
      }
      [from, context] = [step, Δ];
    }
    return passed(tested);
  },
});
