import { binder, binders, defineSyntax, list, scalar, symbol, variable } from "../../kernel/index.ts";

export type Type =
  | { readonly kind: "Nat" }
  | { readonly kind: "Dynamic" }
  | { readonly kind: "typeVar"; readonly name: string }
  | { readonly kind: "arrow"; readonly domain: Type; readonly range: Type }
  | { readonly kind: "skolem"; readonly name: string; readonly id: number };

export type Term =
  | { readonly kind: "zero" }
  | { readonly kind: "var"; readonly name: string }
  | { readonly kind: "wrong" }
  | { readonly kind: "lam"; readonly param: string; readonly annotation: Type; readonly body: Term }
  | { readonly kind: "app"; readonly fun: Term; readonly arg: Term }
  | { readonly kind: "succ"; readonly nat: Term }
  | {
      readonly kind: "test";
      readonly nat: Term;
      readonly ifZero: Term;
      readonly pred: string;
      readonly ifSucc: Term;
    }
  | { readonly kind: "dynamic"; readonly body: Term; readonly tag: Type }
  | {
      readonly kind: "typecase";
      readonly selector: Term;
      readonly branches: readonly Branch[];
      readonly otherwise: Term;
    };

/** `(X̄)(x:T) e` */
export interface Branch {
  readonly kind: "branch";
  readonly variables: readonly string[];
  readonly name: string;
  readonly pattern: Type;
  readonly body: Term;
}

export const syntax = defineSyntax<{ term: Term; branch: Branch; type: Type }>(
  {
    term: {
      zero: {},
      var: { name: variable("term") },
      wrong: {},
      lam: { param: binder("term", "body"), annotation: "type", body: "term" },
      app: { fun: "term", arg: "term" },
      succ: { nat: "term" },
      test: { nat: "term", ifZero: "term", pred: binder("term", "ifSucc"), ifSucc: "term" },
      dynamic: { body: "term", tag: "type" },
      typecase: { selector: "term", branches: list("branch"), otherwise: "term" },
    },
    branch: {
      branch: {
        variables: binders("type", "pattern", "body"),
        name: binder("term", "body"),
        pattern: "type",
        body: "term",
      },
    },
    type: {
      Nat: {},
      Dynamic: {},
      typeVar: { name: variable("type") },
      arrow: { domain: "type", range: "type" },
      skolem: { name: symbol("skolem"), id: scalar<number>(0) },
    },
  },
  {
    uncounted: ["type", "branch"],
    runtimeOnly: ["skolem"],
    names: { term: ["x", "y", "z"], type: ["X", "Y", "Z"] },
  },
);

export const Nat: Type = { kind: "Nat" };
export const Dynamic: Type = { kind: "Dynamic" };
export const zero: Term = { kind: "zero" };
export const wrong: Term = { kind: "wrong" };

export const arrow = (domain: Type, range: Type): Type => ({ kind: "arrow", domain, range });
export const use = (name: string): Term => ({ kind: "var", name });
export const lam = (param: string, annotation: Type, body: Term): Term => ({
  kind: "lam",
  param,
  annotation,
  body,
});
export const app = (fun: Term, arg: Term): Term => ({ kind: "app", fun, arg });
export const succ = (nat: Term): Term => ({ kind: "succ", nat });
export const pack = (body: Term, tag: Type): Term => ({ kind: "dynamic", body, tag });

export function numeral(n: number): Term {
  return n === 0 ? { kind: "zero" } : succ(numeral(n - 1));
}

/** The number that a canonical number stands for. */
export function numberOf(term: Term): number | undefined {
  let count = 0;
  let inner = term;
  for (; inner.kind === "succ"; inner = inner.nat) count++;
  return inner.kind === "zero" ? count : undefined;
}

export const isNumeral = (term: Term): boolean => numberOf(term) !== undefined;

/** A canonical form other than `wrong` (§4.1), leaving aside whether it is closed. */
export function isValue(term: Term): boolean {
  return term.kind === "dynamic" ? isValue(term.body) : term.kind === "lam" || isNumeral(term);
}

export function isClosed(term: Term): boolean {
  return syntax.freeVariables(term, "term").size === 0 && syntax.freeVariables(term, "type").size === 0;
}
