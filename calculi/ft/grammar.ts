import { freshName, type Grammar, type Node, type Syntax } from "../../kernel/index.ts";
import {
  type Class,
  type Expr,
  type Field,
  type Method,
  type Program,
  ref,
  root,
  syntax,
  type Transition,
  type Type,
} from "./syntax.ts";

/** What a language that builds on FT adds to its grammar. */
export interface Extension {
  /** The syntax of the extended language. */
  readonly syntax: Syntax;
  /** Rules to put first, so that the first of them is the start rule. */
  readonly start?: string;
  /** The rule for method bodies and the main term, if it is one of those in `start`. */
  readonly body?: string;
  /** Keywords that are types. Each is read as a node of that kind. */
  readonly typeNames?: readonly string[];
  readonly actions?: Grammar["actions"];
}

const keywords = "class extends return let in new assert hold full shared pure void".split(" ");
const anyOf = (words: readonly string[]): string => words.map((word) => `kw<"${word}">`).join(" | ");

export function grammarWith({
  syntax,
  start = "",
  body = "Expr",
  typeNames = [],
  actions,
}: Extension): Grammar {
  const sequence = (bound: Expr, body: Expr): Expr => {
    const used = syntax.freeVariables(body, "term");
    const name = used.has("_") ? freshName("_", (candidate) => used.has(candidate)) : "_";
    return { kind: "let", name, type: { kind: "Void" }, bound, body };
  };
  return {
    rules: `${start}
      Program = Class* ${body} ";"?
      Class = kw<"class"> name Parent? "{" Member* "}"
      Parent = kw<"extends"> name
      Member = Type name ";"  -- field
             | Type name "(" ListOf<Param, ","> ")" "[" Transition "]" "{" kw<"return"> ${body} ";"? "}"  -- method
      Param = Transition name
      Transition = Type becomes Type

      Expr = kw<"let"> name ":" Type "=" Expr kw<"in"> Expr  -- let
           | Simple ";" Expr                                 -- sequence
           | Simple
      Simple = kw<"new"> name Args                              -- new
             | kw<"assert"> openAngle Type closeAngle "(" name ")"  -- assert
             | kw<"hold"> "[" name ":" Type "]" Block           -- hold
             | name "." name Args                               -- invoke
             | name "." name swap name                          -- swap
             | name "." name                                    -- field
             | name leftArrow name Args                         -- update
             | name                                             -- var
             | Block
      Block = "(" Expr ")"       -- round
            | "{" Expr ";"? "}"  -- curly
      Args = "(" ListOf<name, ","> ")"

      Type = access "(" name ")" name  -- ref
           | typeName                  -- named
      access = ${anyOf(["full", "shared", "pure"])}
      typeName = ${anyOf(["Void", "void", ...typeNames])}

      becomes ("≫") = "≫" | ">>" | "»"
      swap (":=:") = ":=:" | "::=" | ":="
      openAngle ("<") = "<" | "⟨"
      closeAngle (">") = ">" | "⟩"
      keyword := ${anyOf([...keywords, "Void", ...typeNames])}`,
    punctuation: ["becomes", "swap", "openAngle", "closeAngle"],
    actions: {
      Program: (classes: Class[], main: Expr): Program => ({ kind: "program", classes, main }),
      Class: (name: string, parent: string = root, members: (Field | Method)[]): Class => ({
        kind: "class",
        name,
        parent,
        fields: members.filter((member) => member.kind === "fieldDeclaration"),
        methods: members.filter((member) => member.kind === "method"),
      }),
      Member_field: (type: Type, name: string): Field => ({ kind: "fieldDeclaration", type, name }),
      Member_method: (
        result: Type,
        name: string,
        params: [Transition, string][],
        receiver: Transition,
        body: Expr,
      ): Method => ({
        kind: "method",
        name,
        result,
        transitions: params.map(([transition]) => transition),
        receiver,
        params: params.map(([, param]) => param),
        body,
      }),
      Param: (transition: Transition, name: string) => [transition, name],
      Transition: (input: Type, output: Type): Transition => ({ kind: "transition", input, output }),

      Expr_let: (name: string, type: Type, bound: Expr, body: Expr): Expr => ({
        kind: "let",
        name,
        type,
        bound,
        body,
      }),
      Expr_sequence: sequence,
      Simple_new: (state: string, args: string[]): Expr => ({ kind: "new", state, args }),
      Simple_assert: (type: Type, target: string): Expr => ({
        kind: "assert",
        type,
        target,
        source: undefined,
      }),
      Simple_hold: (target: string, type: Type, body: Expr): Expr => ({ kind: "hold", target, type, body }),
      Simple_invoke: (target: string, method: string, args: string[]): Expr => ({
        kind: "invoke",
        target,
        method,
        args,
      }),
      Simple_swap: (target: string, field: string, arg: string): Expr => ({
        kind: "swap",
        target,
        field,
        arg,
      }),
      Simple_field: (target: string, field: string): Expr => ({ kind: "field", target, field }),
      Simple_update: (target: string, state: string, args: string[]): Expr => ({
        kind: "update",
        target,
        state,
        args,
      }),
      Simple_var: (name: string): Expr => ({ kind: "var", name }),
      Block_curly: (body: Expr): Expr => body,

      Type_ref: ref,
      Type_named: (name: string): Node => ({ kind: name === "void" ? "Void" : name }),
      ...actions,
    },
  };
}

export const grammar = grammarWith({ syntax });
