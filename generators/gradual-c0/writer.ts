// Writes straight-line code, and keeps a world up to date with it.
import {
  binary,
  bool,
  conjunction,
  type Expr,
  type Formula,
  instance,
  int,
  nil,
  not,
  pure,
  read,
  type Statement,
  use,
} from "../../calculi/gradual-c0/syntax.ts";
import type { Choices } from "../engine/index.ts";
import { conjuncts, describe, hint, smallValue } from "./formulas.ts";
import { cellsOf, keyOf, link, type Part, type Place, partsOf, type Shape, type World } from "./world.ts";

export interface Style {
  /** The chance that a specification has a `?`. */
  readonly looseness: number;
  /** The chance of using a field without its permission, or of asserting a stale value. */
  readonly carelessness: number;
}

/** What the methods and blocks of one program share. */
export interface Context extends Style {
  readonly choose: Choices;
  readonly fields: readonly string[];
  readonly shapes: readonly Shape[];
  freshName(base: string): string;
}

export interface Valued {
  readonly expr: Expr;
  readonly value: number | undefined;
}

export class Writer {
  readonly statements: Statement[] = [];
  world: World;
  readonly context: Context;
  readonly choose: Choices;

  constructor(context: Context, world: World) {
    this.context = context;
    this.choose = context.choose;
    this.world = world;
  }

  /** A precise state would reject nearly every slip, so few are made there. */
  slips(): boolean {
    const { carelessness } = this.context;
    return this.choose.chance(this.world.isImprecise ? carelessness : carelessness / 20);
  }

  /** The integer fields that may be used now. */
  usableCells(): Place[] {
    const { world } = this;
    return this.slips() ? world.cells() : world.cells().filter((place) => world.canRead(place));
  }

  usablePlaces(): Place[] {
    return [...this.usableCells(), ...this.world.integers.map((name) => ({ name }))];
  }

  mention(object: string): Expr {
    const aliases = this.world.aliases.filter(
      (alias) => alias.object === object && this.world.canRead(alias.place),
    );
    if (aliases.length === 0 || !this.choose.chance(0.6)) return use(object);
    const { name, field } = this.choose.pick(aliases).place;
    return field ? read(use(name), field) : use(name);
  }

  load(place: Place): Valued {
    const expr = place.field ? read(this.mention(place.name), place.field) : use(place.name);
    return { expr, value: this.world.known.get(keyOf(place)) };
  }

  integer(): Valued {
    const { choose } = this;
    const places = choose.chance(0.5) ? this.usablePlaces() : [];
    const constant = smallValue(choose);
    if (places.length === 0) return { expr: int(constant), value: constant };
    const { expr, value } = this.load(choose.pick(places));
    if (constant === 0) return { expr, value };
    const sum = binary(expr, constant === 1 ? "+" : "-", int(1));
    return { expr: sum, value: value === undefined ? undefined : value + (constant === 1 ? 1 : -1) };
  }

  store(place: Place, { expr, value }: Valued): void {
    const { name, field } = place;
    this.statements.push(
      field ? { kind: "write", name, field, value: expr } : { kind: "assign", name, value: expr },
    );
    this.world.set(keyOf(place), value);
    // A write that passed its check had the permission.
    if (field && !this.world.holds(keyOf(place))) this.world.owned.add(keyOf(place));
  }

  storeConstant(place: Place, value: number): void {
    this.store(place, { expr: int(value), value });
  }

  allocate(name = this.context.freshName("o"), needed: readonly string[] = []): string {
    const fields = [...this.world.fields, link].filter(
      (field) => needed.includes(field) || this.choose.chance(field === link ? 0.2 : 0.97),
    );
    this.statements.push({ kind: "new", name, fields });
    this.world.objects.push(name);
    for (const field of fields) this.world.owned.add(`${name}.${field}`);
    for (const field of fields.filter((other) => other !== link && this.choose.chance(0.8)))
      this.storeConstant({ name, field }, smallValue(this.choose));
    return name;
  }

  pointAt(name: string, object: string | undefined): void {
    this.store({ name, field: link }, { expr: object ? use(object) : nil(), value: undefined });
    if (object) this.world.aliases.push({ object, place: { name, field: link } });
  }

