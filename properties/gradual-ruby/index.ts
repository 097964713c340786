import { gradualRuby } from "../../calculi/gradual-ruby/index.ts";
import type { Program } from "../../calculi/gradual-ruby/syntax.ts";
import {
  acceptsGenerated,
  agreement,
  defineSystem,
  determinism,
  machineSemantics,
  translationPreservesMeaning,
} from "../schemas/index.ts";
import { disciplineTheorems } from "./discipline.ts";
import { byConstruction, castsIn, fuel, sourcePrograms, unannotated } from "./domains.ts";
import { guarantees, resultOf } from "./guarantees.ts";
import { observeUntyped } from "./interpreter.ts";
import { relationTheorems } from "./relations.ts";
import { soundnessTheorems } from "./soundness.ts";
import { survivors } from "./survivors.ts";
import { upcastTheorems } from "./upcasts.ts";

const machine = machineSemantics(gradualRuby, {
  fuel,
  result: ({ outcome, last, error }) => (outcome === "value" ? resultOf(last) : (error?.message ?? "")),
});
const untyped = {
  name: "the untyped interpreter",
  observe: (program: Program) => observeUntyped(program, fuel),
};

export default defineSystem({
  calculus: gradualRuby,
  programs: sourcePrograms,
  runs: 1000,
  survivors,
  theorems: [
    ...soundnessTheorems,
    ...relationTheorems,
    ...disciplineTheorems,
    determinism(gradualRuby, { over: sourcePrograms, fuel }),
    translationPreservesMeaning({
      id: "erasure",
      claim:
        "If a translation returns, the untyped program returns the same value and leaves the same variables.",
      over: sourcePrograms,
      translated: machine,
      source: untyped,
      nonVacuous: ({ term }) => castsIn(term).length > 0,
    }),
    agreement({
      id: "no-spurious-errors",
      claim: "An accepted program with no annotation returns whatever it returns when it runs untyped.",
      nonVacuousWhen: "the untyped run returns, and the program has a call on a ? receiver",
      over: unannotated,
      first: untyped,
      second: machine,
      whenFirstGives: ["value"],
      nonVacuous: (_first, _program, { term }) => castsIn(term).some(({ to }) => to.kind === "responds"),
    }),
    ...guarantees,
    ...upcastTheorems,
    acceptsGenerated(byConstruction),
  ],
});
