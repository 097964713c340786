import { expect, test } from "vitest";
import { search, subjectFor } from "../../bench/bug-finding.ts";
import { benchmarkBugs } from "../../bench/redex/bugs.ts";
import { check } from "../../properties/engine/check.ts";
import { examine, RulesUnderTest } from "../../properties/engine/examine.ts";
import { unexpectedResults } from "../../properties/engine/results.ts";

test("there are 34 bugs", () => expect(benchmarkBugs).toHaveLength(34));

test.each(benchmarkBugs.map((bug) => [bug.name, bug]))(
  "%s fails on its witness alone, and the search finds it",
  async (_, bug) => {
    const subject = await subjectFor(bug);
    const { calculus } = subject.system;
    const witness = calculus.language.parse(bug.witness).program;
    const statusUnder = (variant) =>
      new RulesUnderTest(calculus, variant).during(() => examine(subject.theorem, witness).status);
    expect(statusUnder(subject.variant)).toBe("refuted");
    expect(["passed", "rejected"]).toContain(statusUnder({ base: "repaired" }));
    expect(search(subject, 1, 120_000).found).toBeDefined();
  },
);

test.each(
  [...new Set(benchmarkBugs.map(({ locator }) => locator))].map((locator) => [
    locator.split("/").at(-1),
    locator,
  ]),
)("%s without a bug is as expected", async (_, locator) => {
  expect(
    unexpectedResults(
      await check([locator], {
        seed: 1,
        runs: 3000,
        variant: { base: "repaired" },
        brief: true,
        shrinkEffort: 0,
      }),
    ),
  ).toEqual([]);
});