  unfold(held: Extract<Part, { kind: "folded" }>): void {
    const { name, shape } = held;
    this.statements.push({ kind: "unfold", predicate: shape.predicate, args: [this.mention(name)] });
    this.world.release([held]);
    this.world.gain(partsOf(shape, name));
    this.world.isImprecise ||= shape.isLoose;
  }

  /** Folds a predicate. A recursive one may take another of its instances as its tail. */
  fold(shape: Shape, name: string, tail?: Extract<Part, { kind: "folded" }>): void {
    const parts = partsOf(shape, name);
    this.establish(parts);
    if (shape.isRecursive) this.pointAt(name, tail?.name);
    if (tail) this.world.lose([tail]);
    this.statements.push({ kind: "fold", predicate: shape.predicate, args: [use(name)] });
    this.world.release(parts);
    this.world.gain([{ kind: "folded", name, shape }]);
    this.world.isImprecise ||= shape.isLoose;
  }

  /** Makes the parts true. The world must hold their fields. */
  establish(parts: readonly Part[]): void {
    for (const part of parts) {
      if (part.kind === "folded") {
        if (!this.world.folded.some(({ name, shape }) => name === part.name && shape === part.shape))
          this.fold(part.shape, part.name);
        continue;
      }
      const key = keyOf(part.place);
      for (let around = this.foldedAround(key); around; around = this.foldedAround(key)) this.unfold(around);
      if (part.value !== undefined && this.world.known.get(key) !== part.value)
        this.storeConstant(part.place, part.value);
    }
  }

  /** Comes to know some fields, by a write or by a copy, so that an audit can tell if what follows keeps them. */
  observe(): void {
    const { choose, world } = this;
    for (const place of this.usableCells().slice(-3)) {
      const key = keyOf(place);
      const isFolded = world.holds(key) && !world.canRead(place);
      if (!choose.chance(0.8)) continue;
      if (!isFolded && choose.chance(0.4))
        this.storeConstant(place, world.known.get(key) ?? smallValue(choose));
      else {
        const name = this.context.freshName("c");
        this.statements.push({ kind: "assign", name, value: this.load(place).expr });
        world.copies.set(key, { name, isCurrent: true });
      }
    }
  }

  /** Asserts what is believed: values, permissions, or that two objects differ. */
  audit(): void {
    const { choose, world } = this;
    const instances = (): Formula[] =>
      world.folded.map((held) => instance(held.shape.predicate, [use(held.name)]));
    const everything = (): Part[] => describe(choose, world, [...world.objects, ...world.integers], 0.8);
    const formulas = choose.oneOf<Formula[]>(
      [5, () => [...this.values(), ...(choose.chance(0.5) ? instances() : [])]],
      [choose.feature("asserted permissions", 3), () => conjuncts(choose, everything())],
      [0.4, () => this.differences()],
    );
    if (formulas.length > 0)
      this.statements.push({ kind: "assert", formula: conjunction(formulas.slice(-5)) });
  }

  assertFalsehood(): void {
    const { expr, value } = this.integer();
    const claim = value === undefined ? bool(false) : not(hint(this.choose, expr, value));
    this.statements.push({ kind: "assert", formula: pure(claim) });
  }

  private values(): Formula[] {
    const { choose } = this;
    const { known, stale, copies } = this.world;
    const isStale = this.slips() && choose.chance(0.5);
    return this.usablePlaces().flatMap((place) => {
      const key = keyOf(place);
      const { expr } = this.load(place);
      const copy = copies.get(key);
      if (copy && (copy.isCurrent || isStale)) return [pure(binary(expr, "==", use(copy.name)))];
      const value = isStale ? (stale.get(key) ?? known.get(key)) : known.get(key);
      if (value === undefined || choose.chance(0.1)) return [];
      return [pure(choose.chance(0.25) ? hint(choose, expr, value) : binary(expr, "==", int(value)))];
    });
  }

  private differences(): Formula[] {
    const owners = this.usableCells().filter(({ field }) => field === "f");
    return owners.map(({ name }, index) => {
      const previous = owners[index - 1];
      return pure(binary(use(name), "!=", previous ? use(previous.name) : nil()));
    });
  }

  private foldedAround(cell: string): Extract<Part, { kind: "folded" }> | undefined {
    return this.world.folded.find((held) => cellsOf([held]).includes(cell));
  }
}
