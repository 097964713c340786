import {
  build,
  childrenAt,
  isNameField,
  namesAt,
  read,
  withField,
} from "../../kernel/syntax/constructors.ts";
import type { Node } from "../../kernel/syntax/fields.ts";
import type { Syntax } from "../../kernel/syntax/syntax.ts";
import { deleteAt, namesIn, replaceAt, replaceEvery, type Site, sitesOf } from "./sites.ts";

/** Orders programs by size, then by all their nodes and names, then by how plain their scalars are. */
export function complexity(syntax: Syntax, program: Node): number {
  let total = 0;
  for (const node of syntax.nodes(program)) {
    const { counted, fields } = syntax.constructorOf(node);
    total += counted ? 1e8 + 1e4 : 1e4;
    for (const field of fields) {
      if (isNameField(field) && field.many) total += 1e4 * namesAt(node, field).length;
      if (field.role !== "scalar") continue;
      const samples: readonly unknown[] = field.samples;
      const rank = samples.indexOf(read(node, field.key));
      total += rank < 0 ? field.samples.length : rank;
    }
  }
  return total;
}

/** The nodes without children that could stand at a site. */
function leavesFor(syntax: Syntax, { sort, scope }: Site): Node[] {
  const constructors = syntax.sorts.get(sort) ?? [];
  return constructors
    .filter(({ generated, children }) => generated && children.every(({ arity }) => arity !== "one"))
    .flatMap((described) => {
      const options = described.fields.map((field): readonly unknown[] => {
        if (field.role === "child") return [field.arity === "list" ? [] : undefined];
        if (field.role === "opaque") return [field.fallback];
        if (field.role === "scalar")
          return field.samples.slice(0, typeof field.samples[0] === "string" ? 10 : 2);
        if (field.many) return [[]];
        return field.role === "variable"
          ? [...new Set(namesIn(scope, field.namespace))]
          : syntax.namePool(field.namespace);
      });
      if (options.some(({ length }) => length === 0)) return [];
      return Array.from({ length: Math.max(1, ...options.map(({ length }) => length)) }, (_, index) =>
        build(described, (field) => {
          const values = options[described.fields.indexOf(field)] ?? [];
          return values[index % values.length];
        }),
      );
    });
}

/** The bodies of the binders at or just under a node, with a nearby subterm put for the bound variable. */
function* inlinings(syntax: Syntax, site: Site, leaves: readonly Node[]): Iterable<Node> {
  const near = [site.node, ...syntax.children(site.node)];
  const values = [...near.flatMap((node) => syntax.children(node)), ...leaves];
  for (const owner of near) {
    for (const slot of syntax.constructorOf(owner).children) {
      for (const body of slot.sort === site.sort ? childrenAt(owner, slot) : []) {
        for (const field of slot.boundBy) {
          const fitting = values.filter(
            (value) => value !== body && syntax.constructorOf(value).sort === field.namespace,
          );
          for (const name of namesAt(owner, field)) {
            for (const value of fitting) yield syntax.substitute(body, name, value);
          }
        }
      }
    }
  }
}

function* simplerFields(syntax: Syntax, node: Node): Iterable<Node> {
  for (const field of syntax.constructorOf(node).fields) {
    if (field.role === "scalar") {
      for (const sample of field.samples) yield withField(node, field.key, sample);
    } else if (isNameField(field) && field.many) {
      const names = namesAt(node, field);
      for (const index of names.keys()) yield withField(node, field.key, names.toSpliced(index, 1));
    }
  }
}

/** Programs that may be simpler, the boldest edits first. The caller filters them by `complexity`. */
export function* simplerTrees(syntax: Syntax, program: Node): Iterable<Node> {
  const sites = sitesOf(syntax, program);
  const below = ({ node, sort }: Site): Node[] =>
    syntax.nodes(node).filter((inner) => inner !== node && syntax.constructorOf(inner).sort === sort);

  for (const site of sites) {
    const without = deleteAt(site);
    if (without) yield without;
    for (const inner of below(site).slice(0, site.within ? 12 : undefined)) yield replaceAt(site, inner);
    for (const leaf of leavesFor(syntax, site)) yield replaceAt(site, leaf);
  }
  for (const site of sites) {
    const leaves = leavesFor(syntax, site);
    for (const inlined of inlinings(syntax, site, leaves)) yield replaceAt(site, inlined);
    // A type usually has to change in every place at once.
    for (const simpler of [...below(site).slice(0, 6), ...leaves])
      yield replaceEvery(syntax, program, site.node, simpler);
    for (const simpler of simplerFields(syntax, site.node)) yield replaceAt(site, simpler);
  }
}
