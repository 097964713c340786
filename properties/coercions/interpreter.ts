// An untyped interpreter for pure programs. It shares no code with the machine.
import type { Term } from "../../calculi/coercions/syntax.ts";
import { Env, LimitError, spendFuel, withFuel } from "../../kernel/index.ts";
import { type Observation, outOfFuel } from "../schemas/index.ts";

type Value = boolean | bigint | null | Pair | ((argument: Value) => Value);

const largestValue = 20_000;

class Pair {
  readonly car: Value;
  readonly cdr: Value;
  readonly size: number;

  constructor(car: Value, cdr: Value) {
    this.car = car;
    this.cdr = cdr;
    this.size = 1 + (car instanceof Pair ? car.size : 0) + (cdr instanceof Pair ? cdr.size : 0);
    if (this.size > largestValue) throw new LimitError("a value grew too large");
  }
}

const typeError = Symbol("run-time type error");

function fail(): never {
  throw typeError;
}

function areEqual(v: Value, w: Value): boolean {
  if (v instanceof Pair) return w instanceof Pair && areEqual(v.car, w.car) && areEqual(v.cdr, w.cdr);
  return typeof v !== "function" && v === w;
}

/** Each operand, and the operator, is checked as soon as it has been evaluated. */
function evaluate(term: Term, env: Env<Value>): Value {
  const numberFrom = (operand: Term): bigint => {
    const value = evaluate(operand, env);
    return typeof value === "bigint" ? value : fail();
  };
  switch (term.kind) {
    case "bool":
    case "num":
      return term.value;
    case "nil":
      return null;
    case "var": {
      const value = env.lookup(term.name);
      return value === undefined ? fail() : value;
    }
    case "lambda":
      return (argument) => evaluate(term.body, env.extend(term.param, argument));
    case "app": {
      const operator = evaluate(term.fun, env);
      if (typeof operator !== "function") return fail();
      const operand = evaluate(term.arg, env);
      spendFuel();
      return operator(operand);
    }
    case "if": {
      const test = evaluate(term.test, env);
      return typeof test === "boolean" ? evaluate(test ? term.yes : term.no, env) : fail();
    }
    case "let":
      return evaluate(term.body, env.extend(term.name, evaluate(term.bound, env)));
    case "define": {
      const { body: procedure } = term;
      if (procedure.kind !== "lambda") return fail();
      const self = (argument: Value): Value =>
        evaluate(procedure.body, env.extend(term.name, self).extend(procedure.param, argument));
      return self;
    }
    case "unary": {
      const value = evaluate(term.arg, env);
      return term.op === "null?" ? value === null : value instanceof Pair ? value[term.op] : fail();
    }
    case "binary": {
      if (term.op === "+") return numberFrom(term.left) + numberFrom(term.right);
      const [left, right] = [evaluate(term.left, env), evaluate(term.right, env)];
      return term.op === "cons" ? new Pair(left, right) : areEqual(left, right);
    }
    default:
      throw new Error(`a pure term has no ${term.kind}`);
  }
}

function write(value: Value): string {
  if (!(value instanceof Pair))
    return value === null ? "()" : typeof value === "function" ? "#<procedure>" : String(value);
  const rest = write(value.cdr);
  if (value.cdr instanceof Pair) return `(${write(value.car)} ${rest.slice(1)}`;
  return value.cdr === null ? `(${write(value.car)})` : `(${write(value.car)} . ${rest})`;
}

/** `fuel` counts calls. */
export function observePure(term: Term, fuel: number): Observation {
  try {
    const finished = withFuel(fuel, () => evaluate(term, Env.empty()));
    return finished ? { outcome: "value", result: write(finished.value) } : outOfFuel;
  } catch (error) {
    if (error === typeError) return { outcome: "error", result: "" };
    throw error;
  }
}
