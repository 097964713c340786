// The third phase of inference (§5.2): solving polynomial equations between sizes.
import { given, judgment } from "../../kernel/index.ts";
import { factorsOf, normalised, type Polynomial, polynomialOf, sizeOf } from "./polynomial.ts";
import {
  type Constraint,
  type Constraints,
  constant,
  difference,
  type Size,
  sizeVar,
  syntax,
} from "./syntax.ts";

/** `ι := η` */
export interface Binding {
  readonly ι: string;
  readonly η: Size;
}

/** Reads a binding off the constraint `c = 0`. */
type Strategy = (c: Polynomial, unknowns: ReadonlySet<string>) => Binding;

const variablesOf = (c: Polynomial): string[] => [...new Set([...c.keys()].flatMap(factorsOf))].sort();

export const isolation = judgment<Strategy>("elimination of isolated variables", { from: "§5.2" });

isolation.rule("Isolated", {}, (c, unknowns) => {
  for (const [v, sign] of c) {
    if (!unknowns.has(v) || !given("c is v - P or P - v", sign === 1n || sign === -1n)) continue;
    const P: Polynomial = new Map(
      [...c].filter(([other]) => other !== v).map(([other, n]) => [other, -sign * n]),
    );
    if (given("v is not free in P", !variablesOf(P).includes(v))) return { ι: v, η: sizeOf(P) };
  }
  return false;
});

export const unification = judgment<Strategy>("unification of similar polynomials", { from: "§5.2" });

unification.rule("Similar", {}, (c, unknowns) => {
  const [variables, size] = [variablesOf(c), sizeOf(c)];
  const cancels = ([ι1, ι2]: readonly [string, string]): boolean =>
    given("c{ι₁/ι₂} = 0", polynomialOf(syntax.substitute(size, ι2, sizeVar(ι1))).size === 0);
  // The condition is symmetric, so it is the unordered pair that can be unique.
  const [pair, another] = variables
    .flatMap((ι1, position) => variables.slice(position + 1).map((ι2) => [ι1, ι2] as const))
    .filter(cancels);
  if (pair === undefined || !given("the pair is unique", another === undefined)) return false;
  const [ι1, ι2] = pair;
  if (unknowns.has(ι2)) return { ι: ι2, η: sizeVar(ι1) };
  return unknowns.has(ι1) && { ι: ι1, η: sizeVar(ι2) };
});

export interface SolverStep extends Binding {
  readonly strategy: "isolated" | "similar";
  /** The constraint as it stood, in the form `c = 0`. */
  readonly constraint: Constraint;
}

export interface Solution {
  readonly steps: readonly SolverStep[];
  /** No variable that it binds occurs in its sizes. */
  readonly substitution: ReadonlyMap<string, Size>;
  /** What no strategy could solve. Inference fails on an `=`; an `≈` is left to its coercion. */
  readonly unsolved: readonly Constraint[];
}

interface Pending {
  readonly c: Polynomial;
  readonly constraint: Constraint;
}

function pending(size: Size, relation: Constraint["relation"]): Pending[] {
  const c = polynomialOf(size);
  return c.size === 0
    ? []
    : [{ c, constraint: { kind: "constraint", left: sizeOf(c), relation, right: constant(0) } }];
}

/** Elimination loses no solution, so it goes first. Constraints from coercions come last. */
const priorities = [
  ["=", "isolated", isolation],
  ["=", "similar", unification],
  ["≈", "isolated", isolation],
  ["≈", "similar", unification],
] as const;

function nextStep(open: readonly Pending[], unknowns: ReadonlySet<string>): SolverStep | undefined {
  for (const [relation, strategy, rule] of priorities) {
    for (const { c, constraint } of open) {
      const binding = constraint.relation === relation && rule.attempt(c, unknowns);
      if (binding) return { ...binding, strategy, constraint };
    }
  }
  return undefined;
}

export function solve(system: Constraints): Solution {
  const unknowns = syntax.freeVariables(system, "size");
  const steps: SolverStep[] = [];
  const substitution = new Map<string, Size>();
  let open = system.items.flatMap(({ left, relation, right }) => pending(difference(left, right), relation));
  for (let step = nextStep(open, unknowns); step !== undefined; step = nextStep(open, unknowns)) {
    const { ι, η } = step;
    steps.push(step);
    unknowns.delete(ι);
    for (const [κ, size] of substitution) substitution.set(κ, normalised(syntax.substitute(size, ι, η)));
    substitution.set(ι, η);
    open = open.flatMap((item) => {
      const left = syntax.substitute(item.constraint.left, ι, η);
      return left === item.constraint.left ? [item] : pending(left, item.constraint.relation);
    });
  }
  return { steps, substitution, unsolved: open.map(({ constraint }) => constraint) };
}
