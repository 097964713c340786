/** A finite sequence whose items can be built by index, without building the others. */
export interface Finite<Item> {
  readonly count: number;
  at(index: number): Item;
}

export function fromList<Item>(items: readonly Item[]): Finite<Item> {
  return { count: items.length, at: (index) => items[index] as Item };
}

export function union<Item>(parts: readonly Finite<Item>[]): Finite<Item> {
  const inhabited = parts.filter(({ count }) => count > 0);
  if (inhabited.length === 1 && inhabited[0]) return inhabited[0];
  return {
    count: inhabited.reduce((total, { count }) => total + count, 0),
    at(index) {
      let offset = index;
      for (const part of inhabited) {
        if (offset < part.count) return part.at(offset);
        offset -= part.count;
      }
      throw new RangeError(`There is no item ${index}.`);
    },
  };
}

export function product<A, B, Item>(
  left: Finite<A>,
  right: Finite<B>,
  join: (a: A, b: B) => Item,
): Finite<Item> {
  return {
    count: left.count * right.count,
    at: (index) => join(left.at(Math.floor(index / right.count)), right.at(index % right.count)),
  };
}

export function map<A, Item>(items: Finite<A>, transform: (item: A) => Item): Finite<Item> {
  return { count: items.count, at: (index) => transform(items.at(index)) };
}

/** Every way to share `size` between two parts. */
export function splits<Item>(
  size: number,
  part: (first: number, rest: number) => Finite<Item>,
): Finite<Item> {
  return union(Array.from({ length: size + 1 }, (_, first) => part(first, size - first)));
}
