import type { Checked } from "../../calculi/bounded-refinements/check.ts";
import { Context } from "../../calculi/bounded-refinements/context.ts";
import { boundedRefinements } from "../../calculi/bounded-refinements/index.ts";
import { showTerm, showType } from "../../calculi/bounded-refinements/printer.ts";
import { EAssert, EDiv, EPInst, isConstant } from "../../calculi/bounded-refinements/reduction.ts";
import { wellFormed } from "../../calculi/bounded-refinements/subtyping.ts";
import { isTrue, syntax, type Term } from "../../calculi/bounded-refinements/syntax.ts";
import type { Translated } from "../../calculi/bounded-refinements/translation.ts";
import { checking } from "../../calculi/bounded-refinements/typing.ts";
import type { Domain } from "../../generators/engine/index.ts";
import { describeRejection, fired, orRejection, Rejection, type Run, run } from "../../kernel/index.ts";
import { nonTrivialObligation, obligationTags } from "../../kernel/logic/index.ts";
import {
  acceptsGenerated,
  agreement,
  defineSystem,
  determinism,
  discarded,
  type Observation,
  outOfFuel,
  passed,
  progress,
  refuted,
  type Semantics,
  type Theorem,
  theorem,
} from "../schemas/index.ts";
import {
  boundedPrograms,
  exactProgramsAndSketches,
  misappliedPrograms,
  recursivePrograms,
  sketches,
  translatedPrograms,
  typedPrograms,
  uncheckedPrograms,
  λPPrograms,
} from "./domains.ts";
import { ghostTheorems, needsGhostCalls } from "./ghosts.ts";
import { inference } from "./inference.ts";
import { interpret } from "./interpreter.ts";
import { checkSorts } from "./sorts.ts";
import { survivors } from "./survivors.ts";

const fuel = 150;
const mostRechecked = 24;

const runTerm = (term: Term, steps = fuel): Run<Term, undefined> =>
  run(boundedRefinements.machine, { term, state: undefined }, { fuel: steps });

function resultOf({ outcome, last }: Run<Term, undefined>): string {
  if (outcome !== "value") return "";
  return isConstant(last.term) ? showTerm(last.term) : "a function";
}

const observed = (ended: Run<Term, undefined>): Observation => ({
  outcome: ended.outcome,
  result: resultOf(ended),
});

/** A well-typed program does not crash. It is a real test only if `matters` says so, and an obligation did. */
function soundness(
  statement: Pick<Theorem, "id" | "claim" | "nonVacuousWhen"> & { from: string },
  over: Domain<Term, Checked>,
  matters: (e: Term) => boolean,
): Theorem {
  return theorem({
    ...statement,
    over,
    check(e, _, trial) {
      const ended = runTerm(e);
      if (ended.outcome === "error") {
        const step = ended.steps.length;
        return refuted({
          kind: "crash",
          reason: "a well-typed program crashes",
          step,
          expected: "no crash",
          actual: "crash",
        });
      }
      trial.observe(ended);
      const tags = obligationTags();
      for (const tag of tags) trial.tag(tag);
      return passed(tags.includes(nonTrivialObligation) && fired(EAssert, EDiv) && matters(e));
    },
  });
}

const source: Semantics<Term, Translated> = {
  name: "the source",
  observe(e, _, trial) {
    const ended = runTerm(e);
    trial.observe(ended);
    return observed(ended);
  },
};

const target: Semantics<Term, Translated> = {
  name: "the translation",
  // A step of the source can uncover every ghost call, and each of those can run the calls inside Const(φ).
  observe: (_, { target, supply }) => observed(runTerm(target, fuel * (1 + 4 * supply.calls))),
};

const claimed = [
  soundness(
    {
      id: "soundness-p",
      from: "Lemma (Soundness of λP)",
      claim: "If ∅ ⊢ e : σ in λP, then e does not reach crash.",
      nonVacuousWhen:
        "a π is instantiated, an assert or div runs, and an obligation needs its consistent hypotheses",
    },
    λPPrograms,
    () => fired(EPInst),
  ),
  soundness(
    {
      id: "soundness-b",
      from: "Theorem (Soundness)",
      claim: "If e ⇝ e′ and ∅ ⊢ e′ : σ, then e does not reach crash.",
      nonVacuousWhen:
        "an assert or div runs, an obligation needs its consistent hypotheses, and the check needs its ghost calls",
    },
    boundedPrograms,
    needsGhostCalls,
  ),
  agreement({
    id: "semantics-preservation",
    from: "Lemma of §3.5",
    claim:
      "If e reaches a constant, crash included, then its translation reaches the same. It need not be well typed.",
    nonVacuousWhen: "e reaches a constant, and has ghost calls",
    over: translatedPrograms,
    first: source,
    second: target,
    whenFirstGives: ["value", "error"],
    fuelIsComparable: true,
    nonVacuous: ({ result }, _, { supply }) => result !== "a function" && supply.calls > 0,
  }),
  theorem({
    id: "ghosts-terminate",
    from: "§2.4",
    claim: "If e halts, so does its translation.",
    nonVacuousWhen: "e halts, and has both recursion and ghost calls",
    over: recursivePrograms,
    check(e, translated, trial) {
      const { outcome } = source.observe(e, translated, trial);
      if (outcome === "timeout" || outcome === "stuck") return passed(false);
      if (target.observe(e, translated, trial).outcome !== "timeout")
        return passed(translated.supply.calls > 0);
      return refuted({ kind: "diverges", reason: "the source halts, and the translation does not" });
    },
  }),
  inference,
  theorem({
    id: "regularity",
    from: "§3.1",
    claim: "The type of a closed program is well formed, so no function's refinement speaks of the function.",
    nonVacuousWhen: "the type has a refinement",
    over: typedPrograms,
    check(_, { type }) {
      const result = orRejection(() => wellFormed(type, new Context()));
      if (!(result instanceof Rejection))
        return passed(syntax.nodes(type).some((node) => "r" in node && !isTrue(node.r)));
      return refuted({
        kind: "ill formed",
        reason: `the type is ill formed (${describeRejection(result)})`,
        actual: showType(type),
      });
    },
  }),
];

