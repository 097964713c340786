import { binder, defineSyntax, list, type SortDescription, scalar, variable } from "../../kernel/index.ts";

export type Type =
  | { readonly kind: "int" }
  | { readonly kind: "dyn" }
  | { readonly kind: "refType"; readonly content: Type }
  | { readonly kind: "arrow"; readonly domain: Type; readonly range: Type };

/** A source term, or a whole program of untyped code with one source term inside. */
export type Source =
  | { readonly kind: "num"; readonly value: bigint }
  | { readonly kind: "var"; readonly name: string }
  | { readonly kind: "add"; readonly left: Source; readonly right: Source }
  | {
      readonly kind: "fun";
      readonly self: string;
      readonly param: string;
      readonly domain: Type;
      readonly range: Type;
      readonly body: Source;
    }
  | { readonly kind: "app"; readonly fun: Source; readonly arg: Source }
  | { readonly kind: "ref"; readonly content: Source }
  | { readonly kind: "deref"; readonly cell: Source }
  | { readonly kind: "assign"; readonly cell: Source; readonly content: Source }
  | { readonly kind: "openWorld"; readonly client: Client };

/** A context of Fig. 7: target code whose eliminators are all ◆. Its hole shows what is put in it. */
export type Client =
  | { readonly kind: "◆num"; readonly value: bigint }
  | { readonly kind: "◆var"; readonly name: string }
  | { readonly kind: "◆add"; readonly left: Client; readonly right: Client }
  | { readonly kind: "◆fun"; readonly self: string; readonly param: string; readonly body: Client }
  | { readonly kind: "◆app"; readonly fun: Client; readonly arg: Client }
  | { readonly kind: "◆ref"; readonly content: Client }
  | { readonly kind: "◆deref"; readonly cell: Client }
  | { readonly kind: "◆assign"; readonly cell: Client; readonly content: Client }
  | { readonly kind: "◆let"; readonly name: string; readonly bound: Client; readonly body: Client }
  | { readonly kind: "◆cast"; readonly term: Client; readonly from: Type; readonly to: Type }
  | { readonly kind: "◆hole"; readonly assumptions: readonly Assumption[]; readonly source: Source };

export interface Assumption {
  readonly kind: "assumption";
  readonly name: string;
  readonly type: Type;
}

export const typeSort: SortDescription<Type, { type: Type }> = {
  int: {},
  dyn: {},
  refType: { content: "type" },
  arrow: { domain: "type", range: "type" },
};

export const numbers = scalar<bigint>(0n, 1n, 2n, 42n);

export const syntax = defineSyntax<{ term: Source; client: Client; assumption: Assumption; type: Type }>(
  {
    term: {
      num: { value: numbers },
      var: { name: variable("term") },
      add: { left: "term", right: "term" },
      fun: {
        self: binder("term", "body"),
        param: binder("term", "body"),
        domain: "type",
        range: "type",
        body: "term",
      },
      app: { fun: "term", arg: "term" },
      ref: { content: "term" },
      deref: { cell: "term" },
      assign: { cell: "term", content: "term" },
      openWorld: { client: "client" },
    },
    client: {
      "◆num": { value: numbers },
      "◆var": { name: variable("term") },
      "◆add": { left: "client", right: "client" },
      "◆fun": { self: binder("term", "body"), param: binder("term", "body"), body: "client" },
      "◆app": { fun: "client", arg: "client" },
      "◆ref": { content: "client" },
      "◆deref": { cell: "client" },
      "◆assign": { cell: "client", content: "client" },
      "◆let": { name: binder("term", "body"), bound: "client", body: "client" },
      "◆cast": { term: "client", from: "type", to: "type" },
      "◆hole": { assumptions: list("assumption"), source: "term" },
    },
    assumption: { assumption: { name: variable("term"), type: "type" } },
    type: typeSort,
  },
  { uncounted: ["type", "assumption"], names: { term: ["f", "x", "g", "y", "h", "z"] } },
);

export const int: Type = { kind: "int" };
export const dyn: Type = { kind: "dyn" };
export const ref = (content: Type): Type => ({ kind: "refType", content });
export const arrow = (domain: Type, range: Type): Type => ({ kind: "arrow", domain, range });
