// The theorems about sizes alone. Their oracle evaluates sizes at points, and never computes a normal form.
import { inclusion } from "../../calculi/size-polymorphism/inclusions.ts";
import { normalised, sameSize } from "../../calculi/size-polymorphism/polynomial.ts";
import { showConstraint, showSize } from "../../calculi/size-polymorphism/printer.ts";
import { type SolverStep, solve } from "../../calculi/size-polymorphism/solver.ts";
import { type Constraint, type Size, syntax } from "../../calculi/size-polymorphism/syntax.ts";
import { type Finding, passed, refuted, type Theorem, theorem } from "../schemas/index.ts";
import { constraintSystems, smallOperations } from "./domains.ts";
import { type Point, sizeAt } from "./oracles.ts";

/** Large, unrelated values. A small polynomial that vanishes at both points is, in all likelihood, zero. */
const genericPoints = [1_000_003, 7_368_787].map(
  (salt): Point =>
    (ι) => {
      let hash = salt;
      for (let position = 0; position < ι.length; position++) {
        hash = Math.imul(hash ^ ι.charCodeAt(position), 0x9e3779b1);
        hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
      }
      return BigInt(hash ^ (hash >>> 13));
    },
);

type Equation = Pick<Constraint, "left" | "right">;

const gap = ({ left, right }: Equation, point: Point): bigint => sizeAt(left, point) - sizeAt(right, point);
const isIdentity = (c: Equation): boolean => genericPoints.every((point) => gap(c, point) === 0n);

const after =
  (substitution: ReadonlyMap<string, Size>, point: Point): Point =>
  (ι) => {
    const η = substitution.get(ι);
    return η ? sizeAt(η, point) : point(ι);
  };

const moved =
  (point: Point, ι: string, value: bigint): Point =>
  (κ) =>
    κ === ι ? value : point(κ);

/** The constraint is `±ι + P`, with no ι in P. */
const isolates = (c: Constraint, ι: string): boolean =>
  [1n, -1n].some((slope) => genericPoints.every((p) => gap(c, p) - gap(c, moved(p, ι, 0n)) === slope * p(ι)));

/** The pair of variables whose identification solves the constraint, if there is just one. */
function similarPair(c: Constraint): string[] {
  const variables = [...syntax.freeVariables(c, "size")];
  const pairs = variables
    .flatMap((ι, position) => variables.slice(0, position).map((κ): [string, string] => [ι, κ]))
    .filter(([ι, κ]) => genericPoints.every((p) => gap(c, moved(p, ι, p(κ))) === 0n));
  return pairs.length === 1 ? pairs.flat() : [];
}

const fails = (kind: string, actual: string): Finding => refuted({ kind, reason: kind, actual });
const showStep = ({ ι, η, constraint }: SolverStep): string =>
  `${ι} := ${showSize(η)}, from ${showConstraint(constraint)}`;

/** Every point of the cube from -1 to 2. */
function smallPoints(variables: readonly string[]): Point[] {
  return variables.reduce<Point[]>(
    (points, ι) => points.flatMap((point) => [-1n, 0n, 1n, 2n].map((value) => moved(point, ι, value))),
    [() => 0n],
  );
}

const members = (η: number): number[] => Array.from({ length: Math.max(η, 0) }, (_, n) => n);

