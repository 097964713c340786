import {
  binder,
  binders,
  defineSyntax,
  list,
  type Node,
  type OfKind,
  opaque,
  scalar,
  variable,
} from "../../kernel/index.ts";

/** `η` */
export type Size =
  | { readonly kind: "sizeVar"; readonly name: string }
  | { readonly kind: "constant"; readonly value: bigint }
  | { readonly kind: "sum"; readonly left: Size; readonly right: Size }
  | { readonly kind: "product"; readonly left: Size; readonly right: Size };

/** `τ` and `σ`. Typing checks that quantifiers stand only in front. */
export type Type =
  | { readonly kind: "int" }
  | { readonly kind: "bool" }
  | { readonly kind: "singleton"; readonly size: Size }
  | { readonly kind: "index"; readonly size: Size }
  | { readonly kind: "typeVar"; readonly name: string }
  | { readonly kind: "arrow"; readonly domain: Type; readonly range: Type }
  | { readonly kind: "forallSize"; readonly param: string; readonly body: Type }
  | { readonly kind: "forallType"; readonly param: string; readonly body: Type }
  /** Ours: the least type of a dead branch, which stands for every scheme, every type or every singleton. */
  | { readonly kind: "bottom"; readonly every: "σ" | "τ" | "⟨η⟩" };

export type Forall = OfKind<Type, "forallSize" | "forallType">;

export const operatorNames = ["+", "=", "-", "*", "<", "≤", ">", "≥", "not", "length"] as const;
export type Operator = (typeof operatorNames)[number];

/** The `▷k σ` of a coercion. */
export interface Check {
  readonly degree: "w" | "s";
  readonly to: Type;
  /** The coercion that the program wrote. A wrapper inherits it. */
  readonly origin: Node | undefined;
}

export type Term =
  /** `within` is the m of the `▷ [m]` that the number has passed. Evaluation never reads it. */
  | { readonly kind: "number"; readonly value: bigint; readonly within: bigint | undefined }
  | { readonly kind: "truth"; readonly value: boolean }
  | { readonly kind: "var"; readonly name: string }
  | { readonly kind: "op"; readonly operator: Operator }
  | { readonly kind: "size"; readonly size: Size }
  | { readonly kind: "dead"; readonly origin: Node | undefined }
  | { readonly kind: "app"; readonly fun: Term; readonly arg: Term }
  | { readonly kind: "lam"; readonly param: string; readonly annotation: Type; readonly body: Term }
  | { readonly kind: "sizeApp"; readonly fun: Term; readonly arg: Size }
  | { readonly kind: "typeApp"; readonly fun: Term; readonly arg: Type }
  | { readonly kind: "sizeLam"; readonly param: string; readonly body: Term }
  | { readonly kind: "typeLam"; readonly param: string; readonly body: Term }
  | { readonly kind: "fix"; readonly param: string; readonly annotation: Type; readonly body: Term }
  | {
      readonly kind: "let";
      readonly param: string;
      readonly annotation: Type;
      readonly bound: Term;
      readonly body: Term;
    }
  | { readonly kind: "letSize"; readonly param: string; readonly bound: Term; readonly body: Term }
  | ({ readonly kind: "coerce"; readonly term: Term } & Check)
  | { readonly kind: "case"; readonly test: Term; readonly yes: Term; readonly no: Term };

export type Lambda = OfKind<Term, "lam">;
export type Instantiation = OfKind<Term, "sizeApp" | "typeApp">;

/** `η = η`, from subtyping, or `η ≈ η`, from a coercion. */
export interface Constraint {
  readonly kind: "constraint";
  readonly left: Size;
  readonly relation: "=" | "≈";
  readonly right: Size;
}

/** What the size solver takes. The free variables are its unknowns. */
export interface Constraints {
  readonly kind: "constraints";
  readonly abstract: readonly string[];
  readonly items: readonly Constraint[];
}

interface Sorts {
  term: Term;
  type: Type;
  size: Size;
  constraints: Constraints;
  constraint: Constraint;
}

const origin = opaque<Node | undefined>(undefined);

