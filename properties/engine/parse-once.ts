import type { Node } from "../../kernel/syntax/fields.ts";
import type { Language } from "../../kernel/text/language.ts";
import { ParseError } from "../../kernel/text/source.ts";

const parsed = new WeakMap<Language, Map<string, Node | undefined>>();

/** The program, or undefined if the text is not one. */
export function parseOrSkip(language: Language, text: string): Node | undefined {
  try {
    return language.parse(text).program;
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

/** Every theorem and variant replays the same saved programs, and parsing costs more than checking them. */
export function parseOnce(language: Language, text: string): Node | undefined {
  const known = parsed.get(language) ?? new Map<string, Node | undefined>();
  parsed.set(language, known);
  if (!known.has(text)) known.set(text, parseOrSkip(language, text));
  return known.get(text);
}
