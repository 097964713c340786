import { expect } from "vitest";
import { repaired } from "../../kernel/variant.ts";
import { check } from "../../properties/engine/check.ts";
import { id, seed } from "./subject.ts";

export const withOnly = (erratum) => ({ ...repaired, withoutRepairs: [erratum.id] });

/** Tests one theorem with no saved program to help. */
export async function search(variant, theorem, options = {}) {
  const { results } = await check([id], {
    seed,
    variant,
    theorems: [theorem],
    corpus: false,
    brief: true,
    shrinkEffort: 0,
    ...options,
  });
  return results[0];
}

export function expectRefuted({ verdict, note, cases }) {
  expect(verdict, note ?? `no counterexample in ${cases} cases`).toBe("refuted");
}
