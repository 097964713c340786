import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import {
  applyKappa,
  evaluateFormula,
  harvestQualifiers,
  hornConstraints,
  instantiateQualifiers,
  loadSolver,
  logic,
  showFormula,
  solveHorn,
  substituteIn,
  valid,
} from "../../kernel/logic/index.ts";

beforeAll(loadSolver);

const [a, b, x, y] = ["a", "b", "x", "y"].map((name) => logic.variable(name));
const flag = logic.variable("flag", "Bool");
const zero = logic.int(0);
const isKappa = (name) => name.startsWith("κ");
const κ = (...args) => applyKappa("κ", args);
const shown = (formulas) => formulas.map((formula) => showFormula(formula));

const pool = [
  logic.atMost(zero, a),
  logic.less(zero, a),
  logic.atMost(a, b),
  logic.equal(a, b),
  logic.less(b, a),
];
const term = fc.oneof(
  fc.constantFrom(x, y, zero),
  fc.tuple(fc.constantFrom(x, y), fc.constantFrom(-1, 1)).map(([v, n]) => logic.add(v, logic.int(n))),
);
const concrete = fc
  .tuple(fc.constantFrom(logic.less, logic.atMost, logic.equal), term, term)
  .map(([compare, left, right]) => compare(left, right));
const unknown = fc
  .tuple(fc.constantFrom("κ1", "κ2"), term, term)
  .map(([name, ...args]) => applyKappa(name, args));
const systems = fc.record({
  kappas: fc.tuple(
    ...["κ1", "κ2"].map((name) =>
      fc
        .subarray(pool, { minLength: 2, maxLength: 3 })
        .map((candidates) => ({ name, parameters: [a, b], candidates })),
    ),
  ),
  constraints: fc
    .array(
      fc.record({
        hypotheses: fc.array(fc.oneof(concrete, unknown), { minLength: 1, maxLength: 2 }),
        head: fc.oneof(concrete, unknown, unknown),
      }),
      { minLength: 1, maxLength: 4 },
    )
    .map((constraints) => constraints.map((constraint, origin) => ({ ...constraint, origin }))),
});

const subsets = (items) => items.reduce((all, item) => all.flatMap((some) => [some, [...some, item]]), [[]]);

/** These atoms compare two variables and zero up to a distance of two, so this box holds a counterexample if any does. */
const box = Array.from({ length: 13 }, (_, index) => BigInt(index - 6));
const points = box.flatMap((x) => box.map((y) => ({ variable: (name) => (name === "x" ? x : y) })));

/** Decides a constraint with no solver. */
function satisfies(assignment, { hypotheses, head }) {
  const filled = (atom) =>
    atom.kind === "call"
      ? substituteIn(
          logic.and(...assignment.get(atom.name)),
          new Map([
            ["a", atom.args[0]],
            ["b", atom.args[1]],
          ]),
        )
      : atom;
  const claim = logic.implies(logic.and(...hypotheses.map(filled)), filled(head));
  return points.every((point) => evaluateFormula(claim, point));
}

