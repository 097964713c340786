import { expect, test } from "vitest";
import { constraintLanguage, sizePolymorphism } from "../../../calculi/size-polymorphism/index.ts";
import { showConstraint, showSize } from "../../../calculi/size-polymorphism/printer.ts";
import { solve } from "../../../calculi/size-polymorphism/solver.ts";
import { repaired, withVariant } from "../../../kernel/variant.ts";

function solved(text) {
  const { program } = constraintLanguage.parse(text);
  const { steps, substitution, unsolved } = withVariant(sizePolymorphism, repaired, () => solve(program));
  return {
    strategies: [...new Set(steps.map(({ strategy }) => strategy))],
    sizes: Object.fromEntries([...substitution].map(([ι, η]) => [ι, showSize(η)])),
    unsolved: unsolved.map(showConstraint),
  };
}

test("§5.2: isolated variables give pack its input size", () => {
  const { strategies, sizes, unsolved } = solved(`∀ι, κ, δ. {
    κw = κ2, νi = ιw + κw - 1, κw = κw', κw' = κ, κs = δ, ιw = (ιs - 1) * κs + 1, ιs = ι, νi = ν }`);
  expect([strategies, sizes.ν, unsolved]).toEqual([["isolated"], "δ*ι + κ - δ", []]);
});

test("§5.2: similar polynomials give split its step", () => {
  expect(solved("∀ι, κ. {(ι - 1) * δ + κ = ι * κ}")).toEqual({
    strategies: ["similar"],
    sizes: { δ: "κ" },
    unsolved: [],
  });
});

test("§2: the size of a convolution", () => {
  expect(solved("∀ι, κ. {ν + κ - 1 = ι}").sizes).toEqual({ ν: "ι - κ + 1" });
});

test("§4.2: the constraint of zero has two solutions, and is left unsolved", () => {
  expect(solved("{(ι - 1) * (ι - 2) = 0}").unsolved).toEqual(["ι*ι - 3*ι + 2 = 0"]);
});

test("two pairs that would each solve a constraint are no guide", () => {
  expect(solved("{(ι - κ) * (δ - ν) = 0}").sizes).toEqual({});
});

test("a coercion gives way to subtyping, and fills a hole that nothing else does", () => {
  expect(solved("{ι ~ 1, ι = 2, κ ~ ι + 1}")).toMatchObject({
    sizes: { ι: "2", κ: "3" },
    unsolved: ["1 ≈ 0"],
  });
});