const unclaimed = [
  theorem({
    id: "preservation",
    claim: "In λP, every reduct of the translation has its type, and none is stuck.",
    nonVacuousWhen: "a refinement is instantiated",
    over: typedPrograms,
    check(_, { target, type, supply }, trial) {
      if (supply.calls > mostRechecked) return discarded("too many ghost calls to check each reduct");
      const ended = runTerm(target);
      if (ended.outcome === "stuck")
        return refuted({
          kind: "stuck",
          reason: "the translation gets stuck",
          actual: showTerm(ended.last.term),
        });
      // Checking a reduct costs as much as checking the program, so the search samples them.
      for (const [index, { term, rule }] of trial.some([...ended.steps.entries()], 3)) {
        const result = orRejection(() => checking(term, type, new Context()));
        if (!(result instanceof Rejection)) continue;
        return refuted({
          kind: "type not kept",
          reason: `after step ${index + 1}, the translation no longer has its type`,
          rule,
          expected: showType(type),
          actual: `${describeRejection(result)} fails for ${showTerm(term)}`,
        });
      }
      return passed(fired(EPInst));
    },
  }),
  progress(boundedRefinements, { over: misappliedPrograms, fuel }),
  determinism(boundedRefinements, { over: typedPrograms, fuel }),
];

const wellSorted = {
  claim:
    "What λP accepts is well typed in System F, has formulas for refinements, and gives a value of its type.",
  nonVacuousWhen: "the program has more than one node",
  check(e: Term, { target, type }: Pick<Checked, "target" | "type">) {
    const result = orRejection(() => checkSorts(target, type));
    if (result instanceof Rejection) return refuted({ kind: "ill sorted", reason: result.premise });
    const broken = runTerm(target).outcome === "value" ? interpret(target, type)?.broken : undefined;
    return broken
      ? refuted({ kind: "false", reason: `${broken} is false in a run` })
      : passed(syntax.size(e) > 1);
  },
};

const oracles = [
  agreement({
    id: "erasure",
    claim: "The machine agrees with an interpreter that ignores types, refinements and bounds.",
    nonVacuousWhen: "both end",
    over: uncheckedPrograms,
    first: { name: "the machine", observe: (e) => observed(runTerm(e)) },
    second: { name: "the interpreter", observe: (e) => interpret(e) ?? outOfFuel },
  }),
  theorem({ ...wellSorted, id: "well-sorted", over: sketches, effort: 4 }),
  theorem({
    ...wellSorted,
    id: "rejects-ill-sorted",
    claim:
      "A small program with one part drawn at random is rejected by λP, or else is well sorted and has its type.",
    over: { ...sketches, generatedOnly: true },
    effort: 10,
  }),
  theorem({
    id: "refinements-hold",
    claim:
      "In a run, each value has its annotation, each applied bound holds on small values, and the result has its type.",
    nonVacuousWhen: "a refinement or a bound is tested",
    over: typedPrograms,
    check(e, { type }) {
      if (runTerm(e).outcome === "timeout") return passed(false);
      const ended = interpret(e, type);
      if (ended === undefined) return discarded("out of fuel");
      const { broken, outcome, tested } = ended;
      if (outcome === "stuck")
        return refuted({ kind: "meaningless", reason: "a term or a refinement has no value" });
      if (broken === undefined) return passed(tested > 0);
      return refuted({ kind: "false", reason: `${broken} is false in a run` });
    },
  }),
  { ...acceptsGenerated(exactProgramsAndSketches), effort: 2 },
];

export default defineSystem({
  calculus: boundedRefinements,
  programs: typedPrograms,
  theorems: [...claimed, ...ghostTheorems, ...unclaimed, ...oracles],
  runs: 50,
  survivors,
});
