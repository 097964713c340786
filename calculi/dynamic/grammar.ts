import { type Grammar, syntaxError } from "../../kernel/index.ts";
import { app, arrow, type Branch, lam, numeral, pack, succ, type Term, type Type, use } from "./syntax.ts";

/** Numerals abbreviate chains of `succ`, whose depth the stack must bear. */
const largestNumeral = 500;

export const grammar: Grammar = {
  rules: `
    Term = lambda termName ":" Type "." Term                                -- lam
         | kw<"test"> Term "0" ":" Term kw<"succ"> "(" termName ")" ":" Term -- test
         | kw<"dynamic"> Term ":" Type                                      -- dynamic
         | kw<"succ"> Term                                                  -- succ
         | Call
    Call = Call ~("0" ":") Atom                                             -- app
         | Atom
    Atom = kw<"typecase"> Term kw<"of"> Branch* kw<"else"> Term kw<"end">    -- typecase
         | kw<"wrong">                                                      -- wrong
         | natural                                                          -- numeral
         | termName                                                         -- var
         | "(" Term ")"                                                     -- parens
    Branch = Variables? "(" termName ":" Type ")" Term
    Variables = "(" ListOf<typeName, ","> ")"

    Type = TypeAtom arrow Type  -- arrow
         | TypeAtom
    TypeAtom = kw<"Nat">        -- nat
             | kw<"Dynamic">    -- dynamic
             | typeName         -- var
             | "(" Type ")"     -- parens

    termName (a variable) = ~upper name
    typeName (a type variable) = &upper name
    keyword := kw<"test"> | kw<"succ"> | kw<"dynamic"> | kw<"typecase"> | kw<"of"> | kw<"else"> | kw<"end">
             | kw<"wrong"> | kw<"Nat"> | kw<"Dynamic">`,
  actions: {
    Term_lam: lam,
    Term_test: (nat: Term, ifZero: Term, pred: string, ifSucc: Term): Term => ({
      kind: "test",
      nat,
      ifZero,
      pred,
      ifSucc,
    }),
    Term_dynamic: pack,
    Term_succ: succ,
    Call_app: app,
    Atom_typecase: (selector: Term, branches: Branch[], otherwise: Term): Term => ({
      kind: "typecase",
      selector,
      branches,
      otherwise,
    }),
    Atom_wrong: (): Term => ({ kind: "wrong" }),
    Atom_numeral: (n: number): Term =>
      n <= largestNumeral ? numeral(n) : syntaxError(`numerals are unary, and at most ${largestNumeral}`),
    Atom_var: use,
    Branch: (variables: string[] = [], name: string, pattern: Type, body: Term): Branch => ({
      kind: "branch",
      variables,
      name,
      pattern,
      body,
    }),
    Type_arrow: arrow,
    TypeAtom_nat: (): Type => ({ kind: "Nat" }),
    TypeAtom_dynamic: (): Type => ({ kind: "Dynamic" }),
    TypeAtom_var: (name: string): Type => ({ kind: "typeVar", name }),
  },
};
