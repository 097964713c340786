import { DefinitionError } from "../errors.ts";
import { allNames, freeVariables, replaceFree } from "./binding.ts";
import { type Constructor, childrenAt, describeConstructor, mapSlot, withNames } from "./constructors.ts";
import { alphaEqual, canonicalKey } from "./equality.ts";
import type { Field, Node, SortDescription } from "./fields.ts";

export interface SyntaxOptions<Sort = string, Kind = string> {
  /** Sorts that add nothing to a program's size: types, and glue such as the arms of a case. */
  readonly uncounted?: readonly Sort[];
  /** Constructors that only arise during a run, and so are never generated. */
  readonly runtimeOnly?: readonly Kind[];
  /** For each namespace, the few names that generated and tidied programs use. */
  readonly names?: Readonly<Record<string, readonly string[]>>;
}

type Description = Readonly<
  Record<string, Readonly<Record<string, Readonly<Record<string, Field | string>>>>>
>;

const defaultNames = ["x", "y", "z"];

/** A described syntax, with the algorithms that follow from the description. `N` is any of its nodes. */
export class Syntax<N extends Node = Node> {
  readonly sorts = new Map<string, readonly Constructor[]>();
  readonly namespaces = new Set<string>();
  private readonly byKind = new Map<string, Constructor>();
  private readonly options: SyntaxOptions;

  constructor(description: Description, options: SyntaxOptions) {
    this.options = options;
    for (const [sort, kinds] of Object.entries(description)) {
      const counted = !options.uncounted?.includes(sort);
      const constructors = Object.entries(kinds).map(([kind, fields]) =>
        describeConstructor({ kind, sort, counted, generated: !options.runtimeOnly?.includes(kind) }, fields),
      );
      this.sorts.set(sort, constructors);
      for (const described of constructors) this.register(described, description);
    }
  }

  private register(described: Constructor, description: Description): void {
    const { kind, sort, children, names } = described;
    const other = this.byKind.get(kind);
    if (other) throw new DefinitionError(`The kind "${kind}" is in two sorts: ${other.sort} and ${sort}.`);
    const stray = children.find((child) => !(child.sort in description));
    if (stray) throw new DefinitionError(`${kind}.${stray.key} has the unknown sort "${stray.sort}".`);
    this.byKind.set(kind, described);
    for (const { namespace } of names) this.namespaces.add(namespace);
  }

  constructorOf(node: Node): Constructor {
    const found = this.byKind.get(node.kind);
    if (found === undefined) throw new DefinitionError(`The syntax has no constructor "${node.kind}".`);
    return found;
  }

  describes(node: Node): node is N {
    return this.byKind.has(node.kind);
  }

  namePool(namespace: string): readonly string[] {
    return this.options.names?.[namespace] ?? defaultNames;
  }

  children(node: N): N[] {
    return this.constructorOf(node).children.flatMap((slot) => childrenAt(node, slot)) as N[];
  }

  /** The node and everything below it, parents first. */
  nodes(node: N, found: N[] = []): N[] {
    found.push(node);
    for (const slot of this.constructorOf(node).children) {
      if (slot.arity === "one") this.nodes(slot.access.get(node) as N, found);
      else for (const child of childrenAt(node, slot)) this.nodes(child as N, found);
    }
    return found;
  }

  contains(node: N, kind: N["kind"]): boolean {
    return this.nodes(node).some((inner) => inner.kind === kind);
  }

  /** Transforms each child. `transform` must keep a node within its sort. */
  mapChildren<M extends N>(node: M, transform: (child: N) => N): M {
    let result = node;
    for (const slot of this.constructorOf(node).children) {
      result = mapSlot(result, slot, (child) => transform(child as N));
    }
    return result;
  }

  /** Transforms every node, children first. `transform` must keep a node within its sort. */
  rewrite<M extends N>(node: M, transform: (node: N) => N): M {
    return transform(this.mapChildren(node, (child) => this.rewrite(child, transform))) as M;
  }

  /** The number of term nodes. */
  size(node: N): number {
    const { counted, children } = this.constructorOf(node);
    let total = counted ? 1 : 0;
    for (const slot of children) {
      if (slot.arity === "one") total += this.size(slot.access.get(node) as N);
      else for (const child of childrenAt(node, slot)) total += this.size(child as N);
    }
    return total;
  }

  freeVariables(node: N, namespace: string): Set<string> {
    return freeVariables(this, node, namespace);
  }

  /** Every name of the namespace, bound or free, in order of appearance. */
  names(node: N, namespace: string): Set<string> {
    return allNames(this, node, namespace);
  }

  /** `node[name ← replacement]`, avoiding capture. The namespace is the replacement's sort. */
  substitute<M extends N>(node: M, name: string, replacement: N): M {
    return replaceFree(this, node, this.constructorOf(replacement).sort, name, replacement) as M;
  }

  /** Renames the free occurrences of a variable, avoiding capture. */
  rename<M extends N>(node: M, namespace: string, from: string, to: string): M {
    return replaceFree(this, node, namespace, from, to) as M;
  }

  /** Renames binders, variables and symbols alike, with no regard to scope. */
  renameAll<M extends N>(node: M, namespace: string, rename: (name: string) => string): M {
    return this.rewrite(node, (inner) =>
      this.constructorOf(inner)
        .names.filter((field) => field.namespace === namespace)
        .reduce((result, field) => withNames(result, field, rename), inner),
    );
  }

  /** α-equivalence. */
  equal(a: N, b: N): boolean {
    return a === b || alphaEqual(this, a, b);
  }

  /** A hash key: the same for two nodes exactly when they are α-equivalent. */
  key(node: N): string {
    return canonicalKey(this, node);
  }
}

/** Describes a syntax. `Sorts` maps the name of each sort to its union of node types. */
export function defineSyntax<Sorts extends { [Sort in keyof Sorts]: Node }>(
  description: { readonly [Sort in keyof Sorts]: SortDescription<Sorts[Sort], Sorts> },
  options: SyntaxOptions<keyof Sorts & string, Sorts[keyof Sorts]["kind"]> = {},
): Syntax<Sorts[keyof Sorts]> {
  return new Syntax(description as Description, options);
}
