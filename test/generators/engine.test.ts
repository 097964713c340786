import fc from "fast-check";
import { expect, test } from "vitest";
import { calculus, programs } from "../../bench/models/stlc/index.ts";
import { drive } from "../../generators/engine/arbitrary.ts";
import { Choices, recipeOf, tryGenerate } from "../../generators/engine/choices.ts";
import { enumerationOf } from "../../generators/engine/enumeration.ts";
import { grammarDriven, toArbitrary } from "../../generators/engine/index.ts";
import { perturb } from "../../generators/engine/perturb.ts";
import { Shrinker } from "../../generators/engine/shrink.ts";
import { attempt } from "../../kernel/index.ts";
import { malformation } from "../../kernel/syntax/validate.ts";
import { catalogue } from "../../properties/catalogue.ts";
import { describeSystem } from "../../properties/engine/load.ts";

const { language } = calculus;
const { syntax } = language;

function repeat(times, action) {
  let count = 0;
  drive(1, 0, (random) => {
    action(random);
    return ++count < times;
  });
}

test("recorded choices replay to the same program", () => {
  repeat(500, (random) => {
    const choose = new Choices(20, random);
    const program = tryGenerate(programs.generate, choose);
    const { size, script } = recipeOf(choose);
    expect(tryGenerate(programs.generate, new Choices(size, undefined, script))).toEqual(program);
  });
});

test("any script gives a well-typed program", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(20), { maxLength: 80, size: "max" }), (script) => {
      const program = tryGenerate(programs.generate, new Choices(15, undefined, script));
      return program === undefined || attempt(() => calculus.check(program)) !== undefined;
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("weights are respected, and a weight of zero is never taken", () => {
  const counts = { a: 0, b: 0, c: 0 };
  repeat(
    4000,
    (random) => counts[new Choices(0, random).oneOf([1, () => "a"], [0, () => "b"], [3, () => "c"])]++,
  );
  expect(counts.b).toBe(0);
  expect(counts.c / 4000).toBeCloseTo(0.75, 1);
});

test("a run resumes exactly from any attempt", () => {
  const draws = (first, count) => {
    const drawn = [];
    drive(5, first, (random) => drawn.push(random.nextInt(0, 1e9)) < count);
    return drawn;
  };
  expect(draws(7, 3)).toEqual(draws(0, 10).slice(7));
});

test.each(Object.keys(catalogue))("generation and perturbation stay within the syntax of %s", async (id) => {
  const { language } = (await describeSystem(id)).calculus;
  repeat(300, (random) => {
    const trees = tryGenerate((choose) => {
      const [program, donor] = [0, 1].map(() => grammarDriven(language)(choose));
      return [program, perturb(language.syntax, program, donor, choose) ?? donor];
    }, new Choices(15, random));
    for (const tree of trees ?? [])
      expect(malformation(language.syntax, language.sort, tree)).toBeUndefined();
  });
});

test("the enumeration has every closed program once, smallest first", () => {
  // Counted by hand: 7 leaves and the variables in scope; 2 types of one node; λ and application.
  const types = (n) => (n === 1 ? 2 : sum(n - 1, types, types));
  const sum = (n, left, right) =>
    Array.from({ length: Math.max(n - 1, 0) }, (_, i) => left(i + 1) * right(n - i - 1)).reduce(
      (a, b) => a + b,
      0,
    );
  const terms = (n, scope) =>
    n === 1
      ? 7 + scope
      : sum(
          n - 1,
          (k) => terms(k, scope),
          (k) => terms(k, scope),
        ) + sum(n - 1, types, (k) => terms(k, scope + 1));
  const total = [1, 2, 3, 4, 5].reduce((count, n) => count + terms(n, 0), 0);
  const enumeration = enumerationOf(language);
  const all = Array.from({ length: total }, (_, index) => enumeration.at(index));
  const sizes = all.map((program) => syntax.nodes(program).length);
  expect(new Set(all.map((program) => syntax.key(program))).size).toBe(total);
  expect(all.every((program) => syntax.freeVariables(program, "term").size === 0)).toBe(true);
  expect(sizes).toEqual(sizes.toSorted());
  expect([sizes.at(-1), enumeration.boundAfter(total - 1)]).toEqual([5, 4]);
  expect(enumeration.boundAfter(total)).toBeGreaterThanOrEqual(5);
});

const callsHd = (program) =>
  syntax.nodes(program).some((node) => node.kind === "app" && node.fun.name === "hd");

test("shrinking keeps programs well typed, and reaches the smallest", () => {
  const fails = (program) => callsHd(program) && attempt(() => calculus.check(program)) !== undefined;
  const starts = fc.sample(toArbitrary(programs.generate).filter(fails), { seed: 1, numRuns: 15 });
  for (const start of starts)
    expect(language.print(new Shrinker(programs, start, fails).shrink(undefined, 1, 0.2))).toBe("hd nil");
});

test("as a fast-check arbitrary, a generator shrinks within its own programs", () => {
  const seen = [];
  const { counterexample } = fc.check(
    fc.property(toArbitrary(programs.generate), (program) => {
      seen.push(program);
      return syntax.size(program) < 20 || !callsHd(program);
    }),
    { seed: 1, numRuns: 1000 },
  );
  expect(syntax.size(counterexample[0])).toBeGreaterThanOrEqual(20);
  expect(seen.length).toBeGreaterThan(
    seen.findIndex((program) => syntax.size(program) >= 20 && callsHd(program)) + 1,
  );
  expect(seen.every((program) => attempt(() => calculus.check(program)))).toBe(true);
});

test("no script makes an impossible chance come true", () => {
  expect(new Choices(1, undefined, [7]).chance(0)).toBe(false);
});
