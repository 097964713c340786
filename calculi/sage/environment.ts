import { freshName } from "../../kernel/index.ts";
import { type Arrow, type Environment, freeIn, ref, substitute, type Term, type Triple } from "./syntax.ts";

/** A name like `base` that E does not bind, and that is free in none of the terms. */
export function freshFor(E: Environment, base: string, ...terms: Term[]): string {
  const free = terms.map(freeIn);
  return freshName(
    base,
    (name) => E.some((bound) => bound.name === name) || free.some((names) => names.has(name)),
  );
}

/** The paper's implicit α-renaming: a binder and its scope, renamed if E has that name already. */
export function apart(E: Environment, x: string, scope: Term): [string, Term] {
  if (!E.some(({ name }) => name === x)) return [x, scope];
  const fresh = freshFor(E, x, scope);
  return [fresh, substitute(scope, x, ref(fresh))];
}

/** `E, x : T₁ ⊢ S₂ <: T₂`, the second premise of S-FUN and AS-FUN. */
export function ranges(E: Environment, S: Arrow, T: Arrow): Triple {
  const x = freshFor(E, T.param === "_" ? S.param : T.param, S, T);
  return {
    E: [...E, { name: x, type: T.domain }],
    S: substitute(S.range, S.param, ref(x)),
    T: substitute(T.range, T.param, ref(x)),
  };
}

export const hasValues = (E: Environment): boolean => E.some(({ value }) => value !== undefined);

/** Replaces each variable that E binds to a value. */
export function resolve(E: Environment, t: Term): Term {
  return E.reduceRight((result, { name, value }) => (value ? substitute(result, name, value) : result), t);
}

/** E without its bindings `x = v : T`, which are substituted into the others. */
export function withoutValues(E: Environment): Environment {
  return E.filter(({ value }) => value === undefined).map(({ name, type }) => ({
    name,
    type: resolve(E, type),
  }));
}

/** The premise of S-VAR and AS-VAR, for all the value bindings at once. */
export function inlined({ E, S, T }: Triple): Triple {
  return { E: withoutValues(E), S: resolve(E, S), T: resolve(E, T) };
}

export function mapTriple({ E, S, T }: Triple, transform: (t: Term) => Term): Triple {
  return {
    E: E.map(({ name, type, value }) => ({ name, type: transform(type), value: value && transform(value) })),
    S: transform(S),
    T: transform(T),
  };
}
