import { ClassTable } from "../../calculi/ft/classes.ts";
import { Void } from "../../calculi/ft/syntax.ts";
import { Dyn, isDyn, type Type } from "../../calculi/gft/syntax.ts";
import { classOk, typing } from "../../calculi/gft/typing.ts";
import type { Style } from "../ft/block.ts";
import { programsIn } from "../ft/index.ts";
import { type JudgeFor, rulesInForce as staticRules } from "../ft/judge.ts";
import { staticMoves } from "../ft/moves.ts";
import { GradualModel } from "./model.ts";
import { createSharing, gradualMoves } from "./moves.ts";

const rulesInForce: JudgeFor<Type> = (classes) => {
  const CT = new ClassTable(classes);
  return {
    type: (e, Δ, expected) => typing.attempt(e, Δ, CT, expected),
    accepts: (declared) => classOk.attempt(declared, CT) === true,
  };
};

const gradual: Style<Dyn> = {
  judgeFor: rulesInForce,
  moves: gradualMoves,
  annotate: (T, choose) =>
    choose.oneOf<Type>([7, () => T], [choose.feature("Dyn annotations", 3), () => Dyn], [0.1, () => Void]),
  // An output may be vaguer than what the body leaves or, if that is Dyn, more precise.
  revise: ({ input, output }, choose) => (!choose.chance(0.2) ? output : isDyn(output) ? input : Dyn),
};

/** Follows the rules in force, even where they are wrong. */
export const programs = programsIn(gradual);

/** It writes no hold, and none of FT's asserts. Gradual asserts remain. */
export const programsWithoutHolds = programsIn({ ...gradual, asserts: false });

/** Calls no rule. */
export const wellTypedPrograms = programsIn({ ...gradual, judgeFor: (classes) => new GradualModel(classes) });

/** FT programs. FT's own rules must be in force. */
export const staticPrograms = programsIn<never>({
  judgeFor: staticRules,
  moves: (block) => [...staticMoves(block), [3, createSharing]],
});
