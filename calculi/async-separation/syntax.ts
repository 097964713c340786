import {
  binder,
  binders,
  defineSyntax,
  list,
  type OfKind,
  opaque,
  optional,
  scalar,
  symbol,
  variable,
  variables,
} from "../../kernel/index.ts";

export type Base = "int" | "bool" | "unit";
export type Primitive = "+" | "-" | "=" | "<" | "≤" | ">" | "≥";
export type Operator = Primitive | "∧" | "∨" | "⇔";

/** ρ */
export type Refinement =
  | { readonly kind: "truth"; readonly value: boolean }
  | { readonly kind: "numeral"; readonly value: bigint }
  | { readonly kind: "nu" }
  | { readonly kind: "logical"; readonly name: string }
  | { readonly kind: "unary"; readonly operator: "¬" | "odd"; readonly operand: Refinement }
  | {
      readonly kind: "binary";
      readonly operator: Operator;
      readonly left: Refinement;
      readonly right: Refinement;
    }
  /** What is left of an integer variable that has gone out of scope. It never stands under ¬ or ⇔. */
  | { readonly kind: "exists"; readonly name: string; readonly body: Refinement };

/** τ. A promise is `inferred` if it comes from T-POST and not from an annotation. */
export type Type =
  | { readonly kind: "base"; readonly base: Base; readonly refinement: Refinement }
  | {
      readonly kind: "arrow";
      readonly param: string;
      readonly domain: Type;
      readonly pre: Resources;
      readonly result: Full;
    }
  | { readonly kind: "reference"; readonly name: string; readonly content: Type }
  | { readonly kind: "promise"; readonly name: string; readonly content: Type; readonly inferred: boolean }
  | {
      readonly kind: "forall";
      readonly name: string;
      readonly weak: boolean;
      /** The names that it may not be instantiated with. Only a repair reads them. */
      readonly apart: readonly string[];
      readonly body: Type;
    };

export type Resource =
  | { readonly kind: "pointsTo"; readonly name: string; readonly content: Type }
  | {
      readonly kind: "permission";
      readonly name: string;
      readonly holds: Resources;
      readonly inferred: boolean;
    };

/** η, as the list of its conjuncts. Their order means nothing. */
export type Resources = readonly Resource[];

/** φ = NΞ. τ⟨η⟩, where Ξ is `names` and `weakNames` together. */
export interface Full {
  readonly kind: "full";
  readonly names: readonly string[];
  readonly weakNames: readonly string[];
  readonly type: Type;
  readonly post: Resources;
}

export type Term =
  | { readonly kind: "int"; readonly value: bigint }
  | { readonly kind: "bool"; readonly value: boolean }
  | { readonly kind: "unit" }
  | { readonly kind: "var"; readonly name: string }
  | {
      readonly kind: "lam";
      readonly param: string;
      readonly annotation: Type | undefined;
      readonly pre: Resources;
      readonly result: Full | undefined;
      readonly body: Term;
    }
  | {
      readonly kind: "rec";
      readonly self: string;
      readonly annotation: Type | undefined;
      readonly body: Term;
    }
  /** `Λξ. v`, where TV-FORALLINTRO applies. */
  | { readonly kind: "generic"; readonly name: string; readonly weak: boolean; readonly body: Term }
  /** A location ℓ or a task handle p. Its id is its resource name too, so χ is the identity. */
  | { readonly kind: "location"; readonly id: string }
  | { readonly kind: "handle"; readonly id: string }
  | { readonly kind: "app"; readonly left: Term; readonly right: Term }
  /** `e [ξ]`, where T-FORALLELIM applies. */
  | { readonly kind: "instance"; readonly term: Term; readonly name: string }
  | { readonly kind: "ref"; readonly weak: boolean; readonly bound: Type | undefined; readonly term: Term }
  | { readonly kind: "read"; readonly term: Term }
  | { readonly kind: "write"; readonly left: Term; readonly right: Term }
  | { readonly kind: "post"; readonly term: Term }
  | { readonly kind: "wait"; readonly term: Term }
  | {
      readonly kind: "if";
      readonly annotation: Type | undefined;
      readonly test: Term;
      readonly yes: Term;
      readonly no: Term;
    }
  | { readonly kind: "let"; readonly name: string; readonly term: Term; readonly body: Term }
  | { readonly kind: "seq"; readonly term: Term; readonly body: Term }
  | { readonly kind: "prim"; readonly operator: Primitive; readonly left: Term; readonly right: Term }
  | { readonly kind: "ascribe"; readonly term: Term; readonly type: Type };

export type BaseType = OfKind<Type, "base">;
export type Arrow = OfKind<Type, "arrow">;
export type Forall = OfKind<Type, "forall">;
export type Part = Term | Type | Full | Resource | Refinement;

interface Sorts {
  term: Term;
  type: Type;
  full: Full;
  resource: Resource;
  refinement: Refinement;
}

// Variables and resource names share a namespace, since a reference or a promise can stand for its name.
const name = variable("term");
const weak = scalar<boolean>(false, true);

