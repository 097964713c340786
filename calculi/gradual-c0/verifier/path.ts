import { logic, valid, variablesOf } from "../../../kernel/logic/index.ts";
import {
  isPlainDisequation,
  isPlainEquation,
  nullTerm,
  operandsOf,
  sameTerm,
  simplify,
  type Term,
} from "./terms.ts";

interface Constraint {
  readonly term: Term;
  readonly names: readonly string[];
}

function constraint(term: Term): Constraint {
  return { term, names: [...variablesOf(term).keys()].filter((name) => name !== nullTerm.name) };
}

/** The constraints that share a variable with the goal, directly or through one another. */
function bearingOn(goal: Term, constraints: readonly Constraint[]): Term[] {
  const reached = new Set(constraint(goal).names);
  const touches = ({ names }: Constraint): boolean => names.some((name) => reached.has(name));
  for (let known = 0; known < reached.size; ) {
    known = reached.size;
    for (const { names } of constraints.filter(touches)) for (const name of names) reached.add(name);
  }
  return constraints.filter(touches).map(({ term }) => term);
}

/** Reads a fact as `x = t`, with x not in t. */
function asDefinition(fact: Term): [name: string, value: Term] | undefined {
  if (fact.kind === "variable") return [fact.name, logic.true];
  const [negated] = operandsOf(fact, "not");
  if (negated?.kind === "variable") return [negated.name, logic.false];
  const sides = operandsOf(fact, "=");
  for (const [index, side] of sides.entries()) {
    const other = sides[1 - index];
    if (other && side.kind === "variable" && side !== nullTerm && !variablesOf(other).has(side.name))
      return [side.name, other];
  }
  return undefined;
}

/**
 * A path condition π. Beside its facts it keeps a solved form, with each equation substituted away, which
 * settles most questions without Z3. The theorem `residual` holds those answers against Z3's own.
 */
export class Path {
  static readonly empty = new Path([], new Map(), [], false);

  /** pc-all(π). */
  readonly facts: readonly Term[];
  readonly isInconsistent: boolean;
  private readonly definitions: ReadonlyMap<string, Term>;
  private readonly constraints: readonly Constraint[];

  private constructor(
    facts: readonly Term[],
    definitions: ReadonlyMap<string, Term>,
    constraints: readonly Constraint[],
    isInconsistent: boolean,
  ) {
    this.facts = facts;
    this.definitions = definitions;
    this.constraints = constraints;
    this.isInconsistent = isInconsistent;
  }

  /** check(π, t). False if Z3 cannot tell. */
  proves(goal: Term): boolean {
    if (this.isInconsistent) return true;
    const term = simplify(goal, this.definitions);
    if (term.kind === "literal") return term.value === true;
    if (this.states(term)) return true;
    const hypotheses = bearingOn(term, this.constraints);
    // Disequations over an infinite sort imply no equation, and no other disequation.
    if ((isPlainEquation(term) || isPlainDisequation(term)) && hypotheses.every(isPlainDisequation))
      return false;
    return valid(hypotheses, term).answer === "yes";
  }

  refutes(goal: Term): boolean {
    return this.proves(logic.not(goal));
  }

  with(fact: Term): Path {
    const term = simplify(fact, this.definitions);
    if (this.isInconsistent || (term.kind === "literal" && term.value === true) || this.states(term))
      return this;
    const facts = [...this.facts, fact];
    const [name, value] = asDefinition(term) ?? [];
    const isUnconstrained = name !== undefined && !this.constraints.some(({ names }) => names.includes(name));
    if (!isUnconstrained && this.refutes(term)) return new Path(facts, this.definitions, [], true);
    if (name === undefined || value === undefined)
      return new Path(facts, this.definitions, [...this.constraints, constraint(term)], false);

    const solved = new Map([[name, value]]);
    const definitions = new Map(solved);
    for (const [other, definition] of this.definitions) definitions.set(other, simplify(definition, solved));
    const constraints = this.constraints
      .map((known) => (known.names.includes(name) ? constraint(simplify(known.term, solved)) : known))
      .filter(({ names }) => names.length > 0);
    return new Path(facts, definitions, constraints, false);
  }

  /** The facts that an answer about the goal rests on. */
  factsAbout(goal: Term): readonly Term[] {
    return this.isInconsistent ? this.facts : bearingOn(goal, this.facts.map(constraint));
  }

  private states(term: Term): boolean {
    return this.constraints.some((known) => sameTerm(known.term, term));
  }
}
