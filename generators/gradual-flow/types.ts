import { Lattice } from "../../calculi/gradual-flow/lattice.ts";
import {
  arrow,
  type Base,
  base,
  type Edge,
  type Label,
  type Type,
} from "../../calculi/gradual-flow/syntax.ts";
import type { Choices } from "../engine/index.ts";

function orderOf(edges: string): { order: Edge[]; Λ: Lattice } {
  const order = (edges.match(/\w\w/g) ?? []).map(
    ([lower = "", upper = ""]): Edge => ({ kind: "edge", lower, upper }),
  );
  return { order, Λ: new Lattice(order) };
}

/** Two points, a diamond, a chain, and the two smallest lattices that are not distributive. */
const lattices = [
  [10, orderOf("")],
  [5, orderOf("LA LB AH BH")],
  [1, orderOf("LM MH")],
  [1, orderOf("LA LB LC AH BH CH")],
  [1, orderOf("LA AB BH LC CH")],
] as const;

/** Which way labels may move from those of a given type. */
export type Direction = "up" | "down" | "any";

const opposite = { up: "down", down: "up", any: "any" } as const;

/** Draws a lattice, and then labels and types over it. It calls none of the rules. */
export class Types {
  readonly order: readonly Edge[];
  readonly Λ: Lattice;
  private readonly choose: Choices;

  constructor(choose: Choices) {
    const { order, Λ } = choose.oneOf(
      ...lattices.map(([weight, lattice]) => [weight, () => lattice] as const),
    );
    this.order = order;
    this.Λ = Λ;
    this.choose = choose;
  }

  label(direction: Direction = "any", from: Label = "⊥"): Label {
    const { Λ } = this;
    const allowed = (k: Label): boolean =>
      direction === "any" || (direction === "up" ? Λ.below(from, k) : Λ.below(k, from));
    return this.choose.pick(Λ.elements.filter(allowed));
  }

  type(depth: number): Type {
    const { choose } = this;
    return choose.oneOf(
      [
        3,
        () =>
          base(choose.pick<Base>(["Int", "Int", "Int", "Int", "Bool", "Bool", "Str", "Unit"]), this.label()),
      ],
      [depth > 0 ? 2 : 0, () => this.function(depth)],
    );
  }

  function(depth: number): Type {
    return arrow(this.type(depth - 1), this.type(depth - 1), this.label());
  }

  /** A supertype, a subtype, or any type of the same shape. Each label is kept about half the time. */
  vary(type: Type, direction: Direction, keepDomains = false): Type {
    const label = this.choose.chance(0.6) ? this.label(direction, type.label) : type.label;
    if (type.kind === "base") return { ...type, label };
    const domain = keepDomains ? type.domain : this.vary(type.domain, opposite[direction]);
    return arrow(domain, this.vary(type.range, direction, keepDomains), label);
  }

  fits(type: Type, goal: Type): boolean {
    if (!this.Λ.below(type.label, goal.label)) return false;
    if (type.kind === "base") return goal.kind === "base" && type.name === goal.name;
    return goal.kind === "arrow" && this.fits(goal.domain, type.domain) && this.fits(type.range, goal.range);
  }

  raise(type: Type, label: Label): Type {
    return { ...type, label: this.Λ.join(type.label, label) };
  }
}
