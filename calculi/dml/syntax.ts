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

export type IndexOperator = "+" | "-" | "*" | "max" | "min" | "=" | "<" | "≤" | "∧" | "∨";

/** §3. A proposition is an index of sort bool. */
export type Index =
  | { readonly kind: "ivar"; readonly name: string }
  | { readonly kind: "inum"; readonly value: bigint }
  | { readonly kind: "ibool"; readonly value: boolean }
  | { readonly kind: "inot"; readonly operand: Index }
  | { readonly kind: "iop"; readonly operator: IndexOperator; readonly left: Index; readonly right: Index };

export type Sort =
  | { readonly kind: "base"; readonly name: "nat" | "int" | "bool" }
  | { readonly kind: "subset"; readonly name: string; readonly of: Sort; readonly condition: Index };

interface Quantifier<Kind> {
  readonly kind: Kind;
  readonly name: string;
  readonly sort: Sort;
  readonly body: Type;
  /** The name in the program's text, which outlives renaming: annotations under elab-pi-intro may use it. */
  readonly written: string;
}

export type Type =
  | { readonly kind: "one" }
  | { readonly kind: "family"; readonly name: string; readonly indices: readonly Index[] }
  | { readonly kind: "product"; readonly left: Type; readonly right: Type }
  | { readonly kind: "arrow"; readonly domain: Type; readonly range: Type }
  | Quantifier<"pi">
  | Quantifier<"sigma">;

export type Pattern =
  | { readonly kind: "wildcard" }
  | { readonly kind: "pvar"; readonly name: string }
  | { readonly kind: "punit" }
  | { readonly kind: "ppair"; readonly left: Pattern; readonly right: Pattern }
  | {
      readonly kind: "pcon";
      readonly name: string;
      readonly indices: readonly string[];
      readonly argument: Pattern | undefined;
    };

/** `p ⇒ e`. It lists the variables of its pattern, so that the kernel can see them as binders. */
export interface Clause {
  readonly kind: "clause";
  readonly names: readonly string[];
  readonly indices: readonly string[];
  readonly pattern: Pattern;
  readonly body: Term;
  /** Follows a clause through substitution. */
  readonly label: number;
}

export interface Element {
  readonly kind: "element";
  readonly value: bigint;
}

export type Primitive = "sub" | "arraysize" | "+" | "-" | "<" | "<=" | "=";

/** The terms of ML₀, of the internal language and of the external one. Each checker takes only its own. */
export type Term =
  | { readonly kind: "var"; readonly name: string }
  | { readonly kind: "unit" }
  | { readonly kind: "num"; readonly value: bigint }
  | { readonly kind: "array"; readonly elements: readonly Element[] }
  | { readonly kind: "pair"; readonly left: Term; readonly right: Term }
  | {
      readonly kind: "con";
      readonly name: string;
      readonly indices: readonly Index[];
      readonly argument: Term | undefined;
    }
  | {
      readonly kind: "prim";
      readonly name: Primitive;
      readonly indices: readonly Index[];
      readonly argument: Term;
    }
  | {
      readonly kind: "case";
      readonly subject: Term;
      readonly type: Type | undefined;
      readonly clauses: readonly Clause[];
    }
  | { readonly kind: "lam"; readonly name: string; readonly type: Type | undefined; readonly body: Term }
  | { readonly kind: "app"; readonly fun: Term; readonly argument: Term }
  | { readonly kind: "let"; readonly name: string; readonly bound: Term; readonly body: Term }
  | { readonly kind: "fix"; readonly name: string; readonly type: Type | undefined; readonly body: Term }
  | { readonly kind: "ilam"; readonly name: string; readonly sort: Sort; readonly body: Term }
  | { readonly kind: "iapp"; readonly fun: Term; readonly index: Index }
  | { readonly kind: "pack"; readonly index: Index; readonly body: Term; readonly type: Type | undefined }
  | {
      readonly kind: "unpack";
      readonly index: string;
      readonly name: string;
      readonly bound: Term;
      readonly type: Type | undefined;
      readonly body: Term;
    }
  | { readonly kind: "anno"; readonly body: Term; readonly type: Type };

