import { metafunction } from "../../kernel/index.ts";
import type { Context } from "./context.ts";
import { type Full, freeIn, full, type Resource, type Resources, syntax } from "./syntax.ts";

export const namesOf = metafunction("Names", { from: "§3" }, (η: Resources): string[] =>
  η.flatMap((resource) =>
    resource.kind === "pointsTo" ? [resource.name] : [resource.name, ...namesOf(resource.holds)],
  ),
);

export const named = (η: Resources, name: string): Resource | undefined =>
  η.find((resource) => resource.name === name);

/** η with some resources in the place of one. */
export function replacing(η: Resources, name: string, by: Resources): Resources {
  return η.flatMap((resource) => (resource.name === name ? by : resource));
}

/** Splits η into the resources with these names, which an expression uses, and the frame, which it leaves alone. */
export const frame = metafunction(
  "T-FRAME",
  { from: "Fig. 5" },
  (η: Resources, names: ReadonlySet<string>, Γ: Context): [used: Resources, frame: Resources] => {
    for (const name of names) Γ.used.add(name);
    return [η.filter(({ name }) => names.has(name)), η.filter(({ name }) => !names.has(name))];
  },
);

/** φ under the binders of the steps that came before it. */
export function following(earlier: Pick<Full, "names" | "weakNames">, φ: Full): Full {
  if (earlier.names.length + earlier.weakNames.length === 0) return φ;
  return full(φ.type, φ.post, [...earlier.names, ...φ.names], [...earlier.weakNames, ...φ.weakNames]);
}

/** φ without the binders that bind nothing. */
export function trimmed(φ: Full): Full {
  if (φ.names.length + φ.weakNames.length === 0) return φ;
  const free = freeIn(full(φ.type, φ.post));
  const keep = (names: readonly string[]): string[] => names.filter((name) => free.has(name));
  return full(φ.type, φ.post, keep(φ.names), keep(φ.weakNames));
}

/** φ with new names for those that N binds. */
export const freshened = metafunction("fresh Ξ", { from: "§2.4" }, (φ: Full, { supply }: Context): Full => {
  let body = full(φ.type, φ.post);
  const renew = (names: readonly string[], weak: boolean): string[] =>
    names.map((name) => {
      const fresh = supply.name(name, weak);
      body = syntax.rename(body, "term", name, fresh);
      return fresh;
    });
  const [names, weakNames] = [renew(φ.names, false), renew(φ.weakNames, true)];
  return full(body.type, body.post, names, weakNames);
});
