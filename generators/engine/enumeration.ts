import { build, type ChildSlot, type Constructor, type Keyed } from "../../kernel/syntax/constructors.ts";
import type { Field, Node } from "../../kernel/syntax/fields.ts";
import type { Syntax } from "../../kernel/syntax/syntax.ts";
import type { Language } from "../../kernel/text/language.ts";
import { type Finite, fromList, map, product, splits, union } from "./finite.ts";
import { namesIn, type Scope, scopeUnder } from "./sites.ts";

const nothing = fromList<never>([]);
const largestSize = 30;

function lists<Item>(size: number, item: (size: number) => Finite<Item>): Finite<Item[]> {
  if (size === 0) return fromList([[]]);
  return splits(size, (first, rest) => {
    const heads = first === 0 ? nothing : item(first);
    return heads.count === 0 ? nothing : product(heads, lists(rest, item), (head, tail) => [head, ...tail]);
  });
}

/**
 * Every closed program of a language, once up to the renaming of bound variables, smallest first. Here
 * size counts every node, types too, and each item in a list of names. Numbers are their first two
 * samples. A program is built from its index, so workers and shards can each take a range.
 */
export class Enumeration<Program extends Node> {
  private readonly syntax: Syntax;
  private readonly sort: string;
  private readonly memo = new Map<string, Finite<Node>>();
  private readonly levels: Finite<Node>[] = [];

  constructor({ syntax, sort }: Language<Program>) {
    this.syntax = syntax;
    this.sort = sort;
  }

  /** The program with this index, or undefined past the last one. */
  at(index: number): Program | undefined {
    let offset = index;
    for (let size = 0; size <= largestSize; size++) {
      const level = this.level(size);
      if (offset < level.count) return level.at(offset) as Program;
      offset -= level.count;
    }
    return undefined;
  }

  /** The largest size whose programs all lie within the first `count`. */
  boundAfter(count: number): number {
    let covered = 0;
    for (let size = 1; size <= largestSize; size++) {
      covered += this.level(size).count;
      if (covered > count) return size - 1;
    }
    return largestSize;
  }

  private level(size: number): Finite<Node> {
    this.levels[size] ??= this.nodes(this.sort, size, []);
    return this.levels[size];
  }

  private nodes(sort: string, size: number, scope: Scope): Finite<Node> {
    if (size === 0) return nothing;
    const key = `${sort} ${size} ${scope.map(({ namespace }) => namespace).sort()}`;
    let found = this.memo.get(key);
    if (found === undefined) {
      const constructors = (this.syntax.sorts.get(sort) ?? []).filter(({ generated }) => generated);
      found = union(constructors.map((described) => this.withBinders(described, 0, {}, size - 1, scope)));
      this.memo.set(key, found);
    }
    return found;
  }

  /** Fixes the binders first, since the children's scopes depend on them. */
  private withBinders(
    described: Constructor,
    index: number,
    bound: Record<string, unknown>,
    size: number,
    scope: Scope,
  ): Finite<Node> {
    const field = described.binders[index];
    if (field === undefined) {
      const skeleton = { kind: described.kind, ...bound };
      const scopeOf = (slot: ChildSlot): Scope => scopeUnder(scope, skeleton, slot);
      const values = described.fields.map((other) => (share: number): Finite<unknown> => {
        if (other.role === "binder") return share === 0 ? fromList([bound[other.key]]) : nothing;
        const slot = described.children.find(({ key }) => key === other.key);
        return this.values(other, share, slot ? scopeOf(slot) : scope);
      });
      return map(tuples(values, size), (tuple) =>
        build(described, (other) => tuple[described.fields.indexOf(other)]),
      );
    }
    const siblings = described.binders
      .slice(0, index)
      .filter(({ namespace }) => namespace === field.namespace);
    const taken = namesIn(scope, field.namespace).length + siblings.flatMap(({ key }) => bound[key]).length;
    const continueWith = (value: string | string[], rest: number): Finite<Node> =>
      this.withBinders(described, index + 1, { ...bound, [field.key]: value }, rest, scope);
    const nth = (offset: number): string => nthName(this.syntax, field.namespace, taken + offset);
    if (!field.many) return continueWith(nth(0), size);
    return splits(size, (count, rest) =>
      continueWith(
        Array.from({ length: count }, (_, offset) => nth(offset)),
        rest,
      ),
    );
  }

  private values(field: Keyed<Field>, size: number, scope: Scope): Finite<unknown> {
    if (field.role === "child") {
      const child = (share: number): Finite<Node> => this.nodes(field.sort, share, scope);
      if (field.arity === "list") return lists(size, child);
      return field.arity === "optional" && size === 0 ? fromList([undefined]) : child(size);
    }
    if (field.role === "opaque") return size === 0 ? fromList([field.fallback]) : nothing;
    if (field.role === "scalar") {
      const numeric = typeof field.samples[0] === "number" || typeof field.samples[0] === "bigint";
      return size === 0 ? fromList(numeric ? field.samples.slice(0, 2) : field.samples) : nothing;
    }
    const names = fromList(
      field.role === "symbol" ? this.syntax.namePool(field.namespace) : namesIn(scope, field.namespace),
    );
    if (field.many) return lists(size, (share) => (share === 1 ? names : nothing));
    return size === 0 ? names : nothing;
  }
}

function tuples([first, ...others]: ((size: number) => Finite<unknown>)[], size: number): Finite<unknown[]> {
  if (first === undefined) return size === 0 ? fromList([[]]) : nothing;
  return splits(size, (share, rest) => {
    const heads = first(share);
    return heads.count === 0
      ? nothing
      : product(heads, tuples(others, rest), (head, tail) => [head, ...tail]);
  });
}

/** The names of the pool, and then the same with numbers. */
export function nthName(syntax: Syntax, namespace: string, index: number): string {
  const pool = syntax.namePool(namespace);
  const round = Math.floor(index / pool.length);
  return `${pool[index % pool.length]}${round === 0 ? "" : round}`;
}

const enumerations = new WeakMap<Language, Enumeration<Node>>();

export function enumerationOf<Program extends Node>(language: Language<Program>): Enumeration<Program> {
  const enumeration = enumerations.get(language) ?? new Enumeration(language);
  enumerations.set(language, enumeration);
  return enumeration as Enumeration<Program>;
}
