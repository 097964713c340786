import {
  binder,
  defineSyntax,
  list,
  type Node,
  type OfKind,
  opaque,
  optional,
  variable,
} from "../../kernel/index.ts";
import { type Arrow, any, type Coercion, type Query, type Type } from "./syntax.ts";

/** Who performs an operation: a T- rule checks nothing, an A- rule checks, and U is the context. */
export type Mode = "T" | "A" | "U";

/** The compartments of §4.2: records and data, functions, and everything that the context owns. */
export type Compartment = "Ref" | "Abs" | "Un";

export interface Constant {
  readonly kind: "constant";
  readonly value: boolean | string | number;
}

export interface Location {
  readonly kind: "location";
  readonly address: number;
  readonly tag: Compartment;
}

export type Value = Constant | Location;

interface Located {
  /** The source term that a failure points to. */
  readonly at: Node | undefined;
}

export interface Elimination extends Located {
  readonly mode: Mode;
}

/** The target of the translation. It stands for the JavaScript of Fig. 2, with one form for each macro. */
export type Code =
  | Value
  | { readonly kind: "variable"; readonly name: string }
  /** The context's functions and objects have no RTTI. */
  | { readonly kind: "fun"; readonly param: string; readonly body: Code; readonly rtti: Arrow | undefined }
  | {
      readonly kind: "new";
      readonly names: readonly string[];
      readonly values: readonly Code[];
      readonly rtti: Type | undefined;
    }
  | ({ readonly kind: "call"; readonly fun: Code; readonly arg: Code } & Elimination)
  | ({ readonly kind: "read"; readonly object: Code; readonly key: Code } & Elimination)
  | ({
      readonly kind: "write";
      readonly object: Code;
      readonly key: Code;
      readonly value: Code;
    } & Elimination)
  | ({ readonly kind: "branch"; readonly test: Code; readonly yes: Code; readonly no: Code } & Elimination)
  /** No rule looks at `type`. It is there for the theorems. */
  | {
      readonly kind: "bind";
      readonly name: string;
      readonly type: Type;
      readonly bound: Code;
      readonly body: Code;
    }
  | { readonly kind: "same"; readonly left: Code; readonly right: Code }
  /** `Q.q(⟨t′⟩, ⟨t⟩)(s)` */
  | ({
      readonly kind: "Q";
      readonly operator: Query | Coercion;
      readonly from: Type;
      readonly to: Type;
      readonly operand: Code;
    } & Located)
  /** Marks where the code of one side starts. It does nothing to the value that comes back. */
  | { readonly kind: "boundary"; readonly side: "typed" | "untyped"; readonly body: Code }
  /** `var x`, the slot that it makes, and `(x = s, s′)`. */
  | {
      readonly kind: "declare";
      readonly name: string;
      readonly initial: Code | undefined;
      readonly body: Code;
    }
  | { readonly kind: "slot"; readonly address: number }
  | {
      readonly kind: "assign";
      readonly slot: Code;
      readonly type: Type;
      readonly bound: Code;
      readonly body: Code;
    };

export type Operation = OfKind<Code, "Q">;

const located = { at: opaque<Node | undefined>(undefined) };
const elimination = { ...located, mode: opaque<Mode>("T") };
const type = opaque<Type>(any);

export const target = defineSyntax<{ code: Code }>({
  code: {
    constant: { value: opaque<Constant["value"]>(true) },
    location: { address: opaque(0), tag: opaque<Compartment>("Ref") },
    variable: { name: variable("code") },
    fun: { param: binder("code", "body"), body: "code", rtti: opaque<Arrow | undefined>(undefined) },
    new: {
      names: opaque<readonly string[]>([]),
      values: list("code"),
      rtti: opaque<Type | undefined>(undefined),
    },
    call: { fun: "code", arg: "code", ...elimination },
    read: { object: "code", key: "code", ...elimination },
    write: { object: "code", key: "code", value: "code", ...elimination },
    branch: { test: "code", yes: "code", no: "code", ...elimination },
    bind: { name: binder("code", "body"), type, bound: "code", body: "code" },
    same: { left: "code", right: "code" },
    Q: { operator: opaque<Query | Coercion>("isTag"), from: type, to: type, operand: "code", ...located },
    boundary: { side: opaque<"typed" | "untyped">("typed"), body: "code" },
    declare: { name: binder("code", "body"), initial: optional("code"), body: "code" },
    slot: { address: opaque(0) },
    assign: { slot: "code", type, bound: "code", body: "code" },
  },
});

export const constant = (value: Constant["value"]): Constant => ({ kind: "constant", value });
export const named = (name: string): Code => ({ kind: "variable", name });
export const call = (mode: Mode, fun: Code, arg: Code, at?: Node): Code => ({
  kind: "call",
  fun,
  arg,
  mode,
  at,
});
export const read = (mode: Mode, object: Code, key: Code, at: Node): Code => ({
  kind: "read",
  object,
  key,
  mode,
  at,
});
export const write = (mode: Mode, object: Code, key: Code, value: Code, at?: Node): Code => ({
  kind: "write",
  object,
  key,
  value,
  mode,
  at,
});
export const branch = (mode: Mode, test: Code, yes: Code, no: Code, at: Node): Code => ({
  kind: "branch",
  test,
  yes,
  no,
  mode,
  at,
});
export const Q = (operator: Query | Coercion, from: Type, to: Type, operand: Code, at?: Node): Operation => ({
  kind: "Q",
  operator,
  from,
  to,
  operand,
  at,
});
export const boundary = (side: "typed" | "untyped", body: Code): Code => ({ kind: "boundary", side, body });

export const isValue = (code: Code): code is Value => code.kind === "constant" || code.kind === "location";
