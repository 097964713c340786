import type { Expr } from "./syntax.ts";

/**
 * Replaces free names all at once. `replace` gives names that no program can bind, so nothing is captured.
 * `whole` builds what stands where the name was an expression and not an operand.
 */
export function substitute<T>(
  e: Expr<T>,
  replace: (name: string) => string,
  whole: (name: string) => Expr<T> = (name) => ({ kind: "var", name }),
): Expr<T> {
  switch (e.kind) {
    case "var":
      return whole(replace(e.name));
    case "let": {
      const inBody = replace(e.name) === e.name ? replace : (x: string) => (x === e.name ? x : replace(x));
      return { ...e, bound: substitute(e.bound, replace, whole), body: substitute(e.body, inBody, whole) };
    }
    case "new":
      return { ...e, args: e.args.map(replace) };
    case "field":
      return { ...e, target: replace(e.target) };
    case "swap":
      return { ...e, target: replace(e.target), arg: replace(e.arg) };
    case "invoke":
    case "update":
      return { ...e, target: replace(e.target), args: e.args.map(replace) };
    case "assert":
      return { ...e, target: replace(e.target), source: e.source ?? e };
    case "hold":
    case "merge":
      return { ...e, target: replace(e.target), body: substitute(e.body, replace, whole) };
    case "return":
      return { ...e, operands: e.operands.map(replace), body: substitute(e.body, replace, whole) };
    case "void":
    case "object":
      return e;
  }
}

/** [to/from] */
export const replacing =
  (from: readonly string[], to: readonly string[]) =>
  (name: string): string =>
    to[from.indexOf(name)] ?? name;
