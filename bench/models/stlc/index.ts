import { defineSystem } from "metacheck";
import { simplyTyped } from "../common/simply-typed.ts";

export const { calculus, programs, oneStepSoundness } = simplyTyped({
  id: "stlc",
  dialect: { constants: ["nil", "cons", "hd", "tl", "+"], types: "simple" },
});

export default defineSystem({ calculus, programs, theorems: [oneStepSoundness], runs: 20_000 });
