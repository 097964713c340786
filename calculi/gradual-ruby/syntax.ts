import { defineSyntax, list, type Node, type OfKind, opaque, optional, symbol } from "../../kernel/index.ts";
import type { MethodTable } from "./tables.ts";

/** `τd` of Fig. 5. `responds` is `[m:τ→?]`, which only a cast may mention. */
export type Type =
  | { readonly kind: "dyn" }
  | { readonly kind: "Nil" }
  | { readonly kind: "class"; readonly name: string }
  | { readonly kind: "responds"; readonly method: string; readonly domain: Type };

export interface Signature {
  readonly kind: "arrow";
  readonly domain: Type;
  readonly range: Type;
}

/** Where and when a cast was inserted. The paper has no blame labels, so reports use this. */
export interface Origin {
  readonly site: Term | undefined;
  readonly role:
    | "assignment"
    | "argument"
    | "receiver"
    | "parameter"
    | "parameter at entry"
    | "result"
    | "value";
  readonly table: MethodTable;
}

export type Term =
  | { readonly kind: "nil" }
  | { readonly kind: "object"; readonly className: string }
  | { readonly kind: "var"; readonly name: string }
  | { readonly kind: "self" }
  | { readonly kind: "new"; readonly className: string }
  | { readonly kind: "seq"; readonly first: Term; readonly second: Term }
  | { readonly kind: "if"; readonly test: Term; readonly yes: Term; readonly no: Term }
  | {
      readonly kind: "call";
      readonly receiver: Term;
      readonly method: string;
      readonly arg: Term;
      /** The source call, for the casts that are inserted when it runs. */
      readonly site: Term | undefined;
    }
  | { readonly kind: "assign"; readonly name: string; readonly type: Type; readonly value: Term }
  | {
      readonly kind: "def";
      readonly className: string;
      readonly method: string;
      readonly param: string;
      readonly body: Term;
      readonly signature: Signature;
    }
  | {
      readonly kind: "cast";
      readonly to: Type;
      readonly from: Type;
      readonly term: Term;
      readonly origin: Origin | undefined;
    }
  | { readonly kind: "frame"; readonly E: ReadonlyMap<string, Term>; readonly body: Term };

export type Call = OfKind<Term, "call">;
export type Cast = OfKind<Term, "cast">;
export type Def = OfKind<Term, "def">;

export interface Superclass {
  readonly kind: "superclass";
  readonly name: string;
}

export interface Declaration {
  readonly kind: "declaration";
  readonly name: string;
  readonly parent: Superclass | undefined;
}

export interface Program {
  readonly kind: "program";
  readonly classes: readonly Declaration[];
  readonly body: Term;
}

export const names = { class: ["A", "B", "C", "D"], method: ["m", "n", "k"], variable: ["x", "y", "z"] };

export const syntax = defineSyntax<{
  program: Program;
  declaration: Declaration;
  superclass: Superclass;
  term: Term;
  signature: Signature;
  type: Type;
}>(
  {
    program: { program: { classes: list("declaration"), body: "term" } },
    declaration: { declaration: { name: symbol("class"), parent: optional("superclass") } },
    superclass: { superclass: { name: symbol("class") } },
    term: {
      nil: {},
      new: { className: symbol("class") },
      object: { className: symbol("class") },
      var: { name: symbol("variable") },
      self: {},
      seq: { first: "term", second: "term" },
      if: { test: "term", yes: "term", no: "term" },
      call: {
        receiver: "term",
        method: symbol("method"),
        arg: "term",
        site: opaque<Term | undefined>(undefined),
      },
      assign: { name: symbol("variable"), type: "type", value: "term" },
      def: {
        className: symbol("class"),
        method: symbol("method"),
        param: symbol("variable"),
        body: "term",
        signature: "signature",
      },
      cast: { to: "type", from: "type", term: "term", origin: opaque<Origin | undefined>(undefined) },
      frame: { E: opaque<ReadonlyMap<string, Term>>(new Map()), body: "term" },
    },
    signature: { arrow: { domain: "type", range: "type" } },
    type: {
      dyn: {},
      Nil: {},
      class: { name: symbol("class") },
      responds: { method: symbol("method"), domain: "type" },
    },
  },
  {
    uncounted: ["program", "declaration", "superclass", "signature", "type"],
    runtimeOnly: ["cast", "frame", "responds"],
    names,
  },
);

export const dyn: Type = { kind: "dyn" };
export const Nil: Type = { kind: "Nil" };
export const classType = (name: string): Type => ({ kind: "class", name });
export const arrow = (domain: Type, range: Type): Signature => ({ kind: "arrow", domain, range });

export const nil: Term = { kind: "nil" };
export const seq = (first: Term, second: Term): Term => ({ kind: "seq", first, second });

export function call(receiver: Term, method: string, arg: Term, site?: Term): Term {
  return { kind: "call", receiver, method, arg, site };
}

export function declaration(name: string, parent?: string): Declaration {
  return { kind: "declaration", name, parent: parent ? { kind: "superclass", name: parent } : undefined };
}

/** `e₁; …; eₙ`, or `nil` if there is none. */
export function sequence(terms: readonly Term[]): Term {
  return terms.length === 0 ? { kind: "nil" } : terms.reduceRight((rest, term) => seq(term, rest));
}

export function statementsOf(term: Term): Term[] {
  return term.kind === "seq" ? [...statementsOf(term.first), ...statementsOf(term.second)] : [term];
}

export function sameType(a: Type, b: Type): boolean {
  if (a.kind === "class") return b.kind === "class" && a.name === b.name;
  if (a.kind === "responds")
    return b.kind === "responds" && a.method === b.method && sameType(a.domain, b.domain);
  return a.kind === b.kind;
}

export function sameSignature(a: Signature, b: Signature): boolean {
  return sameType(a.domain, b.domain) && sameType(a.range, b.range);
}

/** `?→?` is what a definition without an annotation means. */
export function isUnannotated({ domain, range }: Signature): boolean {
  return domain.kind === "dyn" && range.kind === "dyn";
}

export function isTerm(node: Node): node is Term {
  return syntax.constructorOf(node).sort === "term";
}