export const syntax = defineSyntax<Sorts>(
  {
    term: {
      int: { value: scalar<bigint>(0n, 1n, 2n) },
      bool: { value: scalar<boolean>(false, true) },
      unit: {},
      var: { name },
      lam: {
        param: binder("term", "pre", "result", "body"),
        annotation: optional("type"),
        pre: list("resource"),
        result: optional("full"),
        body: "term",
      },
      rec: { self: binder("term", "body"), annotation: optional("type"), body: "term" },
      generic: { name: binder("term", "body"), weak, body: "term" },
      location: { id: symbol("address") },
      handle: { id: symbol("address") },
      app: { left: "term", right: "term" },
      instance: { term: "term", name },
      ref: { weak, bound: optional("type"), term: "term" },
      read: { term: "term" },
      write: { left: "term", right: "term" },
      post: { term: "term" },
      wait: { term: "term" },
      if: { annotation: optional("type"), test: "term", yes: "term", no: "term" },
      let: { name: binder("term", "body"), term: "term", body: "term" },
      seq: { term: "term", body: "term" },
      prim: { operator: scalar<Primitive>("+", "-", "=", "<"), left: "term", right: "term" },
      ascribe: { term: "term", type: "type" },
    },
    type: {
      base: { base: scalar<Base>("int", "bool", "unit"), refinement: "refinement" },
      arrow: {
        param: binder("term", "pre", "result"),
        domain: "type",
        pre: list("resource"),
        result: "full",
      },
      reference: { name, content: "type" },
      promise: { name, content: "type", inferred: opaque<boolean>(false) },
      forall: { name: binder("term", "body"), weak, apart: variables("term"), body: "type" },
    },
    full: {
      full: {
        names: binders("term", "type", "post"),
        weakNames: binders("term", "type", "post"),
        type: "type",
        post: list("resource"),
      },
    },
    resource: {
      pointsTo: { name, content: "type" },
      permission: { name, holds: list("resource"), inferred: opaque<boolean>(false) },
    },
    refinement: {
      truth: { value: scalar<boolean>(true, false) },
      numeral: { value: scalar<bigint>(0n, 1n, 2n) },
      nu: {},
      logical: { name },
      unary: { operator: scalar<"¬" | "odd">("¬", "odd"), operand: "refinement" },
      binary: {
        operator: scalar<Operator>("=", "≤", "+", "∧", "∨"),
        left: "refinement",
        right: "refinement",
      },
      exists: { name: binder("term", "body"), body: "refinement" },
    },
  },
  {
    uncounted: ["type", "full", "resource", "refinement"],
    runtimeOnly: ["location", "handle", "exists"],
    names: { term: ["x", "y", "z", "u", "w"] },
  },
);

export const valueKinds = [
  "int",
  "bool",
  "unit",
  "var",
  "lam",
  "rec",
  "generic",
  "location",
  "handle",
] as const;
const values = new Set<string>(valueKinds);
export const isValue = (term: Term): boolean => values.has(term.kind);

export const freeIn = (part: Part): Set<string> => syntax.freeVariables(part, "term");

export const literal = (value: bigint | boolean): Refinement =>
  typeof value === "bigint" ? { kind: "numeral", value } : { kind: "truth", value };
export const logical = (name: string): Refinement => ({ kind: "logical", name });

export const base = (base: Base, refinement = literal(true)): BaseType => ({
  kind: "base",
  base,
  refinement,
});
export const reference = (name: string, content: Type): Type => ({ kind: "reference", name, content });
export const promise = (name: string, content: Type, inferred = false): Type => ({
  kind: "promise",
  name,
  content,
  inferred,
});
export const arrow = (param: string, domain: Type, pre: Resources, result: Full): Arrow => ({
  kind: "arrow",
  param,
  domain,
  pre,
  result,
});
export const forall = (name: string, weak: boolean, apart: readonly string[], body: Type): Type => ({
  kind: "forall",
  name,
  weak,
  apart,
  body,
});

export const pointsTo = (name: string, content: Type): Resource => ({ kind: "pointsTo", name, content });
export const permission = (name: string, holds: Resources, inferred = false): Resource => ({
  kind: "permission",
  name,
  holds,
  inferred,
});

export function full(
  type: Type,
  post: Resources = [],
  names: readonly string[] = [],
  weakNames: readonly string[] = [],
): Full {
  return { kind: "full", names, weakNames, type, post };
}

export const int = (value: number | bigint): Term => ({ kind: "int", value: BigInt(value) });
export const use = (name: string): Term => ({ kind: "var", name });
export const app = (left: Term, right: Term): Term => ({ kind: "app", left, right });
export const instance = (term: Term, name: string): Term => ({ kind: "instance", term, name });
export const generic = (name: string, weak: boolean, body: Term): Term => ({
  kind: "generic",
  name,
  weak,
  body,
});
export const rec = (self: string, annotation: Type | undefined, body: Term): Term => ({
  kind: "rec",
  self,
  annotation,
  body,
});
export const ref = (weak: boolean, bound: Type | undefined, term: Term): Term => ({
  kind: "ref",
  weak,
  bound,
  term,
});
export const read = (term: Term): Term => ({ kind: "read", term });
export const write = (left: Term, right: Term): Term => ({ kind: "write", left, right });
export const post = (term: Term): Term => ({ kind: "post", term });
export const wait = (term: Term): Term => ({ kind: "wait", term });
export const letIn = (name: string, term: Term, body: Term): Term => ({ kind: "let", name, term, body });
export const seq = (term: Term, body: Term): Term => ({ kind: "seq", term, body });
export const prim = (left: Term, operator: Primitive, right: Term): Term => ({
  kind: "prim",
  operator,
  left,
  right,
});
export const ascribe = (term: Term, type: Type): Term => ({ kind: "ascribe", term, type });

export function lam(
  param: string,
  annotation: Type | undefined,
  pre: Resources,
  result: Full | undefined,
  body: Term,
): Term {
  return { kind: "lam", param, annotation, pre, result, body };
}

export function conditional(annotation: Type | undefined, test: Term, yes: Term, no: Term): Term {
  return { kind: "if", annotation, test, yes, no };
}
