import { showCheck } from "../../calculi/gradual-c0/checks.ts";
import { gradualC0 } from "../../calculi/gradual-c0/index.ts";
import { load, type State } from "../../calculi/gradual-c0/reduction.ts";
import type { Program } from "../../calculi/gradual-c0/syntax.ts";
import { type Declarations, declarationsOf } from "../../calculi/gradual-c0/typing.ts";
import { type Obligation, Verification } from "../../calculi/gradual-c0/verifier/state.ts";
import { type Domain, fragmentOf, programsOf } from "../../generators/engine/index.ts";
import {
  carefulPrograms,
  carelessPrograms,
  precisePrograms,
  verifiedByConstruction,
} from "../../generators/gradual-c0/index.ts";
import { reject, run, showEnding } from "../../kernel/index.ts";
import { decide, logic, obligationTags, showFormula, valid } from "../../kernel/logic/index.ts";
import {
  acceptsGenerated,
  agreement,
  defineSystem,
  dynamicGradualGuarantee,
  type Observation,
  passed,
  refuted,
  runProgram,
  staticGradualGuarantee,
  type Theorem,
  type Trial,
  theorem,
} from "../schemas/index.ts";
import { loosenings, specsOf } from "./lattice.ts";
import { runFully } from "./oracle.ts";
import { survivors } from "./survivors.ts";

const { machine } = gradualC0;
const fuel = 100;
const sized = { maxSize: 36 };

const careless = programsOf(gradualC0, carelessPrograms, sized);
const careful = programsOf(gradualC0, carefulPrograms, sized);
const isPrecise = (program: Program): boolean => specsOf(program).every(({ kind }) => kind === "precise");

type Programs = Domain<Program, Verification>;

function restricted(
  domain: Programs,
  excluded: string,
  includes: (verified: Verification) => boolean,
): Programs {
  return {
    ...domain,
    admit(program) {
      const verified = domain.admit(program);
      return includes(verified) ? verified : reject(excluded);
    },
  };
}

/** The verifier settles most obligations without Z3, so two are put to it here, to be classified. */
function tagObligations({ obligations }: Verification, trial: Trial): void {
  const discharged = obligations.filter(
    ({ goal, residual }) => goal.kind !== "literal" && residual.length === 0,
  );
  for (const isDead of [false, true]) {
    const sample = discharged.find(({ π }) => π.isInconsistent === isDead);
    if (sample) decide(sample.π.factsAbout(sample.goal), sample.goal);
  }
  for (const label of obligationTags()) trial.tag(label);
}

/** Tags the non-vacuous cases of a theorem about verified programs. */
function tagged(claim: Theorem): Theorem {
  return {
    ...claim,
    check(program, verified, trial) {
      const finding = claim.check(program, verified, trial);
      if (finding.status === "passed" && finding.nonVacuous && verified instanceof Verification)
        tagObligations(verified, trial);
      return finding;
    },
  };
}

const soundness = theorem({
  id: "soundness",
  from: "§1 and §3.3",
  claim:
    "If checking everything fails at some step, the verifier's checks fail by that step. A verified program is never stuck.",
  nonVacuousWhen: "checking everything does fail",
  over: careless,
  check(program, verified, trial) {
    const full = runFully(verified.declarations, fuel);
    const gradual = runProgram(gradualC0, program, verified, {
      fuel: full.outcome === "error" ? full.steps : fuel,
    });
    trial.observe(gradual);
    if (gradual.outcome === "error" || (full.outcome !== "error" && gradual.outcome !== "stuck"))
      return passed(full.outcome === "error");
    return refuted({
      kind: "unchecked",
      reason:
        full.outcome === "error" ? `${full.result}, and no run-time check notices` : "the run gets stuck",
      step: full.steps,
      rule: gradual.steps[full.steps - 1]?.rule,
      expected: full.outcome === "error" ? `a failed check by step ${full.steps}` : "a value or a step",
      actual: gradual.outcome === "timeout" ? "the run goes on" : showEnding(machine, gradual),
    });
  },
});

const noFalseAlarms = theorem({
  id: "no-false-alarms",
  claim:
    "If checking everything ends with no fault, the verifier's checks pass too, and the store is the same.",
  nonVacuousWhen: "checking everything ends with no fault, and the program has checks",
  over: restricted(careless, "holds a predicate instance twice", ({ repeatsInstance }) => !repeatsInstance),
  check(program, verified) {
    const full = runFully(verified.declarations, fuel);
    if (full.outcome !== "value") return passed(false);
    const gradual = runProgram(gradualC0, program, verified, { fuel });
    const actual = showEnding(machine, gradual);
    if (actual === full.result) return passed(verified.checks.length > 0);
    const reason = "a run that violates nothing is stopped or changed";
    return refuted({
      kind: gradual.outcome,
      reason,
      step: gradual.steps.length,
      expected: full.result,
      actual,
    });
  },
});

