import { defineLanguage, type Language, type Printer, printer, type Syntax } from "metacheck";
import {
  app,
  arrow,
  type Constant,
  constant,
  type Dialect,
  int,
  lam,
  letIn,
  listOf,
  num,
  type Term,
  type Type,
  use,
} from "./syntax.ts";

export const showType: Printer<Type> = printer<Type>({
  int: () => "int",
  list: ({ element }) => [1, `list ${showType(element, 2)}`],
  ref: ({ element }) => [1, `ref ${showType(element, 2)}`],
  arrow: ({ domain, range }) => [0, `${showType(domain, 1)} → ${showType(range)}`],
  typeVar: ({ name }) => name,
});

export function languageFor({ constants, types }: Dialect, syntax: Syntax): Language<Term> {
  const inferred = types === "inferred";
  const show: Printer<Term> = printer<Term>({
    num: ({ value }) => String(value),
    const: ({ name, types: given }) => name + given.map((type) => `[${showType(type)}]`).join(""),
    var: ({ name }) => name,
    lam: ({ param, annotation, body }) => [
      0,
      `λ${param}${inferred ? "" : `:${showType(annotation)}`}. ${show(body)}`,
    ],
    app: ({ fun, arg }) => [1, `${show(fun, 1)} ${show(arg, 2)}`],
    let: ({ name, bound, body }) => [0, `let ${name} = ${show(bound)} in ${show(body)}`],
  });
  const rules = `
    Term = ${inferred ? "Let |" : ""} Lambda | Call
    Lambda = lambda name ${inferred ? "" : '":" Type'} "." Term
    Let = kw<"let"> name "=" Term kw<"in"> Term
    Call = Call Atom  -- app
         | Atom
    Atom = integer                                                 -- num
         | constant ${types === "explicit" ? "TypeArgument*" : ""} -- const
         | name                                                    -- var
         | "(" Term ")"                                            -- parens
    TypeArgument = "[" Type "]"
    Type = TypeAtom arrow Type  -- arrow
         | TypeAtom
    TypeAtom = kw<"int">                                                      -- int
             | kw<"list"> ${types === "simple" ? 'kw<"int">' : "TypeAtom"}    -- list
             | "(" Type ")"                                                   -- parens
    constant = ${constants.map((name) => (name === "+" ? '"+"' : `kw<"${name}">`)).join(" | ")}
    keyword := constant | kw<"let"> | kw<"in">`;
  const actions = {
    Lambda: inferred ? (param: string, body: Term): Term => lam(param, int, body) : lam,
    Let: letIn,
    Call_app: app,
    Atom_num: num,
    Atom_const: (name: Constant, given?: Type[]): Term => constant(name, given),
    Atom_var: use,
    Type_arrow: arrow,
    TypeAtom_int: (): Type => int,
    TypeAtom_list: (element: Type = int): Type => listOf(element),
  };
  return defineLanguage(syntax, "term", { grammar: { rules, actions }, print: show });
}
