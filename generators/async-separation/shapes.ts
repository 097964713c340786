// What the generator knows of a program. It tracks intervals, and uses none of the calculus's rules.

export interface Range {
  readonly kind: "int";
  readonly low: number;
  readonly high: number;
}

/** A resource name. Later ones are larger. */
export type Id = number;

export interface CellShape {
  readonly kind: "cell";
  readonly id: Id;
  readonly weak: boolean;
  readonly bound: Range;
}

export interface TaskShape {
  readonly kind: "task";
  readonly id: Id;
  readonly result: Shape;
}

export type Named = CellShape | TaskShape;
export type Shape = Range | Named;

/** A function of some references and promises, polymorphic in their names, and then of an integer. */
export interface Signature {
  readonly kind: "function";
  readonly params: readonly Named[];
  readonly domain: Range;
  readonly pre: Owned;
  readonly result: Shape;
  readonly post: Owned;
  /** Names from this one on are the function's own: its parameters, and what it allocates. */
  readonly firstOwn: Id;
  /** The outer names that it mentions, which its parameters must not be. */
  readonly mentions: readonly Id[];
}

/** What a cell holds, or what a task hands back. */
export type Holding = Range | { readonly kind: "permission"; readonly holds: Owned };
export type Owned = ReadonlyMap<Id, Holding>;

export const range = (low: number, high = low): Range => ({ kind: "int", low, high });
export const anyInt = range(-Infinity, Infinity);

export const isWithin = (a: Range, b: Range): boolean => a.low >= b.low && a.high <= b.high;
export const hull = (a: Range, b: Range): Range => range(Math.min(a.low, b.low), Math.max(a.high, b.high));
export const isSame = (a: Shape, b: Shape): boolean =>
  a.kind === "int" && b.kind === "int" && isWithin(a, b) && isWithin(b, a);

export function idsOf(owned: Owned): Id[] {
  return [...owned].flatMap(([id, held]) => (held.kind === "int" ? [id] : [id, ...idsOf(held.holds)]));
}

/** Whether what is held will do for what is wanted. Inside a permission, it must be the same. */
export function meets(held: Holding | undefined, wanted: Holding, exactly = false): boolean {
  if (wanted.kind === "int") return held?.kind === "int" && (exactly ? isSame : isWithin)(held, wanted);
  if (held?.kind !== "permission" || held.holds.size !== wanted.holds.size) return false;
  return [...wanted.holds].every(([id, inner]) => meets(held.holds.get(id), inner, true));
}

export function renamedShape(shape: Shape, rename: (id: Id) => Id): Shape {
  if (shape.kind === "int") return shape;
  const id = rename(shape.id);
  return shape.kind === "cell"
    ? { ...shape, id }
    : { ...shape, id, result: renamedShape(shape.result, rename) };
}

export function renamed(owned: Owned, rename: (id: Id) => Id): Owned {
  return new Map(
    [...owned].map(([id, held]) => [
      rename(id),
      held.kind === "int" ? held : { ...held, holds: renamed(held.holds, rename) },
    ]),
  );
}
