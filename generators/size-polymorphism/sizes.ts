import { normalised } from "../../calculi/size-polymorphism/polynomial.ts";
import {
  type Constraint,
  type Constraints,
  constant,
  difference,
  product,
  type Size,
  sizeVar,
  sum,
} from "../../calculi/size-polymorphism/syntax.ts";
import type { Choices } from "../engine/index.ts";

const constants = [1, 2, 3, 2, 4, 3, 1, 2, 0, -1];

/** A size of degree two at most. */
export function someSize(choose: Choices, variables: readonly string[]): Size {
  const atom = (): Size =>
    variables.length > 0 && choose.chance(0.7)
      ? sizeVar(choose.pick(variables))
      : constant(choose.pick(constants));
  return choose.oneOf(
    [10, atom],
    [1, () => sum(atom(), atom())],
    [1, () => product(atom(), atom())],
    [0.5, () => product(sum(atom(), constant(1)), atom())],
    [0.5, () => difference(atom(), constant(1))],
  );
}

/** The same polynomial, often written in another way. */
export function rewritten(choose: Choices, η: Size): Size {
  return choose.oneOf(
    [8, () => η],
    [1, () => difference(sum(η, constant(1)), constant(1))],
    ["left" in η ? 3 : 0, () => normalised(η)],
    [
      "left" in η ? 3 : 0,
      () => ("left" in η ? { ...η, left: η.right, right: rewritten(choose, η.left) } : η),
    ],
  );
}

const names = ["ι", "κ", "δ", "ν"];

/** Definitions, equations between rewritten or partly renamed sizes, and arbitrary equations. */
export function constraints(choose: Choices): Constraints {
  const variables = names.slice(0, choose.between(2, names.length));
  const variable = (): Size => sizeVar(choose.pick(variables));
  const polynomial = (depth: number): Size =>
    depth === 0
      ? choose.oneOf([3, variable], [1, () => constant(choose.pick(constants))])
      : choose.pick([sum, product, product, difference])(
          polynomial(choose.below(depth)),
          polynomial(choose.below(depth)),
        );
  const renamed = (η: Size): Size => {
    if ("left" in η) return { ...η, left: renamed(η.left), right: renamed(η.right) };
    return η.kind === "sizeVar" && choose.chance(0.4) ? variable() : η;
  };
  const items = choose.list(1, Math.min(4, 1 + (choose.size >> 2)), (): Constraint => {
    const right = polynomial(choose.between(0, 3));
    const left = choose.oneOf(
      [3, variable],
      [3, () => rewritten(choose, renamed(right))],
      [1, () => normalised(right)],
      [2, () => polynomial(2)],
    );
    return { kind: "constraint", left, relation: choose.chance(0.25) ? "≈" : "=", right };
  });
  return { kind: "constraints", abstract: variables.filter(() => choose.chance(0.2)), items };
}
