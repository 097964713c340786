import { defined, freshName, type Node } from "../../kernel/index.ts";
import { isRef, type RefType, type Type } from "./syntax.ts";

/** Δ. It has one entry for each name, so it is a map and not a stack of scopes. */
export type Context<T = Type> = ReadonlyMap<string, T>;

/** The right-hand side of Δ ⊢ e : T ⊣ Δ′. */
export interface Typed<T = Type> {
  readonly type: T;
  readonly Δ: Context<T>;
}

export const typeIn = <T>(Δ: Context<T>, x: string): T => defined("x : T ∈ Δ", Δ.get(x));

export function referenceIn(Δ: Context<Node>, x: string): RefType {
  const T = Δ.get(x);
  return defined("x : P C ∈ Δ", isRef(T) ? T : undefined);
}

export function bind<T>(Δ: Context<T>, name: string, type: T): Context<T> {
  return Δ.get(name) === type ? Δ : new Map(Δ).set(name, type);
}

export function bindAll<T>(Δ: Context<T>, bindings: Iterable<readonly [string, T]>): Context<T> {
  const extended = new Map(Δ);
  for (const [name, type] of bindings) extended.set(name, type);
  return extended;
}

export function unbind<T>(Δ: Context<T>, name: string): Context<T> {
  const rest = new Map(Δ);
  rest.delete(name);
  return rest;
}

export function mapContext<T>(Δ: Context<T>, transform: (type: T) => T): Context<T> {
  const mapped = new Map<string, T>();
  for (const [name, type] of Δ) mapped.set(name, transform(type));
  return mapped;
}

/**
 * Types something under Δ, x : T, and takes x out of the result. An outer x stays in the context under a
 * name that no program can write, since it must still be demoted while it is shadowed.
 */
export function inScope<T, Out extends Typed<T>>(
  Δ: Context<T>,
  x: string,
  type: T,
  derive: (Δ: Context<T>) => Out,
): Out {
  const outer = Δ.get(x);
  if (outer === undefined) {
    const inner = derive(bind(Δ, x, type));
    return { ...inner, Δ: unbind(inner.Δ, x) };
  }
  const hidden = freshName(`outer ${x}`, (name) => Δ.has(name));
  const inner = derive(bind(bind(Δ, hidden, outer), x, type));
  return { ...inner, Δ: bind(unbind(inner.Δ, hidden), x, inner.Δ.get(hidden) ?? outer) };
}

export function showContext<T>(Δ: Context<T>, show: (type: T) => string): string {
  return [...Δ].map(([name, type]) => `${name} : ${show(type)}`).join(", ") || "·";
}
