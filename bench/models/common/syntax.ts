import { binder, defineSyntax, list, opaque, type Syntax, scalar, symbol, variable } from "metacheck";

// The four models share one tree. A dialect says which parts of it a model has.

export type Type =
  | { readonly kind: "int" }
  | { readonly kind: "list"; readonly element: Type }
  | { readonly kind: "arrow"; readonly domain: Type; readonly range: Type }
  | { readonly kind: "ref"; readonly element: Type }
  | { readonly kind: "typeVar"; readonly name: string };

export type Constant = "nil" | "cons" | "hd" | "tl" | "+" | "map" | "new" | "get" | "set";

export type Term =
  | { readonly kind: "num"; readonly value: number }
  | { readonly kind: "const"; readonly name: Constant; readonly types: readonly Type[] }
  | { readonly kind: "var"; readonly name: string }
  | { readonly kind: "lam"; readonly param: string; readonly annotation: Type; readonly body: Term }
  | { readonly kind: "app"; readonly fun: Term; readonly arg: Term }
  | { readonly kind: "let"; readonly name: string; readonly bound: Term; readonly body: Term };

export interface Dialect {
  readonly constants: readonly [Constant, ...Constant[]];
  /** "simple": lists of integers. "explicit": constants take type arguments. "inferred": no annotations, and `let`. */
  readonly types: "simple" | "explicit" | "inferred";
}

export const int: Type = { kind: "int" };
export const listOf = (element: Type): Type => ({ kind: "list", element });
export const refTo = (element: Type): Type => ({ kind: "ref", element });
export const arrow = (domain: Type, range: Type): Type => ({ kind: "arrow", domain, range });
export const typeVar = (name: string): Type => ({ kind: "typeVar", name });

export const num = (value: number): Term => ({ kind: "num", value });
export const constant = (name: Constant, types: readonly Type[] = []): Term => ({
  kind: "const",
  name,
  types,
});
export const use = (name: string): Term => ({ kind: "var", name });
export const lam = (param: string, annotation: Type, body: Term): Term => ({
  kind: "lam",
  param,
  annotation,
  body,
});
export const app = (fun: Term, arg: Term): Term => ({ kind: "app", fun, arg });
export const letIn = (name: string, bound: Term, body: Term): Term => ({ kind: "let", name, bound, body });

export function syntaxFor({ constants, types }: Dialect): Syntax<Term | Type> {
  return defineSyntax<{ term: Term; type: Type }>(
    {
      term: {
        num: { value: scalar<number>(0, 1, 2) },
        const: { name: scalar(...constants), types: types === "explicit" ? list("type") : opaque([]) },
        var: { name: variable("term") },
        lam: {
          param: binder("term", "body"),
          annotation: types === "inferred" ? opaque(int) : "type",
          body: "term",
        },
        app: { fun: "term", arg: "term" },
        let: { name: binder("term", "body"), bound: "term", body: "term" },
      },
      type: {
        int: {},
        list: { element: types === "simple" ? opaque(int) : "type" },
        arrow: { domain: "type", range: "type" },
        ref: { element: "type" },
        typeVar: { name: symbol("type") },
      },
    },
    {
      uncounted: ["type"],
      runtimeOnly: types === "inferred" ? [] : ["let", "ref", "typeVar"],
      names: { term: ["a", "b", "c"] },
    },
  );
}

export function sameType(a: Type, b: Type): boolean {
  if (a === b) return true;
  if (a.kind === "arrow")
    return b.kind === "arrow" && sameType(a.domain, b.domain) && sameType(a.range, b.range);
  if (a.kind === "list" || a.kind === "ref") return b.kind === a.kind && sameType(a.element, b.element);
  return a.kind === "int" ? b.kind === "int" : b.kind === "typeVar" && a.name === b.name;
}

export function mapTypeVars(type: Type, replace: (name: string) => Type | undefined): Type {
  if (type.kind === "typeVar") return replace(type.name) ?? type;
  if (type.kind === "arrow")
    return arrow(mapTypeVars(type.domain, replace), mapTypeVars(type.range, replace));
  return type.kind === "int" ? type : { kind: type.kind, element: mapTypeVars(type.element, replace) };
}

/** The type of a constant, at the type arguments A and B. */
export function typeOfConstant(name: Constant, A: Type, B: Type): Type {
  switch (name) {
    case "+":
      return arrow(int, arrow(int, int));
    case "nil":
      return listOf(A);
    case "cons":
      return arrow(A, arrow(listOf(A), listOf(A)));
    case "hd":
      return arrow(listOf(A), A);
    case "tl":
      return arrow(listOf(A), listOf(A));
    case "map":
      return arrow(arrow(A, B), arrow(listOf(A), listOf(B)));
    case "new":
      return arrow(A, refTo(A));
    case "get":
      return arrow(refTo(A), A);
    case "set":
      return arrow(refTo(A), arrow(A, A));
  }
}

export const typeArity = (name: Constant): number => (name === "+" ? 0 : name === "map" ? 2 : 1);
