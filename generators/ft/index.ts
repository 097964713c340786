import type { Program, Type } from "../../calculi/ft/syntax.ts";
import type { Node } from "../../kernel/index.ts";
import type { Generator } from "../engine/index.ts";
import { Block, type Style } from "./block.ts";
import { TableBuilder } from "./classes.ts";
import { hierarchy } from "./hierarchies.ts";
import { rulesInForce } from "./judge.ts";
import { Model } from "./model.ts";
import { staticMoves } from "./moves.ts";

/** Whole programs: a class table, and then a main term that uses it. */
export function programsIn<X extends Node = never>(style: Style<X>): Generator<Program<Type | X>> {
  return (choose) => {
    const scale = Math.ceil(choose.size / 5);
    const table = new TableBuilder(
      choose,
      style,
      hierarchy(choose, choose.between(1, 2) + Math.min(scale, 3)),
    );
    if (choose.feature("fields")) table.addFields();
    table.addMethods(choose.chance(0.85) ? choose.between(1, Math.min(scale + 1, 3)) : 0);

    const main = new Block(table.setting, new Map()).extend(3 + Math.floor(choose.size / 3));
    const bystanders = [...main.Δ.keys()].filter((x) => main.isBystander(x));
    const result = bystanders.length > 0 && choose.chance(0.8) ? choose.pick(bystanders) : undefined;
    return { kind: "program", classes: table.setting.outline.classes, main: main.close(result) };
  };
}

/** Follows the rules in force, even where they are wrong. */
export const programs = programsIn<never>({ judgeFor: rulesInForce, moves: staticMoves });

export const programsWithoutAsserts = programsIn<never>({
  judgeFor: rulesInForce,
  moves: staticMoves,
  asserts: false,
});

/** Calls no rule. Its static classes are all true, so its programs are well typed with or without demotion. */
export const wellTypedPrograms = programsIn<never>({
  judgeFor: (classes) => new Model(classes),
  moves: staticMoves,
  truthful: true,
});
