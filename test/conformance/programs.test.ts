import { expect, test } from "vitest";
import { run } from "../../kernel/machine.ts";
import { repaired, withVariant } from "../../kernel/variant.ts";
import { sample } from "../../properties/engine/sample.ts";
import { expectRefuted, search, withOnly } from "../support/search.ts";
import { calculus, seed, system } from "../support/subject.ts";

for (const erratum of calculus.errata ?? []) {
  test(`the witness of ${erratum.id} fails without the repair, and only then`, async () => {
    const given = { program: erratum.witness };
    expectRefuted(await search(withOnly(erratum), erratum.breaks[0], given));
    const after = await search(repaired, erratum.holdsInstead ?? erratum.breaks[0], given);
    expect([after.counterexample, after.fault]).toEqual([null, null]);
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
