import { transient } from "../../calculi/transient/index.ts";
import { compileCast, mentions, showLabelled } from "../../calculi/transient/labelled-types.ts";
import { type Elaborated, safetyHypothesis, translateProgram } from "../../calculi/transient/open-world.ts";
import { showType } from "../../calculi/transient/printer.ts";
import { CheckFail, type Store } from "../../calculi/transient/reduction.ts";
import { type Source, syntax } from "../../calculi/transient/syntax.ts";
import { type Cast, type Term, target } from "../../calculi/transient/target.ts";
import { blameSubtype } from "../../calculi/transient/types.ts";
import type { Domain } from "../../generators/engine/index.ts";
import { type Configuration, type Run, reject } from "../../kernel/index.ts";
import {
  blameSafety,
  passed,
  progress,
  refuted,
  runProgram,
  type Theorem,
  theorem,
} from "../schemas/index.ts";
import { blameByGraph, routeOfBadValue } from "./blame-oracles.ts";
import { closedWorld, fullyStatic, openWorld } from "./domains.ts";

const showCast = ({ from, to, label }: Cast): string => `${showType(from)} ⇒${label} ${showType(to)}`;
const isSafe = ({ from, to }: Cast): boolean => blameSubtype(from, to);
const showLabels = (labels: Iterable<string>): string => `{${[...labels].sort().join(", ")}}`;
const failedACheck = ({ steps }: Run<Term, Store>): boolean => steps.at(-1)?.rule === CheckFail.name;

function safeCast(label: string, { casts }: Elaborated): string | undefined {
  const cast = casts.get(label);
  return cast && isSafe(cast) ? showCast(cast) : undefined;
}

/** Closed target terms, which Lemmas 5.2 and 5.3 do not ask to be typed. */
const targetTerms: Domain<Source, Elaborated> = {
  ...openWorld,
  admit(program) {
    const translated = translateProgram(program);
    if (target.freeVariables(translated.term, "term").size > 0) reject("not closed");
    safetyHypothesis(translated.term);
    return { ...translated, tag: "★" };
  },
};

/** The labels for which a configuration is not safe: those of unsafe casts, and those that B mentions. */
function unsafeLabels({ term, state: { σ, B } }: Configuration<Term, Store>): Set<string> {
  const code = [term, ...σ.flatMap((stored) => (stored.kind === "code" ? stored.body : []))].flatMap((root) =>
    target.nodes(root),
  );
  const inCode = code.flatMap((node) => (node.kind === "cast" && !isSafe(node) ? node.label : []));
  const inMap = B.flat().flatMap((b) => (b.kind === "cast" && mentions(b.type, b.label) ? b.label : []));
  return new Set([...inCode, ...inMap]);
}

