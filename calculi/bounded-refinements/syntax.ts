// Figs. 1 and 2. As in §3.1, refinements are a subset of the expressions, so they share one sort.
import {
  binder,
  defineSyntax,
  list,
  type Node,
  type OfKind,
  opaque,
  optional,
  scalar,
  variable,
} from "../../kernel/index.ts";

export type Operator = "+" | "-" | "<" | "≤" | "=" | "∧" | "∨" | "⇒";

export type Term =
  | { readonly kind: "int"; readonly value: bigint }
  /** The `true` of a ghost function remembers the place that it stands for. */
  | { readonly kind: "bool"; readonly value: boolean; readonly source: Node | undefined }
  | { readonly kind: "var"; readonly name: string }
  | { readonly kind: "crash" }
  | { readonly kind: "lam"; readonly name: string; readonly type: Type; readonly body: Term }
  | { readonly kind: "app"; readonly fun: Term; readonly arg: Term }
  | {
      readonly kind: "let";
      readonly name: string;
      readonly type: Type | undefined;
      readonly bound: Term;
      readonly body: Term;
    }
  | { readonly kind: "tabs"; readonly name: string; readonly body: Term }
  | { readonly kind: "tapp"; readonly fun: Term; readonly type: Type }
  | { readonly kind: "pabs"; readonly name: string; readonly type: Type; readonly body: Term }
  | { readonly kind: "papp"; readonly fun: Term; readonly φ: Term }
  | { readonly kind: "cabs"; readonly φ: Term; readonly body: Term }
  | { readonly kind: "capp"; readonly fun: Term; readonly φ: Term }
  | { readonly kind: "op"; readonly operator: Operator; readonly left: Term; readonly right: Term }
  | { readonly kind: "not"; readonly operand: Term }
  | { readonly kind: "if"; readonly test: Term; readonly yes: Term; readonly no: Term }
  | { readonly kind: "assert"; readonly test: Term; readonly body: Term }
  | { readonly kind: "div"; readonly left: Term; readonly right: Term }
  | { readonly kind: "fix"; readonly name: string; readonly type: Type; readonly body: Term }
  | { readonly kind: "as"; readonly term: Term; readonly type: Type }
  /** `e [_]` */
  | { readonly kind: "infer"; readonly fun: Term }
  /** An unknown refinement, with the variables that it may mention. */
  | { readonly kind: "kappa"; readonly id: number; readonly args: readonly Term[] };

export type Base =
  | { readonly kind: "Int" }
  | { readonly kind: "Bool" }
  | { readonly kind: "tvar"; readonly name: string }
  /** A type in the place of α, in the middle of a substitution. */
  | { readonly kind: "nested"; readonly type: Type };

/** Types t, bounded types ρ and schemata σ. */
export type Type =
  | { readonly kind: "base"; readonly v: string; readonly base: Base; readonly r: Term }
  | {
      readonly kind: "fun";
      readonly name: string;
      readonly domain: Type;
      readonly range: Type;
      readonly v: string;
      readonly r: Term;
    }
  | { readonly kind: "bounded"; readonly φ: Term; readonly body: Type }
  | { readonly kind: "forall"; readonly name: string; readonly body: Type }
  | { readonly kind: "pforall"; readonly name: string; readonly type: Type; readonly body: Type };

export type Lambda = OfKind<Term, "lam">;
export type BaseType = OfKind<Type, "base">;
export type FunctionType = OfKind<Type, "fun">;
export type AnyNode = Term | Type | Base;

