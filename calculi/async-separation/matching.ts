// Fig. 4 compares full types up to the renaming of what N binds. This finds the renamings worth trying.
import { type Full, freeIn, full, type Resource, type Resources, type Type } from "./syntax.ts";

/** From the bound names of the supertype to those of the subtype. */
export type Renaming = ReadonlyMap<string, string>;

/** `mayFit` rules out a pair of cell types early. */
export function* renamings(φ1: Full, φ2: Full, mayFit: (τ1: Type, τ2: Type) => boolean): Iterable<Renaming> {
  const free = freeIn(full(φ2.type, φ2.post));
  const unknowns = [...φ2.names, ...φ2.weakNames].filter((name) => free.has(name));
  const candidatesFor = (name: string, σ: Renaming): string[] =>
    (φ2.weakNames.includes(name) ? φ1.weakNames : φ1.names).filter(
      (other) => ![...σ.values()].includes(other),
    );

  function unify(name1: string, name2: string, σ: Renaming): Renaming | undefined {
    if (!unknowns.includes(name2) || σ.has(name2)) return (σ.get(name2) ?? name2) === name1 ? σ : undefined;
    return candidatesFor(name2, σ).includes(name1) ? new Map(σ).set(name2, name1) : undefined;
  }

  function unifyTypes(τ1: Type, τ2: Type, σ: Renaming | undefined): Renaming | undefined {
    if (σ === undefined || !("content" in τ1 && "content" in τ2)) return σ;
    return unifyTypes(τ1.content, τ2.content, unify(τ1.name, τ2.name, σ));
  }

  function* unifyResource(r1: Resource, r2: Resource, σ: Renaming): Iterable<Renaming> {
    const named = r1.kind === r2.kind ? unify(r1.name, r2.name, σ) : undefined;
    if (named === undefined) return;
    if (r1.kind === "permission" && r2.kind === "permission") yield* unifySets(r1.holds, r2.holds, named);
    if (r1.kind === "pointsTo" && r2.kind === "pointsTo" && mayFit(r1.content, r2.content)) {
      const unified = unifyTypes(r1.content, r2.content, named);
      if (unified) yield unified;
    }
  }

  function* unifySets(η1: Resources, [r2, ...rest]: Resources, σ: Renaming): Iterable<Renaming> {
    if (r2 === undefined) return yield σ;
    for (const r1 of η1) for (const next of unifyResource(r1, r2, σ)) yield* unifySets(η1, rest, next);
  }

  /** A name that occurs only inside a function's type is guessed, or left unmatched. */
  function* complete([name, ...rest]: readonly string[], σ: Renaming): Iterable<Renaming> {
    if (name === undefined) return yield σ;
    if (!σ.has(name))
      for (const guess of candidatesFor(name, σ)) yield* complete(rest, new Map(σ).set(name, guess));
    yield* complete(rest, σ);
  }

  if (unknowns.length === 0) return yield new Map();
  const start = unifyTypes(φ1.type, φ2.type, new Map());
  if (start) for (const σ of unifySets(φ1.post, φ2.post, start)) yield* complete(unknowns, σ);
}
