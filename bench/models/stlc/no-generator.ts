// stlc with its generator switched off: the search has only the syntax description and the rules.
import { defineSystem, programsOf } from "metacheck";
import { oneStepSoundness } from "../common/soundness.ts";
import { calculus } from "./index.ts";

const programs = programsOf(calculus);

export default defineSystem({
  calculus,
  programs,
  theorems: [oneStepSoundness(calculus, programs)],
  runs: 20_000,
});