export const blameTheorems: Theorem[] = [
  theorem({
    id: "blame-safety",
    from: "Lemmas 5.2 and 5.3",
    claim:
      "A step from a state that is safe for ℓ does not blame ℓ, and leads to a state that is safe for ℓ.",
    nonVacuousWhen: "a safe cast between two different types is recorded in the blame map",
    over: targetTerms,
    check(program, checked, trial) {
      const run = runProgram(transient, program, checked, { fuel: 30 });
      trial.observe(run);
      let before = unsafeLabels(run.start);
      for (const [index, step] of run.steps.entries()) {
        const after = step.error ? new Set(step.error.blame) : unsafeLabels(step);
        const label = [...after].find((candidate) => !before.has(candidate));
        const actual = step.error?.message ?? `a state that is unsafe for ${label}`;
        if (label)
          return refuted({
            kind: "unsafe",
            reason: `safety for ${label} is lost`,
            step: index + 1,
            rule: step.rule,
            expected: `safety for ${label}`,
            actual,
          });
        before = after;
      }
      const recorded = run.last.state.B.flat().flatMap((b) =>
        b.kind === "cast" ? (checked.casts.get(b.label) ?? []) : [],
      );
      return passed(recorded.some((cast) => !syntax.equal(cast.from, cast.to) && isSafe(cast)));
    },
  }),
  blameSafety(transient, {
    from: "Theorem 5.4",
    over: closedWorld,
    safeCast,
    nonVacuousWhen: "a check fails",
    nonVacuous: failedACheck,
  }),
  blameSafety(transient, {
    id: "blame-in-open-world",
    claim: "A cast from a subtype to a supertype is never blamed, even inside untyped code.",
    over: openWorld,
    safeCast,
    nonVacuousWhen: "a check fails",
    nonVacuous: failedACheck,
  }),
  progress(transient, {
    id: "blame-is-not-empty",
    claim: "When a closed program fails, some label is blamed.",
    over: closedWorld,
    allowed: "at least one label",
    allows: ({ error }) => error?.blame?.length !== 0,
    nonVacuousWhen: "a check fails",
    nonVacuous: failedACheck,
  }),
  theorem({
    id: "blame-is-exact",
    claim: "Every blamed cast lies on the route of the bad value.",
    nonVacuousWhen: "a check fails",
    over: closedWorld,
    check(program, checked) {
      const run = runProgram(transient, program, checked);
      const route = failedACheck(run) ? routeOfBadValue(checked.term, run.steps.length) : undefined;
      const bystander = route && run.error?.blame?.find((label) => !route.has(label));
      if (!bystander) return passed(route !== undefined);
      return refuted({
        kind: "bystander",
        reason: `${bystander} is blamed, though the bad value never passed it`,
        step: run.steps.length,
        rule: CheckFail.name,
        expected: `blame within ${showLabels(route)}`,
        actual: run.error?.message,
      });
    },
  }),
  theorem({
    id: "blame-oracle",
    claim: "A failed check blames the labels that an independent search of the blame map finds.",
    nonVacuousWhen: "a check fails and some label is blamed",
    over: closedWorld,
    check(program, checked, trial) {
      const run = runProgram(transient, program, checked);
      const failed = run.steps.at(-1);
      if (failed?.term.kind !== "check" || !failedACheck(run)) return passed(false);
      const { labels, longestPath } = blameByGraph(failed.term, failed.state);
      const [expected, actual] = [showLabels(labels), showLabels(run.error?.blame ?? [])];
      trial.tag(`blame by a path of ${longestPath}`);
      if (expected === actual) return passed(labels.length > 0);
      return refuted({
        kind: "other labels",
        reason: "the wrong labels are blamed",
        step: run.steps.length,
        rule: failed.rule,
        expected,
        actual,
      });
    },
  }),
  theorem({
    id: "safe-casts-are-unlabelled",
    claim: "For each cast of a translation, T₁ <:b T₂ exactly when ℓ does not occur in ⟦T₁ ⇒ℓ T₂⟧.",
    nonVacuousWhen: "a cast changes a function or reference type",
    over: closedWorld,
    check(_, { casts }) {
      for (const cast of casts.values()) {
        const L = compileCast(cast.from, cast.to, cast.label);
        if (isSafe(cast) !== mentions(L, cast.label)) continue;
        const expected = isSafe(cast)
          ? "no label, since the cast is safe"
          : "a label, since the cast is unsafe";
        return refuted({
          kind: "mismatch",
          reason: `subtyping and Fig. 5 disagree on ${showCast(cast)}`,
          expected,
          actual: showLabelled(L),
        });
      }
      return passed(
        [...casts.values()].some(
          ({ from, to }) => from.kind !== "int" && to.kind !== "int" && !syntax.equal(from, to),
        ),
      );
    },
  }),
  progress(transient, {
    id: "static-programs",
    claim: "A closed program without ★ never raises blame.",
    over: fullyStatic,
    allows: ({ outcome }) => outcome === "value" || outcome === "timeout",
    nonVacuousWhen: "a function or cell is passed, returned or stored",
    nonVacuous: ({ steps }) => steps.some(({ rule }) => rule === "E-CheckAddr"),
  }),
];
