// §3.6: a κ for each `e [_]`, Horn constraints from subtyping, and their strongest solution.
import { freshName, type Node, reject } from "../../kernel/index.ts";
import {
  callsIn,
  type Formula,
  type HornConstraint,
  harvestQualifiers,
  hornConstraints,
  instantiateQualifiers,
  type Kappa,
  type LiquidResult,
  logic,
  solveHorn,
  sortOf,
  variablesOf,
} from "../../kernel/logic/index.ts";
import { Context, kappaName, type Mode, sortOfType } from "./context.ts";
import {
  app,
  bool,
  closeRefinement,
  conjunction,
  int,
  not,
  type Operator,
  op,
  syntax,
  type Term,
  type Type,
  use,
} from "./syntax.ts";
import { typing } from "./typing.ts";

interface Hole extends Omit<Kappa, "candidates"> {
  /** The types of π's own parameters, which come first. The variables in scope follow. */
  readonly domains: readonly Type[];
  readonly Γ: Context;
}

export interface Inferred extends LiquidResult<Node> {
  /** The term with the solution in place of each κ. */
  readonly term: Term;
}

const [x, y] = [logic.variable("x"), logic.variable("y")];
const zero = logic.int(0);

/** Signs and orders. The other qualifiers come from the program's own refinements. */
const standardQualifiers = [logic.less, logic.atMost].flatMap((below) => [
  below(zero, x),
  below(x, zero),
  below(x, y),
]);

const spellings: Partial<Record<string, Operator>> = {
  "+": "+",
  "-": "-",
  "<": "<",
  "<=": "≤",
  "=": "=",
  and: "∧",
  or: "∨",
  "=>": "⇒",
};

function termOf(formula: Formula, variables: ReadonlyMap<string, Term | undefined>): Term {
  if (formula.kind === "literal")
    return typeof formula.value === "bigint" ? int(formula.value) : bool(formula.value);
  if (formula.kind === "variable") return variables.get(formula.name) ?? use(formula.name);
  if (formula.kind === "forall") return reject("a qualifier has no quantifier");
  const args = formula.args.map((arg) => termOf(arg, variables));
  if (formula.kind === "call") return app(use(formula.name), ...args);
  if (formula.operator === "not") return not(conjunction(args));
  const operator = spellings[formula.operator] ?? reject("a qualifier is linear");
  return args.reduce((left, right) => op(left, operator, right));
}

/** The instances that speak of π's parameters, and of no refinement variable that is out of scope. */
function candidatesFor({ parameters, domains, Γ }: Hole, qualifiers: readonly Formula[]): Formula[] {
  const inScope = qualifiers.filter((qualifier) =>
    callsIn(qualifier).every((π) => Γ.typeOf(π, "refinement")),
  );
  const own = parameters.slice(0, domains.length);
  return instantiateQualifiers(inScope, parameters).filter((candidate) =>
    own.some(({ name }) => variablesOf(candidate).has(name)),
  );
}

function refinementFor(
  { parameters, domains, Γ }: Hole,
  scope: readonly Term[],
  kept: readonly Formula[],
): Term {
  const names: string[] = [];
  const own = domains.map((type) => {
    const name = freshName("v", (candidate) => Γ.has(candidate) || names.includes(candidate));
    names.push(name);
    return { name, type };
  });
  const args = [...names.map(use), ...scope];
  const variables = new Map(parameters.map(({ name }, index) => [name, args[index]]));
  return closeRefinement(own, conjunction(kept.map((formula) => termOf(formula, variables))));
}

/** Solves for the κs of a translated term. `hints` are further formulas to take qualifiers from. */
export function infer(target: Term, hints: readonly Formula[] = []): Inferred {
  const holes = new Map<string, Hole>();
  const isKappa = (name: string): boolean => holes.has(name);
  const constraints: HornConstraint<Node>[] = [];
  const mode: Mode = {
    declare(id, domains, args, Γ) {
      const sorts = [
        ...domains.flatMap((t) => (t.kind === "base" ? [sortOfType(t)] : [])),
        ...args.map(sortOf),
      ];
      const parameters = sorts.map((sort, index) => logic.variable(`#${index}`, sort));
      holes.set(kappaName(id), { name: kappaName(id), parameters, domains, Γ });
    },
    collect(hypotheses, goal, at) {
      constraints.push(
        ...(hornConstraints(hypotheses, goal, at, isKappa) ??
          reject("the constraints are Horn in the κs", at)),
      );
    },
  };
  typing(target, new Context(mode));

  const formulas = constraints.flatMap(({ hypotheses, head }) => [...hypotheses, head]);
  const qualifiers = harvestQualifiers([...standardQualifiers, ...hints, ...formulas], isKappa);
  const kappas = [...holes.values()].map((hole) => ({
    ...hole,
    candidates: candidatesFor(hole, qualifiers),
  }));
  const { solution, failure } = solveHorn(kappas, constraints);
  const term = syntax.rewrite(target, (node) => {
    const hole = node.kind === "kappa" && holes.get(kappaName(node.id));
    return hole ? refinementFor(hole, node.args, solution.get(hole.name) ?? []) : node;
  });
  return { term, solution, failure };
}
