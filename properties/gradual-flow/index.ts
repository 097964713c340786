import { equivalent } from "../../calculi/gradual-flow/equivalence.ts";
import { ECastFn, evaluate, type Result, showResult } from "../../calculi/gradual-flow/evaluation.ts";
import { type Checked, gradualFlow } from "../../calculi/gradual-flow/index.ts";
import { type Lattice, resolved } from "../../calculi/gradual-flow/lattice.ts";
import { showRaw, showTerm, showType } from "../../calculi/gradual-flow/printer.ts";
import { castsIn, type Program, type Term, type Value } from "../../calculi/gradual-flow/syntax.ts";
import { alsoHas, typeOf } from "../../calculi/gradual-flow/typing.ts";
import { fragmentOf } from "../../generators/engine/index.ts";
import { attempt, fired, withFuel } from "../../kernel/index.ts";
import {
  acceptsGenerated,
  agreement,
  defineSystem,
  determinism,
  discarded,
  machineSemantics,
  nonInterference,
  outOfFuel,
  passed,
  preservation,
  progress,
  refuted,
  theorem,
} from "../schemas/index.ts";
import { blameTheorems } from "./blame.ts";
import { anyPairs, equivalentPairs, exactPrograms, positivePrograms, typedPrograms } from "./domains.ts";
import { censored, labelFreeResult } from "./oracles.ts";

const fuel = 300;

function bigStep(term: Term, Λ: Lattice): Result | "no derivation" | "out of fuel" {
  const ended = withFuel(fuel, () => evaluate.attempt(resolved(Λ, term), Λ));
  return ended === undefined ? "out of fuel" : (ended.value ?? "no derivation");
}

function valueFrom(term: Term, Λ: Lattice): Value | undefined {
  const result = bigStep(term, Λ);
  return typeof result !== "string" && result.kind === "value" ? result : undefined;
}

const security = [
  nonInterference({
    from: "Theorem 1",
    claim: "If t₁ ~H t₂, and both evaluate to values, then v₁ ~H v₂. The terms need not be well typed.",
    over: equivalentPairs,
    evaluate: (term, { Λ }) => valueFrom(term, Λ),
    indistinguishable: (left, right, secrecy) => equivalent(left, right, secrecy),
    isVisible: ({ label }, { H, Λ }) => !Λ.below(H, label),
    showProgram: (term) => showTerm(term),
    showResult: (value) => showTerm(value),
  }),
  theorem({
    id: "label-bound",
    from: "§1",
    claim: "The label of a term's type is an upper bound on the label of its value.",
    nonVacuousWhen: "there is a value, and the bound is not ⊤",
    over: typedPrograms,
    check({ body }, { type, Λ }) {
      const value = valueFrom(body, Λ);
      if (!value || Λ.below(value.label, type.label))
        return passed(value !== undefined && !Λ.below("⊤", type.label));
      const reason = "the value's label is not below its type's";
      return refuted({
        kind: "label",
        reason,
        expected: `a value of type ${showType(type)}`,
        actual: showTerm(value),
      });
    },
  }),
];

