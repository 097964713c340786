import type { Grammar } from "../../kernel/index.ts";
import { type Assumption, arrow, type Client, ref, type Source, type Type } from "./syntax.ts";

export const grammar: Grammar = {
  rules: `
    Program = untyped Client  -- openWorld
            | Term

    Term = kw<"fun"> name "(" name ":" Type ")" arrow Type "." Term  -- fun
         | Sum ":=" Term                                             -- assign
         | Sum
    Sum = Sum "+" Call  -- add
        | Call
    Call = Call Prefix  -- app
         | Prefix
    Prefix = kw<"ref"> Prefix  -- ref
           | "!" Prefix        -- deref
           | integer           -- num
           | name              -- var
           | "(" Term ")"      -- parens

    Client = kw<"fun"> name name "." Client             -- fun
           | kw<"let"> name "=" Client kw<"in"> Client  -- let
           | ClientSum ":=" Client                      -- assign
           | ClientSum "::" Type doubleArrow Type       -- cast
           | ClientSum
    ClientSum = ClientSum "+" ClientCall  -- add
              | ClientCall
    ClientCall = ClientCall ClientPrefix  -- app
               | ClientPrefix
    ClientPrefix = kw<"ref"> ClientPrefix               -- ref
                 | "!" ClientPrefix                     -- deref
                 | integer                              -- num
                 | name                                 -- var
                 | openHole Assumptions? Term closeHole -- hole
                 | "(" Client ")"                       -- parens
    Assumptions = NonemptyListOf<Assumption, ","> turnstile
    Assumption = name ":" Type

    Type = TypeAtom arrow Type  -- arrow
         | TypeAtom
    TypeAtom = kw<"int">           -- int
             | star                -- dyn
             | kw<"ref"> TypeAtom  -- ref
             | "(" Type ")"        -- parens

    untyped ("◆") = "◆" | "♦" | kw<"untyped">
    openHole ("⟦") = "⟦" | "[["
    closeHole ("⟧") = "⟧" | "]]"
    keyword := kw<"fun"> | kw<"ref"> | kw<"int"> | kw<"let"> | kw<"in"> | kw<"untyped">`,
  punctuation: ["untyped", "openHole", "closeHole"],
  actions: {
    Program_openWorld: (client: Client): Source => ({ kind: "openWorld", client }),
    Term_fun: (self: string, param: string, domain: Type, range: Type, body: Source): Source => ({
      kind: "fun",
      self,
      param,
      domain,
      range,
      body,
    }),
    Term_assign: (cell: Source, content: Source): Source => ({ kind: "assign", cell, content }),
    Sum_add: (left: Source, right: Source): Source => ({ kind: "add", left, right }),
    Call_app: (fun: Source, arg: Source): Source => ({ kind: "app", fun, arg }),
    Prefix_ref: (content: Source): Source => ({ kind: "ref", content }),
    Prefix_deref: (cell: Source): Source => ({ kind: "deref", cell }),
    Prefix_num: (value: number): Source => ({ kind: "num", value: BigInt(value) }),
    Prefix_var: (name: string): Source => ({ kind: "var", name }),

    Client_fun: (self: string, param: string, body: Client): Client => ({ kind: "◆fun", self, param, body }),
    Client_let: (name: string, bound: Client, body: Client): Client => ({ kind: "◆let", name, bound, body }),
    Client_assign: (cell: Client, content: Client): Client => ({ kind: "◆assign", cell, content }),
    Client_cast: (term: Client, from: Type, to: Type): Client => ({ kind: "◆cast", term, from, to }),
    ClientSum_add: (left: Client, right: Client): Client => ({ kind: "◆add", left, right }),
    ClientCall_app: (fun: Client, arg: Client): Client => ({ kind: "◆app", fun, arg }),
    ClientPrefix_ref: (content: Client): Client => ({ kind: "◆ref", content }),
    ClientPrefix_deref: (cell: Client): Client => ({ kind: "◆deref", cell }),
    ClientPrefix_num: (value: number): Client => ({ kind: "◆num", value: BigInt(value) }),
    ClientPrefix_var: (name: string): Client => ({ kind: "◆var", name }),
    ClientPrefix_hole: (assumptions: Assumption[] = [], source: Source): Client => ({
      kind: "◆hole",
      assumptions,
      source,
    }),
    Assumption: (name: string, type: Type): Assumption => ({ kind: "assumption", name, type }),

    Type_arrow: arrow,
    TypeAtom_int: (): Type => ({ kind: "int" }),
    TypeAtom_dyn: (): Type => ({ kind: "dyn" }),
    TypeAtom_ref: ref,
  },
};
