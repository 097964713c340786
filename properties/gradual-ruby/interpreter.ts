import type { Def, Program, Term } from "../../calculi/gradual-ruby/syntax.ts";
import { spendFuel, withFuel } from "../../kernel/index.ts";
import { type Observation, outOfFuel } from "../schemas/index.ts";

/** The name of an object's class, or null for nil. */
type Value = string | null;

class RubyError {
  readonly name: string;

  constructor(name: string) {
    this.name = name;
  }
}

/** A result with the top-level variables, as both semantics report it. */
export function describeResult(value: string, variables: readonly (readonly [string, string])[]): string {
  const bindings = variables.map(([name, held]) => `${name} = ${held}`).sort();
  return bindings.length === 0 ? value : `${value} with ${bindings.join(", ")}`;
}

/** Runs a program as Ruby would: big steps, no types, and fresh variables for each call. */
export function observeUntyped({ classes, body }: Program, fuel: number): Observation {
  const methods = new Map<string, Def>();

  function find(className: Value | undefined, method: string): Def {
    if (!className) throw new RubyError("NoMethodError");
    const parent = classes.find(({ name }) => name === className)?.parent;
    return methods.get(`${className}#${method}`) ?? find(parent?.name, method);
  }

  function evaluate(e: Term, locals: Map<string, Value>): Value {
    switch (e.kind) {
      case "nil":
        return null;
      case "object":
      case "new":
        return e.className;
      case "var":
      case "self": {
        const value = locals.get(e.kind === "var" ? e.name : "self");
        if (value === undefined) throw new RubyError("NameError");
        return value;
      }
      case "seq":
        evaluate(e.first, locals);
        return evaluate(e.second, locals);
      case "if":
        evaluate(evaluate(e.test, locals) === null ? e.no : e.yes, locals);
        return null;
      case "assign": {
        const value = evaluate(e.value, locals);
        locals.set(e.name, value);
        return value;
      }
      case "def":
        methods.set(`${e.className}#${e.method}`, e);
        return null;
      case "call": {
        spendFuel();
        const [receiver, arg] = [evaluate(e.receiver, locals), evaluate(e.arg, locals)];
        const callee = find(receiver, e.method);
        return evaluate(callee.body, new Map([["self", receiver]]).set(callee.param, arg));
      }
      case "cast":
        return evaluate(e.term, locals);
      case "frame":
        throw new RubyError("SyntaxError");
    }
  }

  const show = (value: Value): string => (value === null ? "nil" : `[${value}]`);
  const top = new Map<string, Value>();
  try {
    const ended = withFuel(fuel, () => evaluate(body, top));
    if (ended === undefined) return outOfFuel;
    const variables = [...top].map(([name, value]) => [name, show(value)] as const);
    return { outcome: "value", result: describeResult(show(ended.value), variables) };
  } catch (error) {
    if (error instanceof RubyError) return { outcome: "error", result: error.name };
    throw error;
  }
}
