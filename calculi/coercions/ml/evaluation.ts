import { Env, type Outcome, spendFuel, withFuel } from "../../../kernel/index.ts";
import { constructors, type Expr } from "./syntax.ts";

type Value =
  | boolean
  | bigint
  | null
  | ((argument: Value) => Value)
  | { readonly tag: string; readonly content: Value }
  | { readonly left: Value; readonly right: Value };

/** `TypeError` was raised, or an operation met a value that a typed program could not give it. */
class Abort {
  readonly outcome: "error" | "stuck";

  constructor(outcome: "error" | "stuck") {
    this.outcome = outcome;
  }
}

function stuck(): never {
  throw new Abort("stuck");
}

const isTuple = (v: Value): v is Extract<Value, { left: Value }> =>
  typeof v === "object" && v !== null && "left" in v;
const isTagged = (v: Value): v is Extract<Value, { tag: string }> =>
  typeof v === "object" && v !== null && "tag" in v;

function areEqual(v: Value, w: Value): boolean {
  spendFuel();
  if (isTuple(v)) return isTuple(w) && areEqual(v.left, w.left) && areEqual(v.right, w.right);
  if (isTagged(v)) return isTagged(w) && v.tag === w.tag && areEqual(v.content, w.content);
  return typeof v !== "function" && v === w;
}

const initial = Env.of<Value>([
  ...constructors.map((tag): [string, Value] => [tag, (content) => ({ tag, content })]),
  ["car", (v) => (isTuple(v) ? v.left : stuck())],
  ["cdr", (v) => (isTuple(v) ? v.right : stuck())],
  ["isequal", (v) => (isTuple(v) ? areEqual(v.left, v.right) : stuck())],
]);

function evaluate(e: Expr, env: Env<Value>): Value {
  switch (e.kind) {
    case "literal":
      return e.value;
    case "name": {
      const value = env.lookup(e.name);
      return value === undefined ? stuck() : value;
    }
    case "fn":
      return (argument) => evaluate(e.body, env.extend(e.param, argument));
    case "apply": {
      spendFuel();
      const [fun, arg] = [evaluate(e.fun, env), evaluate(e.arg, env)];
      return typeof fun === "function" ? fun(arg) : stuck();
    }
    case "tuple":
      return { left: evaluate(e.left, env), right: evaluate(e.right, env) };
    case "plus": {
      const [left, right] = [evaluate(e.left, env), evaluate(e.right, env)];
      return typeof left === "bigint" && typeof right === "bigint" ? left + right : stuck();
    }
    case "if": {
      const test = evaluate(e.test, env);
      return typeof test === "boolean" ? evaluate(test ? e.yes : e.no, env) : stuck();
    }
    case "val":
      return evaluate(e.body, env.extend(e.name, evaluate(e.bound, env)));
    case "val rec": {
      const { bound } = e;
      if (bound.kind !== "fn") return stuck();
      const inner: Env<Value> = env.extend(e.name, (argument) =>
        evaluate(bound.body, inner.extend(bound.param, argument)),
      );
      return evaluate(e.body, inner);
    }
    case "case": {
      const subject = evaluate(e.subject, env);
      if (!isTagged(subject)) return stuck();
      return subject.tag === e.tag
        ? evaluate(e.matched, env.extend(e.name, subject.content))
        : evaluate(e.otherwise, env);
    }
    case "raise":
      throw new Abort("error");
  }
}

function show(v: Value): string {
  spendFuel();
  if (isTuple(v)) return `(${show(v.left)}, ${show(v.right)})`;
  if (isTagged(v)) return `${v.tag} ${show(v.content)}`;
  return typeof v === "function" ? "fn" : v === null ? "()" : String(v);
}

/** Call by value, left to right. `fuel` counts applications. */
export function runMl(e: Expr, fuel: number): { outcome: Outcome; result: string } {
  try {
    const finished = withFuel(fuel, () => show(evaluate(e, initial)));
    return finished ? { outcome: "value", result: finished.value } : { outcome: "timeout", result: "" };
  } catch (error) {
    if (error instanceof Abort) return { outcome: error.outcome, result: "" };
    throw error;
  }
}
