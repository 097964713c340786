import { dynamic } from "../../calculi/dynamic/index.ts";
import { acceptsGenerated, defineSystem } from "../schemas/index.ts";
import { denotationalTheorems } from "./denotational.ts";
import { exactPrograms, typedPrograms } from "./domains.ts";
import { operationalTheorems } from "./operational.ts";

export default defineSystem({
  calculus: dynamic,
  programs: typedPrograms,
  theorems: [...operationalTheorems, ...denotationalTheorems, acceptsGenerated(exactPrograms)],
  runs: 1000,
  survivors: {
    "guard without the X̄ᵢ are distinct":
      "Listing a variable twice binds the same names as listing it once. The condition only keeps programs tidy.",
  },
});
