// Liquid inference: the strongest solution of Horn constraints, by predicate abstraction.
import { evaluateFormula } from "./evaluate.ts";
import { describeObligation } from "./obligation.ts";
import {
  type Formula,
  logic,
  showFormula,
  sortOf,
  substituteIn,
  type Variable,
  variablesOf,
} from "./terms.ts";
import { type Validity, valid } from "./valid.ts";

/** An unknown predicate κ. It stands for a conjunction of some of its candidates. */
export interface Kappa {
  /** No uninterpreted function may have the same name. */
  readonly name: string;
  readonly parameters: readonly Variable[];
  /** Formulas over the parameters, as `instantiateQualifiers` gives. */
  readonly candidates: readonly Formula[];
}

/** The hypotheses imply the head. Each of them is a κ applied to arguments, or holds no κ. */
export interface HornConstraint<Origin> {
  readonly hypotheses: readonly Formula[];
  readonly head: Formula;
  /** Whatever tells the caller where the constraint came from. */
  readonly origin: Origin;
}

/** For each κ, by name, the candidates that it keeps. */
export type Solution = ReadonlyMap<string, readonly Formula[]>;

export interface LiquidFailure<Origin> {
  readonly constraint: HornConstraint<Origin>;
  /** True if the solver could not decide something, so that a solution may still exist. */
  readonly undecided: boolean;
  /** The constraint with the κs filled in, and an assignment that falsifies it. */
  readonly notes: readonly string[];
}

export interface LiquidResult<Origin> {
  /** The strongest assignment that satisfies the constraints whose head is a κ. */
  readonly solution: Solution;
  /** A constraint that this assignment breaks. Every weaker one breaks it too. */
  readonly failure: LiquidFailure<Origin> | undefined;
}

export function applyKappa(name: string, args: readonly Formula[]): Formula {
  return logic.call(name, args, "Bool");
}

/** The names of the uninterpreted functions and κs in a formula. */
export function callsIn(formula: Formula): string[] {
  if (formula.kind === "literal" || formula.kind === "variable") return [];
  if (formula.kind === "forall") return callsIn(formula.body);
  const inner = formula.args.flatMap(callsIn);
  return formula.kind === "call" ? [formula.name, ...inner] : inner;
}

function operandsOf(formula: Formula, operator: "and" | "=>"): readonly Formula[] | undefined {
  return formula.kind === "operation" && formula.operator === operator ? formula.args : undefined;
}

function conjuncts(formula: Formula): Formula[] {
  return operandsOf(formula, "and")?.flatMap(conjuncts) ?? [formula];
}

/**
 * An implication as Horn constraints: conjunctions are split, and the goal's antecedents move to the left.
 * Gives undefined if a κ is then anywhere but at the top of a hypothesis or head.
 */
export function hornConstraints<Origin>(
  hypotheses: readonly Formula[],
  goal: Formula,
  origin: Origin,
  isKappa: (name: string) => boolean,
): HornConstraint<Origin>[] | undefined {
  const isConcrete = (formula: Formula): boolean => !callsIn(formula).some(isKappa);
  const isAtom = (formula: Formula): boolean =>
    formula.kind === "call" ? formula.args.every(isConcrete) : isConcrete(formula);
  const split = (assumed: readonly Formula[], wanted: Formula): HornConstraint<Origin>[] =>
    conjuncts(wanted).flatMap((head) => {
      const [antecedent, consequent] = operandsOf(head, "=>") ?? [];
      if (antecedent && consequent) return split([...assumed, ...conjuncts(antecedent)], consequent);
      return [{ hypotheses: assumed, head, origin }];
    });
  const constraints = split(hypotheses.flatMap(conjuncts), goal);
  const areHorn = constraints.every(({ hypotheses, head }) => isAtom(head) && hypotheses.every(isAtom));
  return areHorn ? constraints : undefined;
}

function distinct(formulas: readonly Formula[]): Formula[] {
  const keyOf = (formula: Formula): string =>
    JSON.stringify([showFormula(formula), ...[...variablesOf(formula).values()].map(sortOf)]);
  return [...new Map(formulas.map((formula) => [keyOf(formula), formula])).values()];
}

/** Instances grow as n^k, so a harvested qualifier has few variables. */
const mostWildcards = 3;

/** Qualifiers from formulas: their parts between ∧ and ⇒ that hold no κ, once each up to renaming. */
export function harvestQualifiers(
  formulas: readonly Formula[],
  isKappa: (name: string) => boolean,
): Formula[] {
  const partsOf = (formula: Formula): Formula[] =>
    (operandsOf(formula, "and") ?? operandsOf(formula, "=>"))?.flatMap(partsOf) ?? [formula];
  return distinct(
    [...new Set(formulas)].flatMap(partsOf).flatMap((part) => {
      const variables = [...variablesOf(part).values()];
      if (variables.length === 0 || variables.length > mostWildcards || callsIn(part).some(isKappa))
        return [];
      const renaming = variables.map(
        ({ name, sort }, index) => [name, logic.variable(`★${index}`, sort)] as const,
      );
      return [substituteIn(part, new Map(renaming))];
    }),
  );
}

