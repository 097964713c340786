import { closureAt, rttiOf, type Store } from "../../calculi/ts-star/heap.ts";
import { tsStar } from "../../calculi/ts-star/index.ts";
import { inhabits } from "../../calculi/ts-star/interpretation.ts";
import { showCode, showContents, showType } from "../../calculi/ts-star/printer.ts";
import { EApp, ERd, EUnApp, EWr, EWrite, step } from "../../calculi/ts-star/reduction.ts";
import { subtype } from "../../calculi/ts-star/subtyping.ts";
import { any, type Type, un } from "../../calculi/ts-star/syntax.ts";
import { TagRec } from "../../calculi/ts-star/tags.ts";
import { type Code, isValue } from "../../calculi/ts-star/target.ts";
import { DownFunction, DownObject, UpFunction } from "../../calculi/ts-star/wrappers.ts";
import { fired } from "../../kernel/index.ts";
import { invariant, progress, type Violation } from "../schemas/index.ts";
import { openWorld } from "./domains.ts";
import { operandsOf, redexOf } from "./focus.ts";
import {
  leaked,
  leakIn,
  leavesUnAlone,
  objectsMatchTags,
  retagged,
  tagsDescend,
  unHoldsOnlyUn,
} from "./heap-invariants.ts";

export const inContexts = { over: openWorld, fuel: 150 };

function outside(v: Code, t: Type | undefined, store: Store, what: string): Violation | undefined {
  if (!isValue(v) || t === undefined || inhabits(v, t, store)) return undefined;
  return {
    kind: "not in its type",
    reason: `${what} is not in ⟦${showType(t)}⟧`,
    expected: showType(t),
    actual: showContents(v, store),
  };
}

/** The value that an operation is about to use must have the type that the translation gave it. */
function misfit(redex: Code, store: Store): Violation | undefined {
  switch (redex.kind) {
    case "bind":
    case "assign":
      return outside(redex.bound, redex.type, store, "the value of a let");
    case "Q":
      return outside(redex.operand, redex.from, store, `the operand of ${redex.operator}`);
    case "call":
      if (redex.mode === "T")
        return outside(redex.arg, closureAt(store, redex.fun)?.rtti?.domain, store, "an argument");
  }
  if (!("mode" in redex) || redex.mode !== "A") return undefined;
  return operandsOf(redex)
    .map((v) => outside(v, any, store, "an operand of dynamic code"))
    .find((found) => found);
}

/** The A- rules, the coercions and the context may fail. Nothing else may. */
const mayFail = (s: Code): boolean =>
  "mode" in s ? s.mode !== "T" : s.kind === "Q" && (s.operator === "setTag" || s.operator === "wrap");

export const safety = [
  progress(tsStar, {
    ...inContexts,
    from: "Theorem 1",
    claim: "In any context, a well-typed program is never stuck.",
    nonVacuousWhen: "a T- rule's operation is performed",
    nonVacuous: () => fired(EApp, ERd, EWr),
  }),
  invariant(tsStar, {
    ...inContexts,
    id: "preservation",
    from: "Theorems 1 and 2",
    claim:
      "In any context, the result, and every value that is bound, passed or tested, is in ⟦t⟧ for its static type t.",
    ofState: ({ term, state }, { type }) =>
      outside(term, type, state, "the result") ?? misfit(redexOf(term), state),
  }),
  invariant(tsStar, {
    ...inContexts,
    id: "memory-isolation",
    from: "§4.2, HeapInv (1)",
    claim:
      "The context never holds a location of the program, and typed code looks into Un only through wrappers.",
    nonVacuousWhen: "an object or a function crosses the boundary",
    nonVacuous: () => fired(DownObject, DownFunction, UpFunction),
    tags: () => [
      ...(fired(DownFunction) && fired(EUnApp)
        ? ["a function is exported, and the context makes a call"]
        : []),
      ...(fired(DownObject, DownFunction) && fired(UpFunction) ? ["values cross both ways"] : []),
    ],
    ofStep: ({ state }, from) => unHoldsOnlyUn(state, from.state),
    ofState({ term, state }) {
      const leak = leakIn(term, false);
      return leak ? leaked(leak, "code of the context") : leavesUnAlone(term, state);
    },
  }),
  invariant(tsStar, {
    ...inContexts,
    id: "dynamic-safety",
    from: "§4.2, HeapInv (2)",
    claim: "Every object has the fields of its RTTI at their types, and its other fields are in ⟦any⟧.",
    nonVacuousWhen: "the run has a dynamic write and a retagging",
    nonVacuous: () => fired(EWrite) && fired(TagRec),
    ofStep: ({ state }, from) => (state.heap === from.state.heap ? undefined : objectsMatchTags(state)),
  }),
  invariant(tsStar, {
    ...inContexts,
    id: "monotone-tags",
    from: "§4.2, δ and Lemma 1",
    claim: "An object's RTTI only moves down the subtype order, so a value in ⟦t⟧ stays there.",
    nonVacuousWhen: "an object is retagged",
    nonVacuous: ({ start, steps }) =>
      steps.some(({ state }, i) => retagged(state, (steps[i - 1] ?? start).state).length > 0),
    ofStep: ({ state }, from) => tagsDescend(state, from.state),
  }),
  invariant(tsStar, {
    ...inContexts,
    id: "static-safety",
    from: "§2.2 and §3.2",
    claim:
      "An operation of statically typed code always succeeds, whatever dynamic code and the context have done.",
    nonVacuousWhen: "the run has a dynamic write and a static use of a field",
    nonVacuous: () => fired(EWrite) && fired(ERd, EWr),
    ofState({ term, state }) {
      const redex = redexOf(term);
      if (isValue(redex) || mayFail(redex)) return undefined;
      const [taken] = step.successors(redex, state);
      if (taken && !taken.error) return undefined;
      const actual = taken?.error?.message ?? "no step";
      return {
        kind: "static failure",
        reason: `the static operation ${showCode(redex)} fails`,
        expected: "a step",
        actual,
      };
    },
  }),
  invariant(tsStar, {
    ...inContexts,
    id: "subsumption",
    from: "Lemmas 3 and 4",
    claim: "If t <: u, a value in ⟦t⟧ is in ⟦u⟧.",
    nonVacuousWhen: "the program binds or tests a value",
    nonVacuous: ({ steps }) =>
      steps.some(({ rule }) => ["E-Let", "E-Assign", "E-IsTag", "E-SetTag"].includes(rule)),
    ofState({ term, state }) {
      const s = redexOf(term);
      const [v, written] =
        "bound" in s ? [s.bound, [s.type]] : s.kind === "Q" ? [s.operand, [s.from, s.to]] : [s, []];
      if (!isValue(v)) return undefined;
      const types = [rttiOf(v, state) ?? un, ...written, any];
      const holding = types.filter((t) => inhabits(v, t, state));
      const u = types.find(
        (wider) => !holding.includes(wider) && holding.some((t) => subtype(t, wider, state.S)),
      );
      return outside(v, u, state, "a value of a subtype");
    },
  }),
];
