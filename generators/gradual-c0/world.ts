// What the generator believes at one point of a method. It shares nothing with the verifier.

/** A variable, or a field of the object that a variable names. Such a variable is assigned only once. */
export interface Place {
  readonly name: string;
  readonly field?: string;
}

/** One element of a specification. A value that is not `exact` is only hinted at, as by `≥`. */
export type Part =
  | { readonly kind: "place"; readonly place: Place; readonly value?: number; readonly exact?: boolean }
  | { readonly kind: "folded"; readonly name: string; readonly shape: Shape };

/** A predicate over one object, x. A recursive one holds the field n, and itself on a non-null x.n. */
export interface Shape {
  readonly predicate: string;
  readonly parts: readonly Part[];
  readonly isRecursive: boolean;
  readonly isLoose: boolean;
}

export const link = "n";

export const keyOf = ({ name, field }: Place): string => (field ? `${name}.${field}` : name);

export function renamed(parts: readonly Part[], rename: (name: string) => string): Part[] {
  return parts.map((part) =>
    part.kind === "place"
      ? { ...part, place: { ...part.place, name: rename(part.place.name) } }
      : { ...part, name: rename(part.name) },
  );
}

export const partsOf = (shape: Shape, name: string): Part[] => renamed(shape.parts, () => name);

/** The fields that some parts claim, inside predicates too. */
export function cellsOf(parts: readonly Part[]): string[] {
  return parts.flatMap((part) => {
    if (part.kind === "folded") return cellsOf(partsOf(part.shape, part.name));
    return part.place.field ? [keyOf(part.place)] : [];
  });
}

export function hidesImprecision(parts: readonly Part[]): boolean {
  return parts.some(
    (part) => part.kind === "folded" && (part.shape.isLoose || hidesImprecision(part.shape.parts)),
  );
}

export class World {
  /** The integer fields of this program. */
  readonly fields: readonly string[];
  objects: string[] = [];
  integers: string[] = [];
  assignable: string[] = [];
  /** Other names for objects: a variable, or the field n of another. */
  aliases: { readonly object: string; readonly place: Place }[] = [];
  owned = new Set<string>();
  folded: Extract<Part, { kind: "folded" }>[] = [];
  /** Fields that an enclosing loop needs back. */
  pinned: readonly string[] = [];
  known = new Map<string, number>();
  /** Values that places once had. */
  stale = new Map<string, number>();
  /** For a field: a variable that was read from it, and whether the two are still equal. */
  copies = new Map<string, { readonly name: string; readonly isCurrent: boolean }>();
  isImprecise = false;

  constructor(fields: readonly string[]) {
    this.fields = fields;
  }

  copy(): World {
    return Object.assign(new World(this.fields), this, {
      objects: [...this.objects],
      integers: [...this.integers],
      assignable: [...this.assignable],
      aliases: [...this.aliases],
      owned: new Set(this.owned),
      folded: [...this.folded],
      known: new Map(this.known),
      stale: new Map(this.stale),
      copies: new Map(this.copies),
    });
  }

  cells(fields: readonly string[] = this.fields): Place[] {
    return this.objects.flatMap((name) => fields.map((field) => ({ name, field })));
  }

  canRead(place: Place): boolean {
    return place.field === undefined || this.owned.has(keyOf(place));
  }

  /** Owned, or inside a folded predicate. */
  holds(cell: string): boolean {
    return this.owned.has(cell) || cellsOf(this.folded).includes(cell);
  }

  set(key: string, value: number | undefined): void {
    const old = this.known.get(key);
    if (old !== undefined && old !== value) this.stale.set(key, old);
    if (value === undefined) this.known.delete(key);
    else this.known.set(key, value);
    const copy = this.copies.get(key);
    if (copy) this.copies.set(key, { ...copy, isCurrent: false });
    this.aliases = this.aliases.filter(({ place }) => keyOf(place) !== key);
  }

  gain(parts: readonly Part[]): void {
    for (const part of parts) {
      if (part.kind === "folded") this.folded.push(part);
      else {
        if (part.place.field) this.owned.add(keyOf(part.place));
        if (part.exact) this.set(keyOf(part.place), part.value);
      }
    }
  }

  /** Gives up permissions, and keeps the values, as folding does. */
  release(parts: readonly Part[]): void {
    const cells = cellsOf(parts);
    for (const cell of cells) this.owned.delete(cell);
    this.folded = this.folded.filter((held) => !cellsOf([held]).some((cell) => cells.includes(cell)));
  }

  /** Gives up permissions, and with them what is known of the values. */
  lose(parts: readonly Part[]): void {
    this.release(parts);
    for (const cell of cellsOf(parts)) this.set(cell, undefined);
  }

  /** Keeps only what also holds in another world. */
  meet(other: World): void {
    const both = (names: string[], others: string[]): string[] =>
      names.filter((name) => others.includes(name));
    this.objects = both(this.objects, other.objects);
    this.integers = both(this.integers, other.integers);
    this.assignable = both(this.assignable, other.assignable);
    this.aliases = this.aliases.filter((alias) => other.aliases.includes(alias));
    this.owned = new Set([...this.owned].filter((cell) => other.owned.has(cell)));
    this.folded = this.folded.filter((held) => other.folded.includes(held));
    for (const [key, value] of [...this.known]) if (other.known.get(key) !== value) this.set(key, undefined);
    for (const [key, value] of other.known)
      if (!this.known.has(key) && !this.stale.has(key)) this.stale.set(key, value);
    this.copies = new Map([...this.copies].filter(([key, copy]) => other.copies.get(key) === copy));
    this.isImprecise ||= other.isImprecise;
  }
}
