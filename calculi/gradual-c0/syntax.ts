// Gradual Viper, the right column of Fig. 4.
import { defineSyntax, list, type OfKind, scalar, symbol, symbols } from "../../kernel/index.ts";

export type Type = "Int" | "Bool" | "Ref";
export type Operator = "+" | "-" | "*" | "==" | "!=" | "<" | "<=" | ">" | ">=" | "&&" | "||";

export type Expr =
  | { readonly kind: "int"; readonly value: bigint }
  | { readonly kind: "bool"; readonly value: boolean }
  | { readonly kind: "null" }
  | { readonly kind: "var"; readonly name: string }
  | { readonly kind: "not"; readonly operand: Expr }
  | { readonly kind: "binary"; readonly op: Operator; readonly left: Expr; readonly right: Expr }
  | { readonly kind: "read"; readonly receiver: Expr; readonly field: string };

export type Formula =
  | { readonly kind: "pure"; readonly expr: Expr }
  | { readonly kind: "acc"; readonly receiver: Expr; readonly field: string }
  | { readonly kind: "instance"; readonly predicate: string; readonly args: readonly Expr[] }
  | { readonly kind: "both"; readonly left: Formula; readonly right: Formula }
  | { readonly kind: "conditional"; readonly test: Expr; readonly yes: Formula; readonly no: Formula };

/** A gradual formula: θ, or `? && φ`. */
export type Spec =
  | { readonly kind: "precise"; readonly body: Formula }
  | { readonly kind: "imprecise"; readonly body: Formula };

export type Statement =
  | { readonly kind: "declare"; readonly name: string; readonly type: Type }
  | { readonly kind: "assign"; readonly name: string; readonly value: Expr }
  | { readonly kind: "write"; readonly name: string; readonly field: string; readonly value: Expr }
  | { readonly kind: "new"; readonly name: string; readonly fields: readonly string[] }
  | {
      readonly kind: "call";
      readonly targets: readonly string[];
      readonly method: string;
      readonly args: readonly Expr[];
    }
  | { readonly kind: "assert"; readonly formula: Formula }
  | { readonly kind: "fold"; readonly predicate: string; readonly args: readonly Expr[] }
  | { readonly kind: "unfold"; readonly predicate: string; readonly args: readonly Expr[] }
  | { readonly kind: "if"; readonly test: Expr; readonly yes: Block; readonly no: Block }
  | { readonly kind: "while"; readonly test: Expr; readonly invariant: Spec; readonly body: Block };

export interface Block {
  readonly kind: "block";
  readonly statements: readonly Statement[];
}

export interface Parameter {
  readonly kind: "parameter";
  readonly name: string;
  readonly type: Type | "inferred";
}

export interface Field {
  readonly kind: "field";
  readonly name: string;
  readonly type: Type;
}

export interface Predicate {
  readonly kind: "predicate";
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly body: Spec;
}

export interface Method {
  readonly kind: "method";
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly results: readonly Parameter[];
  readonly requires: Spec;
  readonly ensures: Spec;
  readonly body: Block;
}

export interface Program {
  readonly kind: "program";
  readonly fields: readonly Field[];
  readonly predicates: readonly Predicate[];
  readonly methods: readonly Method[];
  readonly main: Block;
}

export type Call = OfKind<Statement, "call">;
export type Loop = OfKind<Statement, "while">;
export type Read = OfKind<Expr, "read">;

interface Sorts {
  program: Program;
  field: Field;
  predicate: Predicate;
  method: Method;
  parameter: Parameter;
  block: Block;
  statement: Statement;
  spec: Spec;
  formula: Formula;
  expr: Expr;
}

export type AnyNode = Sorts[keyof Sorts];

const [name, field, predicate] = [symbol("variable"), symbol("field"), symbol("predicate")];
const type = scalar<Type>("Int", "Ref", "Bool");
const [args, parameters] = [list("expr"), list("parameter")];