export type Declaration =
  | { readonly kind: "typeref"; readonly name: string; readonly sorts: readonly Sort[] }
  | { readonly kind: "constructor"; readonly name: string; readonly type: Type };

export interface Program {
  readonly kind: "program";
  readonly language: "external" | "internal";
  readonly declarations: readonly Declaration[];
  readonly body: Term;
}

export type TermOf<Kind> = OfKind<Term, Kind>;
export type Family = OfKind<Type, "family">;

interface Sorts {
  program: Program;
  declaration: Declaration;
  term: Term;
  clause: Clause;
  pattern: Pattern;
  element: Element;
  type: Type;
  sort: Sort;
  index: Index;
}

export type AnyNode = Sorts[keyof Sorts];

const quantifier = {
  name: binder("index", "body"),
  sort: "sort",
  body: "type",
  written: opaque<string>(""),
} as const;
const integers = scalar<bigint>(0n, 1n, 2n, 3n, -1n);

export const syntax = defineSyntax<Sorts>(
  {
    program: {
      program: { language: scalar("external", "internal"), declarations: list("declaration"), body: "term" },
    },
    declaration: {
      typeref: { name: symbol("family"), sorts: list("sort") },
      constructor: { name: symbol("constructor"), type: "type" },
    },
    term: {
      var: { name: variable("term") },
      unit: {},
      num: { value: integers },
      array: { elements: list("element") },
      pair: { left: "term", right: "term" },
      con: { name: symbol("constructor"), indices: list("index"), argument: optional("term") },
      prim: {
        name: scalar("sub", "arraysize", "+", "-", "<", "<=", "="),
        indices: list("index"),
        argument: "term",
      },
      case: { subject: "term", type: optional("type"), clauses: list("clause") },
      lam: { name: binder("term", "body"), type: optional("type"), body: "term" },
      app: { fun: "term", argument: "term" },
      let: { name: binder("term", "body"), bound: "term", body: "term" },
      fix: { name: binder("term", "body"), type: optional("type"), body: "term" },
      ilam: { name: binder("index", "body"), sort: "sort", body: "term" },
      iapp: { fun: "term", index: "index" },
      pack: { index: "index", body: "term", type: optional("type") },
      unpack: {
        index: binder("index", "body"),
        name: binder("term", "body"),
        bound: "term",
        type: optional("type"),
        body: "term",
      },
      anno: { body: "term", type: "type" },
    },
    clause: {
      clause: {
        names: binders("term", "pattern", "body"),
        indices: binders("index", "pattern", "body"),
        pattern: "pattern",
        body: "term",
        label: opaque<number>(0),
      },
    },
    pattern: {
      wildcard: {},
      pvar: { name: variable("term") },
      punit: {},
      ppair: { left: "pattern", right: "pattern" },
      pcon: { name: symbol("constructor"), indices: variables("index"), argument: optional("pattern") },
    },
    element: { element: { value: integers } },
    type: {
      one: {},
      family: { name: symbol("family"), indices: list("index") },
      product: { left: "type", right: "type" },
      arrow: { domain: "type", range: "type" },
      pi: quantifier,
      sigma: quantifier,
    },
    sort: {
      base: { name: scalar("nat", "int", "bool") },
      subset: { name: binder("index", "condition"), of: "sort", condition: "index" },
    },
    index: {
      ivar: { name: variable("index") },
      inum: { value: integers },
      ibool: { value: scalar<boolean>(false, true) },
      inot: { operand: "index" },
      iop: {
        operator: scalar("+", "-", "*", "max", "min", "=", "<", "≤", "∧", "∨"),
        left: "index",
        right: "index",
      },
    },
  },
  {
    uncounted: ["program", "declaration", "clause", "pattern", "element", "type", "sort", "index"],
    // The search keeps to the built-in signature.
    runtimeOnly: ["typeref", "constructor"],
    names: {
      term: ["x", "y", "z", "f", "g"],
      index: ["a", "b", "n", "m"],
      family: ["intlist", "int", "unary", "bool", "array", "lamexp"],
      constructor: ["nil", "cons", "Zero", "Succ", "true", "false", "One"],
    },
  },
);
