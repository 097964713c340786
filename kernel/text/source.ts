import { isNode } from "../syntax/constructors.ts";
import type { Node } from "../syntax/fields.ts";
import type { Range } from "./printer.ts";

/** Limits on program text. They are far above any program in a paper, and below what the stack allows. */
export const limits = { characters: 200_000, nesting: 250, depth: 1500 };

/** Text that is not a program, or that is past a limit. */
export class ParseError extends Error {
  readonly kind: "syntax" | "limit";
  readonly offset: number;

  constructor(kind: "syntax" | "limit", message: string, offset: number) {
    super(message);
    this.kind = kind;
    this.offset = offset;
  }
}

export interface Parsed<Program> {
  readonly program: Program;
  readonly spans: ReadonlyMap<Node, Range>;
}

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Lines and columns start at 1. Columns count code points. */
export function positionOf(text: string, offset: number): Position {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return { line: lines.length, column: [...(lines.at(-1) ?? "")].length + 1 };
}

/** Refuses oversized text before a parser spends time or stack on it. */
export function enforceLimits(text: string): void {
  if (text.length > limits.characters) {
    throw new ParseError(
      "limit",
      `the program is longer than the limit of ${limits.characters} characters`,
      0,
    );
  }
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/\/\/.*|[()[\]{}]/g)) {
    if (token.length > 1) continue;
    depth = Math.max(0, depth + ("([{".includes(token) ? 1 : -1));
    if (depth > limits.nesting) {
      throw new ParseError("limit", `brackets are nested deeper than the limit of ${limits.nesting}`, index);
    }
  }
}

/** A node that lies more than `depth` levels down, if there is one. It uses no recursion. */
export function deeperThan(depth: number, tree: unknown): Node | undefined {
  let level = [tree].filter(isNode);
  for (let reached = 1; reached <= depth && level.length > 0; reached++) {
    level = [...new Set(level.flatMap((node) => Object.values(node).flat()).filter(isNode))];
  }
  return level[0];
}
