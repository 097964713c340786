import { describe, expect, test } from "vitest";
import stlc, { calculus, programs } from "../../bench/models/stlc/index.ts";
import {
  defineSystem,
  discarded,
  loadSolver,
  logic,
  passed,
  refuted,
  reject,
  theorem,
  valid,
} from "../../index.ts";
import { ambient } from "../../kernel/rules/ambient.ts";
import { check } from "../../properties/engine/check.ts";
import { mergeResults } from "../../properties/engine/merge.ts";
import { unexpectedResults } from "../../properties/engine/results.ts";
import { startWorkers } from "../../properties/engine/workers.ts";

const parse = (text) => calculus.language.parse(text).program;
const plain = { ...calculus, bugs: [] };

async function outcomeOf(fields, options = {}, extra = {}) {
  const claim = theorem({ id: "claim", claim: "", nonVacuousWhen: "", over: programs, ...fields });
  const system = defineSystem({ calculus: { ...plain, ...extra }, theorems: [claim] });
  const document = await check([system], {
    seed: 1,
    runs: 300,
    variant: { base: "printed" },
    brief: true,
    shrinkEffort: 0,
    ...options,
  });
  return { ...document.results[0], unexpected: unexpectedResults(document).length > 0 };
}

const failsOn = (text) => (program) =>
  calculus.language.print(program) === text ? refuted({ kind: "k", reason: "r" }) : passed(true);

describe("verdicts", () => {
  test.each([
    ["no cases", { check: () => passed(true) }, { runs: 0 }, "no case was tested"],
    ["only vacuous cases", { check: () => passed(false) }, {}, "only 0 of 300"],
    ["only discards", { check: () => discarded("no luck") }, {}, "no luck"],
    [
      "only rejections",
      { over: { ...programs, admit: () => reject("never") }, check: () => passed(true) },
      {},
      '"never"',
    ],
    [
      "a generator that throws",
      { over: { ...programs, generate: () => null.x }, check: () => passed(true) },
      {},
      "while generating",
    ],
  ])("%s is inconclusive, and fails", async (_, fields, options, note) => {
    expect(await outcomeOf(fields, options)).toMatchObject({
      verdict: "inconclusive",
      unexpected: true,
      note: expect.stringContaining(note),
    });
  });

  test("a finite domain is proved only if every input passes", async () => {
    const over = { ...programs, all: () => ["0", "nil", "hd"].map(parse) };
    expect((await outcomeOf({ over, check: () => passed(true) })).verdict).toBe("proved");
    expect((await outcomeOf({ over, check: failsOn("hd") })).verdict).toBe("refuted");
    expect(
      (
        await outcomeOf({
          over,
          check: (program) => (program.kind === "num" ? discarded("unsure") : passed(true)),
        })
      ).verdict,
    ).toBe("passed");
  });

  test("a solver's counterexample must fail the check too", async () => {
    const prove = () => ({ counterexample: parse("hd") });
    expect((await outcomeOf({ prove, check: failsOn("hd") })).counterexample.foundBy).toBe("solver");
    expect((await outcomeOf({ prove, check: () => passed(true) })).verdict).toBe("inconclusive");
  });

  test("after an unknown from the solver, a case is neither a pass nor a counterexample", async () => {
    await loadSolver();
    const [x, y, z] = ["x", "y", "z"].map((name) =>
      logic.multiply(logic.variable(name), logic.multiply(logic.variable(name), logic.variable(name))),
    );
    const hard = logic.not(logic.equal(logic.add(x, logic.add(y, z)), logic.int(33)));
    const result = await outcomeOf(
      {
        check: () => (valid([], hard).answer === "yes" ? passed(true) : refuted({ kind: "k", reason: "r" })),
      },
      { runs: 5 },
    );
    expect([result.verdict, result.discards["the solver answered unknown"] > 0, ambient.undecided]).toEqual([
      "inconclusive",
      true,
      false,
    ]);
  });

  test("a known counterexample that stops failing is unexpected", async () => {
    const errata = [
      { id: "e", class: "paper", breaks: ["claim"], witness: "0", repair: [], holdsInstead: "claim" },
    ];
    expect(await outcomeOf({ check: () => passed(true) }, {}, { errata })).toMatchObject({
      expected: "fails",
      verdict: "passed",
      unexpected: true,
    });
  });

  test("a failure that is lost in printing is not called a counterexample", async () => {
    const over = { ...programs, language: { ...calculus.language, print: () => "0" } };
    const result = await outcomeOf({
      over,
      check: (program) => (program.kind === "lam" ? refuted({ kind: "k", reason: "r" }) : passed(true)),
    });
    expect(result).toMatchObject({ verdict: "inconclusive", note: expect.stringContaining("printed text") });
  });
});

describe("strategies", () => {
  test.each(["random", "exhaustive", "guided", "near-miss", "mixed"])(
    "%s finds a bug in reduction",
    async (strategy) => {
      const { results } = await check([stlc], {
        seed: 1,
        strategy,
        variant: { base: "repaired", bug: "2" },
        brief: true,
      });
      expect(results[0].counterexample.program).toBe("cons 0 nil");
    },
  );

  test("near-miss finds a rule that accepts too much, and the typed generator alone does not", async () => {
    const verdict = async (strategy) =>
      (
        await check([stlc], {
          seed: 1,
          runs: 5000,
          strategy,
          variant: { base: "repaired", mutation: { rule: "T-App", premise: "N : A" } },
          brief: true,
        })
      ).results[0].verdict;
    expect([await verdict("near-miss"), await verdict("random")]).toEqual(["refuted", "passed"]);
  });

  test("exhaustive search reports the bound that it completed", async () => {
    const bound = async (runs) =>
      (await outcomeOf({ check: () => passed(true) }, { strategy: "exhaustive", runs })).exhaustiveBound;
    expect([await bound(71), await bound(72)]).toEqual([2, 4]);
  });
});

describe("a seed fixes the result", () => {
  const options = {
    seed: 3,
    runs: 1200,
    corpus: false,
    theorems: ["soundness", "denotation", "determinism"],
    variant: { base: "printed" },
    brief: true,
    shrinkEffort: 0.1,
  };
  const timeless = ({ results, coverage }) =>
    JSON.parse(JSON.stringify({ results, coverage }, (key, value) => (key === "ms" ? 0 : value)));

  test("whatever the workers or shards", async () => {
    const expected = timeless(await check(["dynamic"], options));
    const workers = await startWorkers(3);
    expect(timeless(await check(["dynamic"], { ...options, workers }))).toEqual(expected);
    const shards = [];
    for (const index of [3, 1, 2])
      shards.push({
        file: `${index}.json`,
        results: await check(["dynamic"], { ...options, workers, shard: { index, count: 3 } }),
      });
    await workers.close();
    expect(timeless(mergeResults(shards))).toEqual(expected);
    expect(timeless(await check(["dynamic"], { ...options, seed: 4 }))).not.toEqual(expected);

    expect(() => mergeResults(shards.slice(1))).toThrow("Shard 3/3 is missing");
    expect(() => mergeResults([...shards, { ...shards[1], file: "copy.json" }])).toThrow(
      "Shard 1/3 is repeated, in 1.json and copy.json",
    );
    expect(() =>
      mergeResults([
        shards[0],
        shards[1],
        { file: "other.json", results: { ...shards[2].results, seed: 9 } },
      ]),
    ).toThrow("the seed differs");
  });
});
