import { freshName } from "../syntax/binding.ts";

/** "Int", "Bool", or the name of an uninterpreted sort. */
export type Sort = string;

export type Operator =
  "+" | "-" | "*" | "div" | "mod" | "=" | "<" | "<=" | "not" | "and" | "or" | "=>" | "ite";

export interface Variable {
  readonly kind: "variable";
  readonly name: string;
  readonly sort: Sort;
}

/** A term of the one logic that all refinement systems share. A formula is a term of sort Bool. */
export type Formula =
  | { readonly kind: "literal"; readonly value: bigint | boolean }
  | Variable
  | { readonly kind: "operation"; readonly operator: Operator; readonly args: readonly Formula[] }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Formula[]; readonly sort: Sort }
  | { readonly kind: "forall"; readonly variables: readonly Variable[]; readonly body: Formula };

const operation = (operator: Operator, ...args: Formula[]): Formula => ({
  kind: "operation",
  operator,
  args,
});
const binary =
  (operator: Operator) =>
  (a: Formula, b: Formula): Formula =>
    operation(operator, a, b);
const bool = (value: boolean): Formula => ({ kind: "literal", value });

function connective(operator: "and" | "or", unit: boolean): (...parts: Formula[]) => Formula {
  return (...parts) => {
    const args = parts.filter((part) => part.kind !== "literal" || part.value !== unit);
    return args.length > 1 ? operation(operator, ...args) : (args[0] ?? bool(unit));
  };
}

/** Builds terms. Names may be any string: they never reach the solver. */
export const logic = {
  true: bool(true),
  false: bool(false),
  bool,
  int: (value: number | bigint): Formula => ({ kind: "literal", value: BigInt(value) }),
  variable: (name: string, sort: Sort = "Int"): Variable => ({ kind: "variable", name, sort }),
  /** An uninterpreted function or predicate, with the sort of its result. */
  call: (name: string, args: readonly Formula[], sort: Sort): Formula => ({ kind: "call", name, args, sort }),
  add: binary("+"),
  subtract: binary("-"),
  multiply: binary("*"),
  /** Euclidean, as in SMT-LIB. Division and remainder by zero give zero. */
  div: binary("div"),
  mod: binary("mod"),
  equal: binary("="),
  less: binary("<"),
  atMost: binary("<="),
  not: (formula: Formula): Formula => operation("not", formula),
  and: connective("and", true),
  or: connective("or", false),
  implies: binary("=>"),
  ite: (test: Formula, ifTrue: Formula, ifFalse: Formula): Formula => operation("ite", test, ifTrue, ifFalse),
  forall: (variables: readonly Variable[], body: Formula): Formula =>
    variables.length === 0 ? body : { kind: "forall", variables, body },
};

export function sortOf(term: Formula): Sort {
  if (term.kind === "literal") return typeof term.value === "bigint" ? "Int" : "Bool";
  if (term.kind === "forall") return "Bool";
  if (term.kind !== "operation") return term.sort;
  if (term.operator === "ite") return sortOf(term.args[1] ?? logic.true);
  return ["+", "-", "*", "div", "mod"].includes(term.operator) ? "Int" : "Bool";
}

/** The free variables, by name, in order of appearance. */
export function variablesOf(term: Formula, found = new Map<string, Variable>()): Map<string, Variable> {
  if (term.kind === "variable") found.set(term.name, term);
  else if (term.kind === "forall") {
    for (const [name, free] of variablesOf(term.body)) {
      if (!term.variables.some((bound) => bound.name === name)) found.set(name, free);
    }
  } else if (term.kind !== "literal") for (const arg of term.args) variablesOf(arg, found);
  return found;
}

/** Replaces free variables, all at once, avoiding capture. */
export function substituteIn(term: Formula, replacements: ReadonlyMap<string, Formula>): Formula {
  if (term.kind === "literal") return term;
  if (term.kind === "variable") return replacements.get(term.name) ?? term;
  if (term.kind !== "forall")
    return { ...term, args: term.args.map((arg) => substituteIn(arg, replacements)) };
  const taken = [...replacements.values(), term].reduce(
    (found, part) => variablesOf(part, found),
    new Map<string, Variable>(),
  );
  const inner = new Map(replacements);
  const variables = term.variables.map((bound) => {
    const isTaken = (name: string): boolean =>
      taken.has(name) || (name !== bound.name && term.variables.some((other) => other.name === name));
    const renamed = logic.variable(freshName(bound.name, isTaken), bound.sort);
    taken.set(renamed.name, renamed);
    inner.set(bound.name, renamed);
    return renamed;
  });
  return logic.forall(variables, substituteIn(term.body, inner));
}

const notation: Record<Exclude<Operator, "not" | "ite">, readonly [symbol: string, precedence: number]> = {
  "=>": ["⇒", 1],
  or: ["∨", 2],
  and: ["∧", 3],
  "=": ["=", 4],
  "<": ["<", 4],
  "<=": ["≤", 4],
  "+": ["+", 5],
  "-": ["−", 5],
  "*": ["×", 6],
  div: ["div", 6],
  mod: ["mod", 6],
};

export function showFormula(term: Formula, context = 0): string {
  const bracket = (precedence: number, text: string): string => (precedence < context ? `(${text})` : text);
  if (term.kind === "literal") return String(term.value);
  if (term.kind === "variable") return term.name;
  if (term.kind === "forall")
    return bracket(0, `∀${term.variables.map(({ name }) => name).join(", ")}. ${showFormula(term.body)}`);
  if (term.kind === "call") return `${term.name}(${term.args.map((arg) => showFormula(arg)).join(", ")})`;
  if (term.operator === "not") return `¬${term.args.map((arg) => showFormula(arg, 7))}`;
  if (term.operator === "ite")
    return bracket(
      0,
      term.args.map((arg, index) => `${["if", "then", "else"][index]} ${showFormula(arg, 1)}`).join(" "),
    );
  const [symbol, precedence] = notation[term.operator];
  const leftAssociative = precedence !== 1 && precedence !== 4;
  return bracket(
    precedence,
    term.args
      .map((arg, index) => showFormula(arg, index === 0 && leftAssociative ? precedence : precedence + 1))
      .join(` ${symbol} `),
  );
}