/** A qualifier's variables are wildcards. Its instances put distinct parameters of the same sorts for them. */
export function instantiateQualifiers(
  qualifiers: readonly Formula[],
  parameters: readonly Variable[],
): Formula[] {
  return distinct(
    qualifiers.flatMap((qualifier) => {
      let choices: (readonly [string, Variable])[][] = [[]];
      for (const { name, sort } of variablesOf(qualifier).values()) {
        choices = choices.flatMap((chosen) =>
          parameters
            .filter((parameter) => parameter.sort === sort && !chosen.some(([, used]) => used === parameter))
            .map((parameter) => [...chosen, [name, parameter] as const]),
        );
      }
      return choices.map((chosen) => substituteIn(qualifier, new Map(chosen)));
    }),
  );
}

/** An assignment to the κs, which starts with every candidate and only ever loses some. */
class Assignment {
  readonly kept: Map<string, readonly Formula[]>;
  undecided = false;
  private readonly kappas: ReadonlyMap<string, Kappa>;

  constructor(kappas: readonly Kappa[]) {
    this.kappas = new Map(kappas.map((kappa) => [kappa.name, kappa]));
    this.kept = new Map(kappas.map(({ name, candidates }) => [name, candidates]));
  }

  kappaOf(atom: Formula): Kappa | undefined {
    return atom.kind === "call" ? this.kappas.get(atom.name) : undefined;
  }

  /** The conjuncts that an atom stands for. */
  expand(atom: Formula): Formula[] {
    const kappa = this.kappaOf(atom);
    if (kappa === undefined || atom.kind !== "call") return [atom];
    const { name, parameters } = kappa;
    if (atom.args.map(sortOf).join() !== parameters.map(sortOf).join())
      throw new Error(`${showFormula(atom)} does not fit the parameters of ${name}.`);
    const args = new Map(
      parameters.map((parameter, index) => [parameter.name, atom.args[index] ?? parameter]),
    );
    return (this.kept.get(name) ?? []).map((candidate) => substituteIn(candidate, args));
  }

  /** Drops some candidates of the head that the hypotheses do not imply. False if there are none. */
  weaken({ hypotheses, head }: HornConstraint<unknown>, { name }: Kappa): boolean {
    const assumed = hypotheses.flatMap((atom) => this.expand(atom));
    const goals = this.expand(head);
    const validity = valid(assumed, logic.and(...goals));
    if (validity.answer === "yes") return false;
    // One model refutes many candidates at once, which saves a query for each.
    let stays = goals.map(
      (goal) => validity.answer !== "no" || evaluateFormula(goal, validity.model) !== false,
    );
    if (!stays.includes(false)) stays = goals.map((goal) => this.note(valid(assumed, goal)).answer === "yes");
    this.kept.set(
      name,
      (this.kept.get(name) ?? []).filter((_, index) => stays[index]),
    );
    return stays.includes(false);
  }

  note(validity: Validity): Validity {
    if (validity.answer === "unknown") this.undecided = true;
    return validity;
  }
}

/** Solves the constraints. An answer of "unknown" drops a candidate or fails a constraint: it never passes. */
export function solveHorn<Origin>(
  kappas: readonly Kappa[],
  constraints: readonly HornConstraint<Origin>[],
): LiquidResult<Origin> {
  const assignment = new Assignment(kappas);
  // A Set visits what is added while it is iterated, so it serves as the worklist.
  const pending = new Set(constraints);
  for (const constraint of pending) {
    pending.delete(constraint);
    const kappa = assignment.kappaOf(constraint.head);
    if (kappa === undefined || !assignment.weaken(constraint, kappa)) continue;
    pending.add(constraint);
    for (const other of constraints) {
      if (other.hypotheses.some((atom) => assignment.kappaOf(atom) === kappa)) pending.add(other);
    }
  }
  const solution = assignment.kept;
  for (const constraint of constraints) {
    if (assignment.kappaOf(constraint.head)) continue;
    const assumed = constraint.hypotheses.flatMap((atom) => assignment.expand(atom));
    const validity = assignment.note(valid(assumed, constraint.head));
    if (validity.answer === "yes") continue;
    const notes = describeObligation(assumed, constraint.head, validity);
    return { solution, failure: { constraint, undecided: assignment.undecided, notes } };
  }
  return { solution, failure: undefined };
}
