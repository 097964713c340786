import { simplify } from "../../calculi/dml/arithmetic.ts";
import { iop, ivar } from "../../calculi/dml/build.ts";
import {
  assume,
  baseOf,
  type Context,
  emptyContext,
  membership,
  withIndex,
} from "../../calculi/dml/context.ts";
import { builtIn } from "../../calculi/dml/signature.ts";
import { zip } from "../../calculi/dml/sorting.ts";
import { type Index, type Sort, syntax, type Type } from "../../calculi/dml/syntax.ts";
import { Env } from "../../kernel/index.ts";
import { implies } from "./fourier.ts";

/** Values for the index variables. A boolean is 0 or 1. */
type Assignment = Env<number>;

const operations = {
  "+": (a: number, b: number) => a + b,
  "-": (a: number, b: number) => a - b,
  "*": (a: number, b: number) => a * b,
  max: Math.max,
  min: Math.min,
  "=": (a: number, b: number) => Number(a === b),
  "<": (a: number, b: number) => Number(a < b),
  "≤": (a: number, b: number) => Number(a <= b),
  "∧": Math.min,
  "∨": Math.max,
};

function evaluate(i: Index, assignment: Assignment): number {
  if (i.kind === "ivar") return assignment.lookup(i.name) ?? 0;
  if (i.kind === "inot") return 1 - evaluate(i.operand, assignment);
  if (i.kind !== "iop") return Number(i.value);
  return operations[i.operator](evaluate(i.left, assignment), evaluate(i.right, assignment));
}

const mostSamples = 60;

export interface Variable {
  readonly name: string;
  readonly type: Type;
}

/** What a generator knows at one place in a program. It calls no rule. */
export class Scope {
  static readonly empty = new Scope(emptyContext(builtIn), [], [Env.empty()]);

  readonly variables: readonly Variable[];
  private readonly φ: Context;
  /** Assignments that satisfy φ. They refute most false goals at once. */
  private readonly samples: readonly Assignment[];

  private constructor(φ: Context, variables: readonly Variable[], samples: readonly Assignment[]) {
    this.φ = φ;
    this.variables = variables;
    this.samples = samples;
  }

  /** `nameable` says whether an annotation of the external language could mention it. */
  withIndex(name: string, γ: Sort, nameable: boolean): [Scope, string] {
    const [φ, a] = withIndex(this.φ, name, γ, nameable ? name : undefined);
    const values = baseOf(γ) === "bool" ? [0, 1] : [0, 1, 2, 3, 4, -1];
    const facts = membership(ivar(a), γ);
    const stride = Math.ceil(this.samples.length / mostSamples);
    const samples = this.samples
      .filter((_, k) => k % stride === 0)
      .flatMap((sample) => values.map((value) => sample.extend(a, value)))
      .filter((sample) => facts.every((P) => evaluate(P, sample)));
    return [new Scope(φ, this.variables, samples), a];
  }

  assuming(...facts: Index[]): Scope {
    const samples = this.samples.filter((sample) => facts.every((P) => evaluate(P, sample)));
    return new Scope(assume(this.φ, ...facts), this.variables, samples);
  }

  withVariable(name: string, type: Type): Scope {
    return new Scope(
      this.φ,
      [...this.variables.filter((other) => other.name !== name), { name, type }],
      this.samples,
    );
  }

  /** False only if the context may be inconsistent. */
  get isSampled(): boolean {
    return this.samples.length > 0;
  }

  canName(τ: Type): boolean {
    return [...syntax.freeVariables(τ, "index")].every((a) => this.φ.written.lookup(a) === a);
  }

  proves(...goals: Index[]): boolean {
    const open = goals.filter((P) => {
      const simple = simplify(P);
      return simple.kind !== "ibool" || !simple.value;
    });
    return (
      open.every((P) => this.samples.every((sample) => evaluate(P, sample))) &&
      open.every((P) => implies(this.φ.hypotheses, P))
    );
  }
}

/** Equations that are enough to make two types equivalent, or undefined if their forms differ. */
export function equationsFor(τ: Type, other: Type): Index[] | undefined {
  if (τ.kind === "family" && other.kind === "family")
    return τ.name === other.name ? zip(τ.indices, other.indices).map(([i, j]) => iop(i, "=", j)) : undefined;
  if (τ.kind === "product" && other.kind === "product") {
    const [left, right] = [equationsFor(τ.left, other.left), equationsFor(τ.right, other.right)];
    return left && right && [...left, ...right];
  }
  return syntax.equal(τ, other) ? [] : undefined;
}
