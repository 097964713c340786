import type { Term } from "../../calculi/async-separation/syntax.ts";
import { Env, spendFuel } from "../../kernel/index.ts";

type Value =
  | bigint
  | boolean
  | "()"
  | { readonly kind: "function"; apply(argument: Value): Value }
  | { readonly kind: "reference"; content: Value }
  | { readonly kind: "promise"; readonly result: Value };

class WentWrong extends Error {}

function expect<Kind extends "function" | "reference" | "promise">(
  value: Value,
  kind: Kind,
): Extract<Value, { kind: Kind }> {
  if (typeof value !== "object" || value.kind !== kind) throw new WentWrong();
  return value as Extract<Value, { kind: Kind }>;
}

function compute(operator: string, a: Value, b: Value): Value {
  if (typeof a !== "bigint" || typeof b !== "bigint") throw new WentWrong();
  return { "+": a + b, "-": a - b, "=": a === b, "<": a < b, "≤": a <= b, ">": a > b }[operator] ?? a >= b;
}

function evaluate(e: Term, env: Env<Value>): Value {
  spendFuel();
  switch (e.kind) {
    case "int":
    case "bool":
      return e.value;
    case "unit":
      return "()";
    case "var": {
      const value = env.lookup(e.name);
      if (value === undefined) throw new WentWrong();
      return value;
    }
    case "lam":
      return { kind: "function", apply: (argument) => evaluate(e.body, env.extend(e.param, argument)) };
    case "rec": {
      const self: Value = {
        kind: "function",
        apply: (argument) => expect(evaluate(e.body, env.extend(e.self, self)), "function").apply(argument),
      };
      return self;
    }
    case "generic":
      return evaluate(e.body, env);
    case "instance":
    case "ascribe":
      return evaluate(e.term, env);
    case "app": {
      const argument = evaluate(e.right, env);
      return expect(evaluate(e.left, env), "function").apply(argument);
    }
    case "prim": {
      const right = evaluate(e.right, env);
      return compute(e.operator, evaluate(e.left, env), right);
    }
    case "write": {
      const content = evaluate(e.right, env);
      expect(evaluate(e.left, env), "reference").content = content;
      return "()";
    }
    case "ref":
      return { kind: "reference", content: evaluate(e.term, env) };
    case "read":
      return expect(evaluate(e.term, env), "reference").content;
    case "post":
      return { kind: "promise", result: evaluate(e.term, env) };
    case "wait":
      return expect(evaluate(e.term, env), "promise").result;
    case "if":
      return evaluate(evaluate(e.test, env) === true ? e.yes : e.no, env);
    case "let":
      return evaluate(e.body, env.extend(e.name, evaluate(e.term, env)));
    case "seq":
      evaluate(e.term, env);
      return evaluate(e.body, env);
    default:
      throw new WentWrong();
  }
}

/**
 * The result of the program with no concurrency: `post e` runs e at once, which no schedule of the machine
 * does. It uses environments and erases all annotations. Gives undefined if the program goes wrong.
 */
export function sequentialResult(program: Term): string | undefined {
  try {
    const value = evaluate(program, Env.empty());
    return typeof value === "object" ? `a ${value.kind}` : String(value);
  } catch (error) {
    if (error instanceof WentWrong) return undefined;
    throw error;
  }
}

/** A value of the machine, in the same words. */
export function describeValue(v: Term): string {
  if (v.kind === "int" || v.kind === "bool") return String(v.value);
  if (v.kind === "unit") return "()";
  if (v.kind === "generic") return describeValue(v.body);
  if (v.kind === "location") return "a reference";
  return v.kind === "handle" ? "a promise" : "a function";
}
