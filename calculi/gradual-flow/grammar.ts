import { type Grammar, syntaxError } from "../../kernel/index.ts";
import {
  app,
  arrow,
  type Base,
  base,
  cast,
  classify,
  type Edge,
  type Label,
  labelled,
  lam,
  type Operator,
  type Pair,
  type Program,
  prim,
  type Raw,
  type Term,
  type Type,
  use,
} from "./syntax.ts";

const rules = String.raw`
    Program = Lattice? Term
    Lattice = kw<"lattice"> NonemptyListOf<Chain, ","> ";"
    Chain = label below NonemptyListOf<label, below>

    Term = kw<"let"> name Annotation? "=" Term LetBody         -- let
         | Lambda                                              -- lam
         | Coerced
    Annotation = ":" Type
    LetBody = kw<"in"> Term                                    -- in
            | &kw<"let"> Term                                  -- next
    Lambda = lambda name ":" Type "." Term
    Coerced = Coerced ":" Type doubleArrow "^"? blame Type     -- cast
            | Coerced ":" Type doubleArrow Type                -- classify
            | Sum "<" Sum                                      -- less
            | Sum
    Sum = Sum "+" Call                                         -- add
        | Call
    Call = Call Atom                                           -- app
         | Atom
    Atom = Raw Label?                                          -- value
         | operator "(" ListOf<Term, ","> ")"                  -- prim
         | name                                                -- var
         | "(" Term ")"                                        -- parens
    Raw = integer                                              -- int
        | kw<"true">                                           -- true
        | kw<"false">                                          -- false
        | string                                               -- str
        | "(" ")"                                              -- unit
        | "(" Lambda ")"                                       -- lam
    Label = "^" label

    Type = TypeAtom arrow Type                                 -- arrow
         | TypeAtom
    TypeAtom = baseType Label?                                 -- base
             | "(" Type ")" Label?                             -- parens

    baseType (a type) = kw<"Int"> | kw<"Bool"> | kw<"Str"> | kw<"Unit">
    label (a label) = "⊥" | "⊤" | upperName
    upperName = &upper name
    blame (a blame label) = "~"? ~upper name
    operator = kw<"not"> | kw<"show"> | kw<"select"> | "(+)" | "(<)"
    string (a string) = "\"" (~("\"" | "\n" | "\r") any)* "\""
    below ("⊑") = "⊑" | "<=" | "<"
    keyword := kw<"let"> | kw<"in"> | kw<"lattice"> | kw<"true"> | kw<"false"> | kw<"not"> | kw<"show">
             | kw<"select"> | baseType`;

/** A `let` with no annotation takes the type that its cast or classification names. */
function letAnnotation(bound: Term): Type {
  return "to" in bound ? bound.to : syntaxError("this let needs a type, as in let x : Int = …");
}

const actions: Grammar["actions"] = {
  Program: (chains: Edge[][] = [], body: Term): Program => ({ kind: "program", order: chains.flat(), body }),
  Chain: (first: Label, rest: Label[]): Edge[] =>
    rest.map((upper, index) => ({ kind: "edge", lower: rest[index - 1] ?? first, upper })),
  Term_let: (name: string, annotation: Type | undefined, bound: Term, body: Term): Term =>
    app(labelled(lam(name, annotation ?? letAnnotation(bound), body), "⊥"), bound),
  Term_lam: (raw: Raw): Term => labelled(raw, "⊥"),
  Lambda: lam,
  Coerced_cast: (term: Term, from: Type, _caret: string | undefined, blame: string, to: Type): Term => {
    const name = blame
      .normalize("NFD")
      .replace(/^~|\u0304$/g, "")
      .normalize("NFC");
    return { ...cast(term, from, name, to), negated: name !== blame };
  },
  Coerced_classify: classify,
  Coerced_less: (left: Term, right: Term): Term => prim("<", left, right),
  Sum_add: (left: Term, right: Term): Term => prim("+", left, right),
  Call_app: app,
  Atom_value: (raw: Raw, label: Label = "⊥"): Term => labelled(raw, label),
  Atom_prim: (operator: Operator, operands: Term[]): Term => prim(operator, ...operands),
  operator: (text: string): string => text.replace(/[()]/g, ""),
  Atom_var: use,
  Raw_int: (value: number): Raw => ({ kind: "int", value: BigInt(value) }),
  Raw_true: (): Raw => ({ kind: "bool", value: true }),
  Raw_false: (): Raw => ({ kind: "bool", value: false }),
  Raw_str: (text: string): Raw => ({ kind: "str", value: text.slice(1, -1) }),
  Raw_unit: (): Raw => ({ kind: "unit" }),
  Type_arrow: (domain: Type, range: Type): Type => arrow(domain, range, "⊤"),
  TypeAtom_base: (name: Base, label: Label = "⊤"): Type => base(name, label),
  TypeAtom_parens: (type: Type, label: Label | undefined): Type => (label ? { ...type, label } : type),
};

export const grammar: Grammar = { rules, actions, punctuation: ["below"] };

/** `~H: t`, where t may hold `⟨t₁ | t₂⟩`. */
export const pairGrammar: Grammar = {
  ...grammar,
  rules: `Pair = "~" label ":" Program
    Either = ("⟨" | "[") Term "|" Term ("⟩" | "]")
    ${rules.replace("Atom = Raw Label?", "Atom = Either | Raw Label?")}`,
  actions: {
    ...actions,
    Pair: (secrecy: Label, program: Program): Pair => ({ kind: "pair", secrecy, program }),
    Either: (left: Term, right: Term): Term => ({ kind: "either", left, right }),
  },
};
