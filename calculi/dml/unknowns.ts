// Constraint generation and solving, which §5.2 omits. Each index that a rule guesses is an unknown.
import { given, metafunction, reject } from "../../kernel/index.ts";
import { difference, fromLinear, isIndex, simplify } from "./arithmetic.ts";
import { ibool, inum, ivar } from "./build.ts";
import { type Constraint, entails, satisfied } from "./constraints.ts";
import { baseOf, type Context, isUnknown } from "./context.ts";
import { inSort } from "./sorting.ts";
import { type AnyNode, type Index, type Sort, syntax, type Term } from "./syntax.ts";

const supplied = { from: "§5.2", ours: true };

interface Unknown {
  readonly name: string;
  readonly sort: Sort;
  /** The context in which it was guessed. Its solution may use no later variable. */
  readonly φ: Context;
  readonly at: Term;
  solution: Index | undefined;
}

interface Postponed extends Constraint {
  readonly at: Term;
}

function namesIn(i: Index, found: string[] = []): string[] {
  if (i.kind === "ivar") found.push(i.name);
  else if (i.kind === "inot") namesIn(i.operand, found);
  else if (i.kind === "iop") namesIn(i.right, namesIn(i.left, found));
  return found;
}

const mentionsUnknown = (i: Index): boolean => namesIn(i).some(isUnknown);
const isOpen = ({ φ, goal }: Constraint): boolean =>
  mentionsUnknown(goal) || φ.hypotheses.some(mentionsUnknown);

export const maySolve = metafunction(
  "solve-index",
  supplied,
  (unknown: Unknown, i: Index, all: Unknowns): boolean => {
    const names = namesIn(i);
    const isVisible = (name: string): boolean =>
      isUnknown(name)
        ? all.depthOf(name) <= unknown.φ.sorts.length
        : unknown.φ.sorts.lookup(name) !== undefined;
    return (
      !names.includes(unknown.name) && given("i is well formed where it was guessed", names.every(isVisible))
    );
  },
);

/** Decides the constraints that had to wait for an unknown. */
export const discharge = metafunction(
  "elab-constraints",
  supplied,
  (postponed: readonly Postponed[]): void => {
    for (const constraint of postponed) satisfied("φ ⊨ Φ", [constraint], constraint.at);
  },
);

/** The unknowns of one elaboration, and the constraints that wait for them. */
export class Unknowns {
  private readonly all = new Map<string, Unknown>();
  private postponed: Postponed[] = [];

  get count(): number {
    return this.all.size;
  }

  depthOf(name: string): number {
    return this.all.get(name)?.φ.sorts.length ?? 0;
  }

  /** An index i with `φ ⊢ i : γ`, to be found later. */
  guess(sort: Sort, φ: Context, at: Term): Index {
    const name = `?${this.all.size + 1}`;
    this.all.set(name, { name, sort, φ, at, solution: undefined });
    this.postponed.push(...inSort(ivar(name), sort, φ).map((constraint) => ({ ...constraint, at })));
    return ivar(name);
  }

  /** The premise that the constraints hold. An equation may solve an unknown; the others that have one wait. */
  require(label: string, constraints: readonly Constraint[], at: Term): void {
    for (const constraint of constraints) {
      const current = this.current({ ...constraint, at });
      if (this.solves(current.goal)) continue;
      if (isOpen(current)) this.postponed.push(current);
      else satisfied(label, [current], at);
    }
  }

  /** Fixes every unknown after the first `kept`: by an equation if one will do, and otherwise by trial. */
  settle(kept: number): void {
    const unsolved = [...this.all.values()].slice(kept).filter(({ solution }) => !solution);
    for (const unknown of unsolved) {
      if (!unknown.solution) this.propagate();
      if (!unknown.solution) this.tryCandidates(unknown);
    }
  }

  finish(): void {
    this.settle(0);
    discharge(this.postponed.map((constraint) => this.current(constraint)));
  }

  /** The tree with the solutions so far in place. */
  resolved<N extends AnyNode>(node: N): N {
    if (this.all.size === 0) return node;
    const { sort } = syntax.constructorOf(node);
    if (sort !== "type" && sort !== "sort")
      return syntax.mapChildren(node, (child) => (isIndex(child) ? this.index(child) : this.resolved(child)));
    // A binder inside a type could capture a solution, so types take the kernel's substitution.
    const unknowns = [...syntax.freeVariables(node, "index")].filter(isUnknown);
    return unknowns.reduce((result, name) => syntax.substitute(result, name, this.index(ivar(name))), node);
  }

  private index(i: Index): Index {
    if (i.kind === "inot") return { ...i, operand: this.index(i.operand) };
    if (i.kind === "iop") return { ...i, left: this.index(i.left), right: this.index(i.right) };
    const solution = i.kind === "ivar" ? this.all.get(i.name)?.solution : undefined;
    return solution ? simplify(this.index(solution)) : i;
  }

  private current({ φ, goal, at }: Postponed): Postponed {
    return { φ: { ...φ, hypotheses: φ.hypotheses.map((P) => this.index(P)) }, goal: this.index(goal), at };
  }

  private assign(target: Index, i: Index): boolean {
    const unknown = target.kind === "ivar" ? this.all.get(target.name) : undefined;
    if (unknown === undefined || !maySolve(unknown, i, this)) return false;
    unknown.solution = i;
    return true;
  }

  private solves(goal: Index): boolean {
    if (goal.kind !== "iop" || goal.operator !== "=" || !mentionsUnknown(goal)) return false;
    if (this.assign(goal.left, simplify(goal.right)) || this.assign(goal.right, simplify(goal.left)))
      return true;
    const { constant, terms } = difference(goal.left, goal.right);
    return [...terms].some(([key, { atom, factor }]) => {
      if (!isUnknown(key)) return false;
      const rest = [...terms].filter(([other]) => other !== key);
      if (constant % factor !== 0n || rest.some(([, term]) => term.factor % factor !== 0n)) return false;
      const divided = new Map(
        rest.map(([other, term]) => [other, { ...term, factor: term.factor / factor }]),
      );
      return this.assign(atom, fromLinear({ constant: constant / factor, terms: divided }, -1n));
    });
  }

  private propagate(): void {
    for (let before = -1; before !== this.postponed.length; ) {
      before = this.postponed.length;
      this.postponed = this.postponed.filter(({ goal }) => !this.solves(this.index(goal)));
    }
  }

  private tryCandidates(unknown: Unknown): void {
    const base = baseOf(unknown.sort);
    const variables = unknown.φ.sorts
      .entries()
      .filter(([, sort]) => sort === base)
      .map(([a]) => ivar(a));
    const literals = base === "bool" ? [true, false].map(ibool) : [0, 1, 2, 3].map(inum);
    const waiting = this.postponed.map((constraint) => this.current(constraint)).filter(isOpen);
    for (const candidate of [...literals, ...variables.reverse()]) {
      unknown.solution = candidate;
      const decidable = waiting
        .map((constraint) => this.current(constraint))
        .filter((constraint) => !isOpen(constraint));
      if (decidable.every(({ φ, goal }) => entails(φ, goal))) return;
    }
    reject(
      "an index here is unsolved: no equation determines it, and no small guess fits; add a type annotation",
      unknown.at,
    );
  }
}
