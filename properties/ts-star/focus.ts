import { type Code, isValue } from "../../calculi/ts-star/target.ts";
import { redexFinder } from "../../kernel/index.ts";

/** The parts of a form that are evaluated before it, in order. */
export function operandsOf(s: Code): readonly Code[] {
  switch (s.kind) {
    case "new":
      return s.values;
    case "call":
      return [s.fun, s.arg];
    case "read":
      return [s.object, s.key];
    case "write":
      return [s.object, s.key, s.value];
    case "branch":
      return [s.test];
    case "bind":
    case "assign":
      return [s.bound];
    case "same":
      return [s.left, s.right];
    case "Q":
      return [s.operand];
    case "boundary":
      return [s.body];
    default:
      return [];
  }
}

/** The operation that is next to be performed, or the final value. */
export const redexOf = redexFinder(operandsOf, isValue);
