import { createRequire } from "node:module";
import type * as Ohm from "ohm-js";
import { DefinitionError, isStackOverflow, messageOf } from "../errors.ts";
import { isNode } from "../syntax/constructors.ts";
import type { Node } from "../syntax/fields.ts";
import { baseGrammar, punctuation } from "./base-grammar.ts";
import type { Range } from "./printer.ts";
import { type Parsed, ParseError } from "./source.ts";

/**
 * Builds the value of one grammar rule. It receives the values of the rule's parts, less literal strings,
 * keywords and punctuation. `X*` and `ListOf` give arrays, `X?` gives a value or undefined, and a lexical
 * rule gives its text. A rule with one part needs no action.
 */
export type Action = (...parts: never[]) => unknown;

export interface Grammar {
  /** Ohm rules, on top of the base grammar. The first rule is the start rule. */
  readonly rules: string;
  readonly actions: Readonly<Record<string, Action>>;
  /** Further lexical rules that are only punctuation, such as one for the spellings of a symbol. */
  readonly punctuation?: readonly string[];
}

class Refusal extends Error {}

/** For an action to refuse text that the grammar alone cannot. The error is located at that text. */
export function syntaxError(message: string): never {
  throw new Refusal(message);
}

function compile({ rules, actions }: Grammar): Ohm.Grammar {
  // Loaded on first use, since a search parses nothing until it has a counterexample.
  const ohm: typeof Ohm = createRequire(import.meta.url)("ohm-js");
  let compiled: Ohm.Grammar;
  try {
    compiled = ohm.grammar(`Language <: Base {\n${rules}\n}`, { Base: ohm.grammar(baseGrammar) });
  } catch (error) {
    throw new DefinitionError(`The grammar does not compile.\n${messageOf(error)}`);
  }
  const stray = Object.keys(actions).find((name) => !(name in compiled.rules));
  if (stray !== undefined)
    throw new DefinitionError(`The grammar has an action for "${stray}" but no such rule.`);
  return compiled;
}

function toNumber(text: string): number {
  const value = Number(text.replace(/^\D/, "-"));
  return Number.isSafeInteger(value) ? value + 0 : syntaxError(`the number ${text} is too large`);
}

function evaluate(root: Ohm.Node, grammar: Grammar, spans: Map<Node, Range>): unknown {
  const silent = new Set([...punctuation, ...(grammar.punctuation ?? [])]);
  const partsOf = (node: Ohm.Node): unknown[] =>
    node.children.filter((child) => !child.isTerminal() && !silent.has(child.ctorName)).map(valueFor);

  function build(node: Ohm.Node): unknown {
    const name = node.ctorName;
    if (node.isIteration()) {
      const items = node.children.map(valueFor);
      return node.isOptional() ? items[0] : items;
    }
    if (/^(Nonempty|Empty)?ListOf$/.test(name)) return node.asIteration().children.map(valueFor);
    const action = grammar.actions[name] as ((...parts: unknown[]) => unknown) | undefined;
    if (name === "natural" || name === "integer") return toNumber(node.sourceString);
    if (node.isTerminal() || node.isLexical()) {
      const text = node.sourceString.normalize("NFC");
      return action ? action(text) : text;
    }
    const parts = partsOf(node);
    if (action) return action(...parts);
    if (parts.length === 1) return parts[0];
    throw new DefinitionError(`The grammar rule ${name} has ${parts.length} parts, so it needs an action.`);
  }

  function valueFor(node: Ohm.Node): unknown {
    try {
      const value = build(node);
      if (isNode(value) && !spans.has(value)) spans.set(value, [node.source.startIdx, node.source.endIdx]);
      return value;
    } catch (error) {
      throw error instanceof Refusal ? new ParseError("syntax", error.message, node.source.startIdx) : error;
    }
  }

  return valueFor(root);
}

function failureOf(match: Ohm.FailedMatchResult, text: string): ParseError {
  const offset = match.getInterval().startIdx;
  const found = /^(?:[\p{L}\p{N}_]+|.)/su.exec(text.slice(offset))?.[0];
  const expected = (match.shortMessage ?? "").replace(/^Line \d+, col \d+: /, "");
  return new ParseError(
    "syntax",
    `${expected}, but found ${found ? JSON.stringify(found) : "the end of the text"}`,
    offset,
  );
}

export function grammarParser(grammar: Grammar): (text: string) => Parsed<unknown> {
  let compiled: { grammar: Ohm.Grammar; semantics: Ohm.Semantics } | undefined;
  return (text) => {
    if (compiled === undefined) {
      const ohmGrammar = compile(grammar);
      compiled = { grammar: ohmGrammar, semantics: ohmGrammar.createSemantics() };
    }
    try {
      const match = compiled.grammar.match(text, /\w+/.exec(grammar.rules)?.[0]);
      if (match.failed()) throw failureOf(match, text);
      const spans = new Map<Node, Range>();
      return { program: evaluate(compiled.semantics(match) as Ohm.Node, grammar, spans), spans };
    } catch (error) {
      throw isStackOverflow(error)
        ? new ParseError("limit", "the program is nested too deeply to parse", 0)
        : error;
    }
  };
}
