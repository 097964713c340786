import { existsSync, readdirSync, readFileSync } from "node:fs";
import type { Calculus } from "./calculus.ts";
import { DefinitionError } from "./errors.ts";
import { type Inspection, inspect } from "./inspect.ts";

/** A line `// expect field: value`, or `// expect (mode) field: value`, in an example. */
export interface Expectation {
  readonly mode: "repaired" | "printed" | "unchecked";
  readonly field: string;
  readonly value: string;
}

export interface Example {
  readonly name: string;
  readonly text: string;
  readonly expectations: readonly Expectation[];
}

export function examplesOf({ examples }: Calculus): Example[] {
  if (examples === undefined || !existsSync(examples)) return [];
  const files = readdirSync(examples).filter((name) => name.endsWith(".mc"));
  return files.sort().map((name) => {
    const text = readFileSync(new URL(encodeURIComponent(name), examples), "utf8");
    const lines = text.matchAll(/^\/\/ expect (?:\((\w+)\) )?([^:\n]+):(.*)$/gm);
    const expectations = [...lines].map(([, mode = "repaired", field = "", value = ""]): Expectation => {
      if (mode === "repaired" || mode === "printed" || mode === "unchecked")
        return { mode, field, value: value.trim() };
      throw new DefinitionError(`${name} has an expectation for the unknown mode "${mode}".`);
    });
    return { name, text, expectations };
  });
}

function observe(inspection: Inspection, field: string): string {
  const { type, outcome, value, blame, error, failure, details } = inspection;
  const rejected = error?.kind === "type" ? (error.rule ?? error.premise) : null;
  const fields: Record<string, string | null | undefined> = {
    ...details,
    type,
    outcome,
    value,
    blame: outcome === "error" ? `{${blame.join(", ")}}` : null,
    rejected,
    failure: failure?.message,
  };
  return fields[field] ?? `none (${error?.message ?? failure?.message ?? outcome})`;
}

/** The expectations of one variant that an example misses. That variant's rules must be in force. */
export function unmetExpectations(
  calculus: Calculus,
  example: Example,
  base: "printed" | "repaired",
): string[] {
  return example.expectations
    .filter(({ mode }) => (mode === "printed") === (base === "printed"))
    .flatMap(({ mode, field, value }) => {
      const actual = observe(inspect(calculus, example.text, { unchecked: mode === "unchecked" }), field);
      return actual === value ? [] : [`${example.name}: expected ${field} ${value}, but got ${actual}`];
    });
}
