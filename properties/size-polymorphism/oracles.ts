// These share nothing with the rules but the syntax.
import type { Operator, Size, Term, Type } from "../../calculi/size-polymorphism/syntax.ts";
import { attempt, Env, reject, spendFuel, withFuel } from "../../kernel/index.ts";

export type Point = (ι: string) => bigint;

export function sizeAt(η: Size, point: Point): bigint {
  if (η.kind === "constant") return η.value;
  if (η.kind === "sizeVar") return point(η.name);
  const [left, right] = [sizeAt(η.left, point), sizeAt(η.right, point)];
  return η.kind === "sum" ? left + right : left * right;
}

type Meaning = bigint | boolean | ((argument: Meaning) => Meaning);

/** Variables of terms and of sizes are kept apart. A term variable is a thunk, for the sake of `fix`. */
interface Bindings {
  readonly terms: Env<() => Meaning>;
  readonly sizes: Env<bigint>;
}

const integer = (m: Meaning): bigint => (typeof m === "bigint" ? m : reject("not a number"));
const call = (f: Meaning, argument: Meaning): Meaning =>
  typeof f === "function" ? f(argument) : reject("not a function");
const binary =
  (f: (m: bigint, n: bigint) => Meaning): Meaning =>
  (m) =>
  (n) =>
    f(integer(m), integer(n));

/** A type argument is passed as a dummy, and a size argument as its value. */
const primitives: Record<Operator, Meaning> = {
  "+": binary((m, n) => m + n),
  "-": binary((m, n) => m - n),
  "*": binary((m, n) => m * n),
  "<": binary((m, n) => m < n),
  "≤": binary((m, n) => m <= n),
  ">": binary((m, n) => m > n),
  "≥": binary((m, n) => m >= n),
  "=": () => (a) => (b) => typeof a !== "function" && a === b,
  not: (b) => !b,
  length: (n) => () => () => n,
};

export interface UncheckedRun {
  readonly result: string;
  /** Each call of a `λi:[η]`. */
  readonly accesses: readonly { readonly index: bigint; readonly size: bigint }[];
}

/** Runs a program with closures, and with no coercion of either degree. */
export function runUnchecked(program: Term, fuel: number): UncheckedRun | undefined {
  const accesses: { index: bigint; size: bigint }[] = [];

  function meaning(e: Term, ρ: Bindings): Meaning {
    spendFuel();
    const size = (η: Size): bigint => sizeAt(η, (ι) => ρ.sizes.lookup(ι) ?? reject("an unbound size"));
    const withTerm = (x: string, m: () => Meaning): Bindings => ({ ...ρ, terms: ρ.terms.extend(x, m) });
    const withSize = (ι: string, n: Meaning): Bindings => ({ ...ρ, sizes: ρ.sizes.extend(ι, integer(n)) });
    switch (e.kind) {
      case "number":
      case "truth":
        return e.value;
      case "var":
        return (ρ.terms.lookup(e.name) ?? reject("an unbound variable"))();
      case "op":
        return primitives[e.operator];
      case "size":
        return size(e.size);
      case "dead":
        return reject("a dead branch");
      case "app":
        return call(meaning(e.fun, ρ), meaning(e.arg, ρ));
      case "lam":
        return (m) => {
          if (e.annotation.kind === "index")
            accesses.push({ index: integer(m), size: size(e.annotation.size) });
          return meaning(
            e.body,
            withTerm(e.param, () => m),
          );
        };
      case "sizeApp":
        return call(meaning(e.fun, ρ), size(e.arg));
      case "typeApp":
        return call(meaning(e.fun, ρ), false);
      case "sizeLam":
        return (n) => meaning(e.body, withSize(e.param, n));
      case "typeLam":
        return () => meaning(e.body, ρ);
      case "fix":
        return meaning(
          e.body,
          withTerm(e.param, () => meaning(e, ρ)),
        );
      case "let": {
        const m = meaning(e.bound, ρ);
        return meaning(
          e.body,
          withTerm(e.param, () => m),
        );
      }
      case "letSize":
        return meaning(e.body, withSize(e.param, meaning(e.bound, ρ)));
      case "coerce":
        return meaning(e.term, ρ);
      case "case":
        return meaning(meaning(e.test, ρ) ? e.yes : e.no, ρ);
    }
  }

  const ended = withFuel(fuel, () =>
    attempt(() => meaning(program, { terms: Env.empty(), sizes: Env.empty() })),
  );
  if (ended === undefined) return undefined;
  const { value = "no value" } = ended;
  return { result: typeof value === "function" ? "a function" : String(value), accesses };
}

const isOperatorInstance = (v: Term): boolean =>
  v.kind === "op" || ((v.kind === "sizeApp" || v.kind === "typeApp") && isOperatorInstance(v.fun));

/** The canonical forms of Appendix B.1, with the sets that §3.1 gives to the two refinements. */
export function isCanonical(v: Term, σ: Type): boolean {
  const closed = (η: Size): bigint => sizeAt(η, () => 0n);
  switch (σ.kind) {
    case "int":
      return v.kind === "number";
    case "bool":
      return v.kind === "truth";
    case "singleton":
      return v.kind === "number" && v.value === closed(σ.size);
    case "index":
      return v.kind === "number" && 0n <= v.value && v.value < closed(σ.size);
    case "arrow":
      return v.kind === "lam" || isOperatorInstance(v.kind === "app" ? v.fun : v);
    case "forallSize":
      return v.kind === "sizeLam" || isOperatorInstance(v);
    case "forallType":
      return v.kind === "typeLam" || isOperatorInstance(v);
    default:
      return false;
  }
}
