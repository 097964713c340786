// Shorthands for building trees.
import type { Clause, Family, Index, IndexOperator, Pattern, Primitive, Sort, Term, Type } from "./syntax.ts";

export const ivar = (name: string): Index => ({ kind: "ivar", name });
export const inum = (value: number | bigint): Index => ({ kind: "inum", value: BigInt(value) });
export const ibool = (value: boolean): Index => ({ kind: "ibool", value });
export const inot = (operand: Index): Index => ({ kind: "inot", operand });
export const iop = (left: Index, operator: IndexOperator, right: Index): Index => ({
  kind: "iop",
  operator,
  left,
  right,
});

export const nat: Sort = { kind: "base", name: "nat" };
export const int: Sort = { kind: "base", name: "int" };
export const bool: Sort = { kind: "base", name: "bool" };
export const subset = (name: string, of: Sort, condition: Index): Sort => ({
  kind: "subset",
  name,
  of,
  condition,
});

export const one: Type = { kind: "one" };
export const family = (name: string, ...indices: Index[]): Family => ({ kind: "family", name, indices });
export const product = (left: Type, right: Type): Type => ({ kind: "product", left, right });
export const arrow = (domain: Type, range: Type): Type => ({ kind: "arrow", domain, range });
export const pi = (name: string, sort: Sort, body: Type): Type => ({
  kind: "pi",
  name,
  sort,
  body,
  written: name,
});
export const sigma = (name: string, sort: Sort, body: Type): Type => ({
  kind: "sigma",
  name,
  sort,
  body,
  written: name,
});
/** ML's `int`. */
export const someInt = (): Type => sigma("a", int, family("int", ivar("a")));

export const use = (name: string): Term => ({ kind: "var", name });
export const num = (value: number | bigint): Term => ({ kind: "num", value: BigInt(value) });
export const pair = (left: Term, right: Term): Term => ({ kind: "pair", left, right });
export const con = (name: string, indices: readonly Index[] = [], argument?: Term): Term => ({
  kind: "con",
  name,
  indices,
  argument,
});
export const prim = (name: Primitive, indices: readonly Index[], argument: Term): Term => ({
  kind: "prim",
  name,
  indices,
  argument,
});
export const caseOf = (subject: Term, type: Type | undefined, clauses: readonly Clause[]): Term => ({
  kind: "case",
  subject,
  type,
  clauses,
});
export const lam = (name: string, type: Type | undefined, body: Term): Term => ({
  kind: "lam",
  name,
  type,
  body,
});
export const app = (fun: Term, argument: Term): Term => ({ kind: "app", fun, argument });
export const letIn = (name: string, bound: Term, body: Term): Term => ({ kind: "let", name, bound, body });
export const fix = (name: string, type: Type | undefined, body: Term): Term => ({
  kind: "fix",
  name,
  type,
  body,
});
export const ilam = (name: string, sort: Sort, body: Term): Term => ({ kind: "ilam", name, sort, body });
export const iapp = (fun: Term, index: Index): Term => ({ kind: "iapp", fun, index });
export const pack = (index: Index, body: Term, type: Type | undefined): Term => ({
  kind: "pack",
  index,
  body,
  type,
});
export const unpack = (
  index: string,
  name: string,
  bound: Term,
  type: Type | undefined,
  body: Term,
): Term => ({ kind: "unpack", index, name, bound, type, body });
export const anno = (body: Term, type: Type): Term => ({ kind: "anno", body, type });

export const pvar = (name: string): Pattern => ({ kind: "pvar", name });
export const ppair = (left: Pattern, right: Pattern): Pattern => ({ kind: "ppair", left, right });
export const pcon = (name: string, indices: readonly string[] = [], argument?: Pattern): Pattern => ({
  kind: "pcon",
  name,
  indices,
  argument,
});

/** The variables of a pattern, from left to right. */
export function variablesIn(
  p: Pattern | undefined,
  found: Record<"names" | "indices", string[]> = { names: [], indices: [] },
): typeof found {
  if (p?.kind === "pvar") found.names.push(p.name);
  if (p?.kind === "ppair") variablesIn(p.right, variablesIn(p.left, found));
  if (p?.kind === "pcon") {
    found.indices.push(...p.indices);
    variablesIn(p.argument, found);
  }
  return found;
}

export const clause = (pattern: Pattern, body: Term): Clause => ({
  kind: "clause",
  ...variablesIn(pattern),
  pattern,
  body,
  label: 0,
});
