import type { Source } from "../../calculi/transient/syntax.ts";
import { Env, spendFuel, withFuel } from "../../kernel/index.ts";
import { type Observation, outOfFuel } from "../schemas/index.ts";

// An untyped interpreter for source programs, with closures and mutable cells. It shares nothing with the machine.

type Value = bigint | Allocated;
type Allocated = { readonly address: number; call?: (argument: Value) => Value; content?: Value };

class Misuse {}

function interpret(term: Source, env: Env<Value>, heap: Allocated[]): Value {
  const go = (inner: Source): Value => interpret(inner, env, heap);
  const allocate = (fields: Omit<Allocated, "address">): Allocated => {
    const allocated = { address: heap.length, ...fields };
    heap.push(allocated);
    return allocated;
  };
  const misuse = (): never => {
    throw new Misuse();
  };
  const object = (value: Value): Allocated => (typeof value === "bigint" ? misuse() : value);
  const number = (value: Value): bigint => (typeof value === "bigint" ? value : misuse());

  switch (term.kind) {
    case "num":
      return term.value;
    case "var":
      return env.lookup(term.name) ?? misuse();
    case "add":
      return number(go(term.left)) + number(go(term.right));
    case "fun": {
      const closure: Allocated = allocate({
        call: (argument) =>
          interpret(term.body, env.extend(term.self, closure).extend(term.param, argument), heap),
      });
      return closure;
    }
    case "app":
      spendFuel();
      return (object(go(term.fun)).call ?? misuse)(go(term.arg));
    case "ref":
      return allocate({ content: go(term.content) });
    case "deref":
      return object(go(term.cell)).content ?? misuse();
    case "assign": {
      const cell = object(go(term.cell));
      cell.content = cell.content === undefined ? misuse() : go(term.content);
      return 0n;
    }
    case "openWorld":
      return misuse();
  }
}

/** The value, and the contents of each cell. */
export function observeUntyped(program: Source, fuel: number): Observation {
  const heap: Allocated[] = [];
  const show = (value: Value): string => (typeof value === "bigint" ? String(value) : `@${value.address}`);
  try {
    const ended = withFuel(fuel, () => interpret(program, Env.empty(), heap));
    if (ended === undefined) return outOfFuel;
    return {
      outcome: "value",
      result: `${show(ended.value)} with [${heap.map(({ content }) => (content === undefined ? "λ" : show(content)))}]`,
    };
  } catch (error) {
    if (error instanceof Misuse) return { outcome: "stuck", result: "" };
    throw error;
  }
}
