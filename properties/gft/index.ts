import { showContext } from "../../calculi/ft/context.ts";
import { sameType } from "../../calculi/ft/syntax.ts";
import { gft, gftil } from "../../calculi/gft/index.ts";
import { internalSyntax } from "../../calculi/gft/internal/syntax.ts";
import { internalPrograms } from "../../calculi/gft/internal/typing.ts";
import { showType } from "../../calculi/gft/printer.ts";
import type { Typed } from "../../calculi/gft/syntax.ts";
import type { Checked } from "../../calculi/gft/translation.ts";
import { wellTypedPrograms } from "../../generators/gft/index.ts";
import {
  acceptsGenerated,
  defineSystem,
  determinism,
  preservation,
  progress,
  translationPreservesTyping,
} from "../schemas/index.ts";
import { ftAgreement } from "./agreement.ts";
import { fuel, internal, wellTyped } from "./domains.ts";
import { gradualGuarantees, holdRestores } from "./guarantees.ts";
import {
  damageIsNoticed,
  noLeaks,
  permissionsOnlyBlock,
  typingMatchesTranslation,
  typingOracle,
} from "./oracles.ts";
import { declarationsAgree, operationsAgree } from "./probes.ts";
import { survivors } from "./survivors.ts";
import { passesCheck, traitsOf } from "./traits.ts";
import { witnessAfter, witnessForWhole } from "./witness.ts";

const overRuns = { fuel, nonVacuousWhen: "a dynamic permission check passes", nonVacuous: passesCheck };

const progresses = { ...overRuns, from: "Theorem 4.1", allowed: "a value, a step or a failed check" };

const preserves = {
  ...overRuns,
  from: "Theorem 4.2",
  initial: ({ type }: Checked): Typed => ({ type, Δ: new Map() }),
  // The witness is found by checking the theorem's conclusion, so having one is enough.
  keeps: () => true,
  show: ({ Δ, type }: Typed) => `${showContext(Δ, showType)} ⊢ e : ${showType(type)} ⊣ ·`,
};

export default defineSystem({
  calculus: gft,
  programs: wellTyped,
  runs: 200,
  survivors,
  theorems: [
    progress(gft, {
      ...progresses,
      over: wellTyped,
      tags: traitsOf,
      claim:
        "Every state of a translated program is a value, takes a step, or fails a dynamic check for a known reason.",
    }),
    preservation(gft, {
      ...preserves,
      over: wellTyped,
      tags: traitsOf,
      claim:
        "After each step some context gives the term its type and output, and accounts for every tracked permission.",
      after: (step, { type, Δ }: Typed, from): Typed => ({ type, Δ: witnessAfter(step, Δ, from) }),
    }),
    progress(gftil, {
      ...progresses,
      over: internal,
      id: "internal-progress",
      claim: "Progress holds for well-typed GFTIL programs that need not be translations.",
    }),
    preservation(gftil, {
      ...preserves,
      over: internal,
      id: "internal-preservation",
      claim: "Preservation holds for well-typed GFTIL programs that need not be translations.",
      after: witnessForWhole,
    }),
    translationPreservesTyping({
      from: "Theorem 4.3",
      claim: "GFTIL accepts the translation of a well-typed program, class table included, at the same type.",
      nonVacuousWhen: "the translation has a dynamic assert",
      over: wellTyped,
      expected: ({ type }) => type,
      actual: ({ translation }) => internalPrograms.programOk(translation).type,
      fits: sameType,
      show: showType,
      nonVacuous: ({ translation }) => internalSyntax.contains(translation, "assert_d"),
    }),
    ftAgreement,
    holdRestores,
    noLeaks,
    ...gradualGuarantees,
    determinism(gft, { over: wellTyped, fuel }),
    permissionsOnlyBlock,
    typingOracle,
    typingMatchesTranslation,
    declarationsAgree,
    operationsAgree,
    damageIsNoticed,
    acceptsGenerated({ ...wellTyped, generate: wellTypedPrograms }),
  ],
});
