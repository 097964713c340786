import { ECIndex, ECSize } from "../../calculi/size-polymorphism/coercion.ts";
import { cutOff, evaluate, type Result, Unfold } from "../../calculi/size-polymorphism/evaluation.ts";
import { sizePolymorphism } from "../../calculi/size-polymorphism/index.ts";
import { showTerm, showType } from "../../calculi/size-polymorphism/printer.ts";
import type { Checks } from "../../calculi/size-polymorphism/reduction.ts";
import { subtype } from "../../calculi/size-polymorphism/subtyping.ts";
import { syntax, type Term, type Type, withOrigins } from "../../calculi/size-polymorphism/syntax.ts";
import { typeOf } from "../../calculi/size-polymorphism/typing.ts";
import { describeRejection, fired, orRejection, Rejection, run, withFuel } from "../../kernel/index.ts";
import {
  acceptsGenerated,
  agreement,
  defineSystem,
  determinism,
  discarded,
  machineSemantics,
  outOfFuel,
  passed,
  preservation,
  progress,
  refuted,
  type Semantics,
  theorem,
} from "../schemas/index.ts";
import { anyPrograms, exactPrograms, typedPrograms } from "./domains.ts";
import { lemmas, lossOfType } from "./lemmas.ts";
import { isCanonical, runUnchecked } from "./oracles.ts";
import { sizeTheorems } from "./sizes.ts";

const fuel = 100;

/** A result, the reason that there is none, or undefined if the fuel ran out. EFix fires only after `unfoldings`. */
function bigStep(e: Term, unfoldings = 8): Result | Rejection | undefined {
  return withFuel(8 * fuel, () => orRejection(() => evaluate(e, { unfoldings })))?.value;
}

function valueFrom(e: Term, unfoldings?: number): Term | undefined {
  const result = bigStep(e, unfoldings);
  return result instanceof Rejection || result?.kind !== "value" ? undefined : result.v;
}

const firstOrder = (v: Term): string =>
  v.kind === "number" || v.kind === "truth" ? String(v.value) : "a function";

function smallStep(name: string, checks: Checks): Semantics<Term, Type> {
  return {
    name,
    observe(term) {
      const { outcome, last, error } = run(sizePolymorphism.machine, { term, state: checks }, { fuel });
      return { outcome, result: outcome === "value" ? firstOrder(last.term) : (error?.message ?? "") };
    },
  };
}

const claimed = [
  theorem({
    id: "preservation",
    from: "Préservation (§4.2)",
    claim: "If ⊢ e : σ and e ⇝ v, then ⊢ v : σ.",
    nonVacuousWhen: "the term evaluates to another, and its type is not plain int or bool",
    over: typedPrograms,
    check(program, σ) {
      const v = valueFrom(program);
      const violation = v && lossOfType(v, σ, "the value");
      if (violation) return refuted(violation);
      return passed(v !== undefined && v !== program && σ.kind !== "int" && σ.kind !== "bool");
    },
  }),
  theorem({
    id: "soundness",
    from: "Correction (§4.2), in the “must” form of Appendix B",
    claim: "If ⊢ e : σ, then evaluation gives a value or ⋆, and is never stuck.",
    nonVacuousWhen: "a number is checked against a refinement",
    over: typedPrograms,
    check(program) {
      // No choice between Fix and EFix may be stuck, so the earliest cut-off is tried too.
      const late = bigStep(program);
      const early = fired(Unfold) ? bigStep(program, 0) : undefined;
      const result = early instanceof Rejection ? early : late;
      if (result === undefined) return discarded("out of fuel");
      if (!(result instanceof Rejection)) return passed(fired(ECSize) || fired(ECIndex));
      return refuted({
        kind: "stuck",
        reason: "no rule evaluates the term",
        rule: result.rule?.name,
        expected: "a value or ⋆",
        actual: `stuck (${describeRejection(result)})`,
      });
    },
  }),
  theorem({
    id: "weak-determinism",
    from: "Appendix A",
    claim: "Wherever EFix fires, a term has at most one result other than ⋆.",
    nonVacuousWhen: "one choice gives a value, and another does not",
    effort: 3,
    over: typedPrograms,
    check(program, _, trial) {
      if (!syntax.contains(program, "fix")) return passed(false);
      const v = valueFrom(program);
      if (v === undefined || !fired(Unfold)) return passed(false);
      const others = [0, ...trial.some([1, 2, 3, 5], 2)].map((unfoldings) => valueFrom(program, unfoldings));
      const other = others.find((w) => w !== undefined && !syntax.equal(v, w));
      if (other === undefined) return passed(others.includes(undefined));
      return refuted({
        kind: "two values",
        reason: "the term has two values",
        expected: showTerm(v),
        actual: showTerm(other),
      });
    },
  }),
  theorem({
    id: "explicit-errors",
    from: "§3.2",
    claim:
      "Short of EFix, every ⋆ comes from a coercion or a dead branch of the program, even an ill-typed one.",
    nonVacuousWhen: "the program gives ⋆",
    over: anyPrograms,
    check(program) {
      const result = bigStep(withOrigins(program));
      if (result instanceof Rejection || result?.kind !== "star" || result === cutOff) return passed(false);
      if (syntax.nodes(program).some((node) => node === result.at)) return passed(true);
      return refuted({
        kind: "implicit error",
        reason: "⋆ has no source in the program",
        actual: result.message,
      });
    },
  }),
  theorem({
    id: "canonical-forms",
    from: "Appendix B.1",
    claim: "The value of a term has the form that its type promises, and lies within its refinement.",
    nonVacuousWhen: "the term has a value",
    over: typedPrograms,
    check(program, σ) {
      const v = valueFrom(program);
      if (v === undefined || isCanonical(v, σ)) return passed(v !== undefined);
      const reason = "the value does not have the form of its type";
      return refuted({ kind: "form", reason, expected: showType(σ), actual: showTerm(v) });
    },
  }),
];

