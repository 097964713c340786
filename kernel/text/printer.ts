import { DefinitionError } from "../errors.ts";
import type { Node } from "../syntax/fields.ts";

/** Text that never needs brackets, or text with the precedence at which it binds (0 is loosest). */
export type Printed = string | readonly [precedence: number, text: string];

/** Prints a node, in brackets if it binds more loosely than `precedence`. */
export type Printer<N> = (node: N, precedence?: number) => string;

export type Range = [start: number, end: number];

const [markStart, markEnd] = ["\u0001", "\u0002"];
let marked: Node | undefined;

/** Builds a printer from one clause for each constructor. */
export function printer<N extends Node>(
  clauses: { readonly [Constructor in N as Constructor["kind"]]: (node: Constructor) => Printed },
): Printer<N> {
  const byKind = new Map<string, (node: N) => Printed>(Object.entries(clauses as object));
  return (node, precedence = 0) => {
    const clause = byKind.get(node.kind);
    if (clause === undefined) throw new DefinitionError(`The printer has no clause for "${node.kind}".`);
    const printed = clause(node);
    const text = withMark(node, typeof printed === "string" ? printed : printed[1]);
    return typeof printed !== "string" && printed[0] < precedence ? `(${text})` : text;
  };
}

export function withMark(node: Node, text: string): string {
  return node === marked ? markStart + text + markEnd : text;
}

/** Runs `print`, and finds where `node` stands in its output. */
export function locateIn(print: () => string, node: Node | undefined): { text: string; range: Range | null } {
  marked = node;
  try {
    const raw = print();
    const [start, end] = [raw.indexOf(markStart), raw.indexOf(markEnd)];
    return {
      text: raw.replaceAll(markStart, "").replaceAll(markEnd, ""),
      range: start < 0 ? null : [start, end - 1],
    };
  } finally {
    marked = undefined;
  }
}