export const syntax = defineSyntax<{ term: Term; type: Type; basic: Base }>(
  {
    term: {
      int: { value: scalar<bigint>(0n, 1n, 2n, -1n) },
      bool: { value: scalar<boolean>(true, false), source: opaque<Node | undefined>(undefined) },
      var: { name: variable("term") },
      crash: {},
      lam: { name: binder("term", "body"), type: "type", body: "term" },
      app: { fun: "term", arg: "term" },
      let: { name: binder("term", "body"), type: optional("type"), bound: "term", body: "term" },
      tabs: { name: binder("basic", "body"), body: "term" },
      tapp: { fun: "term", type: "type" },
      pabs: { name: binder("term", "body"), type: "type", body: "term" },
      papp: { fun: "term", φ: "term" },
      cabs: { φ: "term", body: "term" },
      capp: { fun: "term", φ: "term" },
      op: { operator: scalar<Operator>("+", "-", "<", "≤", "=", "∧", "∨", "⇒"), left: "term", right: "term" },
      not: { operand: "term" },
      if: { test: "term", yes: "term", no: "term" },
      assert: { test: "term", body: "term" },
      div: { left: "term", right: "term" },
      fix: { name: binder("term", "body"), type: "type", body: "term" },
      as: { term: "term", type: "type" },
      infer: { fun: "term" },
      kappa: { id: scalar<number>(0), args: list("term") },
    },
    type: {
      base: { v: binder("term", "r"), base: "basic", r: "term" },
      fun: {
        name: binder("term", "range"),
        domain: "type",
        range: "type",
        v: binder("term", "r"),
        r: "term",
      },
      bounded: { φ: "term", body: "type" },
      forall: { name: binder("basic", "body"), body: "type" },
      pforall: { name: binder("term", "body"), type: "type", body: "type" },
    },
    basic: { Int: {}, Bool: {}, tvar: { name: variable("basic") }, nested: { type: "type" } },
  },
  {
    uncounted: ["type", "basic"],
    runtimeOnly: ["kappa", "nested"],
    names: { term: ["x", "y", "f", "p", "q", "v"], basic: ["α", "β"] },
  },
);

export const use = (name: string): Term => ({ kind: "var", name });
export const int = (value: number | bigint): Term => ({ kind: "int", value: BigInt(value) });
export const bool = (value: boolean, source?: Node): Term => ({ kind: "bool", value, source });
export const lam = (name: string, type: Type, body: Term): Term => ({ kind: "lam", name, type, body });
export const op = (left: Term, operator: Operator, right: Term): Term => ({
  kind: "op",
  operator,
  left,
  right,
});
export const not = (operand: Term): Term => ({ kind: "not", operand });
export const ascribe = (term: Term, type: Type): Term => ({ kind: "as", term, type });

export function app(head: Term, ...args: Term[]): Term {
  return args.reduce((fun, arg) => ({ kind: "app", fun, arg }), head);
}

export function letIn(name: string, type: Type | undefined, bound: Term, body: Term): Term {
  return { kind: "let", name, type, bound, body };
}

export function refined(base: Base, r: Term = bool(true), v = "v"): BaseType {
  return { kind: "base", v, base, r };
}

export function arrow(name: string, domain: Type, range: Type): FunctionType {
  return { kind: "fun", name, domain, range, v: "v", r: bool(true) };
}

export const Int = refined({ kind: "Int" });
export const Bool = refined({ kind: "Bool" });

export const isTrue = (r: Term): boolean => r.kind === "bool" && r.value;

/** A type t, as against a bounded type or a schema. */
export const isType = (σ: Type): σ is BaseType | FunctionType => σ.kind === "base" || σ.kind === "fun";

export const isAbstraction = ({ kind }: Term): boolean =>
  kind === "lam" || kind === "tabs" || kind === "pabs" || kind === "cabs";

/** An expression that neither diverges nor crashes, and so may stand in a refinement. */
export function isPure(e: Term): boolean {
  if (e.kind === "op") return isPure(e.left) && isPure(e.right);
  if (e.kind === "not") return isPure(e.operand);
  return e.kind === "var" || e.kind === "int" || e.kind === "bool";
}

export const mentions = (node: AnyNode, name: string): boolean =>
  syntax.freeVariables(node, "term").has(name);

export function conjunction(parts: readonly Term[]): Term {
  const [first = bool(true), ...rest] = parts.filter((part) => !isTrue(part));
  return rest.reduce((left, right) => op(left, "∧", right), first);
}

export function conjunctsOf(r: Term): Term[] {
  return r.kind === "op" && r.operator === "∧" ? [...conjunctsOf(r.left), ...conjunctsOf(r.right)] : [r];
}

/** `λx̄:b̄. r` as its λs and r. */
export function openRefinement(φ: Term): { parameters: Lambda[]; r: Term } {
  const parameters: Lambda[] = [];
  let r = φ;
  for (; r.kind === "lam"; r = r.body) parameters.push(r);
  return { parameters, r };
}

export function closeRefinement(parameters: readonly { name: string; type: Type }[], r: Term): Term {
  return parameters.reduceRight((body, { name, type }) => lam(name, type, body), r);
}

/** `t₁ → … → tₙ → t` as its domains and t. */
export function openArrows(t: Type): { domains: Type[]; result: Type } {
  const domains: Type[] = [];
  let result = t;
  for (; result.kind === "fun"; result = result.range) domains.push(result.domain);
  return { domains, result };
}
