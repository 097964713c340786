import { Env } from "../../kernel/index.ts";
import { is, onlyValue, replace, singleton } from "./refinements.ts";
import { logical, type Refinement, type Type } from "./syntax.ts";

/** Makes the variables and resource names of one derivation, each distinct from all before it. */
export class Supply {
  private readonly counts = new Map<string, number>();
  private readonly names = new Map<string, { readonly weak: boolean; readonly age: number }>();
  /** For each ∀ that is being introduced, the names that its own has had to differ from. */
  private readonly watched = new Map<string, Set<string>>();

  variable(like: string): string {
    const stem = like.replace(/[\d#.]+$/, "");
    const count = this.counts.get(stem) ?? 0;
    this.counts.set(stem, count + 1);
    // ν is the value that a refinement speaks of.
    return count === 0 && stem !== "ν" ? stem : `${stem}${count}`;
  }

  name(like: string, weak = false): string {
    return this.declare(this.variable(like), weak);
  }

  declare(name: string, weak: boolean): string {
    if (!this.names.has(name)) this.names.set(name, { weak, age: this.names.size });
    return name;
  }

  isWeak(name: string): boolean {
    return this.names.get(name)?.weak === true;
  }

  /** Whether two sets of names are disjoint. It notes that a derivation relies on this. */
  disjoint(these: readonly string[], those: readonly string[]): boolean {
    for (const [ξ, others] of this.watched) {
      if (these.includes(ξ)) for (const name of those) others.add(name);
      if (those.includes(ξ)) for (const name of these) others.add(name);
    }
    return !these.some((name) => those.includes(name));
  }

  /** What `derive` gives, and the older names that it needed to be different from ξ. */
  watching<Result>(ξ: string, derive: () => Result): [Result, string[]] {
    const others = new Set<string>();
    const ageOf = (name: string): number => this.names.get(name)?.age ?? Infinity;
    this.watched.set(ξ, others);
    try {
      return [derive(), [...others].filter((name) => ageOf(name) < ageOf(ξ))];
    } finally {
      this.watched.delete(ξ);
    }
  }
}

/** What an identifier of the program stands for: as a term, as a resource name, and in a refinement. */
export interface Binding {
  readonly type?: Type;
  readonly name?: string | undefined;
  readonly value?: Refinement;
}

interface Fact {
  readonly holds: Refinement;
  /** Set if the fact only gives this variable its value, and so matters only where the variable does. */
  readonly defines?: string | undefined;
}

/** Γ */
export interface Context {
  readonly bindings: Env<Binding>;
  /** ⟦Γ⟧ */
  readonly facts: readonly Fact[];
  readonly supply: Supply;
  /** Gathers the names of the resources that the task in hand uses, which are those that `post` gives it. */
  readonly used: Set<string>;
  /** The type of a location or a task handle, by γ. */
  typeOfAddress(id: string): Type | undefined;
}

export function emptyContext(supply = new Supply()): Context {
  return { bindings: Env.empty(), facts: [], supply, used: new Set(), typeOfAddress: () => undefined };
}

export const nameIn = (τ: Type): string | undefined =>
  τ.kind === "reference" || τ.kind === "promise" ? τ.name : undefined;

export function bind(Γ: Context, x: string, binding: Binding): Context {
  return { ...Γ, bindings: Γ.bindings.extend(x, binding) };
}

export function assume(Γ: Context, holds: Refinement, defines?: string): Context {
  return is(holds, true) ? Γ : { ...Γ, facts: [...Γ.facts, { holds, defines }] };
}

/** `Γ, x : τ`, and the fresh variable that stands for x in types. */
export function extend(Γ: Context, x: string, τ: Type): [Context, string] {
  const variable = Γ.supply.variable(x);
  if (τ.kind !== "base") return [bind(Γ, x, { type: τ, name: nameIn(τ) }), variable];
  const value = logical(variable);
  const t = onlyValue(τ.refinement);
  const type = singleton(τ.base, t && "value" in t ? t : value);
  return [assume(bind(Γ, x, { type, value }), replace(τ.refinement, value), t && variable), variable];
}
