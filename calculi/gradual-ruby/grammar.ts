import { type Grammar, syntaxError } from "../../kernel/index.ts";
import { builtInClasses, withPrelude } from "./prelude.ts";
import {
  arrow,
  call,
  classType,
  type Declaration,
  type Def,
  declaration,
  type Program,
  type Signature,
  sequence,
  type Term,
  type Type,
} from "./syntax.ts";
import { cast } from "./values.ts";

/** `class A … end`, which declares the class unless it exists. */
interface Block {
  readonly kind: "block";
  readonly opened: Declaration;
  readonly methods: readonly Def[];
}

type Item = Declaration | Block | Term;

function program(items: readonly Item[]): Program {
  const classes = items.filter((item) => item.kind === "declaration");
  const statements: Term[] = [];
  for (const item of items) {
    if (item.kind === "declaration") continue;
    if (item.kind !== "block") {
      statements.push(item);
      continue;
    }
    const { opened, methods } = item;
    const known = [...classes, ...builtInClasses].find(({ name }) => name === opened.name);
    if (known === undefined) classes.push(opened);
    else if (opened.parent && opened.parent.name !== known.parent?.name)
      syntaxError(`the class ${opened.name} is reopened with another superclass`);
    statements.push(...methods);
  }
  return withPrelude({ kind: "program", classes, body: sequence(statements) });
}

const unannotated = (): Signature => arrow({ kind: "dyn" }, { kind: "dyn" });
const instance = (className: string): Term => ({ kind: "new", className });
const conditional = (test: Term, yes: Term, no: Term = { kind: "nil" }): Term => ({
  kind: "if",
  test,
  yes,
  no,
});

function def(className: string, method: string, param: string, body: Term, signature = unannotated()): Def {
  return { kind: "def", className, method, param, body, signature };
}

export const grammar: Grammar = {
  rules: String.raw`
    Program = Item (#separator Item)* ";"?
    Item = Header ";"? Method* kw<"end">  -- block
         | Header
         | Statement
    Header = kw<"class"> className Superclass?
    Superclass = "<" className ~castArrow
    Method = kw<"def"> name "(" variable ")" Annotation? ";"? Sequence kw<"end"> ";"?         -- written
           | kw<"def"> name "(" variable ")" Annotation? ";"? ellipsis ";"? kw<"end"> ";"?  -- elided

    Sequence = Statement (#separator Statement)* (";" &kw<"end">)?
    Statement = kw<"def"> className "." name "=" lambda variable "." Statement Annotation?  -- def
              | kw<"if"> Statement kw<"then"> Sequence Else? kw<"end">                      -- block
              | kw<"if"> Statement kw<"then"> Statement kw<"else"> Statement                -- if
              | variable Ascription? "=" Statement                                          -- assign
              | Sum
    Else = ";"? kw<"else"> Sequence
    Sum = Sum "+" Cast  -- plus
        | Cast
    Cast = openCast Type castArrow Type closeCast Cast  -- cast
         | Call
    Call = Call "." name "(" Sequence ")"  -- call
         | Atom
    Atom = kw<"nil">                -- nil
         | kw<"self">               -- self
         | className "." kw<"new">  -- new
         | "[" className "]"        -- object
         | variable                 -- var
         | "(" Sequence ")"         -- parens
         | float | fixnum | string

    Ascription = colons Type
    Annotation = colons Type arrow Type
    Type = "?"                             -- dyn
         | kw<"Nil">                       -- nil
         | className                       -- class
         | "[" name ":" Type arrow "?" "]"  -- responds

    className (a class name) = &upper name
    variable (a variable) = ~upper name
    float (a number) = digit+ "." digit+
    fixnum (a number) = digit+
    string (a string) = "\"" (escaped | ~("\"" | "\n") any)* "\""
    escaped = "\\" any
    lineBreak = (~("\n" | "\r") space)* ("\n" | "\r")
    semicolon = spaces ";"
    separator (";" or a new line) = semicolon | lineBreak
    colons (":::") = ":::" | "::"
    ellipsis ("...") = "..." | "…"
    openCast ("<") = "<" | "⟨" | "\u2329" | "\u3008"
    closeCast (">") = ">" | "⟩" | "\u232A" | "\u3009"
    castArrow ("⇐") = "⇐" | "⟸" | "<=" | leftArrow
    hashComment = "#" (~("\n" | "\r") any)*
    space += hashComment
    keyword := kw<"class"> | kw<"def"> | kw<"end"> | kw<"if"> | kw<"then"> | kw<"else">
             | kw<"nil"> | kw<"Nil"> | kw<"self"> | kw<"new">`,
  punctuation: ["colons", "ellipsis", "openCast", "closeCast", "castArrow"],
  actions: {
    Program: (first: Item, _: unknown, rest: Item[]) => program([first, ...rest]),
    Item_block(opened: Declaration, _: unknown, methods: Def[]): Block {
      // Positions are kept per node, so each method learns its class in place.
      return {
        kind: "block",
        opened,
        methods: methods.map((one) => Object.assign(one, { className: opened.name })),
      };
    },
    Header: declaration,
    Method_written: (
      method: string,
      param: string,
      signature: Signature | undefined,
      _: unknown,
      body: Term,
    ) => def("", method, param, body, signature),
    Method_elided(method: string, param: string, signature: Signature | undefined): Def {
      const body: Term = signature?.range.kind === "class" ? instance(signature.range.name) : { kind: "nil" };
      return def("", method, param, body, signature);
    },

    Sequence: (first: Term, _: unknown, rest: Term[]) => sequence([first, ...rest]),
    Statement_def: def,
    Statement_block: conditional,
    Statement_if: conditional,
    Statement_assign: (name: string, type: Type | undefined, value: Term): Term => ({
      kind: "assign",
      name,
      type: type ?? { kind: "dyn" },
      value,
    }),
    Else: (_: unknown, branch: Term) => branch,
    Sum_plus: (left: Term, right: Term) => call(left, "plus", right),
    Cast_cast: cast,
    Call_call: call,
    Atom_nil: (): Term => ({ kind: "nil" }),
    Atom_self: (): Term => ({ kind: "self" }),
    Atom_new: instance,
    Atom_object: (className: string): Term => ({ kind: "object", className }),
    Atom_var: (name: string): Term => ({ kind: "var", name }),
    float: () => instance("Float"),
    fixnum: () => instance("Fixnum"),
    string: () => instance("String"),

    Annotation: arrow,
    Type_dyn: (): Type => ({ kind: "dyn" }),
    Type_nil: (): Type => ({ kind: "Nil" }),
    Type_class: classType,
    Type_responds: (method: string, domain: Type): Type => ({ kind: "responds", method, domain }),
  },
};
