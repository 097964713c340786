// Fourier's variable elimination. It is sound but not complete, which is all that a generator needs, and it
// is far cheaper than the solver that the checker asks.
import { difference } from "../../calculi/dml/arithmetic.ts";
import type { Index } from "../../calculi/dml/syntax.ts";

/** `Σ factor × atom ≤ 0`, where the atom "" is 1. */
type Row = ReadonlyMap<string, number>;

const mostRows = 60;
const mostCases = 8;

function atMost(i: Index, j: Index, gap: number): Row {
  const { constant, terms } = difference(i, j);
  const row = new Map([["", Number(constant) + gap]]);
  for (const [atom, { factor }] of terms) row.set(atom, Number(factor));
  return row;
}

/** Conjunctions of rows, one of which holds. */
type Cases = readonly (readonly Row[])[];

/** Where there would be too many cases, the second fact is forgotten. */
function both(first: Cases, second: Cases): Cases {
  if (first.length * second.length > mostCases) return first;
  return first.flatMap((rows) => second.map((more) => [...rows, ...more]));
}

/** What follows from P having this truth value. */
function casesOf(P: Index, truth: boolean): Cases {
  if (P.kind === "ibool") return P.value === truth ? [[]] : [];
  if (P.kind === "inot") return casesOf(P.operand, !truth);
  if (P.kind !== "iop") return [[]];
  const { operator, left, right } = P;
  if (operator === "∧" || operator === "∨") {
    const [first, second] = [casesOf(left, truth), casesOf(right, truth)];
    return truth === (operator === "∧") ? both(first, second) : [...first, ...second];
  }
  if (operator !== "=") {
    const gap = operator === "<" ? 1 : 0;
    return [[truth ? atMost(left, right, gap) : atMost(right, left, 1 - gap)]];
  }
  if (left.kind === "ibool") return casesOf(right, truth === left.value);
  if (right.kind === "ibool") return casesOf(left, truth === right.value);
  return truth
    ? [[atMost(left, right, 0), atMost(right, left, 0)]]
    : [[atMost(left, right, 1)], [atMost(right, left, 1)]];
}

function without(atom: string, upper: Row, lower: Row): Row {
  const [a, b] = [upper.get(atom) ?? 0, -(lower.get(atom) ?? 0)];
  const sum = new Map<string, number>();
  for (const [key, factor] of upper) sum.set(key, b * factor);
  for (const [key, factor] of lower) {
    const total = (sum.get(key) ?? 0) + a * factor;
    if (total === 0 && key !== "") sum.delete(key);
    else sum.set(key, total);
  }
  return sum;
}

function isInfeasible(all: readonly Row[]): boolean {
  if (all.some((row) => row.size === 1 && (row.get("") ?? 0) > 0)) return true;
  const rows = all.filter((row) => row.size > 1);
  const [, atom] = rows.at(-1)?.keys() ?? [];
  if (atom === undefined || rows.length > mostRows) return false;
  const withSign = (sign: number): Row[] => rows.filter((row) => Math.sign(row.get(atom) ?? 0) === sign);
  const lowers = withSign(-1);
  return isInfeasible([
    ...withSign(0),
    ...withSign(1).flatMap((upper) => lowers.map((lower) => without(atom, upper, lower))),
  ]);
}

/** True only if the hypotheses imply the goal. */
export function implies(hypotheses: readonly Index[], goal: Index): boolean {
  return hypotheses
    .reduceRight((cases, P) => both(cases, casesOf(P, true)), casesOf(goal, false))
    .every(isInfeasible);
}
