import { type Grammar, syntaxError } from "../../kernel/index.ts";
import {
  app,
  arrow,
  ascribe,
  type Base,
  base,
  conditional,
  type Full,
  forall,
  full,
  generic,
  instance,
  int,
  lam,
  letIn,
  literal,
  logical,
  type Operator,
  permission,
  pointsTo,
  post,
  prim,
  promise,
  type Refinement,
  type Resource,
  type Resources,
  read,
  rec,
  ref,
  reference,
  seq,
  syntax,
  type Term,
  type Type,
  use,
  wait,
  write,
} from "./syntax.ts";

const rules = String.raw`
    Term = kw<"let"> NonemptyListOf<Binding, kw<"and">> kw<"in"> Term           -- let
         | lambda name Annotation? Owned? Result? "." Term                       -- lam
         | bigLambda NonemptyListOf<Name, ","> "." Term                          -- generic
         | kw<"rec"> name Parameter* Result? "." Term                            -- rec
         | kw<"if"> Bracketed? Term kw<"then"> Branch kw<"else"> Term            -- if
         | Assignment ";" Term                                                   -- seq
         | Assignment
    Branch = Term ";"                                                            -- closed
           | Term
    Binding = kw<"rec"> name Parameter* Result? "=" Term                         -- rec
            | name Parameter* Result? "=" Term                                   -- plain
    Parameter = "[" Name "]"                                                     -- name
              | "(" name Annotation ")" Owned?                                   -- typed
              | name                                                             -- bare
    Annotation = ":" Type
    Result = ":" Full
    Bracketed = "[" Type "]"
    Name = weak? name

    Assignment = Comparison ":=" Assignment                                      -- write
               | Comparison
    Comparison = Sum comparison Sum                                              -- prim
               | Sum
    Sum = Sum additive Call                                                      -- prim
        | Call
    Call = Call Atom                                                             -- app
         | Call "[" name "]"                                                     -- instance
         | weak? kw<"ref"> Bracketed? Atom                                       -- ref
         | kw<"post"> Atom                                                       -- post
         | kw<"wait"> Atom                                                       -- wait
         | minus natural                                                         -- negative
         | Atom
    Atom = natural                                                               -- int
         | truth                                                                 -- bool
         | name                                                                  -- var
         | "!" Atom                                                              -- read
         | "(" ")"                                                               -- unit
         | "(" Term Annotation ")"                                               -- ascribe
         | "(" Term ")"                                                          -- parens
         | kw<"begin"> Term kw<"end">                                            -- block

    Type = Compound | TypeAtom
    Compound = forall NonemptyListOf<Name, ","> Apart? "." Type                  -- forall
             | name ":" TypeAtom Owned? arrow Full                               -- dependent
             | TypeAtom Owned? arrow Full                                        -- arrow
    Apart = "#" NonemptyListOf<name, ",">
    TypeAtom = "int_{" comparison Terms "}"                                      -- compared
             | baseType                                                          -- base
             | "{" name ":" baseType "|" Or "}"                                  -- refined
             | "{" Or "}"                                                        -- short
             | "ref_" name TypeAtom                                              -- reference
             | "promise_" name TypeAtom                                          -- promise
             | "(" Type ")"                                                      -- parens
    Full = fresh NonemptyListOf<Name, ","> "." Outcome                           -- fresh
         | Outcome
    Outcome = Compound                                                           -- compound
            | TypeAtom Owned?                                                    -- atom
    Owned = open Resources close
    Resources = NonemptyListOf<Resource, star>
    Resource = kw<"Wait"> "(" name "," Resources ")"                             -- permission
             | name mapsTo Type                                                  -- pointsTo
             | kw<"emp">                                                         -- emp

    Or = Or or And                                                               -- binary
       | And
    And = And and Iff                                                            -- binary
        | Iff
    Iff = Relation iff Relation                                                  -- binary
        | Relation
    Relation = Terms comparison Terms                                            -- binary
             | Terms
    Terms = Terms additive Operand                                               -- binary
          | Operand
    Operand = integer                                                            -- int
            | truth                                                              -- bool
            | unary Operand                                                      -- unary
            | name                                                               -- variable
            | "(" Or ")"                                                         -- parens

    baseType (a type) = kw<"int"> | kw<"bool"> | kw<"unit">
    truth = kw<"true"> | kw<"false">
    weak = kw<"weak">
    comparison (a comparison) = ~iff ("<=" | ">=" | "≤" | "≥" | "=" | "<" | ">")
    additive = "+" | ~arrow minus
    unary = "¬" | kw<"not"> | kw<"odd">
    or = "∨" | "||"
    and = "∧" | "&&"
    iff = "⇔" | "<=>"
    bigLambda ("Λ") = "Λ" | "/\\"
    fresh ("N") = kw<"N"> | "И" | "ℕ" | "\u{1D4A9}"
    mapsTo ("↦") = "↦" | "|->"
    open ("⟨") = "⟨" | "<"
    close ("⟩") = "⟩" | ">"
    space += "(*" (~"*)" any)* "*)"                                              -- remark
    keyword := kw<"let"> | kw<"rec"> | kw<"and"> | kw<"in"> | kw<"if"> | kw<"then"> | kw<"else"> | kw<"ref">
             | kw<"post"> | kw<"wait"> | kw<"begin"> | kw<"end"> | kw<"emp"> | weak | truth | unary | baseType
             | "ref_" | "promise_" | "Λ"`;