export const syntax = defineSyntax<Sorts>(
  {
    program: {
      program: {
        fields: list("field"),
        predicates: list("predicate"),
        methods: list("method"),
        main: "block",
      },
    },
    field: { field: { name: field, type } },
    predicate: { predicate: { name: predicate, parameters, body: "spec" } },
    method: {
      method: {
        name: symbol("method"),
        parameters,
        results: parameters,
        requires: "spec",
        ensures: "spec",
        body: "block",
      },
    },
    parameter: { parameter: { name, type: scalar<Parameter["type"]>("inferred") } },
    block: { block: { statements: list("statement") } },
    statement: {
      declare: { name, type },
      assign: { name, value: "expr" },
      write: { name, field, value: "expr" },
      new: { name, fields: symbols("field") },
      call: { targets: symbols("variable"), method: symbol("method"), args },
      assert: { formula: "formula" },
      fold: { predicate, args },
      unfold: { predicate, args },
      if: { test: "expr", yes: "block", no: "block" },
      while: { test: "expr", invariant: "spec", body: "block" },
    },
    spec: { precise: { body: "formula" }, imprecise: { body: "formula" } },
    formula: {
      pure: { expr: "expr" },
      acc: { receiver: "expr", field },
      instance: { predicate, args },
      both: { left: "formula", right: "formula" },
      conditional: { test: "expr", yes: "formula", no: "formula" },
    },
    expr: {
      int: { value: scalar<bigint>(0n, 1n, 2n) },
      bool: { value: scalar<boolean>(true, false) },
      null: {},
      var: { name },
      not: { operand: "expr" },
      binary: {
        op: scalar<Operator>("==", "!=", "<", "<=", ">", ">=", "+", "-", "&&", "||"),
        left: "expr",
        right: "expr",
      },
      read: { receiver: "expr", field },
    },
  },
  {
    uncounted: ["program", "parameter", "block", "spec"],
    names: { variable: ["x", "y", "i", "j"], field: ["f", "g"], predicate: ["p", "q"], method: ["m", "k"] },
  },
);

export const int = (value: number): Expr => ({ kind: "int", value: BigInt(value) });
export const bool = (value: boolean): Expr => ({ kind: "bool", value });
export const nil = (): Expr => ({ kind: "null" });
export const use = (name: string): Expr => ({ kind: "var", name });
export const not = (operand: Expr): Expr => ({ kind: "not", operand });
export const binary = (left: Expr, op: Operator, right: Expr): Expr => ({ kind: "binary", op, left, right });
export const read = (receiver: Expr, field: string): Expr => ({ kind: "read", receiver, field });

export const pure = (expr: Expr): Formula => ({ kind: "pure", expr });
export const truth = (): Formula => pure(bool(true));
export const acc = (receiver: Expr, field: string): Formula => ({ kind: "acc", receiver, field });
export const both = (left: Formula, right: Formula): Formula => ({ kind: "both", left, right });
export const precise = (body: Formula): Spec => ({ kind: "precise", body });
export const imprecise = (body: Formula): Spec => ({ kind: "imprecise", body });
export const block = (statements: readonly Statement[]): Block => ({ kind: "block", statements });

export function instance(predicate: string, args: readonly Expr[]): Formula {
  return { kind: "instance", predicate, args };
}

export function conditional(test: Expr, yes: Formula, no: Formula): Formula {
  return { kind: "conditional", test, yes, no };
}

export function conjunction(parts: readonly Formula[]): Formula {
  return parts.length === 0 ? truth() : parts.reduceRight((right, left) => both(left, right));
}

export function isTruth(φ: Formula): boolean {
  return φ.kind === "pure" && φ.expr.kind === "bool" && φ.expr.value;
}

export const namesOf = (declared: readonly Parameter[]): string[] => declared.map(({ name }) => name);

/** `acc(p(x̄))`, over the predicate's own parameters. */
export function instanceOf({ name, parameters }: Predicate): Formula {
  return instance(name, namesOf(parameters).map(use));
}

export function assignedBy(statement: Statement): readonly string[] {
  switch (statement.kind) {
    case "declare":
    case "assign":
    case "new":
      return [statement.name];
    case "call":
      return statement.targets;
    case "if":
      return [...statement.yes.statements, ...statement.no.statements].flatMap(assignedBy);
    case "while":
      return statement.body.statements.flatMap(assignedBy);
    default:
      return [];
  }
}
