import type { Grammar } from "../../kernel/index.ts";
import {
  app,
  arrow,
  type Constraint,
  type Constraints,
  caseOf,
  constant,
  dead,
  difference,
  fix,
  forallSize,
  forallType,
  index,
  infix,
  lam,
  letIn,
  letSize,
  number,
  type Operator,
  op,
  product,
  type Size,
  singleton,
  sizeApp,
  sizeLam,
  sizeTerm,
  sizeVar,
  sum,
  type Term,
  type Type,
  truth,
  typeApp,
  typeLam,
  typeVar,
  use,
  weakly,
} from "./syntax.ts";

const rules = String.raw`
    Term = lambda name ":" Type "." Term                                -- lam
         | bigLambda NonemptyListOf<parameter, ","> "." Term            -- generalise
         | kw<"fix"> name ":" Type "=" Term                             -- fix
         | kw<"let"> kw<"size"> sizeName "=" Term kw<"in"> Term         -- letSize
         | kw<"let"> name ":" Type "=" Term kw<"in"> Term               -- let
         | kw<"case"> Term kw<"then"> Term kw<"else"> Term              -- case
         | Coerced
    Coerced = Coerced triangle Type                                     -- coerce
            | Comparison
    Comparison = Sum Compared?
    Compared = comparator Sum
    Sum = Sum additive Product                                          -- infix
        | Product
    Product = Product times Call                                        -- times
            | negative                                                  -- negative
            | Call
    Call = Call "[" Type "]"                                            -- type
         | Call "[" Size "]"                                            -- size
         | Call Atom                                                    -- app
         | Atom
    Atom = digits                                                       -- number
         | kw<"true">                                                   -- true
         | kw<"false">                                                  -- false
         | wordOperator                                                 -- word
         | name                                                         -- var
         | Angled                                                       -- size
         | "."                                                          -- dead
         | "(" symbolOperator ")"                                       -- op
         | "(" Term ")"                                                 -- parens

    Type = forall NonemptyListOf<parameter, ","> "." Type               -- forall
         | TypeAtom arrow Type                                          -- arrow
         | TypeAtom
    TypeAtom = kw<"int">                                                -- int
             | kw<"bool">                                               -- bool
             | typeName                                                 -- var
             | Angled                                                   -- singleton
             | "[" NonemptyListOf<Size, ","> "]" TypeAtom               -- array
             | "[" Size "]"                                             -- index
             | "(" Type ")"                                             -- parens
    Angled = "⟨" Size "⟩" | "<" Size ">"

    Size = Size "+" SizeProduct                                         -- sum
         | Size minus SizeProduct                                       -- difference
         | SizeProduct
    SizeProduct = SizeProduct times SizePower                           -- product
                | SizePower
    SizePower = SizeAtom square                                         -- square
              | negative                                                -- negative
              | minus SizePower                                         -- opposite
              | SizeAtom
    SizeAtom = digits                                                   -- constant
             | sizeName                                                 -- var
             | "(" Size ")"                                             -- parens

    parameter = typeName | sizeName
    typeName (a type variable) = ("α" | "β" | "γ" | "'") namePart*
    sizeName (a size variable) = ~typeName name
    digits (a number) = digit+
    negative (a number) = minus digit+ ~(digit | square)
    square = "²" | "^2"
    additive = "+" | minus
    comparator = "<=" | ">=" | "≤" | "≥" | "<" | ">" | "="
    symbolOperator = additive | times | comparator
    wordOperator = kw<"not"> | kw<"length">
    bigLambda ("Λ") = "Λ" | "/\\"
    triangle ("▷") = "▷" | "⊳" | "|>"
    keyword := kw<"fix"> | kw<"let"> | kw<"size"> | kw<"in"> | kw<"case"> | kw<"then"> | kw<"else"> | kw<"true">
             | kw<"false"> | kw<"int"> | kw<"bool"> | kw<"forall"> | wordOperator | "Λ"`;

const spellings: Readonly<Record<string, Operator>> = {
  "<=": "≤",
  ">=": "≥",
  "−": "-",
  "–": "-",
  "×": "*",
  "∗": "*",
};
const respelled = (text: string): string => spellings[text] ?? text;

const isTypeName = (name: string): boolean => /^[αβγ']/.test(name);

const actions: Grammar["actions"] = {
  Term_lam: lam,
  Term_generalise: (names: string[], body: Term): Term =>
    names.reduceRight((e, name) => (isTypeName(name) ? typeLam : sizeLam)(name, e), body),
  Term_fix: fix,
  Term_letSize: letSize,
  Term_let: letIn,
  Term_case: caseOf,
  Coerced_coerce: weakly,
  Comparison: (left: Term, rest: [Operator, Term] | undefined): Term => (rest ? infix(left, ...rest) : left),
  Compared: (operator: Operator, right: Term): [Operator, Term] => [operator, right],
  Sum_infix: infix,
  Product_times: (left: Term, right: Term): Term => infix(left, "*", right),
  Product_negative: number,
  Call_type: typeApp,
  Call_size: sizeApp,
  Call_app: app,
  Atom_number: number,
  Atom_true: (): Term => truth(true),
  Atom_false: (): Term => truth(false),
  Atom_word: op,
  Atom_var: use,
  Atom_size: sizeTerm,
  Atom_dead: dead,
  Atom_op: op,
  Type_forall: (names: string[], body: Type): Type =>
    names.reduceRight((σ, name) => (isTypeName(name) ? forallType : forallSize)(name, σ), body),
  Type_arrow: arrow,
  TypeAtom_int: (): Type => ({ kind: "int" }),
  TypeAtom_bool: (): Type => ({ kind: "bool" }),
  TypeAtom_var: typeVar,
  TypeAtom_singleton: singleton,
  TypeAtom_array: (sizes: Size[], element: Type): Type =>
    sizes.reduceRight((τ, η) => arrow(index(η), τ), element),
  TypeAtom_index: index,
  Size_sum: sum,
  Size_difference: difference,
  SizeProduct_product: product,
  SizePower_square: (η: Size): Size => product(η, η),
  SizePower_negative: constant,
  SizePower_opposite: (η: Size): Size => product(constant(-1), η),
  SizeAtom_constant: constant,
  SizeAtom_var: sizeVar,
  digits: BigInt,
  negative: (text: string): bigint => -BigInt(text.slice(1)),
  additive: respelled,
  comparator: respelled,
  symbolOperator: respelled,
};

export const grammar: Grammar = { rules, actions, punctuation: ["bigLambda", "triangle", "square"] };

/** `∀ι, κ. {η = η, η ≈ η}` */
export const constraintGrammar: Grammar = {
  ...grammar,
  rules: `Constraints = Abstract? "{" ListOf<Constraint, ","> "}"
    Abstract = forall NonemptyListOf<sizeName, ","> "."
    Constraint = Size relation Size
    relation = "=" | "≈" | "~"
    ${rules}`,
  actions: {
    ...actions,
    Constraints: (abstract: string[] = [], items: Constraint[]): Constraints => ({
      kind: "constraints",
      abstract,
      items,
    }),
    Constraint: (left: Size, relation: string, right: Size): Constraint => ({
      kind: "constraint",
      left,
      relation: relation === "=" ? "=" : "≈",
      right,
    }),
  },
};
