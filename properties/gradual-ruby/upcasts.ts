import { gradualRuby } from "../../calculi/gradual-ruby/index.ts";
import { showCast } from "../../calculi/gradual-ruby/printer.ts";
import { subtype } from "../../calculi/gradual-ruby/relations.ts";
import type { Program } from "../../calculi/gradual-ruby/syntax.ts";
import type { Translated } from "../../calculi/gradual-ruby/translation.ts";
import type { Domain } from "../../generators/engine/index.ts";
import { passed, refuted, runProgram, type Theorem, theorem } from "../schemas/index.ts";
import { castsIn, closedClasses, fuel, sourcePrograms } from "./domains.ts";

function upcastSafety(id: string, claim: string, over: Domain<Program, Translated>): Theorem {
  return theorem({
    id,
    claim,
    over,
    nonVacuousWhen: "a cast fails",
    check(program, checked, trial) {
      const run = runProgram(gradualRuby, program, checked, { fuel });
      trial.observe(run);
      const last = run.steps.at(-1);
      const failed = last?.term.kind === "call" ? last.term.receiver : last?.term;
      if (run.error === undefined || failed?.kind !== "cast" || failed.origin === undefined)
        return passed(false);
      // A merged cast has the origin of its outer half. It is that half, as inserted, that is judged.
      const { from, to } = castsIn(checked.term).find(({ origin }) => origin === failed.origin) ?? failed;
      if (!subtype(from, to, failed.origin.table)) return passed(true);
      return refuted({
        kind: "upcast fails",
        reason: `${showCast(to, from)} was an upcast when it was inserted, and fails`,
        step: run.steps.length,
        rule: last?.rule,
        expected: "no failure of an upcast",
        actual: run.error.message,
      });
    },
  });
}

export const upcastTheorems: Theorem[] = [
  upcastSafety(
    "upcast-safety",
    "The cast that fails was never a cast from a subtype to a supertype.",
    sourcePrograms,
  ),
  upcastSafety(
    "upcast-safety-closed-classes",
    "If no class gains a method after a cast, no upcast fails.",
    closedClasses,
  ),
];
