import {
  binder,
  binders,
  defineSyntax,
  list,
  type OfKind,
  optional,
  scalar,
  symbol,
  variable,
} from "../../kernel/index.ts";

export type Primitive = "bool" | "string" | "number";

/** Read-only or mutable. */
export type Access = "r" | "w";

/** `f :ᵃ t` */
export interface Field {
  readonly kind: "field";
  readonly name: string;
  readonly access: Access;
  readonly type: Type;
}

export type Type =
  | { readonly kind: "primitive"; readonly name: Primitive }
  | { readonly kind: "any" }
  | { readonly kind: "un" }
  | { readonly kind: "record"; readonly fields: readonly Field[] }
  | { readonly kind: "arrow"; readonly domain: Type; readonly range: Type }
  | { readonly kind: "data"; readonly name: string };

export type RecordType = OfKind<Type, "record">;
export type Arrow = OfKind<Type, "arrow">;

export type Query = "isTag" | "canTag" | "canWrap";
export type Coercion = "setTag" | "wrap";

/** `f = e` */
export interface Entry {
  readonly kind: "entry";
  readonly name: string;
  readonly value: Term;
}

export type Term =
  | { readonly kind: "bool"; readonly value: boolean }
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "var"; readonly name: string }
  /** In typed code, a parameter with no annotation has type any. */
  | {
      readonly kind: "lam";
      readonly param: string;
      readonly annotation: Type | undefined;
      readonly body: Term;
    }
  /** `{f = e, …}@u`, where u is the type that T-REC chooses. */
  | { readonly kind: "literal"; readonly entries: readonly Entry[]; readonly allocation: Type | undefined }
  | { readonly kind: "construct"; readonly name: string; readonly args: readonly Term[] }
  | { readonly kind: "get"; readonly object: Term; readonly field: string }
  | { readonly kind: "set"; readonly object: Term; readonly field: string; readonly value: Term }
  | { readonly kind: "index"; readonly object: Term; readonly key: Term }
  | { readonly kind: "update"; readonly object: Term; readonly key: Term; readonly value: Term }
  | { readonly kind: "app"; readonly fun: Term; readonly arg: Term }
  | {
      readonly kind: "let";
      readonly name: string;
      readonly annotation: Type | undefined;
      readonly bound: Term;
      readonly body: Term;
    }
  | { readonly kind: "if"; readonly test: Term; readonly yes: Term; readonly no: Term }
  | { readonly kind: "query"; readonly operator: Query; readonly type: Type; readonly operand: Term }
  | { readonly kind: "coerce"; readonly operator: Coercion; readonly type: Type; readonly operand: Term }
  | { readonly kind: "equal"; readonly left: Term; readonly right: Term }
  | {
      readonly kind: "match";
      readonly subject: Term;
      readonly name: string;
      readonly params: readonly string[];
      readonly yes: Term;
      readonly no: Term;
    }
  /** Ours: code of the context. */
  | { readonly kind: "untyped"; readonly body: Term }
  /** Ours: `⟦e⟧`, typed code inside the context, whose result is exported. */
  | { readonly kind: "hole"; readonly body: Term };

/** `D : t̄ → T` */
export interface Constructor {
  readonly kind: "declaration";
  readonly name: string;
  readonly params: readonly Type[];
  readonly result: string;
}

export type Signature = readonly Constructor[];

export interface Program {
  readonly kind: "program";
  readonly signature: Signature;
  readonly body: Term;
}

/** Three types under one signature, for the claims that are about types alone. */
export interface Triple {
  readonly kind: "triple";
  readonly signature: Signature;
  readonly t: Type;
  readonly u: Type;
  readonly v: Type;
}

interface Sorts {
  program: Program;
  triple: Triple;
  declaration: Constructor;
  term: Term;
  entry: Entry;
  type: Type;
  field: Field;
}

export const fieldNames = ["f", "g", "h", "rtti"];
export const variableNames = ["x", "y", "z"];

export const syntax = defineSyntax<Sorts>(
  {
    program: { program: { signature: list("declaration"), body: "term" } },
    triple: { triple: { signature: list("declaration"), t: "type", u: "type", v: "type" } },
    declaration: {
      declaration: { name: symbol("variant"), params: list("type"), result: symbol("data") },
    },
    term: {
      bool: { value: scalar<boolean>(true, false) },
      // Strings serve as computed keys, so they are renamed along with the fields.
      string: { value: symbol("field") },
      number: { value: scalar<number>(0) },
      var: { name: variable("term") },
      lam: { param: binder("term", "body"), annotation: optional("type"), body: "term" },
      literal: { entries: list("entry"), allocation: optional("type") },
      construct: { name: symbol("variant"), args: list("term") },
      get: { object: "term", field: symbol("field") },
      set: { object: "term", field: symbol("field"), value: "term" },
      index: { object: "term", key: "term" },
      update: { object: "term", key: "term", value: "term" },
      app: { fun: "term", arg: "term" },
      let: { name: binder("term", "body"), annotation: optional("type"), bound: "term", body: "term" },
      if: { test: "term", yes: "term", no: "term" },
      query: { operator: scalar<Query>("isTag", "canTag", "canWrap"), type: "type", operand: "term" },
      coerce: { operator: scalar<Coercion>("setTag", "wrap"), type: "type", operand: "term" },
      equal: { left: "term", right: "term" },
      match: {
        subject: "term",
        name: symbol("variant"),
        params: binders("term", "yes"),
        yes: "term",
        no: "term",
      },
      untyped: { body: "term" },
      hole: { body: "term" },
    },
    entry: { entry: { name: symbol("field"), value: "term" } },
    type: {
      primitive: { name: scalar<Primitive>("bool", "string", "number") },
      any: {},
      un: {},
      record: { fields: list("field") },
      arrow: { domain: "type", range: "type" },
      data: { name: symbol("data") },
    },
    field: { field: { name: symbol("field"), access: scalar<Access>("w", "r"), type: "type" } },
  },
  {
    uncounted: ["program", "triple", "declaration", "entry", "type", "field"],
    names: { term: variableNames, field: fieldNames, variant: ["D", "E", "F", "G"], data: ["T", "U"] },
  },
);

