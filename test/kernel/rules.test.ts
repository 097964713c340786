import fc from "fast-check";
import { expect, test } from "vitest";
import {
  attempt,
  given,
  judgment,
  metafunction,
  next,
  premise,
  raise,
  reduction,
  run,
  spendFuel,
  withFuel,
} from "../../kernel/index.ts";
import { derivationsUnder, explain, record } from "../../kernel/rules/derivation.ts";
import { withChanges } from "../../kernel/rules/rule-set.ts";

const num = (value) => ({ kind: "num", value });
const node = (kind) => (left, right) => ({ kind, left, right });
const [add, sub, either] = ["add", "sub", "either"].map(node);

const plus = metafunction("plus", {}, (a, b) => a + b);
const value = judgment("value", { show: (result) => `⇓ ${result}` });
value.rule("Num", { on: "num" }, (term) => spendFuel() ?? term.value);
const Add = value.rule("Add", { on: "add" }, ({ left, right }) => plus(value(left), value(right)));
value.rule("SubSelf", { on: "sub" }, ({ left, right }) => given("equal", value(left) === value(right)) && 0);
const Sub = value.rule("Sub", { on: "sub" }, ({ left, right }) => {
  const [a, b] = [value(left), value(right)];
  premise("a > b", a > b);
  return a - b;
});

const { term: terms } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 6 },
    fc.nat(3).map(num),
    fc.tuple(fc.constantFrom(add, sub), tie("term"), tie("term")).map(([build, a, b]) => build(a, b)),
  ),
}));

function byHand({ kind, value, left, right }) {
  if (kind === "num") return value;
  const result = kind === "add" ? byHand(left) + byHand(right) : byHand(left) - byHand(right);
  return result < 0 ? Number.NaN : result;
}
const leaves = (term) => (term.kind === "num" ? 1 : leaves(term.left) + leaves(term.right));

test("rules compute what plain recursion does, recorded or not, and competing rules derive a premise once", () => {
  fc.assert(
    fc.property(terms, (term) => {
      const expected = Number.isNaN(byHand(term)) ? undefined : byHand(term);
      const { value: result, spent } = withFuel(1000, () => attempt(() => value(term)));
      expect([result, record(() => value.attempt(term)).result]).toEqual([expected, expected]);
      expect(spent).toBeLessThanOrEqual(leaves(term));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a change reaches every caller, composes, and is undone", () => {
  const term = add(num(2), add(num(3), num(4)));
  const doubled = Add.wrappedBy(
    (previous) =>
      (...args) =>
        2 * previous(...args),
  );
  expect(withChanges([plus.replacedBy((a, b) => a * b)], () => value(term))).toBe(24);
  expect(withChanges([doubled, doubled], () => value(term))).toBe(120);
  expect(withChanges([Add.removed()], () => value.attempt(term))).toBeUndefined();
  expect(withChanges([Sub.without("a > b")], () => value(sub(num(1), num(3))))).toBe(-2);
  expect([value(term), value.attempt(sub(num(1), num(3)))]).toEqual([9, undefined]);
});

test("a derivation has the shared premises of the rule that applied", () => {
  const [tree] = derivationsUnder(record(() => value(sub(num(3), num(1)))).root);
  expect([tree.rule, tree.conditions, tree.premises.map(({ conclusion }) => conclusion)]).toEqual([
    "Sub",
    ["a > b"],
    ["⇓ 3", "⇓ 1"],
  ]);
});

test("a rejection names the innermost rule, its premise and its subject", () => {
  const culprit = sub(num(1), num(2));
  const { root, result } = record(() => value(add(num(0), sub(culprit, num(0)))));
  const { rule, premise, known, subjects } = explain(root, result);
  expect([rule, premise, known]).toEqual(["Sub", "a > b", ["⇓ 1", "⇓ 2"]]);
  expect(subjects[0]).toBe(culprit);
});

const step = reduction("steps");
step.context("left", { on: "add", hole: "left" });
step.context("right", { on: "add", hole: "right" });
step.rule(
  "Add",
  { on: "add" },
  ({ left, right }, sums) =>
    left.kind === "num" && right.kind === "num" && next(num(left.value + right.value), sums + 1),
);
step.rule("Either", { on: "either" }, ({ left, right }) => [left, right]);
step.rule("Fail", { on: "fail" }, () => raise({ message: "failed" }));
step.rule("Loop", { on: "loop" }, (term) => term);
const machine = { reduction: step, isValue: ({ kind }) => kind === "num" };

test("a reduction yields every successor, in its context", () => {
  const successors = step.successors(add(either(num(1), num(2)), add(num(3), num(4))), 0);
  expect(successors.map(({ rule, state }) => [rule, state])).toEqual([
    ["Either", 0],
    ["Either", 0],
    ["Add", 1],
  ]);
  expect(successors[1].term).toEqual(add(num(2), add(num(3), num(4))));
});

test.each([
  ["num", "value"],
  ["fail", "error"],
  ["other", "stuck"],
  ["loop", "timeout"],
])("a run with a %s ends as %s", (kind, outcome) => {
  expect(run(machine, { term: add(num(1), { kind, value: 1 }), state: 0 }, { fuel: 10 }).outcome).toBe(
    outcome,
  );
});

test("a context keeps fields that only some nodes have", () => {
  const [{ term }] = step.successors({ ...add(either(num(1), num(2)), num(3)), note: "kept" }, 0);
  expect(term.note).toBe("kept");
});
