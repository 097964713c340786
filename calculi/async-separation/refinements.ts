// The paper leaves ρ to liquid types. Ours is linear arithmetic with parity. These constructors fold
// constants as they build, so that most obligations never reach the solver.
import {
  type Base,
  type BaseType,
  base,
  literal,
  type Operator,
  type Part,
  type Refinement,
  syntax,
} from "./syntax.ts";

export const ν: Refinement = { kind: "nu" };

export function signatureOf(operator: Operator | "¬" | "odd"): { operands: Base; result: Base } {
  if (operator === "+" || operator === "-") return { operands: "int", result: "int" };
  return { operands: "¬∧∨⇔".includes(operator) ? "bool" : "int", result: "bool" };
}

export function δ(a: bigint, operator: Operator, b: bigint): bigint | boolean | undefined {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "=":
      return a === b;
    case "<":
      return a < b;
    case "≤":
      return a <= b;
    case ">":
      return a > b;
    case "≥":
      return a >= b;
    default:
      return undefined;
  }
}

export const is = (ρ: Refinement, value: boolean): boolean => ρ.kind === "truth" && ρ.value === value;
const integerIn = (ρ: Refinement): bigint | undefined => (ρ.kind === "numeral" ? ρ.value : undefined);
const negates = (a: Refinement, b: Refinement): boolean =>
  a.kind === "unary" && a.operator === "¬" && syntax.equal(a.operand, b);

export function unary(operator: "¬" | "odd", operand: Refinement): Refinement {
  const n = integerIn(operand);
  if (operator === "odd" && n !== undefined) return literal(n % 2n !== 0n);
  if (operator === "¬" && operand.kind === "truth") return literal(!operand.value);
  return { kind: "unary", operator, operand };
}

export function binary(left: Refinement, operator: Operator, right: Refinement): Refinement {
  const [a, b] = [integerIn(left), integerIn(right)];
  const folded = a === undefined || b === undefined ? undefined : δ(a, operator, b);
  if (folded !== undefined) return literal(folded);
  if (operator === "∧" || operator === "∨") {
    const neutral = operator === "∧";
    if (is(left, neutral) || is(right, !neutral)) return right;
    if (is(right, neutral) || is(left, !neutral)) return left;
    if (negates(right, left)) return literal(!neutral);
  }
  if (operator === "⇔" && left.kind === "truth") return left.value ? right : unary("¬", right);
  if (operator === "⇔" && right.kind === "truth") return right.value ? left : unary("¬", left);
  return { kind: "binary", operator, left, right };
}

export const and = (left: Refinement, right: Refinement): Refinement => binary(left, "∧", right);

/** `ρ[by/x]`, or with no x, `ρ[by/ν]`. Bound variables are unique, so none captures. */
export function replace(ρ: Refinement, by: Refinement, x?: string): Refinement {
  switch (ρ.kind) {
    case "truth":
    case "numeral":
      return ρ;
    case "nu":
      return x === undefined ? by : ρ;
    case "logical":
      return ρ.name === x ? by : ρ;
    case "unary":
      return unary(ρ.operator, replace(ρ.operand, by, x));
    case "binary":
      return binary(replace(ρ.left, by, x), ρ.operator, replace(ρ.right, by, x));
    case "exists":
      return ρ.name === x ? ρ : { ...ρ, body: replace(ρ.body, by, x) };
  }
}

/** Whether x, or with no x, ν, is free in ρ. */
export function mentions(ρ: Refinement, x?: string): boolean {
  switch (ρ.kind) {
    case "truth":
    case "numeral":
      return false;
    case "nu":
      return x === undefined;
    case "logical":
      return ρ.name === x;
    case "unary":
      return mentions(ρ.operand, x);
    case "binary":
      return mentions(ρ.left, x) || mentions(ρ.right, x);
    case "exists":
      return ρ.name !== x && mentions(ρ.body, x);
  }
}

const hole = "□";

/** `part[by/x]`, in every refinement of a term or a type. */
export function replaceThroughout<P extends Part>(part: P, x: string, by: Refinement): P {
  const marked = syntax.rename(part, "term", x, hole);
  if (marked === part) return part;
  return syntax.rewrite(marked, (node) =>
    node.kind === "base" && mentions(node.refinement, hole)
      ? base(node.base, replace(node.refinement, by, hole))
      : node,
  );
}

/** `{ν : β | ν = t}` */
export function singleton(β: Base, t: Refinement): BaseType {
  return β === "unit" ? base(β) : base(β, binary(ν, β === "int" ? "=" : "⇔", t));
}

/** The t of a refinement that reads `ν = t`. */
export function onlyValue(ρ: Refinement): Refinement | undefined {
  if (ρ.kind === "nu") return literal(true);
  if (negates(ρ, ν)) return literal(false);
  const isEquation = ρ.kind === "binary" && (ρ.operator === "=" || ρ.operator === "⇔");
  return isEquation && ρ.left.kind === "nu" && !mentions(ρ.right) ? ρ.right : undefined;
}
