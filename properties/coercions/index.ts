import { coercions } from "../../calculi/coercions/index.ts";
import { defineSystem } from "../schemas/index.ts";
import { completionTheorems } from "./completions.ts";
import { programs } from "./domains.ts";
import { inferenceTheorems } from "./inference.ts";
import { safetyTheorems } from "./safety.ts";
import { survivors } from "./survivors.ts";
import { translationTheorems } from "./translation.ts";

export default defineSystem({
  calculus: coercions,
  programs,
  runs: 500,
  survivors,
  theorems: [...inferenceTheorems, ...safetyTheorems, ...translationTheorems, ...completionTheorems],
});
