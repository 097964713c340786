import { arrow, base, product, syntax, type Type } from "../../calculi/coercions/syntax.ts";
import type { Choices } from "../engine/index.ts";

export const [boolean, number, empty] = [base("boolean"), base("number"), base("nil")];

export const same = (a: Type, b: Type): boolean => a.kind === b.kind && syntax.equal(a, b);

/** A type built from the base types and any `others`. */
export function randomType(choose: Choices, depth: number, others: readonly Type[] = []): Type {
  const inner = (): Type => randomType(choose, depth - 1, others);
  return choose.oneOf<Type>(
    [3, () => number],
    [3, () => boolean],
    [0.5, () => empty],
    [others.length > 0 ? 5 : 0, () => choose.pick(others)],
    [depth > 0 ? 3 : 0, () => arrow(inner(), inner())],
    [depth > 0 ? 2 : 0, () => product(inner(), inner())],
  );
}

/** The type with some of its parts replaced at random. */
export function blur(choose: Choices, type: Type, rate: number): Type {
  if (choose.chance(rate)) return randomType(choose, 1);
  if (type.kind === "arrow") return arrow(blur(choose, type.domain, rate), blur(choose, type.range, rate));
  return type.kind === "product" ? product(blur(choose, type.car, rate), blur(choose, type.cdr, rate)) : type;
}
