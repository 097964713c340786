import { freshName, type Grammar, syntaxError } from "../../kernel/index.ts";
import { substituteRefinement } from "./substitution.ts";
import {
  app,
  arrow,
  ascribe,
  type Base,
  Bool,
  bool,
  closeRefinement,
  conjunction,
  Int,
  int,
  isTrue,
  isType,
  lam,
  letIn,
  mentions,
  not,
  type Operator,
  op,
  refined,
  syntax,
  type Term,
  type Type,
  use,
} from "./syntax.ts";

const rules = String.raw`
    Program = Bound* Term
    Bound = kw<"bound"> name name* "=" Term ";"

    Term = kw<"let"> name Annotation? "=" Term kw<"in"> Term    -- let
         | kw<"letrec"> name Annotation "=" Term kw<"in"> Term  -- letrec
         | kw<"fix"> name Annotation "." Term                   -- fix
         | kw<"if"> Term kw<"then"> Term kw<"else"> Term        -- if
         | lambda name Annotation "." Term                      -- lam
         | lambda name+ dot Term                                -- ints
         | bigLambda typeVariable "." Term                      -- tabs
         | bigLambda name Annotation? "." Term                  -- pabs
         | bigLambda "{" Term "}" "." Term                      -- cabs
         | Implication
    Annotation = ":" Type
    Implication = Or doubleArrow Implication                    -- implies
                | Or iff Or                                     -- iff
                | Or
    Or = Or or And                                              -- or
       | And
    And = And and Comparison                                    -- and
        | Comparison
    Comparison = Sum comparison Sum                             -- compare
               | Sum
    Sum = Sum "+" Unary                                         -- add
        | Sum ~arrow minus Unary                                -- subtract
        | Unary
    Unary = negation Unary                                      -- not
          | minus digits                                        -- negative
          | Call
    Call = Call "[" "_" "]"                                     -- infer
         | Call "[" Type "]"                                    -- tapp
         | Call "[" Term "]"                                    -- papp
         | Call "{" Term "}"                                    -- capp
         | Call Atom                                            -- app
         | kw<"assert"> Atom Atom                               -- assert
         | kw<"div"> Atom Atom                                  -- div
         | Atom
    Atom = digits                                               -- int
         | kw<"true">                                           -- true
         | kw<"false">                                          -- false
         | kw<"crash">                                          -- crash
         | name                                                 -- var
         | "(" Term Annotation? ")"                             -- parens

    Type = forall typeVariable "." Type                         -- forall
         | forall name Annotation? "." Type                     -- pforall
         | "{" Term "}" doubleArrow Type                        -- bounded
         | "(" name ":" TypeAtom ")" arrow Type                 -- dependent
         | name ":" TypeAtom arrow Type                         -- named
         | TypeAtom arrow Type                                  -- arrow
         | TypeAtom
    TypeAtom = "{" name ":" Type "|" Term "}"                   -- refined
             | Basic "<" Call ">"                               -- abstract
             | Basic                                            -- basic
             | "(" Type ")"                                     -- parens
    Basic = kw<"Int">                                           -- int
          | kw<"Bool">                                          -- bool
          | typeVariable                                        -- variable

    digits (a number) = digit+
    typeVariable (a type variable) = ("α".."δ" | "'") namePart*
    bigLambda ("Λ") = "Λ" | "/\\"
    dot (".") = "." | arrow
    iff ("⇔") = "⇔" | "<=>"
    or ("∨") = "∨" | "||"
    and ("∧") = "∧" | "&&"
    negation ("¬") = "¬" | kw<"not">
    comparison (a comparison) = "<=" ~">" | ">=" | "==" | "/=" | "!=" | "=" ~">" | "<" ~"=" | ">" | "≤" | "≥" | "≠"
    keyword := kw<"let"> | kw<"letrec"> | kw<"in"> | kw<"fix"> | kw<"if"> | kw<"then"> | kw<"else"> | kw<"bound">
             | kw<"true"> | kw<"false"> | kw<"crash"> | kw<"assert"> | kw<"div"> | kw<"not"> | kw<"forall">
             | kw<"Int"> | kw<"Bool"> | "Λ" | typeVariable`;

function compare(left: Term, symbol: string, right: Term): Term {
  if (symbol === ">") return op(right, "<", left);
  if (symbol === ">=" || symbol === "≥") return op(right, "≤", left);
  if (symbol === "<") return op(left, "<", right);
  if (symbol === "<=" || symbol === "≤") return op(left, "≤", right);
  return symbol === "=" || symbol === "==" ? op(left, "=", right) : not(op(left, "=", right));
}