export const primitive = (name: Primitive): Type => ({ kind: "primitive", name });
export const bool = primitive("bool");
export const any: Type = { kind: "any" };
export const un: Type = { kind: "un" };
export const data = (name: string): Type => ({ kind: "data", name });
export const arrow = (domain: Type, range: Type): Arrow => ({ kind: "arrow", domain, range });
export const record = (fields: readonly Field[]): RecordType => ({ kind: "record", fields });
export const field = (name: string, access: Access, type: Type): Field => ({
  kind: "field",
  name,
  access,
  type,
});

export const truth = (value: boolean): Term => ({ kind: "bool", value });
export const text = (value: string): Term => ({ kind: "string", value });
export const numeral = (value: number): Term => ({ kind: "number", value });
export const use = (name: string): Term => ({ kind: "var", name });
export const lam = (param: string, annotation: Type | undefined, body: Term): Term => ({
  kind: "lam",
  param,
  annotation,
  body,
});
export const entry = (name: string, value: Term): Entry => ({ kind: "entry", name, value });
export const literal = (entries: readonly Entry[], allocation?: Type): Term => ({
  kind: "literal",
  entries,
  allocation,
});
export const construct = (name: string, args: readonly Term[]): Term => ({ kind: "construct", name, args });
export const get = (object: Term, field: string): Term => ({ kind: "get", object, field });
export const set = (object: Term, field: string, value: Term): Term => ({
  kind: "set",
  object,
  field,
  value,
});
export const index = (object: Term, key: Term): Term => ({ kind: "index", object, key });
export const update = (object: Term, key: Term, value: Term): Term => ({
  kind: "update",
  object,
  key,
  value,
});
export const app = (fun: Term, arg: Term): Term => ({ kind: "app", fun, arg });
export const letIn = (name: string, annotation: Type | undefined, bound: Term, body: Term): Term => ({
  kind: "let",
  name,
  annotation,
  bound,
  body,
});
export const sequence = (first: Term, second: Term): Term => letIn("_", undefined, first, second);
export const conditional = (test: Term, yes: Term, no: Term): Term => ({ kind: "if", test, yes, no });
export const equal = (left: Term, right: Term): Term => ({ kind: "equal", left, right });
export const match = (subject: Term, name: string, params: readonly string[], yes: Term, no: Term): Term => ({
  kind: "match",
  subject,
  name,
  params,
  yes,
  no,
});
export const untyped = (body: Term): Term => ({ kind: "untyped", body });
export const hole = (body: Term): Term => ({ kind: "hole", body });

/** `⟨q t⟩e` or `⟨c t⟩e` */
export const operation = (operator: Query | Coercion, type: Type, operand: Term): Term =>
  operator === "setTag" || operator === "wrap"
    ? { kind: "coerce", operator, type, operand }
    : { kind: "query", operator, type, operand };

export const fieldOf = (type: Type | undefined, name: string): Field | undefined =>
  type?.kind === "record" ? type.fields.find((declared) => declared.name === name) : undefined;

/** `S[T]` */
export const constructorsOf = (S: Signature, T: string): Constructor[] =>
  S.filter(({ result }) => result === T);

export const hasRepeat = (named: readonly { readonly name: string }[]): boolean =>
  named.some(({ name }, position) => named.findIndex((other) => other.name === name) < position);

/** Equality up to the order of fields. */
export function sameType(t: Type, u: Type): boolean {
  if (t === u) return true;
  switch (t.kind) {
    case "any":
    case "un":
      return u.kind === t.kind;
    case "primitive":
    case "data":
      return u.kind === t.kind && u.name === t.name;
    case "arrow":
      return u.kind === "arrow" && sameType(t.domain, u.domain) && sameType(t.range, u.range);
    case "record":
      return (
        u.kind === "record" &&
        t.fields.length === u.fields.length &&
        t.fields.every((f) => sameField(f, fieldOf(u, f.name)))
      );
  }
}

export const sameField = (f: Field, g: Field | undefined): boolean =>
  f.access === g?.access && sameType(f.type, g.type);
