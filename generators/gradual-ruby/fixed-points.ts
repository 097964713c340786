/** A type by its name: `?`, `Nil` or a class. */
export type TypeName = string;
export type Arrow = readonly [domain: TypeName, range: TypeName];

/** Every method of every class, inherited ones included. */
export type Interfaces = ReadonlyMap<string, ReadonlyMap<string, Arrow>>;

export type Related = (S: TypeName, T: TypeName) => boolean;

/**
 * `~`, `<:` or the structural `≲`, as a greatest fixed point: relate all classes, then strike out pairs until
 * none fails. It shares no code with the calculus's rules.
 */
export function greatestRelation(symbol: "~" | "<:" | "≲", interfaces: Interfaces): Related {
  const left = new Map([...interfaces.keys()].map((A) => [A, new Set(interfaces.keys())]));
  const related: Related = (S, T) =>
    S === T || (symbol !== "<:" && (S === "?" || T === "?")) || (left.get(S)?.has(T) ?? false);

  const supports = (mine: ReadonlyMap<string, Arrow>, theirs: ReadonlyMap<string, Arrow>): boolean => {
    if (symbol === "~" && mine.size !== theirs.size) return false;
    for (const [method, [domain, range]] of theirs) {
      const own = mine.get(method);
      if (own === undefined || !related(domain, own[0]) || !related(own[1], range)) return false;
    }
    return true;
  };

  for (let changed = true; changed; ) {
    changed = false;
    for (const [A, mine] of interfaces) {
      for (const [B, theirs] of interfaces) {
        if (!supports(mine, theirs) && left.get(A)?.delete(B)) changed = true;
      }
    }
  }
  return related;
}
