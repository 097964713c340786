// Removes a quantifier where that is exact and cheap, since the solver is slow on those that remain.
import { and, binary, is, mentions, replace, ν } from "./refinements.ts";
import { type Base, literal, logical, type Refinement, syntax } from "./syntax.ts";

/** A sum of variables, each with its coefficient. */
type Linear = ReadonlyMap<string, bigint>;
const [unit, self] = ["the constant term", "the value ν"];

function plus(a: Linear, b: Linear, times = 1n): Linear {
  const sum = new Map(a);
  for (const [key, coefficient] of b) sum.set(key, (sum.get(key) ?? 0n) + times * coefficient);
  return sum;
}

function linear(t: Refinement): Linear {
  if (t.kind === "binary") return plus(linear(t.left), linear(t.right), t.operator === "+" ? 1n : -1n);
  return new Map([t.kind === "numeral" ? [unit, t.value] : [t.kind === "logical" ? t.name : self, 1n]]);
}

/** The variables whose coefficients have this sign, added up, and then the constant. */
function side(sum: Linear, sign: bigint, constant: bigint): Refinement {
  const variables = [...sum].flatMap(([key, coefficient]) =>
    key === unit
      ? []
      : Array.from({ length: Number(sign * coefficient) }, () => (key === self ? ν : logical(key))),
  );
  if (variables.length === 0) return literal(constant);
  const total = variables.reduce((a, b) => binary(a, "+", b));
  return constant === 0n
    ? total
    : binary(total, constant > 0n ? "+" : "-", literal(constant > 0n ? constant : -constant));
}

/** `sum ≥ 0` */
function nonNegative(sum: Linear): Refinement {
  const constant = sum.get(unit) ?? 0n;
  if ((sum.get(self) ?? 0n) < 0n) return binary(side(sum, -1n, 0n), "≤", side(sum, 1n, constant));
  return binary(side(sum, 1n, 0n), "≥", side(sum, -1n, -constant));
}

/** An inequality as a sum that is at least zero. */
function asInequality(ρ: Refinement): Linear | undefined {
  const one = linear(literal(1n));
  if (ρ.kind === "unary") {
    const negated = ρ.operator === "¬" ? asInequality(ρ.operand) : undefined;
    return negated && plus(plus(new Map(), negated, -1n), one, -1n);
  }
  if (ρ.kind !== "binary" || !"<≤>≥".includes(ρ.operator)) return undefined;
  const [small, large] = "<≤".includes(ρ.operator) ? [ρ.left, ρ.right] : [ρ.right, ρ.left];
  return plus(plus(linear(large), linear(small), -1n), one, "<>".includes(ρ.operator) ? -1n : 0n);
}

/** Solves `side = other` for x, if it occurs just once. */
function isolate(x: string, side: Refinement, other: Refinement): Refinement | undefined {
  if (mentions(other, x)) return undefined;
  if (side.kind === "logical") return side.name === x ? other : undefined;
  if (side.kind !== "binary") return undefined;
  const { left, operator, right } = side;
  if (mentions(left, x)) return isolate(x, left, binary(other, operator === "+" ? "-" : "+", right));
  return isolate(x, right, operator === "+" ? binary(other, "-", left) : binary(left, "-", other));
}

function conjuncts(ρ: Refinement): Refinement[] {
  return ρ.kind === "binary" && ρ.operator === "∧" ? [...conjuncts(ρ.left), ...conjuncts(ρ.right)] : [ρ];
}

const all = (parts: readonly Refinement[]): Refinement => parts.reduce(and, literal(true));

type Method = (x: string, parts: readonly Refinement[]) => Refinement | undefined;

const byEquation: Method = (x, parts) => {
  for (const part of parts) {
    if (part.kind !== "binary" || part.operator !== "=") continue;
    const solution = isolate(x, part.left, part.right) ?? isolate(x, part.right, part.left);
    if (solution) return replace(all(parts.filter((other) => other !== part)), solution, x);
  }
  return undefined;
};

/** Fourier–Motzkin, which is exact over the integers when each coefficient of x is 1 or −1. */
const byBounds: Method = (x, parts) => {
  const sums = parts.flatMap((part) => asInequality(part) ?? []);
  const [lower = [], upper = []] = [1n, -1n].map((sign) => sums.filter((sum) => sum.get(x) === sign));
  if (lower.length + upper.length < parts.length || lower.length * upper.length > 4) return undefined;
  return all(lower.flatMap((low) => upper.map((high) => nonNegative(plus(low, high)))));
};

/** It copies the other conjuncts, so it is for small formulas. */
const byCases: Method = (x, parts) => {
  const cases = parts.find((part) => part.kind === "binary" && part.operator === "∨");
  if (cases?.kind !== "binary" || syntax.nodes(all(parts)).length > 40) return undefined;
  const rest = all(parts.filter((part) => part !== cases));
  return binary(exists(x, "int", and(cases.left, rest)), "∨", exists(x, "int", and(cases.right, rest)));
};

const byExample: Method = (x, parts) =>
  [0n, 1n].some((n) => is(replace(all(parts), literal(n), x), true)) ? literal(true) : undefined;

/** A refinement equivalent to `∃x:β. ρ`. */
export function exists(x: string, β: Base, ρ: Refinement): Refinement {
  if (!mentions(ρ, x)) return ρ;
  const parts = conjuncts(ρ).filter((part) => mentions(part, x));
  const body = all(parts);
  const quantified: Refinement =
    β === "bool"
      ? binary(replace(body, literal(true), x), "∨", replace(body, literal(false), x))
      : (byEquation(x, parts) ??
        byBounds(x, parts) ??
        byCases(x, parts) ??
        byExample(x, parts) ?? { kind: "exists", name: x, body });
  return all([...conjuncts(ρ).filter((part) => !mentions(part, x)), quantified]);
}
