import type { Term } from "../../calculi/ts-star/syntax.ts";
import { Env, spendFuel } from "../../kernel/index.ts";

/** The values of the erased program are JavaScript's own. */
export type Plain = boolean | string | number | Map<Plain, Plain> | ((argument: Plain) => Plain);

/** Thrown where the erased program has no meaning. */
export class Wrong extends Error {}

function wrong(why: string): never {
  throw new Wrong(why);
}

const asObject = (value: Plain): Map<Plain, Plain> => (value instanceof Map ? value : wrong("not an object"));

/** Runs a term with its types and tags erased. It shares nothing with the translation or the machine. */
export function interpret(e: Term, env: Env<Plain> = Env.empty()): Plain {
  spendFuel();
  const go = (inner: Term): Plain => interpret(inner, env);
  switch (e.kind) {
    case "bool":
    case "string":
    case "number":
      return e.value;
    case "var":
      return env.lookup(e.name) ?? wrong("an unbound variable");
    case "lam":
      return (argument) => interpret(e.body, env.extend(e.param, argument));
    case "literal":
      return new Map(e.entries.map(({ name, value }) => [name, go(value)]));
    case "construct":
      return new Map<Plain, Plain>([
        ["c", e.name],
        ...e.args.map((arg, i): [Plain, Plain] => [String(i), go(arg)]),
      ]);
    case "get":
    case "index":
      return asObject(go(e.object)).get(e.kind === "get" ? e.field : go(e.key)) ?? wrong("a missing field");
    case "set":
    case "update": {
      const [object, key, value] = [go(e.object), e.kind === "set" ? e.field : go(e.key), go(e.value)];
      asObject(object).set(key, value);
      return value;
    }
    case "app": {
      const [fun, argument] = [go(e.fun), go(e.arg)];
      return typeof fun === "function" ? fun(argument) : wrong("not a function");
    }
    case "let":
      return interpret(e.body, env.extend(e.name, go(e.bound)));
    case "if": {
      const test = go(e.test);
      return typeof test === "boolean" ? go(test ? e.yes : e.no) : wrong("not a boolean");
    }
    case "equal":
      return go(e.left) === go(e.right);
    case "coerce":
      return go(e.operand);
    default:
      return wrong(`${e.kind} has no erasure`);
  }
}

export function showPlain(value: Plain, depth = 3): string {
  if (typeof value === "function") return "a function";
  if (!(value instanceof Map)) return JSON.stringify(value);
  if (depth === 0) return "{…}";
  return `{${[...value].map(([name, part]) => `${name}=${showPlain(part, depth - 1)}`).join(", ")}}`;
}
