import { ClassTable } from "../../calculi/ft/classes.ts";
import type { Context, Typed } from "../../calculi/ft/context.ts";
import { classOk } from "../../calculi/ft/programs.ts";
import type { Class, Expr, Type } from "../../calculi/ft/syntax.ts";
import { typing } from "../../calculi/ft/typing.ts";

/** The generator proposes, and a judge decides what is well typed under one class table. */
export interface Judge<T = Type> {
  type(e: Expr<T>, Δ: Context<T>, expected?: T): Typed<T> | undefined;
  accepts(declared: Class<T>): boolean;
}

export type JudgeFor<T = Type> = (classes: readonly Class<T>[]) => Judge<T>;

/** Asks the rules in force, so that a rule that accepts too much is led to show it. */
export const rulesInForce: JudgeFor = (classes) => {
  const CT = new ClassTable(classes);
  return {
    type: (e, Δ, expected) => typing.attempt(e, Δ, CT, expected),
    accepts: (declared) => classOk.attempt(declared, CT) === true,
  };
};
