import { bind, type Context } from "../../calculi/ft/context.ts";
import {
  type Access,
  type Expr,
  isRef,
  type RefType,
  ref,
  sameType,
  type Transition,
  type Type,
} from "../../calculi/ft/syntax.ts";
import type { Node } from "../../kernel/index.ts";
import type { Choices } from "../engine/index.ts";
import type { Judge, JudgeFor } from "./judge.ts";
import type { Outline } from "./outline.ts";

/** Adds a statement or a few to a block. It gives false if what it proposed does not fit. */
export type Move<X extends Node> = (block: Block<X>) => boolean;

/** What varies between languages and domains. `X` is the types that a language adds to FT's. */
export interface Style<X extends Node = never> {
  readonly judgeFor: JudgeFor<Type | X>;
  /** The moves on offer, with their weights. */
  moves(block: Block<X>): readonly (readonly [weight: number, move: Move<X>])[];
  /** May replace the type of a field, a parameter or an alias. */
  annotate?(type: Type, choose: Choices): Type | X;
  /** May replace the output type of a receiver or a parameter. */
  revise?(transition: Transition<Type | X>, choose: Choices): Type | X;
  /** True to write no assert that could fail and no recursion, so that every static class is true. */
  readonly truthful?: boolean;
  /** False to write no assert and no hold. */
  readonly asserts?: boolean;
}

export interface Setting<X extends Node> {
  readonly choose: Choices;
  readonly style: Style<X>;
  readonly outline: Outline<Type | X>;
  readonly judge: Judge<Type | X>;
}

/** A guess at the object behind a variable, shared by the variables known to be aliases. It only steers. */
export interface Referent {
  state: string;
  /** The variable through which it may last have changed. */
  changedBy?: string;
}

const letters = ["x", "y", "z", "u", "v", "w"];

export function pickAccess(choose: Choices, pure: number, shared: number, full: number): Access {
  return choose.oneOf<Access>([pure, () => "pure"], [shared, () => "shared"], [full, () => "full"]);
}

/** A well-formed type for an object of class `state`. Wide guarantees are likelier, since they leave room to change. */
export function typeAt<X extends Node>(
  { choose, outline }: Setting<X>,
  access: Access,
  state: string,
): RefType {
  const line = outline.above(state);
  return ref(access, choose.pick(choose.chance(0.5) ? line : line.slice(-1)), state);
}

/** A sequence of bindings, built forwards: permissions only shrink, so what fits depends on what came before. */
export class Block<X extends Node = never> {
  readonly setting: Setting<X>;
  readonly depth: number;
  Δ: Context<Type | X>;
  private readonly statements: { name: string; type: Type | X; bound: Expr<Type | X> }[] = [];
  private readonly referents: Map<string, Referent>;

  constructor(setting: Setting<X>, Δ: Context<Type | X>, outer?: Block<X>) {
    this.setting = setting;
    this.Δ = Δ;
    this.depth = outer ? outer.depth + 1 : 0;
    this.referents = outer?.referents ?? new Map();
  }

  get references(): [string, RefType][] {
    return [...this.Δ].filter((entry): entry is [string, RefType] => isRef(entry[1]));
  }

  referentOf(x: string): Referent {
    const T = this.Δ.get(x);
    const referent = this.referents.get(x) ?? { state: isRef(T) ? T.state : "" };
    this.referents.set(x, referent);
    return referent;
  }

  aliasesOf(x: string): string[] {
    const referent = this.referentOf(x);
    return [...this.Δ.keys()].filter((y) => y !== x && this.referents.get(y) === referent);
  }

  /** Whether the object may have changed through another variable. */
  isBystander(x: string): boolean {
    return (this.referentOf(x).changedBy ?? x) !== x;
  }

  /** Whether the last statement was a call with `x` as an operand. */
  justLent(x: string): boolean {
    const last = this.statements.at(-1)?.bound;
    return last?.kind === "invoke" && (last.target === x || last.args.includes(x));
  }

  /** A reference, chosen in proportion to its weight. */
  pick(weight: (x: string, T: RefType) => number): [string, RefType] | undefined {
    const options = this.references.map((entry) => [weight(...entry), () => entry] as const);
    return options.some(([share]) => share > 0) ? this.setting.choose.oneOf(...options) : undefined;
  }

