import {
  binder,
  binders,
  defineSyntax,
  list,
  type Node,
  opaque,
  scalar,
  symbol,
  variable,
  variables,
} from "../../kernel/index.ts";

// Everything that holds a type is generic in it, so that a language with more types can share the trees.

export const accesses = ["pure", "shared", "full"] as const;
export type Access = (typeof accesses)[number];

/** k(D) */
export interface Permission {
  readonly access: Access;
  readonly guarantee: string;
}

/** k(D) C */
export interface RefType extends Permission {
  readonly kind: "ref";
  readonly state: string;
}

export type Type = RefType | { readonly kind: "Void" };

export type Value = { readonly kind: "void" } | { readonly kind: "object"; readonly address: number };

/** Operands are names: of variables or, in a run, of indirect references. */
export type Expr<T = Type> =
  | { readonly kind: "var"; readonly name: string }
  | {
      readonly kind: "let";
      readonly name: string;
      readonly type: T;
      readonly bound: Expr<T>;
      readonly body: Expr<T>;
    }
  | { readonly kind: "new"; readonly state: string; readonly args: readonly string[] }
  | { readonly kind: "field"; readonly target: string; readonly field: string }
  | { readonly kind: "swap"; readonly target: string; readonly field: string; readonly arg: string }
  | {
      readonly kind: "invoke";
      readonly target: string;
      readonly method: string;
      readonly args: readonly string[];
    }
  | {
      readonly kind: "update";
      readonly target: string;
      readonly state: string;
      readonly args: readonly string[];
    }
  | { readonly kind: "assert"; readonly type: T; readonly target: string; readonly source: Node | undefined }
  | { readonly kind: "hold"; readonly target: string; readonly type: T; readonly body: Expr<T> }
  | Value
  | {
      readonly kind: "merge";
      readonly holder: string;
      readonly type: T;
      readonly target: string;
      readonly body: Expr<T>;
    }
  // Not in the paper: a running method body, with the output types that its declaration promises.
  | {
      readonly kind: "return";
      readonly operands: readonly string[];
      readonly outputs: readonly T[];
      readonly body: Expr<T>;
    };

/** T ≫ T′ */
export interface Transition<T = Type> {
  readonly kind: "transition";
  readonly input: T;
  readonly output: T;
}

/** Md */
export interface Signature<T = Type> {
  readonly name: string;
  readonly result: T;
  readonly transitions: readonly Transition<T>[];
  readonly receiver: Transition<T>;
}

export interface Method<T = Type, E = Expr<T>> extends Signature<T> {
  readonly kind: "method";
  readonly params: readonly string[];
  readonly body: E;
}

export interface Field<T = Type> {
  readonly kind: "fieldDeclaration";
  readonly type: T;
  readonly name: string;
}

export interface Class<T = Type, E = Expr<T>> {
  readonly kind: "class";
  readonly name: string;
  readonly parent: string;
  readonly fields: readonly Field<T>[];
  readonly methods: readonly Method<T, E>[];
}

export interface Program<T = Type, E = Expr<T>> {
  readonly kind: "program";
  readonly classes: readonly Class<T, E>[];
  readonly main: E;
}

export interface Sorts<T = Type> {
  program: Program<T>;
  class: Class<T>;
  field: Field<T>;
  method: Method<T>;
  transition: Transition<T>;
  term: Expr<T>;
  type: T;
}

const [operand, operands, className] = [variable("term"), variables("term"), symbol("class")];

export const sorts = {
  program: { program: { classes: list("class"), main: "term" } },
  class: { class: { name: className, parent: className, fields: list("field"), methods: list("method") } },
  field: { fieldDeclaration: { type: "type", name: symbol("field") } },
  method: {
    method: {
      name: symbol("method"),
      result: "type",
      transitions: list("transition"),
      receiver: "transition",
      params: binders("term", "body"),
      body: "term",
    },
  },
  transition: { transition: { input: "type", output: "type" } },
  term: {
    var: { name: operand },
    let: { name: binder("term", "body"), type: "type", bound: "term", body: "term" },
    new: { state: className, args: operands },
    field: { target: operand, field: symbol("field") },
    swap: { target: operand, field: symbol("field"), arg: operand },
    invoke: { target: operand, method: symbol("method"), args: operands },
    update: { target: operand, state: className, args: operands },
    assert: { type: "type", target: operand, source: opaque<Node | undefined>(undefined) },
    hold: { target: operand, type: "type", body: "term" },
    void: {},
    object: { address: scalar<number>(0) },
    merge: { holder: operand, type: "type", target: operand, body: "term" },
    return: { operands, outputs: list("type"), body: "term" },
  },
  type: { Void: {}, ref: { access: scalar<Access>(...accesses), guarantee: className, state: className } },
} as const;

export const syntaxOptions = {
  uncounted: ["program", "class", "field", "method", "transition", "type"],
  runtimeOnly: ["void", "object", "merge", "return"],
  names: {
    term: ["x", "y", "z", "u", "v", "w"],
    class: ["Object", "A", "B", "C"],
    field: ["f", "g", "h"],
    method: ["m", "n", "p"],
  },
} as const;

export const syntax = defineSyntax<Sorts>(sorts, syntaxOptions);

export const root = "Object";
export const Void: Type = { kind: "Void" };
export const voidValue: Value = { kind: "void" };

export const ref = (access: Access, guarantee: string, state: string): RefType => ({
  kind: "ref",
  access,
  guarantee,
  state,
});

export const isRef = (T: Node | undefined): T is RefType => T?.kind === "ref";

export const isValue = <T>(e: Expr<T>): e is Value => e.kind === "void" || e.kind === "object";

export const samePermission = (P1: Permission, P2: Permission): boolean =>
  P1.access === P2.access && P1.guarantee === P2.guarantee;

export const sameType = (T1: Node, T2: Node): boolean =>
  isRef(T1) && isRef(T2) ? samePermission(T1, T2) && T1.state === T2.state : T1.kind === T2.kind;

/** The receiver and then the parameters of a method, with their transitions. */
export function formalsOf<T, E>({ receiver, params, transitions }: Method<T, E>): [string, Transition<T>][] {
  return [["this", receiver], ...zip(params, transitions)];
}

/** Pairs up two lists, as far as the shorter goes. */
export function zip<A, B>(left: readonly A[], right: readonly B[]): [A, B][] {
  return left.slice(0, right.length).map((item, index) => [item, right[index] as B]);
}
