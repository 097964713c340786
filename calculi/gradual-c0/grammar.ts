import type { Grammar } from "../../kernel/index.ts";
import {
  acc,
  type Block,
  binary,
  block,
  bool,
  both,
  conditional,
  type Expr,
  type Field,
  type Formula,
  imprecise,
  instance,
  int,
  type Method,
  nil,
  not,
  type Parameter,
  type Predicate,
  type Program,
  precise,
  pure,
  type Read,
  read,
  type Spec,
  type Statement,
  type Type,
  truth,
  use,
} from "./syntax.ts";

const rules = `
    Program = Declared* mainLabel? Statements
    Declared = Declaration semicolons
    Declaration = kw<"field"> name ":" type                                             -- field
                | kw<"predicate"> name Parameters "{" Spec "}"                          -- predicate
                | kw<"method"> name Parameters Returns? Requires? Ensures? Block        -- method
    Parameters = "(" ListOf<Parameter, ","> ")"
    Parameter = name Annotation?
    Annotation = ":" type
    Returns = kw<"returns"> Parameters
    Requires = kw<"requires"> Spec
    Ensures = kw<"ensures"> Spec
    Invariant = kw<"invariant"> Spec

    Block = "{" Statements "}"
    Statements = Terminated*
    Terminated = Statement semicolons
    Statement = kw<"var"> name ":" type                                                 -- declare
              | kw<"assert"> Formula                                                    -- assert
              | kw<"fold"> Instance                                                     -- fold
              | kw<"unfold"> Instance                                                   -- unfold
              | kw<"if"> "(" Expr ")" Block Else?                                       -- if
              | kw<"while"> "(" Expr ")" Invariant? Block                               -- while
              | name becomes kw<"new"> "(" ListOf<name, ","> ")"                        -- new
              | Targets? name Arguments                                                 -- call
              | name dot name becomes Expr                                              -- write
              | name becomes Expr                                                       -- assign
    Targets = NonemptyListOf<name, ","> becomes
    Else = kw<"else"> Block
    Arguments = "(" ListOf<Expr, ","> ")"

    Spec = "?" "&&" Formula                                                             -- imprecise
         | "?"                                                                          -- unknown
         | Formula                                                                      -- precise
    Formula = Expr "?" Formula ":" Formula                                              -- conditional
            | And "||" NonemptyListOf<And, "||">                                        -- disjunction
            | Conjunct "&&" Formula                                                     -- both
            | Conjunct
    Conjunct = Instance
             | kw<"acc"> "(" Read ")"                                                   -- acc
             | "(" Formula ")" ~operator                                                -- parens
             | Wedge                                                                    -- pure
    Instance = kw<"acc"> "(" name Arguments ")"                                         -- acc
             | name Arguments                                                           -- bare
    Wedge = Wedge "∧" Comparison                                                        -- and
          | Comparison

    Expr = Expr "||" And                                                                -- or
         | And
    And = And ("&&" | "∧") Comparison                                                   -- and
        | Comparison
    Comparison = Sum comparator Sum                                                     -- compare
               | Sum
    Sum = Sum additive Product                                                          -- add
        | Product
    Product = Product times Unary                                                       -- multiply
            | Unary
    Unary = ("!" | "¬") Unary                                                           -- not
          | Read
          | Atom
    Read = Atom Selector+
    Selector = dot name
    Atom = integer                                                                      -- int
         | kw<"true">                                                                   -- true
         | kw<"false">                                                                  -- false
         | (kw<"null"> | kw<"NULL">)                                                    -- null
         | name                                                                         -- var
         | "(" Expr ")"                                                                 -- parens

    type (a type) = kw<"Int"> | kw<"Bool"> | kw<"Ref">
    comparator (a comparison) = "==" | "!=" | "<=" | ">=" | "<" | ">" | "≠" | "≤" | "≥"
    additive ("+" or "-") = "+" | minus
    operator = comparator | additive | times | dot | "∧"
    dot (".") = "." | arrow
    becomes (":=") = ":=" | "≔"
    semicolons = (spaces ";")*
    mainLabel = "main" spaces ":" ~"="
    keyword := kw<"field"> | kw<"predicate"> | kw<"method"> | kw<"returns"> | kw<"requires"> | kw<"ensures">
             | kw<"invariant"> | kw<"var"> | kw<"assert"> | kw<"fold"> | kw<"unfold"> | kw<"if"> | kw<"else">
             | kw<"while"> | kw<"new"> | kw<"acc"> | kw<"true"> | kw<"false"> | kw<"null"> | kw<"NULL">`;

