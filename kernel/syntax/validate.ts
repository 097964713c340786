import { isNode, read } from "./constructors.ts";
import type { Field } from "./fields.ts";
import type { Syntax } from "./syntax.ts";

/** Says why `value` is not a node of the sort, or gives undefined if it is one. */
export function malformation(syntax: Syntax, sort: string, value: unknown): string | undefined {
  if (!isNode(value))
    return `expected a ${sort}, but found ${Array.isArray(value) ? "a list" : String(value)}`;
  const described = syntax.sorts.get(sort)?.find(({ kind }) => kind === value.kind);
  if (described === undefined) return `"${value.kind}" is not a kind of ${sort}`;
  for (const field of described.fields) {
    const problem = fieldProblem(syntax, field, read(value, field.key));
    if (problem !== undefined)
      return problem.startsWith("in ") ? problem : `in ${value.kind}.${field.key}, ${problem}`;
  }
  return undefined;
}

function fieldProblem(syntax: Syntax, field: Field, value: unknown): string | undefined {
  if (field.role === "opaque") return undefined;
  if (field.role === "scalar") {
    return typeof value === typeof field.samples[0] ? undefined : `expected a ${typeof field.samples[0]}`;
  }
  const many = field.role === "child" ? field.arity === "list" : field.many;
  if (many && !Array.isArray(value)) return "expected a list";
  const items: unknown[] = many && Array.isArray(value) ? value : [value];
  if (field.role !== "child")
    return items.every((item) => typeof item === "string") ? undefined : "expected a name";
  if (field.arity === "optional" && value === undefined) return undefined;
  for (const item of items) {
    const problem = malformation(syntax, field.sort, item);
    if (problem !== undefined) return problem;
  }
  return undefined;
}
