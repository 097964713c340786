import { LimitError } from "../errors.ts";
import {
  type ChildSlot,
  type Constructors,
  childrenAt,
  mapSlot,
  namesAt,
  read,
  withNames,
} from "./constructors.ts";
import type { Node } from "./fields.ts";

/** Substitution shares subterms, so a few steps can build a term too large ever to traverse. */
export const traversalLimit = { nodes: 5_000_000 };
let visited = 0;

/** Stops a walk over a term once it has visited too many nodes. */
export function limitTraversal(nodesVisited: number): void {
  if (nodesVisited > traversalLimit.nodes) throw new LimitError("a term grew too large");
}

function visit(): void {
  limitTraversal(++visited);
}

/** `base`, or its stem with the smallest number that makes it free. */
export function freshName(base: string, isTaken: (name: string) => boolean): string {
  if (!isTaken(base)) return base;
  const stem = base.replace(/\d+$/, "");
  let suffix = 1;
  while (isTaken(stem + suffix)) suffix++;
  return stem + suffix;
}

function binds(node: Node, slot: ChildSlot, namespace: string, name: string): boolean {
  for (const field of slot.boundBy) {
    if (field.namespace === namespace && namesAt(node, field).includes(name)) return true;
  }
  return false;
}

export function freeVariables(syntax: Constructors, root: Node, namespace: string): Set<string> {
  const free = new Set<string>();
  const bound: string[] = [];
  const collect = (node: Node): void => {
    visit();
    const { uses, children } = syntax.constructorOf(node);
    for (const field of uses) {
      if (field.namespace !== namespace) continue;
      for (const name of namesAt(node, field)) if (!bound.includes(name)) free.add(name);
    }
    for (const slot of children) {
      const outer = bound.length;
      for (const field of slot.boundBy)
        if (field.namespace === namespace) bound.push(...namesAt(node, field));
      for (const child of childrenAt(node, slot)) collect(child);
      while (bound.length > outer) bound.pop();
    }
  };
  visited = 0;
  collect(root);
  return free;
}

/** Replaces the free occurrences of one name, by a node or by another name, avoiding capture. */
class Replacement {
  private readonly syntax: Constructors;
  private readonly namespace: string;
  private readonly name: string;
  private readonly by: Node | string;
  private incoming: Map<string, Set<string>> | undefined;

  constructor(syntax: Constructors, namespace: string, name: string, by: Node | string) {
    this.syntax = syntax;
    this.namespace = namespace;
    this.name = name;
    this.by = by;
  }

  readonly apply = (node: Node): Node => {
    visit();
    const { namespace, name, by } = this;
    const { variableKey, sort, uses, children } = this.syntax.constructorOf(node);
    if (typeof by !== "string" && variableKey !== undefined) {
      return sort === namespace && read(node, variableKey) === name ? by : node;
    }
    let result = node;
    for (const slot of children) {
      if (binds(node, slot, namespace, name)) continue;
      const replaced = mapSlot(result, slot, this.apply);
      if (replaced === result) continue;
      const renamed = this.withoutCapture(node, slot);
      if (renamed !== node) return this.apply(renamed);
      result = replaced;
    }
    if (typeof by !== "string") return result;
    for (const field of uses) {
      if (field.namespace === namespace)
        result = withNames(result, field, (used) => (used === name ? by : used));
    }
    return result;
  };

  private freeInReplacement(namespace: string): Set<string> {
    if (typeof this.by === "string") return new Set(namespace === this.namespace ? [this.by] : []);
    this.incoming ??= new Map();
    const free = this.incoming.get(namespace) ?? freeVariables(this.syntax, this.by, namespace);
    this.incoming.set(namespace, free);
    return free;
  }

  /** Renames one binder over `slot` that would capture a variable of the replacement, if there is one. */
  private withoutCapture(node: Node, slot: ChildSlot): Node {
    for (const field of slot.boundBy) {
      const incoming = this.freeInReplacement(field.namespace);
      if (incoming.size === 0) continue;
      const captor = namesAt(node, field).find((name) => incoming.has(name));
      if (captor === undefined) continue;
      const taken = allNames(this.syntax, node, field.namespace);
      const fresh = freshName(captor, (name) => taken.has(name) || incoming.has(name) || name === this.name);
      return renameBinder(this.syntax, node, field.namespace, captor, fresh);
    }
    return node;
  }
}

function renameBinder(syntax: Constructors, node: Node, namespace: string, from: string, to: string): Node {
  const { binders, children } = syntax.constructorOf(node);
  const renaming = new Replacement(syntax, namespace, from, to);
  let result = node;
  for (const slot of children) {
    if (binds(node, slot, namespace, from)) result = mapSlot(result, slot, renaming.apply);
  }
  for (const field of binders) {
    if (field.namespace === namespace)
      result = withNames(result, field, (name) => (name === from ? to : name));
  }
  return result;
}

export function replaceFree(
  syntax: Constructors,
  node: Node,
  namespace: string,
  name: string,
  by: Node | string,
): Node {
  visited = 0;
  return new Replacement(syntax, namespace, name, by).apply(node);
}

/** Every name of the namespace in the node, bound or free, in order of appearance. */
export function allNames(
  syntax: Constructors,
  node: Node,
  namespace: string,
  found = new Set<string>(),
): Set<string> {
  const { names, children } = syntax.constructorOf(node);
  for (const field of names) {
    if (field.namespace === namespace) for (const name of namesAt(node, field)) found.add(name);
  }
  for (const slot of children)
    for (const child of childrenAt(node, slot)) allNames(syntax, child, namespace, found);
  return found;
}
