import { LimitError } from "../../kernel/index.ts";
import { constant, difference, product, type Size, sizeVar, sum } from "./syntax.ts";

/** A product of variables: their names in order, with spaces between. The empty product is "". */
export type Monomial = string;

/** The normal form of a size (§3.1): the coefficient of each monomial, where it is not zero. */
export type Polynomial = ReadonlyMap<Monomial, bigint>;

// Repeated squaring would otherwise exhaust memory within a few steps.
const largestNumber = 1n << 4096n;
const mostProducts = 100_000;
const highestDegree = 256;

export function multiply(m: bigint, n: bigint): bigint {
  const result = m * n;
  if (result > largestNumber || result < -largestNumber) throw new LimitError("a number grew too large");
  return result;
}

export const factorsOf = (monomial: Monomial): string[] => (monomial === "" ? [] : monomial.split(" "));

function accumulate(P: Map<Monomial, bigint>, monomial: Monomial, coefficient: bigint): void {
  const total = (P.get(monomial) ?? 0n) + coefficient;
  if (total === 0n) P.delete(monomial);
  else P.set(monomial, total);
}

function monomialProduct(a: Monomial, b: Monomial): Monomial {
  if (a === "" || b === "") return a + b;
  const factors = `${a} ${b}`.split(" ");
  if (factors.length > highestDegree) throw new LimitError("a size grew too large");
  return factors.sort().join(" ");
}

function addSize(P: Map<Monomial, bigint>, η: Size): Map<Monomial, bigint> {
  if (η.kind === "sum") return addSize(addSize(P, η.left), η.right);
  if (η.kind === "constant") accumulate(P, "", η.value);
  else if (η.kind === "sizeVar") accumulate(P, η.name, 1n);
  else {
    const [left, right] = [polynomialOf(η.left), polynomialOf(η.right)];
    if (left.size * right.size > mostProducts) throw new LimitError("a size grew too large");
    for (const [a, m] of left)
      for (const [b, n] of right) accumulate(P, monomialProduct(a, b), multiply(m, n));
  }
  return P;
}

export const polynomialOf = (η: Size): Polynomial => addSize(new Map(), η);

/** Writes a polynomial out: highest degree first, and within a degree, what is added before what is subtracted. */
export function sizeOf(P: Polynomial): Size {
  const terms = [...P]
    .map(([monomial, coefficient]) => ({ monomial, coefficient, factors: factorsOf(monomial) }))
    .sort(
      (a, b) =>
        b.factors.length - a.factors.length ||
        Number(a.coefficient < 0n) - Number(b.coefficient < 0n) ||
        (a.monomial < b.monomial ? -1 : 1),
    );
  let written: Size | undefined;
  for (const { coefficient, factors } of terms) {
    const subtracts = written !== undefined && coefficient < 0n;
    const weight = subtracts ? -coefficient : coefficient;
    const weights = weight === 1n && factors.length > 0 ? [] : [constant(weight)];
    const term = [...weights, ...factors.map(sizeVar)].reduce(product);
    written = written === undefined ? term : (subtracts ? difference : sum)(written, term);
  }
  return written ?? constant(0);
}

/** The value of a closed size. */
export function closedValue(η: Size): bigint | undefined {
  if (η.kind === "constant") return η.value;
  if (η.kind === "sizeVar") return undefined;
  const left = closedValue(η.left);
  const right = left === undefined ? undefined : closedValue(η.right);
  if (left === undefined || right === undefined) return undefined;
  return η.kind === "sum" ? left + right : multiply(left, right);
}

export function normalised(η: Size): Size {
  if (η.kind === "constant" || η.kind === "sizeVar") return η;
  const value = closedValue(η);
  return value === undefined ? sizeOf(polynomialOf(η)) : constant(value);
}

/** The formal identity of two sizes (§4.1). */
export function sameSize(a: Size, b: Size): boolean {
  if (a === b) return true;
  const [m, n] = [closedValue(a), closedValue(b)];
  if (m !== undefined && n !== undefined) return m === n;
  return polynomialOf(difference(a, b)).size === 0;
}
