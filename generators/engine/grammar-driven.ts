import { build, type Constructor, type Keyed, withField } from "../../kernel/syntax/constructors.ts";
import type { Field, NameField, Node } from "../../kernel/syntax/fields.ts";
import type { Syntax } from "../../kernel/syntax/syntax.ts";
import type { Language } from "../../kernel/text/language.ts";
import type { Choices, Generator } from "./choices.ts";
import { namesIn, type Scope, scopeUnder } from "./sites.ts";

const smallestSizes = new WeakMap<Syntax, Map<Constructor, number>>();

/** For each constructor that can be generated, the fewest nodes in a tree that starts with it. */
function smallestOf(syntax: Syntax): Map<Constructor, number> {
  const known = smallestSizes.get(syntax);
  if (known) return known;
  const smallest = new Map<Constructor, number>();
  const ofSort = (sort: string): number =>
    Math.min(
      ...(syntax.sorts.get(sort) ?? []).map(
        (described) => smallest.get(described) ?? Number.POSITIVE_INFINITY,
      ),
    );
  const all = [...syntax.sorts.values()].flat().filter(({ generated }) => generated);
  for (let round = 0; round <= syntax.sorts.size; round++) {
    for (const described of all) {
      const required = described.children.filter(({ arity }) => arity === "one");
      smallest.set(
        described,
        required.reduce((total, { sort }) => total + ofSort(sort), 1),
      );
    }
  }
  smallestSizes.set(syntax, smallest);
  return smallest;
}

/** Builds random, mostly well-scoped trees from a syntax description alone. */
export class TreeBuilder {
  private readonly syntax: Syntax;
  private readonly choose: Choices;

  constructor(syntax: Syntax, choose: Choices) {
    this.syntax = syntax;
    this.choose = choose;
  }

  node(sort: string, size: number, scope: Scope): Node {
    return this.construct(this.pickConstructor(sort, size, scope), size, scope);
  }

  construct(described: Constructor, size: number, scope: Scope): Node {
    let node = build(described, (field) => this.leafValue(field, scope));
    let remaining = size - 1;
    for (const [index, slot] of described.children.entries()) {
      const inner = scopeUnder(scope, node, slot);
      const isLast = index === described.children.length - 1;
      // Annotations stay small whatever the budget, or they would crowd out the terms.
      const isAnnotation = slot.sort !== described.sort && this.isAnnotationSort(slot.sort);
      const share = isAnnotation
        ? this.choose.pick([1, 1, 1, 2, 3, 3, 5])
        : isLast
          ? remaining
          : this.choose.split(remaining)[0];
      if (!isAnnotation) remaining -= share;
      const count =
        slot.arity === "one"
          ? 1
          : this.choose.between(0, Math.min(slot.arity === "list" ? 3 : 1, Math.max(share, 0)));
      const items = Array.from({ length: count }, () =>
        this.node(slot.sort, Math.floor(share / count), inner),
      );
      node = withField(node, slot.key, slot.arity === "list" ? items : items[0]);
    }
    return node;
  }

  /** A value for a field that is not a child. */
  leafValue(field: Keyed<Field>, scope: Scope): unknown {
    if (field.role === "child") return undefined;
    if (field.role === "opaque") return field.fallback;
    if (field.role === "scalar") return this.choose.pick(field.samples);
    return field.many ? this.choose.list(0, 2, () => this.name(field, scope)) : this.name(field, scope);
  }

  name({ role, namespace }: NameField, scope: Scope): string {
    const bound = role === "variable" ? namesIn(scope, namespace) : [];
    const useBound = bound.length > 0 && !this.choose.chance(0.05);
    return this.choose.pick(useBound ? bound : this.syntax.namePool(namespace));
  }

  private isAnnotationSort(sort: string): boolean {
    const constructors = this.syntax.sorts.get(sort) ?? [];
    return constructors.every(
      ({ counted, children }) => !counted && children.every((child) => child.sort === sort),
    );
  }

  private pickConstructor(sort: string, size: number, scope: Scope): Constructor {
    const smallest = smallestOf(this.syntax);
    const sizeOf = (described: Constructor): number => smallest.get(described) ?? Number.POSITIVE_INFINITY;
    const all = this.syntax.sorts.get(sort) ?? [];
    const budget = Math.max(size, Math.min(...all.map(sizeOf)));
    const weightOf = (described: Constructor): number => {
      if (sizeOf(described) > budget) return 0;
      if (described.children.length > 0) return 0.05 + this.choose.feature(described.kind, 4);
      const unbound = described.uses.some(
        ({ namespace }) => !scope.some((bound) => bound.namespace === namespace),
      );
      const spread = described.fields.some((field) => field.role !== "opaque") ? 2 : 1;
      return (unbound ? 0.05 : spread) / (size > 2 ? size : 1);
    };
    return this.choose.oneOf(...all.map((described) => [weightOf(described), () => described] as const));
  }
}

/** The generator that every language has for free. */
export function grammarDriven<Program extends Node>({ syntax, sort }: Language<Program>): Generator<Program> {
  return (choose) => new TreeBuilder(syntax, choose).node(sort, choose.size, []) as Program;
}
