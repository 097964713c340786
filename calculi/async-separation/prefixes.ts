// §4 describes a resource set by the wait prefix of each name: the permissions that enclose it.
import { permission, pointsTo, type Resources, type Type } from "./syntax.ts";

export interface Placed {
  readonly prefix: readonly string[];
  /** Undefined for a task. */
  readonly content: Type | undefined;
}

export function prefixesOf(
  η: Resources,
  prefix: readonly string[] = [],
  found = new Map<string, Placed>(),
): Map<string, Placed> {
  for (const resource of η) {
    found.set(resource.name, {
      prefix,
      content: resource.kind === "pointsTo" ? resource.content : undefined,
    });
    if (resource.kind === "permission") prefixesOf(resource.holds, [...prefix, resource.name], found);
  }
  return found;
}

export function fromPrefixes(placed: ReadonlyMap<string, Placed>, under: readonly string[] = []): Resources {
  return [...placed]
    .filter(([, { prefix }]) => prefix.join() === under.join())
    .map(([name, { content }]) =>
      content ? pointsTo(name, content) : permission(name, fromPrefixes(placed, [...under, name])),
    );
}