const conservativeExtension = theorem({
  id: "conservative-extension",
  from: "§1 and §4",
  claim:
    "A verified program with no ? gets no run-time checks, and checking everything finds no fault in it.",
  nonVacuousWhen: "the verifier proved a Boolean that is not a constant",
  over: fragmentOf(careful, "has a ?", isPrecise, precisePrograms),
  check(_, { checks: [emitted], declarations, obligations }) {
    if (emitted) {
      const reason = "a program with no ? gets a run-time check";
      return refuted({ kind: "check", reason, expected: "no checks", actual: showCheck(emitted) });
    }
    const { outcome, steps, result } = runFully(declarations, fuel);
    if (outcome !== "error") return passed(obligations.some(({ goal }) => goal.kind !== "literal"));
    const reason = "a verified program with no ? violates its specification";
    return refuted({ kind: "fault", reason, step: steps, expected: "no fault", actual: result });
  },
});

/** A specification may be all that fixes the type of an unused name, so zeros are not compared. */
function nonZeroIn({ ρ, heap }: State): string {
  return [...ρ.entries(), ...heap]
    .filter(([, value]) => value)
    .sort()
    .join(" ");
}

const staticGuarantee = { loosenings, from: "§1 and §A.2", typeIsMorePrecise: () => true };

const guarantees = [
  staticGradualGuarantee(gradualC0, {
    ...staticGuarantee,
    claim: "A verified program still verifies when a specification gains ? and loses conjuncts.",
    over: careful,
  }),
  staticGradualGuarantee(gradualC0, {
    ...staticGuarantee,
    id: "static-guarantee-live",
    claim: "The static guarantee holds for programs in which no path condition becomes inconsistent.",
    over: restricted(careful, "has a dead path", ({ hasDeadPath }) => !hasDeadPath),
  }),
  dynamicGradualGuarantee(gradualC0, {
    id: "dynamic-guarantee",
    from: "§2.3",
    claim: "If a verified program fails no check, a less precise one takes the same steps to the same store.",
    nonVacuousWhen: "the precise run fails no check, and the looser program has checks",
    // The guarantee for a run that enters dead code, and so never ends, fails as the static one does.
    over: restricted(
      careful,
      "has a dead path, and does not end",
      ({ hasDeadPath, declarations }) => !hasDeadPath || runFully(declarations, fuel).outcome !== "timeout",
    ),
    loosenings,
    direction: "loosening",
    lockStep: true,
    fuel,
    resultIsMorePrecise: (precise, loose) => nonZeroIn(precise.state) === nonZeroIn(loose.state),
    nonVacuous: (_, { start: { state } }) => state.checks !== "all" && state.checks.size > 0,
  }),
];

function flawIn({ π: { facts }, goal, residual: kept }: Obligation): string | undefined {
  if (valid([...facts, ...kept], goal).answer === "no") return "the checks do not imply the goal";
  if (kept.some((conjunct) => valid(facts, conjunct).answer === "yes"))
    return "a check that π proves is kept";
  if (kept.length > 0 && valid(facts, logic.not(goal)).answer === "yes")
    return "a goal that π refutes is assumed";
  return undefined;
}

const residual = theorem({
  id: "residual",
  from: "§A.1 and Fig. 21",
  claim:
    "By Z3 on the whole path condition: π and Diff(t) imply t, π implies no conjunct of Diff(t), and π ∧ t is satisfiable if any is left.",
  nonVacuousWhen: "some conjunct is left to run time",
  over: careless,
  check(_, { obligations }, trial) {
    const partial = obligations.filter(({ residual: kept }) => kept.length > 0);
    for (const sample of [...trial.some(partial, 1), ...trial.some(obligations, 1)]) {
      const reason = flawIn(sample);
      if (reason === undefined) continue;
      const { π, goal, residual: kept } = sample;
      const expected = `the part of ${showFormula(goal)} that ${showFormula(logic.and(...π.facts))} leaves open`;
      return refuted({ kind: reason, reason, expected, actual: showFormula(logic.and(...kept)) });
    }
    return passed(partial.length > 0);
  },
});

const wellTyped: Domain<Program, Declarations> = { ...careless, admit: (program) => declarationsOf(program) };

function observation(outcome: Observation["outcome"], steps: number, store: string): Observation {
  return { outcome, result: `${outcome === "value" ? `${store} ` : ""}at step ${steps}` };
}

const fullChecking = agreement({
  id: "full-checking",
  claim: "With every check switched on, the machine ends as the interpreter does, at the same step.",
  nonVacuousWhen: "both end",
  over: wellTyped,
  fuelIsComparable: true,
  first: {
    name: "the fully checking machine",
    observe(_, declarations, trial) {
      const ended = run(machine, load(declarations, "all"), { fuel });
      trial.observe(ended);
      return observation(ended.outcome, ended.steps.length, showEnding(machine, ended));
    },
  },
  second: {
    name: "the interpreter",
    observe(_, declarations) {
      const { outcome, steps, result } = runFully(declarations, fuel);
      return observation(outcome, steps, result);
    },
  },
});

export default defineSystem({
  calculus: gradualC0,
  programs: careless,
  theorems: [
    ...[soundness, noFalseAlarms, conservativeExtension, ...guarantees, residual].map(tagged),
    fullChecking,
    acceptsGenerated(programsOf(gradualC0, verifiedByConstruction, sized)),
  ],
  runs: 300,
  survivors,
});
