import type { Node, Syntax } from "../../kernel/index.ts";
import { namesAt, withField } from "../../kernel/syntax/constructors.ts";
import type { Generator } from "./choices.ts";
import { replaceAt, type Site, sitesOf } from "./sites.ts";

/**
 * Most programs get a wrong name in one place: another from the program, or one that nothing declares. Every kind of
 * place is equally likely, so a rare one is not drowned by the common ones.
 */
export function withSlips<Program extends Node>(
  syntax: Syntax,
  generate: Generator<Program>,
): Generator<Program> {
  return (choose) => {
    const program = generate(choose);
    if (!choose.chance(0.85)) return program;
    const places = new Map<string, Site[]>();
    for (const site of sitesOf(syntax, program)) {
      if (syntax.constructorOf(site.node).names.every((field) => namesAt(site.node, field).length === 0))
        continue;
      const isType = syntax.constructorOf(site.node).sort === "type";
      const place = isType ? `${site.within?.parent.node.kind} ${site.within?.slot.key}` : site.node.kind;
      places.set(place, [...(places.get(place) ?? []), site]);
    }
    const site = choose.pick(choose.pick([...places.values()]));
    const field = choose.pick(
      syntax.constructorOf(site.node).names.filter((each) => namesAt(site.node, each).length > 0),
    );
    const names = namesAt(site.node, field);
    const name = choose.chance(0.3) ? "Unknown" : choose.pick([...syntax.names(program, field.namespace)]);
    if (choose.chance(0.25)) {
      return replaceAt(
        site,
        syntax.renameAll(site.node, field.namespace, () => name),
      ) as Program;
    }
    const changed = field.many ? names.with(choose.below(names.length), name) : name;
    return replaceAt(site, withField(site.node, field.key, changed)) as Program;
  };
}