const soundness = [
  theorem({
    id: "preservation",
    from: "Theorem 2",
    claim: "If ∅ ⊢ t : A and t ⇓ v, then ∅ ⊢ v : A.",
    nonVacuousWhen: "the term is not a value, and evaluates to one",
    over: typedPrograms,
    check({ body }, { type, Λ }, trial) {
      const value = valueFrom(body, Λ);
      if (value === undefined) return passed(false);
      if (fired(ECastFn)) trial.tag("a function is cast");
      const after = attempt(() => typeOf(value, Λ));
      if (after && alsoHas(after, type, Λ)) return passed(body.kind !== "value");
      return refuted({
        kind: "type not kept",
        reason: after ? "the value has another type" : "the value has no type",
        expected: showType(type),
        actual: `${after ? showType(after) : "no type"} for ${showTerm(value)}`,
      });
    },
  }),
  preservation(gradualFlow, {
    id: "step-preservation",
    over: typedPrograms,
    fuel: 60,
    initial: (checked) => checked,
    after: ({ term }, { Λ }): Checked => ({ type: typeOf(term, Λ), Λ }),
    keeps: (after, { type, Λ }) => alsoHas(after.type, type, Λ),
    show: ({ type }) => showType(type),
  }),
  progress(gradualFlow, { over: typedPrograms }),
  determinism(gradualFlow, { over: typedPrograms }),
  theorem({
    id: "totality",
    claim: "A closed, well-typed term evaluates to a value or to blame.",
    nonVacuousWhen: "the term is not a value",
    over: typedPrograms,
    check({ body }, { Λ }) {
      const result = bigStep(body, Λ);
      if (result === "out of fuel") return discarded(result);
      if (result !== "no derivation") return passed(body.kind !== "value");
      return refuted({
        kind: result,
        reason: "no rule evaluates the term",
        expected: "a value or blame",
        actual: result,
      });
    },
  }),
  progress(gradualFlow, {
    id: "cast-free-safety",
    from: "§1",
    claim: "A well-typed term with no casts is never blamed, and never stuck.",
    over: fragmentOf(positivePrograms, "has a cast", (program) => castsIn(program).length === 0),
    allowed: "a value",
    allows: ({ outcome }) => outcome === "value" || outcome === "timeout",
  }),
];

const oracles = [
  agreement({
    id: "agreement",
    claim: "The big-step and small-step semantics give the same value, or blame the same label.",
    nonVacuousWhen: "both end",
    over: typedPrograms,
    first: machineSemantics(gradualFlow, { fuel: 4 * fuel }),
    second: {
      name: "big-step evaluation",
      observe({ body }: Program, { Λ }) {
        const result = bigStep(body, Λ);
        if (result === "out of fuel") return outOfFuel;
        if (result === "no derivation") return { outcome: "stuck", result: "" };
        return { outcome: result.kind === "blame" ? "error" : "value", result: showResult(result) };
      },
    },
  }),
  agreement({
    id: "erasure",
    claim: "If a term gives a constant, so does the term without its labels and casts, and it is the same.",
    nonVacuousWhen: "the term gives a value",
    over: typedPrograms,
    first: machineSemantics(gradualFlow, {
      result: ({ last: { term } }) =>
        term.kind === "value" && term.raw.kind !== "lam" ? showRaw(term.raw) : "a function",
    }),
    second: {
      name: "the label-free interpreter",
      observe({ body }) {
        const ended = withFuel(100 * fuel, () => labelFreeResult(body));
        return ended ? { outcome: "value", result: ended.value } : outOfFuel;
      },
    },
    whenFirstGives: ["value"],
  }),
  theorem({
    id: "equivalence",
    claim: "t₁ ~H t₂ exactly when the two terms are the same with their secret values blacked out.",
    nonVacuousWhen: "the terms differ",
    over: anyPairs,
    check(_, { left, right, observer }) {
      const views = [left, right].map((term) => censored(term, observer));
      const related = equivalent(left, right, observer);
      if (related === (views[0] === views[1])) return passed(showTerm(left) !== showTerm(right));
      const reason = related
        ? "terms that look different are equivalent"
        : "terms that look the same are not equivalent";
      return refuted({ kind: reason, reason, expected: views[0], actual: views[1] });
    },
  }),
  acceptsGenerated(exactPrograms),
];

export default defineSystem({
  calculus: gradualFlow,
  programs: typedPrograms,
  theorems: [...security, ...soundness, ...blameTheorems, ...oracles],
  runs: 1000,
  survivors: {
    "B-CAST-BAD without m ⋢ l":
      "The rules that let a cast succeed are tried first, and take every well-typed cast with m ⊑ l.",
  },
});