type Instance = Extract<Formula, { kind: "instance" }>;
type Declaration = Field | Predicate | Method;

const asciiComparators: Record<string, string> = { "≠": "!=", "≤": "<=", "≥": ">=" };
const conjoin = (left: Expr, right: Expr): Expr => binary(left, "&&", right);
const disjoin = (left: Expr, right: Expr): Expr => binary(left, "||", right);

const actions: Grammar["actions"] = {
  Program: (declarations: Declaration[], _label: string | undefined, main: Block): Program => ({
    kind: "program",
    fields: declarations.filter((declared) => declared.kind === "field"),
    predicates: declarations.filter((declared) => declared.kind === "predicate"),
    methods: declarations.filter((declared) => declared.kind === "method"),
    main,
  }),
  Declaration_field: (name: string, type: Type): Field => ({ kind: "field", name, type }),
  Declaration_predicate: (name: string, parameters: Parameter[], body: Spec): Predicate => ({
    kind: "predicate",
    name,
    parameters,
    body,
  }),
  Declaration_method: (
    name: string,
    parameters: Parameter[],
    results: Parameter[] = [],
    requires: Spec = precise(truth()),
    ensures: Spec = precise(truth()),
    body: Block,
  ): Method => ({ kind: "method", name, parameters, results, requires, ensures, body }),
  Parameter: (name: string, type: Parameter["type"] = "inferred"): Parameter => ({
    kind: "parameter",
    name,
    type,
  }),

  Statements: block,
  Statement_declare: (name: string, type: Type): Statement => ({ kind: "declare", name, type }),
  Statement_assert: (formula: Formula): Statement => ({ kind: "assert", formula }),
  Statement_fold: ({ predicate, args }: Instance): Statement => ({ kind: "fold", predicate, args }),
  Statement_unfold: ({ predicate, args }: Instance): Statement => ({ kind: "unfold", predicate, args }),
  Statement_if: (test: Expr, yes: Block, no: Block = block([])): Statement => ({ kind: "if", test, yes, no }),
  Statement_while: (test: Expr, invariant: Spec = precise(truth()), body: Block): Statement => ({
    kind: "while",
    test,
    invariant,
    body,
  }),
  Statement_new: (name: string, fields: string[]): Statement => ({ kind: "new", name, fields }),
  Statement_call: (targets: string[] = [], method: string, args: Expr[]): Statement => ({
    kind: "call",
    targets,
    method,
    args,
  }),
  Statement_write: (name: string, field: string, value: Expr): Statement => ({
    kind: "write",
    name,
    field,
    value,
  }),
  Statement_assign: (name: string, value: Expr): Statement => ({ kind: "assign", name, value }),

  Spec_imprecise: imprecise,
  Spec_unknown: (): Spec => imprecise(truth()),
  Spec_precise: precise,
  Formula_conditional: conditional,
  Formula_disjunction: (first: Expr, rest: Expr[]): Formula => pure(rest.reduce(disjoin, first)),
  Formula_both: both,
  Conjunct_acc: ({ receiver, field }: Read): Formula => acc(receiver, field),
  Conjunct_pure: pure,
  Instance_acc: instance,
  Instance_bare: instance,
  Wedge_and: conjoin,

  Expr_or: disjoin,
  And_and: conjoin,
  Comparison_compare: binary,
  Sum_add: binary,
  Product_multiply: (left: Expr, right: Expr): Expr => binary(left, "*", right),
  Unary_not: not,
  Read: (receiver: Expr, fields: string[]): Expr => fields.reduce(read, receiver),
  Atom_int: int,
  Atom_true: (): Expr => bool(true),
  Atom_false: (): Expr => bool(false),
  Atom_null: nil,
  Atom_var: use,
  comparator: (text: string): string => asciiComparators[text] ?? text,
  additive: (text: string): string => (text === "+" ? "+" : "-"),
};

export const grammar: Grammar = { rules, actions, punctuation: ["dot", "becomes", "semicolons"] };
