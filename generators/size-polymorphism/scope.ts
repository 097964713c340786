import { type Size, syntax, type Type } from "../../calculi/size-polymorphism/syntax.ts";
import { freshName } from "../../kernel/index.ts";
import type { Choices } from "../engine/index.ts";

export interface Scope {
  /** Each size variable, with a guess at its value, so that most coercions can be made to succeed. */
  readonly sizes: ReadonlyMap<string, number>;
  readonly types: readonly string[];
  readonly terms: readonly (readonly [name: string, σ: Type])[];
}

export const emptyScope: Scope = { sizes: new Map(), types: [], terms: [] };

export function guess(η: Size, scope: Scope): number {
  if (η.kind === "constant") return Number(η.value);
  if (η.kind === "sizeVar") return scope.sizes.get(η.name) ?? 0;
  const [left, right] = [guess(η.left, scope), guess(η.right, scope)];
  return Math.max(-99, Math.min(99, η.kind === "sum" ? left + right : left * right));
}

const termNames = ["x", "y", "z", "f", "g"];

/** Mostly a new name, and now and then one that shadows. */
export function termName(choose: Choices, { terms }: Scope): string {
  const unused = termNames.find((name) => terms.every(([other]) => other !== name));
  return unused !== undefined && !choose.chance(0.1) ? unused : choose.pick(termNames);
}

export const withTerm = (scope: Scope, x: string, σ: Type): Scope => ({
  ...scope,
  terms: [[x, σ], ...scope.terms.filter(([other]) => other !== x)],
});

/** A name for a new size or type variable. It may shadow any variable that is not free in `kept`. */
export function variableName(choose: Choices, namespace: "size" | "type", kept: Type): string {
  const free = syntax.freeVariables(kept, namespace);
  return freshName(choose.pick(syntax.namePool(namespace).slice(0, 2)), (name) => free.has(name));
}

/** The terms that can still be used once the variable is shadowed. */
const unaffected = ({ terms }: Scope, namespace: string, name: string): Scope["terms"] =>
  terms.filter(([, σ]) => !syntax.freeVariables(σ, namespace).has(name));

export const withSize = (scope: Scope, ι: string, value: number): Scope => ({
  ...scope,
  sizes: new Map(scope.sizes).set(ι, value),
  terms: scope.sizes.has(ι) ? unaffected(scope, "size", ι) : scope.terms,
});

export const withType = (scope: Scope, α: string): Scope =>
  scope.types.includes(α)
    ? { ...scope, terms: unaffected(scope, "type", α) }
    : { ...scope, types: [...scope.types, α] };
