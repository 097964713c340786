import { type Grammar, syntaxError } from "../../kernel/index.ts";
import {
  algorithms,
  apply,
  arrow,
  type Binding,
  type Constant,
  call,
  constant,
  constants,
  defaultSettings,
  ifThenElse,
  lam,
  letIn,
  num,
  type Program,
  pi,
  type Query,
  ref,
  refine,
  type Settings,
  type Term,
} from "./syntax.ts";

const terms = `
    Term = lambda name ":" Term "." Term                       -- lam
         | kw<"let"> name "=" Term ":" Term kw<"in"> Term      -- let
         | "if_" Atom Term kw<"then"> Term kw<"else"> Term     -- if
         | binder And arrow Term                               -- pi
         | name ":" And arrow Term ~kw<"in">                   -- spacedPi
         | And arrow Term                                      -- arrow
         | And
    And = And and Compare  -- op
        | Compare
    Compare = Sum comparison Sum  -- op
            | Sum
    Sum = Sum additive Product  -- op
        | Product
    Product = Product multiplicative Call  -- op
            | Call
    Call = Call Atom          -- app
         | "⟨" Term "⟩"       -- cast
         | "<" CastType ">"   -- asciiCast
         | integer            -- num
         | operator           -- operator
         | Atom
    CastType = name ":" Sum arrow CastType  -- pi
             | Sum arrow CastType           -- arrow
             | Sum
    Atom = natural                          -- num
         | word                             -- const
         | starType                         -- star
         | name                             -- var
         | "{" name ":" Term "|" Term "}"   -- refine
         | "(" Term ")"                     -- parens

    binder (a name) = name ":"
    starType ("*") = star ~namePart
    operator (an operator) = and | comparison | additive | "×"
    and = "&&" | "∧"
    comparison = "<=" | ">=" | "≤" | "≥" | "<" ~":" | ">" | "="
    additive = "+" | ~arrow minus
    multiplicative = "×" | "*"
    word (a constant) = kw<"Int"> | kw<"Bool"> | kw<"Unit"> | kw<"Dynamic"> | kw<"Refine"> | kw<"true"> | kw<"false">
         | kw<"unit"> | kw<"not"> | kw<"if"> | kw<"fix"> | kw<"cast">
    keyword := word | "if_" | kw<"let"> | kw<"in"> | kw<"then"> | kw<"else">`;

const spellings: Record<string, Constant> = { "∧": "&&", "≤": "<=", "≥": ">=", "−": "-", "–": "-" };

const named = (text: string): Constant =>
  spellings[text] ?? constants.find((name) => name === text) ?? syntaxError(`unknown constant ${text}`);

const operation = (a: Term, operator: string, b: Term): Term => call(named(operator), a, b);
const castTo = (T: Term): Term => call("cast", T);

const termActions: Grammar["actions"] = {
  Term_lam: lam,
  Term_let: letIn,
  Term_if: ifThenElse,
  Term_pi: pi,
  Term_spacedPi: pi,
  Term_arrow: arrow,
  And_op: operation,
  Compare_op: operation,
  Sum_op: operation,
  Product_op: (a: Term, _: string, b: Term) => call("×", a, b),
  Call_app: apply,
  Call_cast: castTo,
  Call_asciiCast: castTo,
  Call_num: num,
  Call_operator: (text: string) => constant(named(text)),
  CastType_pi: pi,
  CastType_arrow: arrow,
  Atom_num: num,
  Atom_const: (text: string) => constant(named(text)),
  Atom_star: () => constant("*"),
  Atom_var: ref,
  Atom_refine: refine,
  binder: (text: string) => text.slice(0, -1),
};

const mostFuel = 100_000;

export const grammar: Grammar = {
  rules: `
    Program = Setting* Earlier* Term
    Earlier = Term ";"
    Setting = "#fuel" natural         -- fuel
            | "#algorithm" algorithm  -- algorithm
    algorithm = (letter | "-")+
    ${terms}`,
  actions: {
    ...termActions,
    Program: (settings: Partial<Settings>[], earlier: Term[], main: Term): Program =>
      Object.assign({ kind: "program", ...defaultSettings, earlier, main }, ...settings),
    Setting_fuel: (fuel: number) =>
      fuel <= mostFuel ? { fuel } : syntaxError(`the fuel is at most ${mostFuel}`),
    Setting_algorithm: (text: string) => ({
      algorithm:
        algorithms.find((name) => name === text) ??
        syntaxError(`the algorithm is one of ${algorithms.join(", ")}`),
    }),
  },
};

export const queryGrammar: Grammar = {
  rules: `
    Query = Bindings turnstile Term "<:" Term Third?
    Third = "<:" Term
    Bindings = "∅"  -- none
             | ListOf<Binding, ",">
    Binding = name ":" Term           -- type
            | name "=" Atom ":" Term  -- value
    ${terms}`,
  actions: {
    ...termActions,
    Query: (E: Binding[], S: Term, T: Term, U: Term | undefined): Query =>
      E.reduceRight<Query>((rest, { name, value, type }) => ({ kind: "assume", name, value, type, rest }), {
        kind: "ask",
        S,
        T,
        U,
      }),
    Bindings_none: () => [],
    Binding_type: (name: string, type: Term): Binding => ({ name, type }),
    Binding_value: (name: string, value: Term, type: Term): Binding => ({ name, value, type }),
  },
};
