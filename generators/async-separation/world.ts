import type { Term } from "../../calculi/async-separation/syntax.ts";
import type { Choices } from "../engine/index.ts";
import {
  anyInt,
  type CellShape,
  type Holding,
  type Id,
  type Named,
  type Owned,
  type Range,
  range,
  type Shape,
  type Signature,
  type TaskShape,
} from "./shapes.ts";

export interface Variable<S = Shape | Signature> {
  readonly name: string;
  readonly shape: S;
}

export interface Built<S = Range> {
  readonly term: Term;
  readonly shape: S;
}

/** The kinds of side condition that only functions have. */
export const functionSlips = ["weakness", "aliasing", "separation", "variance"] as const;

/** The kinds of side condition that a careless program may ignore. */
export const slips = ["ownership", "range", "sort", "invariance", "leak", ...functionSlips] as const;
export type Slip = (typeof slips)[number];

export interface Style {
  readonly weakCells: boolean;
  readonly slip: Slip | undefined;
}

/** The state of a program at the point that generation has reached. Terms are built in the order that they run. */
export class World {
  readonly choose: Choices;
  readonly style: Style;
  variables: readonly Variable[] = [];
  owned = new Map<Id, Holding>();
  /** The resources that the task in hand has used. */
  used = new Set<Id>();
  /** Every name that has been mentioned, in order. */
  readonly mentioned: Id[] = [];
  /** Set in a branch or a loop, which must end owning what it began with. It may wait for tasks from this one on. */
  balancedFrom: Id | undefined;
  /** Each task multiplies the schedules. */
  tasksLeft = 4;
  nextId: Id = 0;
  private nextVariable = 0;
  hasSlipped = false;

  constructor(choose: Choices, style: Style) {
    this.choose = choose;
    this.style = style;
  }

  /** Whether to ignore a side condition of this kind here. Only one is, since a second would hide the first. */
  slips(kind: Slip, probability = 0.5): boolean {
    if (kind !== this.style.slip || this.hasSlipped || !this.choose.chance(probability)) return false;
    this.hasSlipped = true;
    return true;
  }

  freshId(): Id {
    return this.nextId++;
  }

  freshVariable(stem: string): string {
    return `${stem}${++this.nextVariable}`;
  }

  declare(shape: Shape | Signature): string {
    const name = this.freshVariable({ int: "x", cell: "r", task: "p", function: "f" }[shape.kind]);
    this.variables = [...this.variables, { name, shape }];
    return name;
  }

  /** Builds something, and then forgets the variables that it declared. */
  scoped<Result>(build: () => Result): Result {
    const { variables } = this;
    const result = build();
    this.variables = variables;
    return result;
  }

  balanced<Result>(build: () => Result): Result {
    const { balancedFrom } = this;
    if (!this.slips("leak")) this.balancedFrom = this.nextId;
    const result = build();
    this.balancedFrom = balancedFrom;
    return result;
  }

  /** Builds something that starts with `owned`, and says what it used and ended with. */
  apart<Result>(owned: Owned, build: () => Result): { result: Result; used: Set<Id>; post: Owned } {
    const outer = { owned: this.owned, used: this.used };
    this.owned = new Map(owned);
    this.used = new Set();
    const inner = { result: build(), used: this.used, post: this.owned };
    this.owned = outer.owned;
    this.used = outer.used;
    return inner;
  }

  inScope<Kind extends Variable["shape"]["kind"]>(
    kind: Kind,
  ): Variable<Extract<Variable["shape"], { kind: Kind }>>[] {
    return this.variables.filter(
      (variable): variable is Variable<Extract<Variable["shape"], { kind: Kind }>> =>
        variable.shape.kind === kind,
    );
  }

  named(): Variable<Named>[] {
    return [...this.inScope("cell"), ...this.inScope("task")];
  }

  nameOf(id: Id): string | undefined {
    return this.named().find(({ shape }) => shape.id === id)?.name;
  }

  usableCells(): Variable<CellShape>[] {
    return this.inScope("cell").filter(({ shape }) => shape.weak || this.owned.has(shape.id));
  }

  awaitableTasks(): Variable<TaskShape>[] {
    return this.inScope("task").filter(
      ({ shape }) => this.owned.has(shape.id) && shape.id >= (this.balancedFrom ?? 0),
    );
  }

  /** The latest is the likeliest, so that a function uses its parameters, and a program its functions. */
  recent<Item>(items: readonly Item[]): Item {
    return this.choose.pick(this.choose.chance(0.45) ? items.toReversed() : items.slice(-1));
  }

  /** One of the `allowed`, or by a slip, one of the rest. */
  pick<S extends Named>(
    allowed: readonly Variable<S>[],
    all: readonly Variable<S>[],
    slip: Slip,
  ): Variable<S> | undefined {
    const others = all.filter((variable) => !allowed.includes(variable));
    const pool = others.length > 0 && this.slips(slip, allowed.length === 0 ? 1 : 0.5) ? others : allowed;
    const picked = pool.length === 0 ? undefined : this.recent(pool);
    if (picked) this.mentioned.push(picked.shape.id);
    return picked;
  }

  constantIn({ low, high }: Range): number {
    if (low === -Infinity) return Math.min(high, 3) - this.choose.below(4);
    return low + this.choose.below(Math.min(high - low, 3) + 1);
  }

  /** A range that includes this one. */
  widened({ low, high }: Range): Range {
    return this.choose.pick([range(low, high), anyInt, range(low, Infinity), range(low - 1, high + 1)]);
  }
}
