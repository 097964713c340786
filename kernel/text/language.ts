import { DefinitionError } from "../errors.ts";
import type { Node } from "../syntax/fields.ts";
import type { Syntax } from "../syntax/syntax.ts";
import { malformation } from "../syntax/validate.ts";
import { type Grammar, grammarParser } from "./grammar.ts";
import { parseSExpression, printSExpression } from "./s-expression.ts";
import { deeperThan, enforceLimits, limits, type Parsed, ParseError } from "./source.ts";

/** One sort of a syntax, with a way to read and write it. */
export interface Language<Program extends Node = Node> {
  readonly syntax: Syntax;
  readonly sort: string;
  /** Throws a ParseError for text that is not a program. */
  parse(text: string): Parsed<Program>;
  print(program: Program): string;
}

export interface Notation<Program> {
  readonly grammar: Grammar;
  print(program: Program): string;
}

/** Without a notation, programs are S-expressions derived from the syntax description. */
export function defineLanguage<Program extends Node>(
  syntax: Syntax,
  sort: string,
  notation?: Notation<Program>,
): Language<Program> {
  if (!syntax.sorts.has(sort)) throw new DefinitionError(`The syntax has no sort "${sort}".`);
  const read = notation
    ? grammarParser(notation.grammar)
    : (text: string) => parseSExpression(syntax, sort, text);
  return {
    syntax,
    sort,
    print: (program) => (notation ? notation.print(program) : printSExpression(syntax, program)),
    parse(text) {
      enforceLimits(text);
      const { program, spans } = read(text);
      const tooDeep = deeperThan(limits.depth, program);
      if (tooDeep)
        throw new ParseError(
          "limit",
          `the program is nested deeper than the limit of ${limits.depth} levels`,
          spans.get(tooDeep)?.[0] ?? 0,
        );
      const problem = malformation(syntax, sort, program);
      if (problem !== undefined)
        throw new DefinitionError(`The grammar's actions built a bad tree: ${problem}.`);
      return { program: program as Program, spans };
    },
  };
}
