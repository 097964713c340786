import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import {
  evaluateFormula,
  loadSolver,
  logic,
  obligation,
  substituteIn,
  valid,
} from "../../kernel/logic/index.ts";
import { Script } from "../../kernel/logic/smt-lib.ts";
import { solverStatistics } from "../../kernel/logic/valid.ts";
import { checkSat, loadZ3 } from "../../kernel/logic/z3.ts";
import { orRejection } from "../../kernel/rules/premises.ts";

beforeAll(loadSolver);

const [x, y] = [logic.variable("x"), logic.variable("y")];
const small = fc.integer({ min: -3, max: 3 }).map(logic.int);
const { formula } = fc.letrec((tie) => {
  const combining = (part, ...builders) =>
    fc.tuple(fc.constantFrom(...builders), tie(part), tie(part)).map(([build, a, b]) => build(a, b));
  return {
    term: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(x, y),
      small,
      combining("term", logic.add, logic.subtract),
      fc
        .tuple(fc.constantFrom(logic.multiply, logic.div, logic.mod), tie("term"), small)
        .map(([build, a, b]) => build(a, b)),
    ),
    formula: fc.oneof(
      { maxDepth: 2 },
      combining("term", logic.equal, logic.less, logic.atMost),
      combining("formula", logic.and, logic.or, logic.implies),
      tie("formula").map(logic.not),
    ),
  };
});

test("on a bounded box, Z3 and brute force give the same answer", () => {
  const range = [-2n, -1n, 0n, 1n, 2n];
  const box = [x, y].flatMap((v) => [logic.atMost(logic.int(-2), v), logic.atMost(v, logic.int(2))]);
  fc.assert(
    fc.property(formula, (goal) => {
      const holds = range.every((a) =>
        range.every((b) => evaluateFormula(goal, { variable: (name) => (name === "x" ? a : b) })),
      );
      expect(valid(box, goal).answer).toBe(holds ? "yes" : "no");
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("the direct call agrees with Z3's documented solver class", async () => {
  const { Context, em } = await loadZ3();
  const { Solver } = Context("reference");
  for (const goal of fc.sample(formula, { seed: 2, numRuns: 25 })) {
    const { text } = new Script([goal]);
    const solver = new Solver();
    solver.fromString(text);
    const expected = await solver.check();
    expect(checkSat(text)).toBe(expected);
  }
  em.PThread.terminateAllThreads();
});

test.each(["assert", "x) (assert false", "|", "s0", "b0", "ℓ′", '"', ""])(
  "the name %j is only a name",
  (name) => {
    const result = valid(
      [logic.call(name, [logic.variable(`${name}!`, name)], "Bool")],
      logic.less(logic.variable(name), logic.int(3)),
    );
    expect(result.model.variables.get(name)).toBeGreaterThanOrEqual(3n);
  },
);

test("a query that differs only in its names is answered from the cache, in its own names", () => {
  const ask = (name) => valid([], logic.not(logic.equal(logic.variable(name), logic.int(-917))));
  ask("first");
  const hits = solverStatistics.cacheHits;
  expect([...ask("second").model.variables]).toEqual([["second", -917n]]);
  expect(solverStatistics.cacheHits).toBe(hits + 1);
});

test("a model of a quantified order is finite and concrete", () => {
  const [a, b, c] = ["a", "b", "c"].map((name) => logic.variable(name, "Class"));
  const below = (lower, upper) => logic.call("below", [lower, upper], "Bool");
  const order = [
    logic.forall([a], below(a, a)),
    logic.forall([a, b, c], logic.implies(logic.and(below(a, b), below(b, c)), below(a, c))),
  ];
  expect(valid([...order, below(c, b), below(b, a)], below(c, a)).answer).toBe("yes");
  const { model } = valid([...order, below(a, b)], below(b, a));
  expect(model.call("below", [model.variable("b"), model.variable("a")])).toBe(false);
});

test("a query beyond the resource limit is unknown", () => {
  const cube = (v) => logic.multiply(v, logic.multiply(v, v));
  const sum = logic.add(cube(x), logic.add(cube(y), cube(logic.variable("z"))));
  expect(valid([], logic.not(logic.equal(sum, logic.int(33)))).answer).toBe("unknown");
  expect(valid([logic.less(x, y)], logic.atMost(x, y)).answer).toBe("yes");
});

test("a failed obligation shows what bears on it, and an assignment", () => {
  const hypotheses = [logic.atMost(logic.int(0), x), logic.less(y, logic.int(7))];
  expect(orRejection(() => obligation("x > 0", hypotheses, logic.less(logic.int(0), x))).notes()).toEqual([
    "obligation: 0 ≤ x ⊢ 0 < x",
    "it is false when x = 0",
  ]);
});

test("substitution does not capture", () => {
  const substituted = substituteIn(logic.forall([x], logic.equal(x, y)), new Map([["y", x]]));
  expect(valid([substituted], logic.false).answer).toBe("yes");
});