const binary =
  (operator: Operator) =>
  (left: Term, right: Term): Term =>
    op(left, operator, right);

const overInts = (names: string[], body: Term): Term =>
  closeRefinement(
    names.map((name) => ({ name, type: refined(Int.base) })),
    body,
  );

const onInts = (): Type => arrow("_", refined(Int.base), refined(Bool.base));

/** `t₁ → t₂`, whose parameter t₂ cannot mention. */
const plainArrow = (domain: Type, range: Type): Type =>
  arrow(
    freshName("_", (x) => mentions(range, x)),
    domain,
    range,
  );

function refine(v: string, t: Type, r: Term): Type {
  if (!isType(t)) return syntaxError("only a basic type or a function type can be refined");
  if (isTrue(t.r)) return { ...t, v, r };
  if (v !== t.v && mentions(t.r, v)) return syntaxError(`the inner refinement already mentions ${v}`);
  return { ...t, v, r: conjunction([r, syntax.rename(t.r, "term", t.v, v)]) };
}

const actions: Grammar["actions"] = {
  // A named bound is an abbreviation, which is written out here.
  Program: (bounds: [string, Term][], body: Term): Term =>
    bounds.reduceRight((e, [name, φ]) => substituteRefinement(e, name, φ), body),
  Bound: (name: string, parameters: string[], φ: Term) => [name, overInts(parameters, φ)],
  Term_let: letIn,
  Term_letrec: (name: string, type: Type, bound: Term, body: Term): Term =>
    letIn(name, undefined, { kind: "fix", name, type, body: bound }, body),
  Term_fix: (name: string, type: Type, body: Term): Term => ({ kind: "fix", name, type, body }),
  Term_if: (test: Term, yes: Term, no: Term): Term => ({ kind: "if", test, yes, no }),
  Term_lam: lam,
  Term_ints: overInts,
  Term_tabs: (name: string, body: Term): Term => ({ kind: "tabs", name, body }),
  Term_pabs: (name: string, type: Type | undefined, body: Term): Term => ({
    kind: "pabs",
    name,
    type: type ?? onInts(),
    body,
  }),
  Term_cabs: (φ: Term, body: Term): Term => ({ kind: "cabs", φ, body }),
  Implication_implies: binary("⇒"),
  Implication_iff: binary("="),
  Or_or: binary("∨"),
  And_and: binary("∧"),
  Comparison_compare: compare,
  Sum_add: binary("+"),
  Sum_subtract: binary("-"),
  Unary_not: not,
  Unary_negative: (digits: string): Term => int(-BigInt(digits)),
  Call_infer: (fun: Term): Term => ({ kind: "infer", fun }),
  Call_tapp: (fun: Term, type: Type): Term => ({ kind: "tapp", fun, type }),
  Call_papp: (fun: Term, φ: Term): Term => ({ kind: "papp", fun, φ }),
  Call_capp: (fun: Term, φ: Term): Term => ({ kind: "capp", fun, φ }),
  Call_app: app,
  Call_assert: (test: Term, body: Term): Term => ({ kind: "assert", test, body }),
  Call_div: (left: Term, right: Term): Term => ({ kind: "div", left, right }),
  Atom_int: (digits: string): Term => int(BigInt(digits)),
  Atom_true: (): Term => bool(true),
  Atom_false: (): Term => bool(false),
  Atom_crash: (): Term => ({ kind: "crash" }),
  Atom_var: use,
  Atom_parens: (term: Term, type: Type | undefined): Term => (type ? ascribe(term, type) : term),
  Type_forall: (name: string, body: Type): Type => ({ kind: "forall", name, body }),
  Type_pforall: (name: string, type: Type | undefined, body: Type): Type => ({
    kind: "pforall",
    name,
    type: type ?? onInts(),
    body,
  }),
  Type_bounded: (φ: Term, body: Type): Type => ({ kind: "bounded", φ, body }),
  Type_dependent: arrow,
  Type_named: arrow,
  Type_arrow: plainArrow,
  TypeAtom_refined: refine,
  TypeAtom_abstract(base: Base, head: Term): Type {
    const v = freshName("v", (name) => mentions(head, name));
    return refined(base, app(head, use(v)), v);
  },
  TypeAtom_basic: (base: Base): Type => refined(base),
  Basic_int: (): Base => ({ kind: "Int" }),
  Basic_bool: (): Base => ({ kind: "Bool" }),
  Basic_variable: (name: string): Base => ({ kind: "tvar", name }),
};

export const grammar: Grammar = {
  rules,
  actions,
  punctuation: ["bigLambda", "dot", "iff", "or", "and", "negation"],
};
