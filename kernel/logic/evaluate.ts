import type { Formula, Operator, Sort } from "./terms.ts";

/** An element of an uninterpreted sort is its name. */
export type LogicValue = bigint | boolean | string;

/** Gives meaning to the symbols of a formula. Where it has none, the formula has no value. */
export interface Interpretation {
  variable(name: string): LogicValue | undefined;
  call?(name: string, args: readonly LogicValue[], sort: Sort): LogicValue | undefined;
  /** All the elements of a sort, for quantifiers. */
  universe?(sort: Sort): readonly LogicValue[] | undefined;
}

function remainder(a: bigint, b: bigint): bigint {
  const truncated = a % b;
  return truncated >= 0n ? truncated : truncated + (b < 0n ? -b : b);
}

function arithmetic(operator: Operator, a: bigint, b: bigint): LogicValue | undefined {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "div":
      return b === 0n ? 0n : (a - remainder(a, b)) / b;
    case "mod":
      return b === 0n ? 0n : remainder(a, b);
    case "<":
      return a < b;
    case "<=":
      return a <= b;
    default:
      return undefined;
  }
}

/** Three-valued: one `decisive` operand settles it, whatever the others are. */
function junction(values: readonly (LogicValue | undefined)[], decisive: boolean): boolean | undefined {
  if (values.includes(decisive)) return decisive;
  return values.every((value) => value === !decisive) ? !decisive : undefined;
}

const negate = (value: LogicValue | undefined): boolean | undefined =>
  typeof value === "boolean" ? !value : undefined;

/** The value of a term, with no solver. */
export function evaluateFormula(term: Formula, meaning: Interpretation): LogicValue | undefined {
  if (term.kind === "literal") return term.value;
  if (term.kind === "variable") return meaning.variable(term.name);
  if (term.kind === "forall") {
    const [first, ...variables] = term.variables;
    if (first === undefined) return evaluateFormula(term.body, meaning);
    const universe = first.sort === "Bool" ? [false, true] : meaning.universe?.(first.sort);
    const at = (value: LogicValue): Interpretation => ({
      ...meaning,
      variable: (name) => (name === first.name ? value : meaning.variable(name)),
    });
    return (
      universe &&
      junction(
        universe.map((value) => evaluateFormula({ ...term, variables }, at(value))),
        false,
      )
    );
  }
  const values = term.args.map((arg) => evaluateFormula(arg, meaning));
  if (term.kind === "call")
    return values.every((value) => value !== undefined)
      ? meaning.call?.(term.name, values, term.sort)
      : undefined;
  const [a, b, c] = values;
  switch (term.operator) {
    case "not":
      return negate(a);
    case "and":
      return junction(values, false);
    case "or":
      return junction(values, true);
    case "=>":
      return junction([negate(a), b], true);
    case "ite":
      return a === undefined ? undefined : a ? b : c;
    case "=":
      return a === undefined || b === undefined ? undefined : a === b;
    default:
      return typeof a === "bigint" && typeof b === "bigint" ? arithmetic(term.operator, a, b) : undefined;
  }
}
