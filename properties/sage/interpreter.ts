// An oracle: a big-step interpreter with closures. It has no subtyping and inserts no cast. It checks each
// annotation when it binds the variable, as far as a first-order test can.
import type { Constant, Term } from "../../calculi/sage/syntax.ts";
import { Env, spendFuel, withFuel } from "../../kernel/index.ts";

type Type =
  | { readonly is: "type"; readonly name: "Int" | "Bool" | "Unit" | "Dynamic" | "*" | "→" }
  | { readonly is: "refinement"; readonly base: Value; readonly test: Value }
  | { readonly is: "recursive"; readonly unroll: () => Value };

export type Value = bigint | boolean | "unit" | Type | ((argument: Value) => Value);

/** An annotation or a primitive met a value that does not fit. */
class Tripped {
  readonly reason: string;

  constructor(reason: string) {
    this.reason = reason;
  }
}

function trip(reason: string): never {
  throw new Tripped(reason);
}

function diverge(): never {
  for (;;) spendFuel();
}

export const showValue = (v: Value): string =>
  typeof v === "function" ? "a function" : typeof v === "object" ? "a type" : String(v);

const integer = (v: Value): bigint => (typeof v === "bigint" ? v : trip(`${showValue(v)} is no integer`));
const boolean = (v: Value): boolean => (typeof v === "boolean" ? v : trip(`${showValue(v)} is no boolean`));

function invoke(f: Value, argument: Value): Value {
  spendFuel();
  return typeof f === "function" ? f(argument) : trip(`${showValue(f)} is no function`);
}

export function belongs(v: Value, T: Value): boolean {
  if (typeof T !== "object") return trip(`${showValue(T)} is no type`);
  if (T.is === "recursive") return belongs(v, T.unroll());
  if (T.is === "refinement") return belongs(v, T.base) && boolean(invoke(T.test, v));
  const tags = { Int: "bigint", Bool: "boolean", Unit: "string", "*": "object", "→": "function" };
  return T.name === "Dynamic" || typeof v === tags[T.name];
}

const checked = (v: Value, T: Value, what: string): Value =>
  belongs(v, T) ? v : trip(`${showValue(v)} does not fit ${what}`);

function fixedPoint(T: Value, f: Value): Value {
  const name = typeof T === "object" && T.is === "type" ? T.name : undefined;
  const unroll = (): Value => invoke(f, self);
  const self: Value =
    name === "*" ? { is: "recursive", unroll } : name === "→" ? (v) => invoke(unroll(), v) : diverge();
  return self;
}

const onIntegers =
  (operate: (n: bigint, m: bigint) => Value): Value =>
  (n) =>
  (m) =>
    operate(integer(n), integer(m));

const primitives: Record<Constant, Value> = {
  Int: { is: "type", name: "Int" },
  Bool: { is: "type", name: "Bool" },
  Unit: { is: "type", name: "Unit" },
  Dynamic: { is: "type", name: "Dynamic" },
  "*": { is: "type", name: "*" },
  Refine: (base) => (test) => ({ is: "refinement", base, test }),
  true: true,
  false: false,
  unit: "unit",
  not: (b) => !boolean(b),
  if: () => (test) => (then) => (otherwise) => invoke(boolean(test) ? then : otherwise, "unit"),
  fix: (T) => (f) => fixedPoint(T, f),
  cast: (T) => (v) => checked(v, T, "a cast"),
  // It has no opinion on the equality of functions and types.
  "=": (a) => (b) =>
    [a, b].every((v) => typeof v === "function" || typeof v === "object") ? diverge() : a === b,
  "&&": (a) => (b) => [a, b].map(boolean).every(Boolean),
  "+": onIntegers((n, m) => n + m),
  "-": onIntegers((n, m) => n - m),
  "×": onIntegers((n, m) => (n === BigInt.asIntN(4096, n) ? n * m : diverge())),
  "<": onIntegers((n, m) => n < m),
  "<=": onIntegers((n, m) => n <= m),
  ">": onIntegers((n, m) => n > m),
  ">=": onIntegers((n, m) => n >= m),
};

export function interpret(t: Term, env: Env<Value> = Env.empty()): Value {
  const bind = (x: string, v: Value, T: Term): Env<Value> =>
    env.extend(x, checked(v, interpret(T, env), `the annotation of ${x}`));
  switch (t.kind) {
    case "num":
      return t.value;
    case "const":
      return primitives[t.name];
    case "var":
      return env.lookup(t.name) ?? trip(`${t.name} is unbound`);
    case "lam":
      return (v) => interpret(t.body, bind(t.param, v, t.type));
    case "app":
      return invoke(interpret(t.fun, env), interpret(t.arg, env));
    case "arrow":
      return { is: "type", name: "→" };
    case "let":
      return interpret(t.body, bind(t.name, interpret(t.bound, env), t.type));
  }
}

const fuel = 600;

/** The result of using the interpreter; or why it tripped; or undefined if it gave no answer. */
export function consult<Result>(use: () => Result): { value: Result } | { tripped: string } | undefined {
  try {
    return withFuel(fuel, use);
  } catch (error) {
    if (error instanceof Tripped) return { tripped: error.reason };
    throw error;
  }
}
