import type { Calculus } from "./calculus.ts";
import { Reduction } from "./rules/reduction.ts";

/**
 * Likely oversights in a definition. A judgment with rules for most constructors of a sort was probably
 * meant to have one for all; without it, programs with that constructor are rejected and never tested.
 */
export function diagnose({ id, language, definitions }: Calculus): string[] {
  const judgments = definitions.filter(
    (definition) =>
      !(definition instanceof Reduction) && definition.rules.every(({ on }) => on !== undefined),
  );
  const constructors = language.syntax.sorts.get(language.sort) ?? [];
  const kinds = constructors.filter(({ generated }) => generated).map(({ kind }) => kind);
  return judgments.flatMap(({ title, rules }) => {
    const missing = kinds.filter((kind) => !rules.some(({ on }) => on?.includes(kind)));
    if (2 * missing.length > kinds.length) return [];
    return missing.map((kind) => `warning: ${id} has no ${title} rule for the constructor "${kind}".`);
  });
}
