// Run-time values, and the meaning of expressions.
import { defined, type Env } from "../../kernel/index.ts";
import type { Expr, Operator, Type } from "./syntax.ts";

/** An object is its number. */
export type Value = bigint | boolean | number | null;
export type Variables = Env<Value>;

/** One field of one object, as in "#1.f". */
export type Cell = string;
export type Heap = ReadonlyMap<Cell, Value>;

export const zeroOf: Record<Type, Value> = { Int: 0n, Bool: false, Ref: null };

export const showValue = (value: Value): string => (typeof value === "number" ? `#${value}` : String(value));

export const cellOf = (object: Value, field: string): Cell => `${showValue(object)}.${field}`;

function apply(op: Operator, a: Value, b: Value): Value | undefined {
  if (op === "==") return a === b;
  if (op === "!=") return a !== b;
  if (op === "&&") return a === true && b === true;
  if (op === "||") return a === true || b === true;
  if (typeof a !== "bigint" || typeof b !== "bigint") return undefined;
  switch (op) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "<":
      return a < b;
    case "<=":
      return a <= b;
    case ">":
      return a > b;
    case ">=":
      return a >= b;
  }
}

/** Both operands are always evaluated, as in Fig. 5. A read of a missing field has no value, and gets stuck. */
export function compute(e: Expr, ρ: Variables, heap: Heap, onRead?: (cell: Cell) => void): Value {
  switch (e.kind) {
    case "int":
    case "bool":
      return e.value;
    case "null":
      return null;
    case "var":
      return defined("x has a value", ρ.lookup(e.name));
    case "not":
      return !compute(e.operand, ρ, heap, onRead);
    case "binary": {
      const [a, b] = [compute(e.left, ρ, heap, onRead), compute(e.right, ρ, heap, onRead)];
      return defined("the operands are integers", apply(e.op, a, b));
    }
    case "read": {
      const cell = cellOf(compute(e.receiver, ρ, heap, onRead), e.field);
      onRead?.(cell);
      return defined("the receiver is an object with that field", heap.get(cell));
    }
  }
}
