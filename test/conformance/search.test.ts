import { describe, expect, test } from "vitest";
import { run } from "../../kernel/machine.ts";
import { repaired, withVariant } from "../../kernel/variant.ts";
import { check } from "../../properties/engine/check.ts";
import { sample } from "../../properties/engine/sample.ts";
import { calculus, id, seed, system } from "../support/subject.ts";

async function search(variant, theorem, options = {}) {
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

function expectRefuted({ verdict, note, cases }) {
  expect(verdict, note ?? `no counterexample in ${cases} cases`).toBe("refuted");
}

for (const erratum of calculus.errata ?? []) {
  describe(`erratum ${erratum.id}`, () => {
    const alone = { ...repaired, withoutRepairs: [erratum.id] };

    test("its witness fails without the repair, and only then", async () => {
      expectRefuted(await search(alone, erratum.breaks[0], { program: erratum.witness }));
      const after = await search(repaired, erratum.holdsInstead ?? erratum.breaks[0], {
        program: erratum.witness,
      });
      expect([after.counterexample, after.fault]).toEqual([null, null]);
    });

    test.each(erratum.breaks)("the search alone refutes %s", async (theorem) =>
      expectRefuted(await search(alone, theorem)),
    );
  });
}

for (const bug of calculus.bugs ?? []) {
  test(`the search alone catches bug ${bug.id}`, async () => {
    expect(bug.caughtBy).not.toEqual([]);
    for (const theorem of bug.caughtBy) expectRefuted(await search({ ...repaired, bug: bug.id }, theorem));
  });
}

test("generated programs fire every rule", async () => {
  let unfired;
  for (let runs = Math.ceil(system.runs / 8); runs <= 32 * system.runs && unfired?.length !== 0; runs *= 4) {
    for (const { id: theorem } of system.theorems) {
      const { rules } = await search(repaired, theorem, { runs });
      unfired = (unfired ?? Object.keys(rules)).filter((name) => rules[name].fired === 0);
      if (unfired.length === 0) break;
    }
  }
  expect(unfired).toEqual([]);
});

test("at least half of the generated programs take five steps or more", () => {
  const lengths = withVariant(calculus, repaired, () =>
    sample(system.programs, 200, seed).map((program) => {
      const start = calculus.load(program, calculus.check(program));
      return run(calculus.machine, start, { fuel: 5 }).steps.length;
    }),
  );
  expect(lengths).toHaveLength(200);
  expect(lengths.filter((length) => length >= 5).length).toBeGreaterThanOrEqual(100);
});
