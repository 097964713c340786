import { type Bug, defineCalculus } from "../../kernel/calculus.ts";
import type { Change, Definition } from "../../kernel/rules/rule.ts";
import { defineSystem, type System } from "./system.ts";
import type { Theorem } from "./theorem.ts";

export interface Extension {
  readonly id: string;
  readonly title?: string;
  /** Applied in every variant, after the repairs. */
  readonly changes?: readonly Change[];
  /** Judgments and metafunctions of your own that the changes call. */
  readonly definitions?: readonly Definition[];
  /** Tested beside the inherited ones. */
  readonly theorems?: readonly Theorem[];
  readonly bugs?: readonly Bug[];
}

/** Another system with some rules changed or added. It inherits the syntax, theorems, generators and errata. */
export function extendSystem(base: System, extension: Extension): System {
  const {
    id,
    title = `${base.calculus.title}, extended`,
    changes = [],
    definitions = [],
    theorems = [],
    bugs = [],
  } = extension;
  const calculus = defineCalculus({
    ...base.calculus,
    id,
    title,
    definitions: [...base.calculus.definitions, ...definitions],
    changes: [...(base.calculus.changes ?? []), ...changes],
    bugs: [...(base.calculus.bugs ?? []), ...bugs],
  });
  return defineSystem({ ...base, calculus, theorems: [...base.theorems, ...theorems], corpus: undefined });
}
