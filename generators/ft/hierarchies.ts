import { type Class, root } from "../../calculi/ft/syntax.ts";
import type { Choices } from "../engine/index.ts";

const classNames = ["A", "B", "C", "D", "E", "F"];

export function emptyClass(name: string, parent: string): Class<never> {
  return { kind: "class", name, parent, fields: [], methods: [] };
}

const parentsFor = (index: number): string[] => [root, ...classNames.slice(0, index)];

/** A random tree of empty classes. */
export function hierarchy(choose: Choices, count: number): Class<never>[] {
  return classNames.slice(0, count).map((name, index) => emptyClass(name, choose.pick(parentsFor(index))));
}

/** Every tree of `count` empty classes under Object, up to renaming. */
export function everyHierarchy(count: number): Class<never>[][] {
  return classNames
    .slice(0, count)
    .reduce<Class<never>[][]>(
      (trees, name, index) =>
        trees.flatMap((tree) => parentsFor(index).map((parent) => [...tree, emptyClass(name, parent)])),
      [[]],
    );
}
