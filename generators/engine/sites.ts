import { type ChildSlot, childrenAt, namesAt, withField } from "../../kernel/syntax/constructors.ts";
import type { Node } from "../../kernel/syntax/fields.ts";
import type { Syntax } from "../../kernel/syntax/syntax.ts";

/** The bound names at some point of a program, outermost first. */
export type Scope = readonly { readonly namespace: string; readonly name: string }[];

/** A place in a program. */
export interface Site {
  readonly node: Node;
  readonly sort: string;
  readonly scope: Scope;
  readonly within: { readonly parent: Site; readonly slot: ChildSlot; readonly index: number } | undefined;
}

export function namesIn(scope: Scope, namespace: string): string[] {
  return scope.filter((bound) => bound.namespace === namespace).map(({ name }) => name);
}

export function scopeUnder(scope: Scope, node: Node, slot: ChildSlot): Scope {
  if (slot.boundBy.length === 0) return scope;
  const inner = [...scope];
  for (const field of slot.boundBy) {
    for (const name of namesAt(node, field)) inner.push({ namespace: field.namespace, name });
  }
  return inner;
}

/** Every site of a program, parents first. */
export function sitesOf(syntax: Syntax, root: Node): Site[] {
  const sites: Site[] = [];
  const visit = (node: Node, scope: Scope, within: Site["within"]): void => {
    const { sort, children } = syntax.constructorOf(node);
    const parent = { node, sort, scope, within };
    sites.push(parent);
    for (const slot of children) {
      const inner = scopeUnder(scope, node, slot);
      let index = 0;
      for (const child of childrenAt(node, slot)) visit(child, inner, { parent, slot, index: index++ });
    }
  };
  visit(root, [], undefined);
  return sites;
}

/** The whole program, with `replacement` at the site. */
export function replaceAt({ within }: Site, replacement: Node): Node {
  if (within === undefined) return replacement;
  const { parent, slot, index } = within;
  const value = slot.arity === "list" ? childrenAt(parent.node, slot).with(index, replacement) : replacement;
  return replaceAt(parent, withField(parent.node, slot.key, value));
}

/** The whole program without the site, if it is in a list or is optional. */
export function deleteAt({ within }: Site): Node | undefined {
  if (within === undefined || within.slot.arity === "one") return undefined;
  const { parent, slot, index } = within;
  const value = slot.arity === "list" ? childrenAt(parent.node, slot).toSpliced(index, 1) : undefined;
  return replaceAt(parent, withField(parent.node, slot.key, value));
}

/** The program with every node that equals `target` replaced. */
export function replaceEvery(syntax: Syntax, root: Node, target: Node, replacement: Node): Node {
  if (syntax.equal(root, target)) return replacement;
  return syntax.mapChildren(root, (child) => replaceEvery(syntax, child, target, replacement));
}
