import {
  binder,
  defineSyntax,
  type Node,
  opaque,
  optional,
  type SortDescription,
  scalar,
  variable,
} from "../../kernel/index.ts";

export const tags = ["boolean", "number", "nil", "pair", "procedure"] as const;
export type Tag = (typeof tags)[number];
export type BaseTag = "boolean" | "number" | "nil";

export type Type =
  | { readonly kind: "base"; readonly tag: BaseTag }
  | { readonly kind: "typeVar"; readonly name: string }
  /** A type variable that is not worth a name. */
  | { readonly kind: "anyType" }
  | { readonly kind: "product"; readonly car: Type; readonly cdr: Type }
  | { readonly kind: "arrow"; readonly domain: Type; readonly range: Type }
  /** A sum has one summand for every tag, so the components of its pair and its procedure determine it. */
  | {
      readonly kind: "sum";
      readonly car: Type;
      readonly cdr: Type;
      readonly domain: Type;
      readonly range: Type;
    }
  | { readonly kind: "mu"; readonly name: string; readonly body: Type };

export interface Signature {
  readonly kind: "signature";
  readonly from: Type;
  readonly to: Type;
}

/** `∀ᾱ. s₁ ⇒ … ⇒ sₙ ⇒ τ`, with every variable quantified. */
export interface Scheme {
  readonly signatures: readonly Signature[];
  readonly type: Type;
}

export type Coercion =
  | { readonly kind: "id" }
  | { readonly kind: "tag"; readonly tag: Tag }
  | { readonly kind: "check"; readonly tag: Tag }
  | { readonly kind: "err" }
  | { readonly kind: "param"; readonly name: string }
  | { readonly kind: "onArrow"; readonly domain: Coercion; readonly range: Coercion }
  | { readonly kind: "onPair"; readonly car: Coercion; readonly cdr: Coercion }
  | { readonly kind: "compose"; readonly second: Coercion; readonly first: Coercion };

export type Unary = "car" | "cdr" | "null?";
export type Binary = "cons" | "+" | "equal?";

export type Term =
  | { readonly kind: "bool"; readonly value: boolean }
  | { readonly kind: "num"; readonly value: bigint }
  | { readonly kind: "nil" }
  | { readonly kind: "var"; readonly name: string }
  | { readonly kind: "lambda"; readonly param: string; readonly type: Type | undefined; readonly body: Term }
  | { readonly kind: "app"; readonly fun: Term; readonly arg: Term }
  | { readonly kind: "if"; readonly test: Term; readonly yes: Term; readonly no: Term }
  | { readonly kind: "let"; readonly name: string; readonly bound: Term; readonly body: Term }
  | { readonly kind: "define"; readonly name: string; readonly body: Term }
  | { readonly kind: "unary"; readonly op: Unary; readonly arg: Term }
  | { readonly kind: "binary"; readonly op: Binary; readonly left: Term; readonly right: Term }
  | {
      readonly kind: "coerce";
      readonly coercion: Coercion;
      readonly term: Term;
      readonly site: Node | undefined;
    }
  | {
      readonly kind: "abstract";
      readonly param: string;
      readonly signature: Signature | undefined;
      readonly body: Term;
    }
  | { readonly kind: "instantiate"; readonly term: Term; readonly coercion: Coercion };

/** §5.5: the faithful policy never solves a variable from its sinks alone. */
export type Policy = "aggressive" | "faithful";

export interface Program {
  readonly kind: "program";
  readonly policy: Policy;
  readonly term: Term;
}

interface Sorts {
  program: Program;
  term: Term;
  coercion: Coercion;
  signature: Signature;
  type: Type;
}

const term: SortDescription<Term, Sorts> = {
  bool: { value: scalar<boolean>(true, false) },
  num: { value: scalar<bigint>(1n, 2n) },
  nil: {},
  var: { name: variable("term") },
  lambda: { param: binder("term", "body"), type: optional("type"), body: "term" },
  app: { fun: "term", arg: "term" },
  if: { test: "term", yes: "term", no: "term" },
  let: { name: binder("term", "body"), bound: "term", body: "term" },
  define: { name: binder("term", "body"), body: "term" },
  unary: { op: scalar<Unary>("car", "cdr", "null?"), arg: "term" },
  binary: { op: scalar<Binary>("cons", "+", "equal?"), left: "term", right: "term" },
  coerce: { coercion: "coercion", term: "term", site: opaque<Node | undefined>(undefined) },
  abstract: { param: binder("coercion", "body"), signature: optional("signature"), body: "term" },
  instantiate: { term: "term", coercion: "coercion" },
};

