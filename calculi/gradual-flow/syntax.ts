import {
  binder,
  defineSyntax,
  list,
  type Node,
  type OfKind,
  opaque,
  type SortDescription,
  scalar,
  symbol,
  variable,
} from "../../kernel/index.ts";

/** An element of the program's lattice, or ⊥ or ⊤ for its least or greatest. */
export type Label = string;

export type Base = "Int" | "Bool" | "Str" | "Unit";

/** `a^k` */
export type Type =
  | { readonly kind: "base"; readonly name: Base; readonly label: Label }
  | { readonly kind: "arrow"; readonly domain: Type; readonly range: Type; readonly label: Label };

export type Arrow = OfKind<Type, "arrow">;

export type Raw =
  | { readonly kind: "int"; readonly value: bigint }
  | { readonly kind: "bool"; readonly value: boolean }
  | { readonly kind: "str"; readonly value: string }
  | { readonly kind: "unit" }
  | { readonly kind: "lam"; readonly param: string; readonly annotation: Type; readonly body: Term };

export type Operator = "+" | "<" | "not" | "show" | "select";

/** `r^k` */
export interface Value {
  readonly kind: "value";
  readonly raw: Raw;
  readonly label: Label;
}

/** `t : A ⇒p B`, or with `negated`, `t : A ⇒p̄ B` */
export interface Cast {
  readonly kind: "cast";
  readonly term: Term;
  readonly from: Type;
  readonly blame: string;
  readonly negated: boolean;
  readonly to: Type;
  /** For a cast inside a wrapper: the cast that the program wrote. */
  readonly origin: Node | undefined;
}

export type Term =
  | Value
  | { readonly kind: "var"; readonly name: string }
  | { readonly kind: "app"; readonly fun: Term; readonly arg: Term }
  | { readonly kind: "prim"; readonly operator: Operator; readonly operands: readonly Term[] }
  | { readonly kind: "classify"; readonly term: Term; readonly from: Type; readonly to: Type }
  | Cast
  /** Ours: a call in progress, whose result will gain the callee's label. */
  | { readonly kind: "join"; readonly label: Label; readonly term: Term }
  /** `⟨t₁ | t₂⟩`, where the two programs of a pair differ. */
  | { readonly kind: "either"; readonly left: Term; readonly right: Term };

/** `k ⊑ l` */
export interface Edge {
  readonly kind: "edge";
  readonly lower: Label;
  readonly upper: Label;
}

/** With no edges, the lattice is L ⊑ H. */
export interface Program {
  readonly kind: "program";
  readonly order: readonly Edge[];
  readonly body: Term;
}

/** Two programs in one tree, and the H of `~H`. */
export interface Pair {
  readonly kind: "pair";
  readonly secrecy: Label;
  readonly program: Program;
}

interface Sorts {
  program: Program;
  pair: Pair;
  edge: Edge;
  term: Term;
  raw: Raw;
  type: Type;
}

const label = scalar<Label>("L", "H");

const description: { readonly [Sort in keyof Sorts]: SortDescription<Sorts[Sort], Sorts> } = {
  program: { program: { order: list("edge"), body: "term" } },
  pair: { pair: { secrecy: scalar<Label>("H"), program: "program" } },
  edge: { edge: { lower: label, upper: label } },
  term: {
    value: { raw: "raw", label },
    var: { name: variable("term") },
    app: { fun: "term", arg: "term" },
    prim: { operator: scalar<Operator>("+", "<", "not", "show", "select"), operands: list("term") },
    classify: { term: "term", from: "type", to: "type" },
    cast: {
      term: "term",
      from: "type",
      blame: symbol("blame"),
      negated: scalar<boolean>(false),
      to: "type",
      origin: opaque<Node | undefined>(undefined),
    },
    join: { label, term: "term" },
    either: { left: "term", right: "term" },
  },
  raw: {
    int: { value: scalar<bigint>(0n, 1n, 2n) },
    bool: { value: scalar<boolean>(false, true) },
    str: { value: scalar<string>("", "a") },
    unit: {},
    lam: { param: binder("term", "body"), annotation: "type", body: "term" },
  },
  type: {
    base: { name: scalar<Base>("Int", "Bool", "Str", "Unit"), label },
    arrow: { domain: "type", range: "type", label },
  },
};

const options = {
  uncounted: ["program", "pair", "edge", "raw", "type"],
  names: { term: ["x", "y", "z"], blame: ["p", "q", "r"] },
} as const;

export const syntax = defineSyntax<Sorts>(description, { ...options, runtimeOnly: ["join", "either"] });

/** The same trees, but generation may write `⟨t₁ | t₂⟩`. */
export const pairSyntax = defineSyntax<Sorts>(description, { ...options, runtimeOnly: ["join"] });

export const base = (name: Base, label: Label): Type => ({ kind: "base", name, label });
export const arrow = (domain: Type, range: Type, label: Label): Type => ({
  kind: "arrow",
  domain,
  range,
  label,
});
export const labelled = (raw: Raw, label: Label): Value => ({ kind: "value", raw, label });
export const lam = (param: string, annotation: Type, body: Term): Raw => ({
  kind: "lam",
  param,
  annotation,
  body,
});
export const use = (name: string): Term => ({ kind: "var", name });
export const app = (fun: Term, arg: Term): Term => ({ kind: "app", fun, arg });
export const prim = (operator: Operator, ...operands: Term[]): Term => ({ kind: "prim", operator, operands });
export const classify = (term: Term, from: Type, to: Type): Term => ({ kind: "classify", term, from, to });
export const cast = (term: Term, from: Type, blame: string, to: Type): Cast => ({
  kind: "cast",
  term,
  from,
  blame,
  negated: false,
  to,
  origin: undefined,
});

export const isValue = (term: Term): term is Value => term.kind === "value";

export const castsIn = (program: Program): Cast[] =>
  syntax.nodes(program).filter((node) => node.kind === "cast");

/** `p` or `p̄` */
export const blameLabel = ({ blame, negated }: Pick<Cast, "blame" | "negated">): string =>
  negated ? `${blame}\u0304` : blame;
