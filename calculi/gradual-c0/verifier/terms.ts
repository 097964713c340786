// Symbolic values, in the shared logic.
import { evaluateFormula, logic, sortOf, type Formula as Term } from "../../../kernel/logic/index.ts";
import type { Operator } from "../syntax.ts";

export type { Term };

export const nullTerm = logic.variable("null", "Ref");

export const differs = (a: Term, b: Term): Term => logic.not(logic.equal(a, b));

/** op′. The connectives keep both operands, so that a term has the shape of its expression. */
export const symbolic: Record<Operator, (a: Term, b: Term) => Term> = {
  "+": logic.add,
  "-": logic.subtract,
  "*": logic.multiply,
  "==": logic.equal,
  "!=": differs,
  "<": logic.less,
  "<=": logic.atMost,
  ">": (a, b) => logic.less(b, a),
  ">=": (a, b) => logic.atMost(b, a),
  "&&": (a, b) => ({ kind: "operation", operator: "and", args: [a, b] }),
  "||": (a, b) => ({ kind: "operation", operator: "or", args: [a, b] }),
};

export function operandsOf(term: Term, operator: string): readonly Term[] {
  return term.kind === "operation" && term.operator === operator ? term.args : [];
}

export function sameTerm(a: Term | undefined, b: Term | undefined): boolean {
  if (a === b) return true;
  if (a?.kind === "variable") return b?.kind === "variable" && a.name === b.name;
  if (a?.kind === "literal") return b?.kind === "literal" && a.value === b.value;
  if (a?.kind !== "operation" || b?.kind !== "operation") return false;
  if (a.operator !== b.operator || a.args.length !== b.args.length) return false;
  if (a.args.every((arg, index) => sameTerm(arg, b.args[index]))) return true;
  return a.operator === "=" && sameTerm(a.args[0], b.args[1]) && sameTerm(a.args[1], b.args[0]);
}

const noVariables = { variable: () => undefined };

/** Replaces the variables that have a definition, and folds constants. */
export function simplify(term: Term, definitions: ReadonlyMap<string, Term>): Term {
  if (term.kind === "variable") return definitions.get(term.name) ?? term;
  if (term.kind !== "operation") return term;
  const { operator } = term;
  const args = term.args.map((arg) => simplify(arg, definitions));
  const rebuilt = args.every((arg, index) => arg === term.args[index]) ? term : { ...term, args };
  const [first = logic.true, second] = args;
  if (operator === "and" || operator === "or") {
    const decisive = args.find((arg) => arg.kind === "literal" && arg.value === (operator === "or"));
    return decisive ?? logic[operator](...args);
  }
  if (args.every((arg) => arg.kind === "literal")) {
    const value = evaluateFormula(rebuilt, noVariables);
    return typeof value === "bigint" ? logic.int(value) : logic.bool(value === true);
  }
  if (operator === "not") return operandsOf(first, "not")[0] ?? rebuilt;
  return operator === "=" && sameTerm(first, second) ? logic.true : rebuilt;
}

/** `a = b` between names or constants of an infinite sort. */
export function isPlainEquation(term: Term | undefined): boolean {
  const sides = term ? operandsOf(term, "=") : [];
  return sides.length > 0 && sides.every((side) => side.kind !== "operation" && sortOf(side) !== "Bool");
}

export const isPlainDisequation = (term: Term): boolean => isPlainEquation(operandsOf(term, "not")[0]);