interface Name {
  readonly name: string;
  readonly weak: boolean;
}

type Parameter = Name | { readonly param: string; readonly type: Type | undefined; readonly pre: Resources };

/** `λ_` needs no type: it takes unit. */
function lambda(
  param: string,
  type: Type | undefined,
  pre: Resources = [],
  result: Full | undefined,
  body: Term,
): Term {
  return lam(param, type ?? (param === "_" ? base("unit") : undefined), pre, result, body);
}

function curried([first, ...rest]: readonly Parameter[], result: Full | undefined, body: Term): Term {
  if (first === undefined) return result ? ascribe(body, result.type) : body;
  if ("name" in first) return generic(first.name, first.weak, curried(rest, result, body));
  if (rest.length === 0) return lambda(first.param, first.type, first.pre, result, body);
  return lambda(first.param, first.type, first.pre, undefined, curried(rest, result, body));
}

/** The type that a function's heading spells out, if it spells out all of it. */
function signature([first, ...rest]: readonly Parameter[], result: Full | undefined): Full | undefined {
  if (first === undefined) return result;
  const inner = signature(rest, result);
  if (inner === undefined) return undefined;
  if ("name" in first) return full(forall(first.name, first.weak, [], inner.type));
  return first.type && full(arrow(first.param, first.type, first.pre, inner));
}

/** A result with no parameter to belong to is a value type. */
function checkedResult(parameters: readonly Parameter[], result: Full | undefined): Full | undefined {
  const last = parameters.at(-1);
  const isFull = result && result.names.length + result.weakNames.length + result.post.length > 0;
  if (isFull && (last === undefined || "name" in last))
    syntaxError("only a function's result can have fresh names or a postcondition");
  return result;
}

function recursive(self: string, parameters: Parameter[], result: Full | undefined, body: Term): Term {
  const type = structuredClone(signature(parameters, checkedResult(parameters, result))?.type);
  return rec(self, type, parameters.length === 0 ? body : curried(parameters, result, body));
}

const spellings: Readonly<Record<string, string>> = { "<=": "≤", ">=": "≥", "−": "-", "–": "-", not: "¬" };
const spelled = (text: string): string => spellings[text] ?? text;

function binary(left: Refinement, operator: Operator, right: Refinement): Refinement {
  return { kind: "binary", operator, left, right };
}

function refined(self: string, type: Base, refinement: Refinement): Type {
  return base(
    type,
    syntax.rewrite(refinement, (ρ) => (ρ.kind === "logical" && ρ.name === self ? { kind: "nu" } : ρ)),
  );
}