const sorts: { readonly [Sort in keyof Sorts]: SortDescription<Sorts[Sort], Sorts> } = {
  program: { program: { policy: scalar<Policy>("aggressive", "faithful"), term: "term" } },
  term,
  coercion: {
    id: {},
    tag: { tag: scalar<Tag>(...tags) },
    check: { tag: scalar<Tag>(...tags) },
    err: {},
    param: { name: variable("coercion") },
    onArrow: { domain: "coercion", range: "coercion" },
    onPair: { car: "coercion", cdr: "coercion" },
    compose: { second: "coercion", first: "coercion" },
  },
  signature: { signature: { from: "type", to: "type" } },
  type: {
    base: { tag: scalar<BaseTag>("boolean", "number", "nil") },
    typeVar: { name: variable("type") },
    anyType: {},
    product: { car: "type", cdr: "type" },
    arrow: { domain: "type", range: "type" },
    sum: { car: "type", cdr: "type", domain: "type", range: "type" },
    mu: { name: binder("type", "body"), body: "type" },
  },
};

const options = {
  uncounted: ["program", "signature", "type"],
  names: { term: ["x", "y", "f", "g", "z", "h"], coercion: ["π", "ρ"], type: ["α", "β"] },
} as const;

export const syntax = defineSyntax<Sorts>(sorts, options);

/** The same trees, described so that a search builds and edits only pure ones. */
export const pureSyntax = defineSyntax<Sorts>(
  { ...sorts, term: { ...term, lambda: { ...term.lambda, type: opaque<Type | undefined>(undefined) } } },
  { ...options, runtimeOnly: ["coerce", "abstract", "instantiate"] },
);

export const base = (tag: BaseTag): Type => ({ kind: "base", tag });
export const typeVar = (name: string): Type => ({ kind: "typeVar", name });
export const product = (car: Type, cdr: Type): Type => ({ kind: "product", car, cdr });
export const arrow = (domain: Type, range: Type): Type => ({ kind: "arrow", domain, range });
export const sum = (car: Type, cdr: Type, domain: Type, range: Type): Type => ({
  kind: "sum",
  car,
  cdr,
  domain,
  range,
});
export const signature = (from: Type, to: Type): Signature => ({ kind: "signature", from, to });

const δ = typeVar("δ");
/** §5.7: the universal type. */
export const dyn: Type = { kind: "mu", name: "δ", body: sum(δ, δ, δ, δ) };

export const id: Coercion = { kind: "id" };
export const tagWith = (tag: Tag): Coercion => ({ kind: "tag", tag });
export const checkFor = (tag: Tag): Coercion => ({ kind: "check", tag });
export const compose = (second: Coercion, first: Coercion): Coercion => ({ kind: "compose", second, first });
export const onArrow = (domain: Coercion, range: Coercion): Coercion => ({ kind: "onArrow", domain, range });
export const onPair = (car: Coercion, cdr: Coercion): Coercion => ({ kind: "onPair", car, cdr });

export const bool = (value: boolean): Term => ({ kind: "bool", value });
export const num = (value: number | bigint): Term => ({ kind: "num", value: BigInt(value) });
export const nil = (): Term => ({ kind: "nil" });
export const use = (name: string): Term => ({ kind: "var", name });
export const lambda = (param: string, body: Term, type?: Type): Term => ({
  kind: "lambda",
  param,
  type,
  body,
});
export const app = (fun: Term, arg: Term): Term => ({ kind: "app", fun, arg });
export const branch = (test: Term, yes: Term, no: Term): Term => ({ kind: "if", test, yes, no });
export const letIn = (name: string, bound: Term, body: Term): Term => ({ kind: "let", name, bound, body });
export const define = (name: string, body: Term): Term => ({ kind: "define", name, body });
export const unary = (op: Unary, arg: Term): Term => ({ kind: "unary", op, arg });
export const binary = (op: Binary, left: Term, right: Term): Term => ({ kind: "binary", op, left, right });
export const coerce = (coercion: Coercion, term: Term, site?: Node): Term => ({
  kind: "coerce",
  coercion,
  term,
  site,
});
export const abstract = (param: string, signature: Signature | undefined, body: Term): Term => ({
  kind: "abstract",
  param,
  signature,
  body,
});
export const instantiate = (term: Term, coercion: Coercion): Term => ({
  kind: "instantiate",
  term,
  coercion,
});
export const program = (policy: Policy, term: Term): Program => ({ kind: "program", policy, term });
