import { closedValue, multiply } from "./polynomial.ts";
import { instantiate, quantifierFor } from "./substitution.ts";
import {
  arrow,
  bool,
  forallSize,
  forallType,
  index,
  int,
  isForall,
  number,
  type Operator,
  singleton,
  sizeVar,
  type Term,
  type Type,
  truth,
  typeVar,
} from "./syntax.ts";

const [α, ι] = [typeVar("α"), sizeVar("ι")];
const arithmetic = arrow(int, arrow(int, int));
const comparison = arrow(int, arrow(int, bool));

/** `σ(o)`. The paper leaves the set open; `length` is ours, so that an operator can take a size. */
export const schemeOf: Readonly<Record<Operator, Type>> = {
  "+": arithmetic,
  "-": arithmetic,
  "*": arithmetic,
  "<": comparison,
  "≤": comparison,
  ">": comparison,
  "≥": comparison,
  "=": forallType("α", arrow(α, arrow(α, bool))),
  not: arrow(bool, bool),
  length: forallSize("ι", forallType("α", arrow(arrow(index(ι), α), singleton(ι)))),
};

/** The operator of an instance `p ::= o | p [η] | p [τ]`. */
export function operatorOf(p: Term): Operator | undefined {
  if (p.kind === "sizeApp" || p.kind === "typeApp") return operatorOf(p.fun);
  return p.kind === "op" ? p.operator : undefined;
}

export const isInstance = (e: Term): boolean => operatorOf(e) !== undefined;

/** `p e₁ … eᵢ`, with the arity ν(p). */
export interface Call {
  readonly p: Term;
  readonly operator: Operator;
  readonly ν: number;
  readonly operands: Term[];
}

export function callOf(e: Term): Call | undefined {
  if (e.kind === "app") {
    const call = callOf(e.fun);
    call?.operands.push(e.arg);
    return call;
  }
  const operator = operatorOf(e);
  return operator && { p: e, operator, ν: operator === "not" || operator === "length" ? 1 : 2, operands: [] };
}

/** Fig. 3 */
export function isValue(e: Term): boolean {
  switch (e.kind) {
    case "number":
    case "truth":
    case "lam":
    case "sizeLam":
    case "typeLam":
      return true;
    default: {
      const call = callOf(e);
      return call !== undefined && call.operands.length < call.ν && call.operands.every(isValue);
    }
  }
}

/** What is left of σ(o) in `p v₁ … vᵢ`. */
export function remainingType(e: Term): Type | undefined {
  if (e.kind === "op") return schemeOf[e.operator];
  if (e.kind !== "app" && e.kind !== "sizeApp" && e.kind !== "typeApp") return undefined;
  const σ = remainingType(e.fun);
  if (e.kind === "app") return σ?.kind === "arrow" ? σ.range : undefined;
  return σ && isForall(σ) && σ.kind === quantifierFor[e.kind] ? instantiate(σ, e) : undefined;
}

const onIntegers: Partial<Record<Operator, (m: bigint, n: bigint) => Term>> = {
  "+": (m, n) => number(m + n),
  "-": (m, n) => number(m - n),
  "*": (m, n) => number(multiply(m, n)),
  "<": (m, n) => truth(m < n),
  "≤": (m, n) => truth(m <= n),
  ">": (m, n) => truth(m > n),
  "≥": (m, n) => truth(m >= n),
};

/** The result of a total application. Equality must be total, so it is false on functions. */
export function δ({ p, operator, operands: [a, b] }: Call): Term | undefined {
  if (a === undefined) return undefined;
  if (operator === "not") return a.kind === "truth" ? truth(!a.value) : undefined;
  if (operator === "length") {
    const n = p.kind === "typeApp" && p.fun.kind === "sizeApp" ? closedValue(p.fun.arg) : undefined;
    return n === undefined ? undefined : number(n);
  }
  if (b === undefined) return undefined;
  if (operator === "=") return truth("value" in a && "value" in b && a.value === b.value);
  return a.kind === "number" && b.kind === "number" ? onIntegers[operator]?.(a.value, b.value) : undefined;
}