test("the solver agrees with brute force over subsets of the candidates", () => {
  const seen = { solved: 0, failed: 0, partial: 0 };
  fc.assert(
    fc.property(systems, ({ kappas, constraints }) => {
      const [first, second] = kappas.map(({ candidates }) => subsets(candidates));
      const assignments = first.flatMap((κ1) => second.map((κ2) => new Map(Object.entries({ κ1, κ2 }))));
      const solving = (some) =>
        assignments.filter((assignment) => some.every((one) => satisfies(assignment, one)));
      const { solution, failure } = solveHorn(kappas, constraints);

      const defining = constraints.filter(({ head }) => head.kind === "call");
      expect(defining.every((constraint) => satisfies(solution, constraint))).toBe(true);
      for (const other of solving(defining)) {
        for (const [name, kept] of other)
          expect(kept.every((one) => solution.get(name).includes(one))).toBe(true);
      }
      expect(failure === undefined).toBe(solving(constraints).length > 0);
      if (failure) expect(satisfies(solution, constraints[failure.constraint.origin])).toBe(false);

      seen[failure ? "failed" : "solved"]++;
      if (kappas.some(({ name, candidates }) => ![0, candidates.length].includes(solution.get(name).length)))
        seen.partial++;
      expect(solveHorn(kappas, constraints.toReversed()).solution).toEqual(solution);
    }),
    { seed: 1, numRuns: 100 },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});

test("Horn constraints mean what their implication does, whatever κ is", () => {
  const atom = fc.oneof(
    concrete,
    term.map((arg) => κ(arg)),
  );
  const { goal } = fc.letrec((tie) => ({
    goal: fc.oneof(
      { maxDepth: 3 },
      atom,
      fc.tuple(tie("goal"), tie("goal")).map((parts) => logic.and(...parts)),
      fc.tuple(atom, tie("goal")).map(([antecedent, consequent]) => logic.implies(antecedent, consequent)),
    ),
  }));
  const claim = (hypotheses, head) => logic.implies(logic.and(...hypotheses), head);
  fc.assert(
    fc.property(fc.array(atom, { maxLength: 2 }), goal, (hypotheses, wanted) => {
      const parts = hornConstraints([logic.and(...hypotheses)], wanted, null, isKappa);
      const together = logic.and(...parts.map((part) => claim(part.hypotheses, part.head)));
      expect(valid([], logic.equal(together, claim(hypotheses, wanted))).answer).toBe("yes");
    }),
    { seed: 2, numRuns: 80 },
  );
});

test.each([
  ["under a negation", [], logic.not(κ(x))],
  ["in a disjunction", [], logic.or(κ(x), κ(y))],
  ["in an assumed implication", [logic.implies(κ(x), κ(y))], flag],
  ["as an argument", [], logic.call("p", [κ(x)], "Bool")],
])("a κ %s is not Horn", (_, hypotheses, goal) => {
  expect(hornConstraints(hypotheses, goal, null, isKappa)).toBeUndefined();
});

test("qualifiers are harvested once each, and instantiated by sort at distinct parameters", () => {
  const formulas = [
    logic.and(logic.less(x, y), κ(x)),
    logic.implies(logic.less(y, x), logic.equal(flag, logic.less(zero, x))),
  ];
  const qualifiers = harvestQualifiers(formulas, isKappa);
  expect(shown(qualifiers)).toEqual(["★0 < ★1", "★0 = (0 < ★1)"]);
  expect(shown(instantiateQualifiers(qualifiers, [a, b]))).toEqual(["a < b", "b < a"]);
  expect(shown(instantiateQualifiers(qualifiers, [a, flag]))).toEqual(["flag = (0 < a)"]);
});

test("a loop invariant is found, and a failure names its constraint", () => {
  const kappas = [{ name: "κ", parameters: [a], candidates: pool.slice(0, 2) }];
  const { solution, failure } = solveHorn(kappas, [
    { hypotheses: [], head: κ(zero), origin: "entry" },
    { hypotheses: [κ(x)], head: κ(logic.add(x, logic.int(1))), origin: "step" },
    { hypotheses: [κ(x)], head: logic.less(zero, x), origin: "exit" },
  ]);
  expect(shown(solution.get("κ"))).toEqual(["0 ≤ a"]);
  expect(failure).toMatchObject({
    constraint: { origin: "exit" },
    undecided: false,
    notes: ["obligation: 0 ≤ x ⊢ 0 < x", "it is false when x = 0"],
  });
});

test("what the solver cannot decide is neither kept nor passed", () => {
  const cube = (n) => logic.multiply(n, logic.multiply(n, n));
  const hypotheses = [x, y, b].map((n) => logic.less(zero, n));
  const fermat = (p, q, r) => logic.not(logic.equal(logic.add(cube(p), cube(q)), cube(r)));
  const kappas = [{ name: "κ", parameters: [x, y, b], candidates: [fermat(x, y, b), hypotheses[0]] }];
  const { solution, failure } = solveHorn(kappas, [
    { hypotheses, head: κ(x, y, b), origin: "definition" },
    { hypotheses: [κ(x, y, b)], head: fermat(x, y, b), origin: "use" },
  ]);
  expect(shown(solution.get("κ"))).toEqual(["0 < x"]);
  expect(failure).toMatchObject({ constraint: { origin: "use" }, undecided: true });
});

test("a κ at the wrong sorts is an error", () => {
  const kappas = [{ name: "κ", parameters: [a], candidates: [] }];
  expect(() => solveHorn(kappas, [{ hypotheses: [], head: κ(flag), origin: 0 }])).toThrow("does not fit");
});