const unclaimed = [
  preservation(sizePolymorphism, {
    id: "step-preservation",
    over: typedPrograms,
    fuel: 40,
    initial: (σ) => σ,
    after: ({ term }) => typeOf(term),
    keeps: (after, before) => subtype(after, before),
    show: (σ) => showType(σ),
  }),
  progress(sizePolymorphism, { over: typedPrograms, fuel }),
  determinism(sizePolymorphism, { over: typedPrograms, fuel }),
  theorem({
    id: "access-in-bounds",
    claim: "If a program gives a value, then it has applied each λi:[η] only to indices from 0 to η - 1.",
    nonVacuousWhen: "the program reads an array, and gives a value",
    over: typedPrograms,
    check(program) {
      const accesses = runUnchecked(program, 2 * fuel)?.accesses ?? [];
      if (accesses.length === 0 || valueFrom(program) === undefined) return passed(false);
      const stray = accesses.find(({ index, size }) => index < 0n || index >= size);
      if (stray === undefined) return passed(true);
      const reason = `an array of size ${stray.size} is read at ${stray.index}, with no error`;
      return refuted({ kind: "out of bounds", reason });
    },
  }),
  agreement({
    id: "strong-checks-redundant",
    claim: "If a well-typed program gives a constant, it gives the same one with no strong check.",
    nonVacuousWhen: "the program gives a value",
    over: typedPrograms,
    first: smallStep("reduction", "all"),
    second: smallStep("reduction with no strong check", "weak only"),
    whenFirstGives: ["value"],
  }),
];

const oracles = [
  agreement({
    id: "agreement",
    claim: "The big-step and small-step semantics give the same value, or fail in the same way.",
    nonVacuousWhen: "both end",
    over: typedPrograms,
    first: machineSemantics(sizePolymorphism, {
      fuel,
      result: ({ outcome, last, error }) =>
        outcome === "value" ? showTerm(last.term) : (error?.message ?? ""),
    }),
    second: {
      name: "big-step evaluation",
      observe(program: Term) {
        const result = bigStep(program);
        if (result === undefined || result === cutOff) return outOfFuel;
        if (result instanceof Rejection) return { outcome: "stuck", result: "" };
        return result.kind === "star"
          ? { outcome: "error", result: result.message }
          : { outcome: "value", result: showTerm(result.v) };
      },
    },
  }),
  agreement({
    id: "erasure",
    claim: "If a program gives a constant, an interpreter with no types and no checks gives the same one.",
    nonVacuousWhen: "the program gives a value",
    over: typedPrograms,
    first: smallStep("reduction", "all"),
    second: {
      name: "the unchecked interpreter",
      observe(program) {
        const ended = runUnchecked(program, 10 * fuel);
        return ended ? { outcome: "value", result: ended.result } : outOfFuel;
      },
    },
    whenFirstGives: ["value"],
  }),
  { ...acceptsGenerated(exactPrograms), effort: 3 },
];

export default defineSystem({
  calculus: sizePolymorphism,
  programs: typedPrograms,
  theorems: [...claimed, ...lemmas, ...sizeTheorems, ...unclaimed, ...oracles],
  runs: 600,
  survivors: {
    "T-Index without 0 ≤ n < m":
      "Only CIndex marks a number with m, and only after the same test. The premise is what catches bugs 1 and 2.",
    "T-Strong without e : σ′ and σ′ <: σ":
      "No program can write ▷ₛ, and evaluation inserts it only where the premise holds. Dropping it weakens preservation, and changes no verdict.",
    "E-TotOp without i = ν(p)":
      "PartOp is tried first and takes every i < ν(p), and no value has more operands.",
    "E-COp without i < ν(p)": "Only values are coerced, and Fig. 3 asks the same of a value.",
    "no E-Instance":
      "E-InstOp, the repair for computed-operator-instance, covers every term that this rule does.",
  },
});
