import { binder, defineSyntax, opaque, scalar, variable } from "../../kernel/index.ts";
import { numbers, type Source, type Type, typeSort } from "./syntax.ts";

export type Tag = "int" | "★" | "→" | "ref";
export type Role = "ARG" | "RES" | "DEREF";
/** ◇ marks translated code, and ◆ code written in the target language. */
export type Origin = "◇" | "◆";

export type Term =
  | { readonly kind: "num"; readonly value: bigint }
  | { readonly kind: "address"; readonly index: number }
  | { readonly kind: "var"; readonly name: string }
  | { readonly kind: "fun"; readonly self: string; readonly param: string; readonly body: Term }
  | { readonly kind: "app"; readonly fun: Term; readonly arg: Term; readonly origin: Origin }
  | { readonly kind: "add"; readonly left: Term; readonly right: Term; readonly origin: Origin }
  | { readonly kind: "ref"; readonly content: Term }
  | { readonly kind: "deref"; readonly cell: Term; readonly origin: Origin }
  | { readonly kind: "assign"; readonly cell: Term; readonly content: Term; readonly origin: Origin }
  | { readonly kind: "let"; readonly name: string; readonly bound: Term; readonly body: Term }
  | Cast
  | {
      readonly kind: "check";
      readonly term: Term;
      readonly tag: Tag;
      readonly owner: Term;
      readonly role: Role;
    }
  | { readonly kind: "hole"; readonly needs: readonly (readonly [string, Tag])[]; readonly tag: Tag };

export interface Cast {
  readonly kind: "cast";
  readonly term: Term;
  readonly from: Type;
  readonly to: Type;
  readonly label: string;
  /** The source term that is cast. */
  readonly site: Source | undefined;
}

const origin = scalar<Origin>("◇", "◆");
const tag = scalar<Tag>("int", "★", "→", "ref");

export const target = defineSyntax<{ term: Term; type: Type }>({
  term: {
    num: { value: numbers },
    address: { index: scalar<number>(0) },
    var: { name: variable("term") },
    fun: { self: binder("term", "body"), param: binder("term", "body"), body: "term" },
    app: { fun: "term", arg: "term", origin },
    add: { left: "term", right: "term", origin },
    ref: { content: "term" },
    deref: { cell: "term", origin },
    assign: { cell: "term", content: "term", origin },
    let: { name: binder("term", "body"), bound: "term", body: "term" },
    cast: { term: "term", from: "type", to: "type", label: scalar<string>("ℓ"), site: opaque(undefined) },
    check: { term: "term", tag, owner: "term", role: scalar<Role>("ARG", "RES", "DEREF") },
    hole: { needs: opaque([]), tag },
  },
  type: typeSort,
});

/** `⌊T⌋` */
export function tagOf({ kind }: Type): Tag {
  return kind === "int" ? "int" : kind === "dyn" ? "★" : kind === "arrow" ? "→" : "ref";
}

export const isValue = ({ kind }: Term): boolean => kind === "num" || kind === "address";

export type Stored =
  | { readonly kind: "code"; readonly param: string; readonly body: Term }
  | { readonly kind: "cell"; readonly value: Term };

export type Heap = readonly Stored[];

/** What a value points to, if it is an address. */
export function fetch(heap: Heap, value: Term): Stored | undefined {
  return value.kind === "address" ? heap[value.index] : undefined;
}
