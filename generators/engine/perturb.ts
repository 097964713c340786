import {
  childrenAt,
  isNameField,
  mapSlot,
  namesAt,
  withField,
  withNames,
} from "../../kernel/syntax/constructors.ts";
import type { Node } from "../../kernel/syntax/fields.ts";
import type { Syntax } from "../../kernel/syntax/syntax.ts";
import type { Choices } from "./choices.ts";
import { TreeBuilder } from "./grammar-driven.ts";
import { deleteAt, replaceAt, replaceEvery, type Site, sitesOf } from "./sites.ts";

/**
 * One small random edit that keeps a program within its syntax, and knows nothing of its types. `donor`
 * is another program that may lend a subtree. Gives undefined if the chosen edit does not fit the chosen place.
 */
export function perturb<Program extends Node>(
  syntax: Syntax,
  program: Program,
  donor: Node,
  choose: Choices,
): Program | undefined {
  const sites = sitesOf(syntax, program);
  const site = choose.pick(sites);
  const { node, sort, scope } = site;
  const described = syntax.constructorOf(node);
  const builder = new TreeBuilder(syntax, choose);
  const put = (replacement: Node | undefined): Node | undefined =>
    replacement && replaceAt(site, replacement);
  const fresh = (): Node => builder.node(sort, choose.pick([1, 1, 1, 2, 3, 4]), scope);
  const sameSortIn = (root: Node, wanted = sort): Node | undefined => {
    const candidates = syntax
      .nodes(root)
      .filter((other) => other !== node && syntax.constructorOf(other).sort === wanted);
    return candidates.length === 0 ? undefined : choose.pick(candidates);
  };

  const changeLeafField = (): Node | undefined => {
    const field = choose.pick(described.fields.filter(({ role }) => role !== "child" && role !== "opaque"));
    if (!isNameField(field) || field.many)
      return put(withField(node, field.key, builder.leafValue(field, scope)));
    const known = [...syntax.names(program, field.namespace)];
    return put(
      withField(node, field.key, choose.chance(0.3) ? choose.pick(known) : builder.name(field, scope)),
    );
  };

  // Renaming a binder together with its uses keeps most programs typed, and creates shadowing.
  const renameBinder = (): Node | undefined => {
    const field = choose.pick(described.binders);
    const [from] = namesAt(node, field);
    if (from === undefined) return undefined;
    const to = choose.pick([...syntax.names(program, field.namespace), ...syntax.namePool(field.namespace)]);
    const renamed = described.children
      .filter(({ boundBy }) => boundBy.includes(field))
      .reduce(
        (result, slot) => mapSlot(result, slot, (child) => syntax.rename(child, field.namespace, from, to)),
        node,
      );
    return put(withNames(renamed, field, (name) => (name === from ? to : name)));
  };

  const wrap = (): Node | undefined => {
    const wrappers = (syntax.sorts.get(sort) ?? []).filter(
      ({ generated, children }) => generated && children.some((slot) => slot.sort === sort),
    );
    if (wrappers.length === 0) return undefined;
    const wrapper = choose.pick(wrappers);
    const hole = choose.pick(wrapper.children.filter((slot) => slot.sort === sort));
    let built = builder.construct(wrapper, 1, scope);
    for (const slot of wrapper.children) {
      if (slot !== hole && choose.chance(0.4))
        built = mapSlot(built, slot, (child) => sameSortIn(donor, slot.sort) ?? child);
    }
    return put(withField(built, hole.key, hole.arity === "list" ? [node] : node));
  };

  const swapChildren = (): Node | undefined => {
    const slots = described.children.filter(({ arity }) => arity === "one");
    const [first, second] = [choose.pick(slots), choose.pick(slots)];
    if (first === second || first.sort !== second.sort) return undefined;
    return put(
      withField(
        withField(node, first.key, childrenAt(node, second)[0]),
        second.key,
        childrenAt(node, first)[0],
      ),
    );
  };

  const hasLeafField = described.fields.some(({ role }) => role !== "child" && role !== "opaque");
  const fixedChildren = described.children.filter(({ arity }) => arity === "one").length;
  const arity = site.within?.slot.arity ?? "one";
  const edited = choose.oneOf<Node | undefined>(
    [4, () => put(fresh())],
    [hasLeafField ? 4 : 0, changeLeafField],
    [2, () => put(sameSortIn(program))],
    [2, () => put(sameSortIn(donor))],
    [described.children.length > 0 ? 2 : 0, () => put(sameSortIn(node))],
    [2, wrap],
    [described.counted ? 0.5 : 2, () => replaceEvery(syntax, program, node, fresh())],
    [described.binders.length > 0 ? 2 : 0, renameBinder],
    [fixedChildren > 1 ? 1 : 0, swapChildren],
    [arity === "one" ? 0 : 3, () => deleteAt(site)],
    [arity === "list" ? 4 : 0, () => reorder(site, choose)],
  );
  return edited === program ? undefined : (edited as Program | undefined);
}

/** Moves or copies a list item to another place in its list. */
function reorder({ node, within }: Site, choose: Choices): Node | undefined {
  if (within === undefined) return undefined;
  const { parent, slot, index } = within;
  const items = childrenAt(parent.node, slot);
  const others = choose.chance(0.5) ? items : items.toSpliced(index, 1);
  return replaceAt(
    parent,
    withField(parent.node, slot.key, others.toSpliced(choose.below(others.length + 1), 0, node)),
  );
}