const actions: Grammar["actions"] = {
  Term_let: (bindings: [string, Term][], body: Term): Term =>
    bindings.reduceRight((rest, [name, term]) => letIn(name, term, rest), body),
  Term_lam: lambda,
  Term_generic: (names: Name[], body: Term): Term => curried(names, undefined, body),
  Term_rec: recursive,
  Term_if: conditional,
  Term_seq: seq,
  Binding_rec: (name: string, parameters: Parameter[], result: Full | undefined, body: Term) => [
    name,
    recursive(name, parameters, result, body),
  ],
  Binding_plain: (name: string, parameters: Parameter[], result: Full | undefined, body: Term) => [
    name,
    curried(parameters, checkedResult(parameters, result), body),
  ],
  Parameter_typed: (param: string, type: Type, pre: Resources = []): Parameter => ({ param, type, pre }),
  Parameter_bare: (param: string): Parameter => ({ param, type: undefined, pre: [] }),
  Name: (weak: string | undefined, name: string): Name => ({ name, weak: weak !== undefined }),
  Assignment_write: write,
  Comparison_prim: prim,
  Sum_prim: prim,
  Call_app: app,
  Call_instance: instance,
  Call_ref: (weak: string | undefined, bound: Type | undefined, term: Term): Term =>
    ref(weak !== undefined, bound, term),
  Call_post: post,
  Call_wait: wait,
  Call_negative: (value: number): Term => int(-value),
  Atom_int: int,
  Atom_bool: (text: string): Term => ({ kind: "bool", value: text === "true" }),
  Atom_var: use,
  Atom_read: read,
  Atom_unit: (): Term => ({ kind: "unit" }),
  Atom_ascribe: ascribe,

  Compound_forall: (names: Name[], apart: string[] = [], body: Type): Type =>
    names.reduceRight((inner, { name, weak }) => forall(name, weak, apart, inner), body),
  Compound_dependent: (param: string, domain: Type, pre: Resources = [], result: Full): Type =>
    arrow(param, domain, pre, result),
  Compound_arrow: (domain: Type, pre: Resources = [], result: Full): Type => arrow("_", domain, pre, result),
  TypeAtom_compared: (operator: Operator, right: Refinement): Type =>
    base("int", binary({ kind: "nu" }, operator, right)),
  TypeAtom_base: (name: Base): Type => base(name),
  TypeAtom_refined: refined,
  TypeAtom_short: (refinement: Refinement): Type => refined("ν", "int", refinement),
  TypeAtom_reference: reference,
  TypeAtom_promise: (name: string, content: Type): Type => promise(name, content),
  Full_fresh(Ξ: Name[], { type, post }: Full): Full {
    const namesThatAre = (weak: boolean): string[] =>
      Ξ.filter((ξ) => ξ.weak === weak).map(({ name }) => name);
    return full(type, post, namesThatAre(false), namesThatAre(true));
  },
  Outcome_compound: (type: Type): Full => full(type),
  Outcome_atom: (type: Type, post: Resources = []): Full => full(type, post),
  Resources: (conjuncts: Resource[][]): Resources => conjuncts.flat(),
  Resource_permission: (name: string, holds: Resources): Resources => [permission(name, holds)],
  Resource_pointsTo: (name: string, content: Type): Resources => [pointsTo(name, content)],
  Resource_emp: (): Resources => [],

  Or_binary: binary,
  And_binary: binary,
  Iff_binary: binary,
  Relation_binary: binary,
  Terms_binary: binary,
  Operand_int: (value: number): Refinement => literal(BigInt(value)),
  Operand_bool: (text: string): Refinement => literal(text === "true"),
  Operand_unary: (operator: "¬" | "odd", operand: Refinement): Refinement => ({
    kind: "unary",
    operator,
    operand,
  }),
  Operand_variable: logical,
  comparison: spelled,
  additive: spelled,
  unary: spelled,
  or: () => "∨",
  and: () => "∧",
  iff: () => "⇔",
};

export const grammar: Grammar = {
  rules,
  actions,
  punctuation: ["bigLambda", "fresh", "mapsTo", "open", "close"],
};
