import type { Recipe } from "./choices.ts";

/** Recipes that are a little simpler: a smaller budget, a run of choices deleted or zeroed, one lowered. */
export function* simplerRecipes({ size, script }: Recipe): Iterable<Recipe> {
  for (let smaller = 0; smaller < size; smaller = Math.ceil((smaller + size) / 2))
    yield { size: smaller, script };
  for (let length = script.length >> 1; length >= 1; length >>= 1) {
    for (let start = script.length - length; start >= 0; start -= length) {
      yield { size, script: script.toSpliced(start, length) };
      if (script.slice(start, start + length).some((choice) => choice > 0)) {
        yield { size, script: [...script].fill(0, start, start + length) };
      }
    }
  }
  for (const [index, choice] of script.entries()) {
    if (choice > 1) yield { size, script: script.with(index, choice - 1) };
  }
}

/** A well-founded order on recipes, so that shrinking ends. */
export function isSimplerRecipe(a: Recipe, b: Recipe): boolean {
  if (a.script.length !== b.script.length) return a.script.length < b.script.length;
  if (a.size !== b.size) return a.size < b.size;
  const index = a.script.findIndex((choice, position) => choice !== b.script[position]);
  return (a.script[index] ?? 0) < (b.script[index] ?? 0);
}