  /** Splits `T` off `x` in thought: the context that would be left. */
  after(x: string, T: Type | X): Context<Type | X> | undefined {
    return this.setting.judge.type({ kind: "var", name: x }, this.Δ, T)?.Δ;
  }

  /** Binds `bound` to a new variable, if the judge accepts it. */
  emit(bound: Expr<Type | X>, expected?: Type | X, referent?: Referent): string | undefined {
    const typed = this.setting.judge.type(bound, this.Δ, expected);
    if (typed === undefined) return undefined;
    const round = Math.floor(this.Δ.size / letters.length);
    const name = `${letters[this.Δ.size % letters.length]}${round || ""}`;
    this.statements.push({ name, type: typed.type, bound });
    this.Δ = bind(typed.Δ, name, typed.type);
    if (referent) this.referents.set(name, referent);
    else this.referents.delete(name);
    return name;
  }

  /** Runs a move, and takes back what it wrote if it fails. */
  attempt(move: Move<X>): boolean {
    const [Δ, written] = [this.Δ, this.statements.length];
    if (move(this)) return true;
    this.Δ = Δ;
    this.statements.length = written;
    return false;
  }

  /** Makes `count` moves, or as many as a few tries each allow. */
  extend(count: number): this {
    const { choose, style } = this.setting;
    for (let made = 0, tries = 0; made < count && tries < 3 * count; tries++) {
      const options = style.moves(this).map(([weight, move]) => [weight, () => this.attempt(move)] as const);
      if (choose.oneOf(...options)) made++;
    }
    return this;
  }

  create(state: string): string | undefined {
    const args = this.argumentsFor(state);
    return args && this.emit({ kind: "new", state, args });
  }

  argumentsFor(state: string): string[] | undefined {
    return this.obtainAll(this.setting.outline.fieldsOf(state).map(({ type }) => type));
  }

  /** A variable for each type. They differ from `taken`, if it is given, and from each other. */
  obtainAll(types: readonly (Type | X)[], taken?: readonly string[]): string[] | undefined {
    const found: string[] = [];
    for (const T of types) {
      const exclusive = taken !== undefined || (isRef(T) && T.access === "full");
      const x = this.obtain(T, exclusive ? [...(taken ?? []), ...found] : []);
      if (x === undefined) return undefined;
      found.push(x);
    }
    return found;
  }

  /** A variable that `T` can be split off: an old one or a new one. */
  obtain(T: Type | X, taken: readonly string[] = []): string | undefined {
    const { choose, outline } = this.setting;
    const likely = [...this.Δ].filter(
      ([x, U]) =>
        !taken.includes(x) && (isRef(T) && isRef(U) ? outline.extends(U.state, T.state) : U.kind === T.kind),
    );
    if (likely.length > 0 && !choose.chance(0.2)) {
      const [x] = choose.pick(likely);
      if (this.after(x, T)) return x;
    }
    if (isRef(T)) return this.create(T.state);
    const x = this.create(outline.names[0] ?? "");
    const type = x === undefined ? undefined : this.Δ.get(x);
    if (x === undefined || type === undefined) return undefined;
    return T.kind === "Void" ? this.emit({ kind: "assert", type, target: x, source: undefined }) : x;
  }

  /** The block as one expression that gives `result`, or else the value of its last statement. */
  close(result?: string): Expr<Type | X> {
    const last = this.statements.at(-1);
    const endsInLast = last !== undefined && (result ?? last.name) === last.name && last.bound.kind !== "var";
    const tail: Expr<Type | X> = endsInLast
      ? last.bound
      : { kind: "var", name: result ?? last?.name ?? "this" };
    return this.statements
      .slice(0, endsInLast ? -1 : undefined)
      .reduceRight<Expr<Type | X>>((body, statement) => ({ kind: "let", ...statement, body }), tail);
  }

  /** The block as one expression of type `T`. */
  closeAt(T: Type | X, taken: readonly string[]): Expr<Type | X> | undefined {
    const last = this.statements.at(-1);
    if (last && sameType(last.type, T)) return this.close();
    const x = this.obtain(T, taken);
    const result = x && this.emit({ kind: "var", name: x }, T);
    return result === undefined ? undefined : this.close(result);
  }
}
