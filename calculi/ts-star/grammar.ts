import { type Grammar, syntaxError } from "../../kernel/index.ts";
import {
  type Access,
  app,
  arrow,
  type Constructor,
  conditional,
  construct,
  data,
  entry,
  equal,
  type Field,
  field,
  get,
  hole,
  index,
  lam,
  letIn,
  literal,
  match,
  numeral,
  operation,
  type Primitive,
  type Program,
  primitive,
  record,
  sequence,
  set,
  type Term,
  type Triple,
  type Type,
  text,
  truth,
  untyped,
  update,
  use,
} from "./syntax.ts";

const rules = String.raw`
    Program = Declaration* Term
    Declaration = upperName ":" ListOf<TypeAtom, ","> arrow upperName ";"     -- function
                | upperName ":" upperName ";"                                 -- constant

    Term = Statement ";" Term                                                 -- sequence
         | Statement
    Statement = kw<"let"> variable Annotation? "=" Term kw<"in"> Term         -- let
              | lambda variable Annotation? "." Term                          -- lam
              | kw<"untyped"> Term                                            -- untyped
              | kw<"if"> Term kw<"then"> Term kw<"else"> Statement            -- if
              | kw<"match"> Term kw<"with"> upperName variable* arrow Term kw<"else"> Statement  -- match
              | Postfix "=" Statement                                         -- assign
              | Call "==" Call                                                -- equal
              | Call
    Annotation = ":" Type
    Call = Call Unary                                                         -- app
         | upperName Unary+                                                   -- construct
         | Unary
    Unary = open operator Type close Unary                                    -- angled
          | operator "(" Type ")" Unary                                       -- called
          | Postfix
    Postfix = Postfix "." fieldName                                           -- get
            | Postfix "[" Term "]"                                            -- index
            | Atom
    Atom = kw<"true">                                                         -- true
         | kw<"false">                                                        -- false
         | string                                                             -- string
         | natural                                                            -- number
         | upperName                                                          -- constant
         | variable                                                           -- var
         | "{" ListOf<Entry, ","> "}" Allocation?                             -- literal
         | ("⟦" | "[|") Term ("⟧" | "|]")                                     -- hole
         | "(" Term ")"                                                       -- parens
    Entry = fieldName ("=" | ":") Term
    Allocation = "@" TypeAtom

    Type = TypeAtom arrow Type                                                -- arrow
         | TypeAtom
    TypeAtom = primitive                                                      -- primitive
             | kw<"any">                                                      -- any
             | kw<"un">                                                       -- un
             | upperName                                                      -- data
             | "{" ListOf<Field, separator> "}"                               -- record
             | "(" Type ")"                                                   -- parens
    Field = fieldName ":" access? Type

    primitive (a type) = kw<"bool"> | kw<"string"> | kw<"number"> | kw<"int">
    access (r or w) = "ʳ" | "ʷ" | "^r" | "^w" | kw<"r"> | kw<"w"> | kw<"mutable">
    operator (a query or coercion) = kw<"isTag"> | kw<"canTag"> | kw<"canWrap"> | kw<"setTag"> | kw<"wrap">
    open ("⟨") = "⟨" | "<"
    close ("⟩") = "⟩" | ">"
    separator = "," | ";"
    variable (a variable) = ~upper name
    upperName (a capitalised name) = &upper name
    fieldName (a field name) = namePart+
    string (a string) = "\"" (~("\"" | "\n" | "\r") any)* "\""
    keyword := kw<"let"> | kw<"in"> | kw<"if"> | kw<"then"> | kw<"else"> | kw<"true"> | kw<"false">
             | kw<"match"> | kw<"with"> | kw<"untyped"> | operator`;

function assignment(place: Term, value: Term): Term {
  if (place.kind === "get") return set(place.object, place.field, value);
  if (place.kind === "index") return update(place.object, place.key, value);
  return syntaxError("only a field can be assigned");
}

const declaration = (name: string, params: Type[], result: string): Constructor => ({
  kind: "declaration",
  name,
  params,
  result,
});

const actions: Grammar["actions"] = {
  Program: (signature: Constructor[], body: Term): Program => ({ kind: "program", signature, body }),
  Declaration_function: declaration,
  Declaration_constant: (name: string, result: string): Constructor => declaration(name, [], result),
  Term_sequence: sequence,
  Statement_let: letIn,
  Statement_lam: lam,
  Statement_untyped: untyped,
  Statement_if: conditional,
  Statement_match: match,
  Statement_assign: assignment,
  Statement_equal: equal,
  Call_app: app,
  Call_construct: construct,
  Unary_angled: operation,
  Unary_called: operation,
  Postfix_get: get,
  Postfix_index: index,
  Atom_true: (): Term => truth(true),
  Atom_false: (): Term => truth(false),
  Atom_string: (quoted: string): Term => text(quoted.slice(1, -1)),
  Atom_number: numeral,
  Atom_constant: (name: string): Term => construct(name, []),
  Atom_var: use,
  Atom_literal: literal,
  Atom_hole: hole,
  Entry: entry,
  Type_arrow: arrow,
  TypeAtom_primitive: (name: Primitive | "int"): Type => primitive(name === "int" ? "number" : name),
  TypeAtom_any: (): Type => ({ kind: "any" }),
  TypeAtom_un: (): Type => ({ kind: "un" }),
  TypeAtom_data: data,
  TypeAtom_record: record,
  Field: (name: string, access: Access | undefined, type: Type): Field => field(name, access ?? "w", type),
  access: (mark: string): Access => (/[rʳ]/.test(mark) ? "r" : "w"),
};

export const grammar: Grammar = { rules, actions, punctuation: ["open", "close"] };

/** A signature, and then `t, u, v`. */
export const tripleGrammar: Grammar = {
  ...grammar,
  rules: `Triple = Declaration* Type "," Type "," Type\n${rules}`,
  actions: {
    ...actions,
    Triple: (signature: Constructor[], t: Type, u: Type, v: Type): Triple => ({
      kind: "triple",
      signature,
      t,
      u,
      v,
    }),
  },
};