export const sizeTheorems: Theorem[] = [
  theorem({
    id: "size-equality",
    from: "§3.1",
    claim: "Two sizes have one normal form exactly when they are the same function of their variables.",
    nonVacuousWhen: "two sizes are equal but written differently",
    over: constraintSystems,
    check({ items }) {
      const wrong = items.find(
        (c) =>
          sameSize(c.left, c.right) !== isIdentity(c) ||
          syntax.equal(normalised(c.left), normalised(c.right)) !== isIdentity(c) ||
          !isIdentity({ left: c.left, right: normalised(c.left) }),
      );
      if (wrong) return fails("normal forms and evaluation disagree", showConstraint(wrong));
      return passed(items.some((c) => isIdentity(c) && !syntax.equal(c.left, c.right)));
    },
  }),
  theorem({
    id: "solver-soundness",
    claim:
      "The solver's substitution binds only unknowns, and makes an identity of each constraint that it does not report.",
    nonVacuousWhen: "the solver binds a variable",
    over: constraintSystems,
    check(system) {
      const { substitution, unsolved } = solve(system);
      const abstract = system.abstract.find((ι) => substitution.has(ι));
      if (abstract !== undefined) return fails("an abstract variable is bound", abstract);
      for (const point of genericPoints) {
        const left = system.items.map((c) => gap(c, after(substitution, point))).filter((n) => n !== 0n);
        if (left.join() !== unsolved.map((c) => gap(c, point)).join())
          return fails(
            "the substitution leaves other constraints than those reported",
            unsolved.map(showConstraint).join(", "),
          );
      }
      return passed(substitution.size > 0);
    },
  }),
  theorem({
    id: "solver-generality",
    from: "§5.2",
    claim: "Eliminating isolated variables loses no solution, among those from -1 to 2.",
    nonVacuousWhen: "a variable is eliminated from a system that has such a solution",
    over: constraintSystems,
    check(system) {
      const { steps, substitution } = solve(system);
      if (steps.length === 0 || steps.some(({ strategy }) => strategy === "similar")) return passed(false);
      const variables = [...syntax.names(system, "size")];
      const solutions = smallPoints(variables).filter((point) =>
        system.items.every((c) => gap(c, point) === 0n),
      );
      const lost = solutions.find((point) =>
        variables.some((ι) => after(substitution, point)(ι) !== point(ι)),
      );
      if (lost) return fails("a solution is lost", variables.map((ι) => `${ι} = ${lost(ι)}`).join(", "));
      return passed(solutions.length > 0);
    },
  }),
  theorem({
    id: "solver-strategies",
    claim:
      "The solver takes only the steps that §5.2 allows, takes coercions last, and stops only when no step is left.",
    nonVacuousWhen: "the solver takes a step, or leaves a constraint",
    over: constraintSystems,
    check(system) {
      const { steps, unsolved } = solve(system);
      const wrong = steps.find(({ strategy, constraint, ι }) =>
        strategy === "isolated" ? !isolates(constraint, ι) : !similarPair(constraint).includes(ι),
      );
      if (wrong) return fails("a step is not allowed", showStep(wrong));
      const isUnknown = (ι: string): boolean => !system.abstract.includes(ι);
      const missed = unsolved.find(
        (c) =>
          [...syntax.freeVariables(c, "size")].some((ι) => isUnknown(ι) && isolates(c, ι)) ||
          similarPair(c).some(isUnknown),
      );
      if (missed) return fails("a step is missed", showConstraint(missed));
      const required = solve({
        ...system,
        items: system.items.filter(({ relation }) => relation === "="),
      }).steps;
      const early = steps.slice(0, required.length).find(({ constraint }) => constraint.relation === "≈");
      if (early) return fails("a coercion is taken too early", showStep(early));
      return passed(steps.length + unsolved.length > 0);
    },
  }),
  theorem({
    id: "index-inclusions",
    from: "Appendix C",
    claim: "The four inclusions hold at all sizes from -3 to 6, and one applies wherever η₂ ≥ 0.",
    nonVacuousWhen: "neither operand is empty",
    over: smallOperations,
    check(operation) {
      const { η1, operator, operand, η2 } = operation;
      const bound = inclusion.attempt(operation);
      if (bound === undefined) return η2 < 0 ? passed(false) : fails("no inclusion applies", "none");
      const results = members(η1).flatMap((m) =>
        (operand === "index" ? members(η2) : [η2]).map((n) => (operator === "+" ? m + n : m * n)),
      );
      const outside = results.find((n) => n < 0 || n >= bound);
      return outside === undefined
        ? passed(results.length > 0)
        : fails("a result is out of bounds", `${outside} ∉ [${bound}]`);
    },
  }),
];