export const syntax = defineSyntax<Sorts>(
  {
    term: {
      number: { value: scalar<bigint>(0n, 1n, 2n, -1n), within: opaque<bigint | undefined>(undefined) },
      truth: { value: scalar<boolean>(true, false) },
      var: { name: variable("term") },
      op: { operator: scalar<Operator>(...operatorNames) },
      size: { size: "size" },
      dead: { origin },
      app: { fun: "term", arg: "term" },
      lam: { param: binder("term", "body"), annotation: "type", body: "term" },
      sizeApp: { fun: "term", arg: "size" },
      typeApp: { fun: "term", arg: "type" },
      sizeLam: { param: binder("size", "body"), body: "term" },
      typeLam: { param: binder("type", "body"), body: "term" },
      fix: { param: binder("term", "body"), annotation: "type", body: "term" },
      let: { param: binder("term", "body"), annotation: "type", bound: "term", body: "term" },
      letSize: { param: binder("size", "body"), bound: "term", body: "term" },
      coerce: { term: "term", degree: scalar<Check["degree"]>("w"), to: "type", origin },
      case: { test: "term", yes: "term", no: "term" },
    },
    type: {
      int: {},
      bool: {},
      singleton: { size: "size" },
      index: { size: "size" },
      typeVar: { name: variable("type") },
      arrow: { domain: "type", range: "type" },
      forallSize: { param: binder("size", "body"), body: "type" },
      forallType: { param: binder("type", "body"), body: "type" },
      bottom: { every: scalar<"σ" | "τ" | "⟨η⟩">("σ") },
    },
    size: {
      constant: { value: scalar<bigint>(0n, 1n, 2n, -1n) },
      sizeVar: { name: variable("size") },
      sum: { left: "size", right: "size" },
      product: { left: "size", right: "size" },
    },
    constraints: { constraints: { abstract: binders("size", "items"), items: list("constraint") } },
    constraint: { constraint: { left: "size", relation: scalar<"=" | "≈">("=", "≈"), right: "size" } },
  },
  {
    uncounted: ["type", "size", "constraints"],
    runtimeOnly: ["bottom"],
    names: { term: ["x", "y", "z"], size: ["ι", "κ", "δ"], type: ["α", "β", "γ"] },
  },
);

export const sizeVar = (name: string): Size => ({ kind: "sizeVar", name });
export const constant = (value: bigint | number): Size => ({ kind: "constant", value: BigInt(value) });
export const sum = (left: Size, right: Size): Size => ({ kind: "sum", left, right });
export const product = (left: Size, right: Size): Size => ({ kind: "product", left, right });
export const difference = (left: Size, right: Size): Size => sum(left, product(constant(-1), right));

export const int: Type = { kind: "int" };
export const bool: Type = { kind: "bool" };
export const singleton = (size: Size): Type => ({ kind: "singleton", size });
export const index = (size: Size): Type => ({ kind: "index", size });
export const typeVar = (name: string): Type => ({ kind: "typeVar", name });
export const arrow = (domain: Type, range: Type): Type => ({ kind: "arrow", domain, range });
export const forallSize = (param: string, body: Type): Type => ({ kind: "forallSize", param, body });
export const forallType = (param: string, body: Type): Type => ({ kind: "forallType", param, body });

export const number = (value: bigint | number, within?: bigint): Term => ({
  kind: "number",
  value: BigInt(value),
  within,
});
export const truth = (value: boolean): Term => ({ kind: "truth", value });
export const use = (name: string): Term => ({ kind: "var", name });
export const op = (operator: Operator): Term => ({ kind: "op", operator });
export const sizeTerm = (size: Size): Term => ({ kind: "size", size });
export const dead = (): Term => ({ kind: "dead", origin: undefined });
export const app = (fun: Term, arg: Term): Term => ({ kind: "app", fun, arg });
export const infix = (left: Term, operator: Operator, right: Term): Term =>
  app(app(operator === "=" ? typeApp(op("="), int) : op(operator), left), right);
export const lam = (param: string, annotation: Type, body: Term): Term => ({
  kind: "lam",
  param,
  annotation,
  body,
});
export const sizeApp = (fun: Term, arg: Size): Term => ({ kind: "sizeApp", fun, arg });
export const typeApp = (fun: Term, arg: Type): Term => ({ kind: "typeApp", fun, arg });
export const sizeLam = (param: string, body: Term): Term => ({ kind: "sizeLam", param, body });
export const typeLam = (param: string, body: Term): Term => ({ kind: "typeLam", param, body });
export const fix = (param: string, annotation: Type, body: Term): Term => ({
  kind: "fix",
  param,
  annotation,
  body,
});
export const letIn = (param: string, annotation: Type, bound: Term, body: Term): Term => ({
  kind: "let",
  param,
  annotation,
  bound,
  body,
});
export const letSize = (param: string, bound: Term, body: Term): Term => ({
  kind: "letSize",
  param,
  bound,
  body,
});
export const caseOf = (test: Term, yes: Term, no: Term): Term => ({ kind: "case", test, yes, no });

/** `e ▷k σ`, with the degree and origin of another check. */
export const coerce = (term: Term, to: Type, { degree, origin }: Omit<Check, "to">): Term => ({
  kind: "coerce",
  term,
  degree,
  to,
  origin,
});
export const weakly = (term: Term, to: Type): Term => coerce(term, to, { degree: "w", origin: undefined });
export const strongly = (term: Term, to: Type): Term => coerce(term, to, { degree: "s", origin: undefined });

export const isForall = (σ: Type): σ is Forall => σ.kind === "forallSize" || σ.kind === "forallType";

/** The program, with each coercion and dead branch pointing to itself, so that ⋆ can name its source. */
export function withOrigins(e: Term): Term {
  const marked = syntax.mapChildren(e, (child) => (isTerm(child) ? withOrigins(child) : child));
  return marked.kind === "coerce" || marked.kind === "dead" ? { ...marked, origin: e } : marked;
}

export const isTerm = (node: Node): node is Term => syntax.constructorOf(node).sort === "term";
