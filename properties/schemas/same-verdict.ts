import type { Domain } from "../../generators/engine/index.ts";
import { type Node, reject } from "../../kernel/index.ts";
import { passed, refuted, type Statement, type Theorem, theorem } from "../engine/theorem.ts";

export type Checker<Program, Type> = readonly [name: string, typeOf: (program: Program) => Type | undefined];

interface Comparison<Program extends Node, Type> extends Omit<Statement, "nonVacuousWhen"> {
  readonly over: Omit<Domain<Program>, "admit">;
  readonly showType: (type: Type) => string;
  readonly expected: Checker<Program, Type>;
  readonly actual: Checker<Program, Type>;
  /** What a counterexample says. */
  readonly reason: string;
}

/** Two checkers give the same type, or both reject. A program that both reject is discarded. */
export function sameVerdict<Program extends Node, Type>(comparison: Comparison<Program, Type>): Theorem {
  const { over, showType, expected, actual, reason, ...statement } = comparison;
  const [[expectedName, expectedTypeOf], [actualName, actualTypeOf]] = [expected, actual];
  const verdict = (T: Type | undefined): string => (T ? showType(T) : "rejected");
  return theorem({
    ...statement,
    nonVacuousWhen: "one of them accepts the program",
    over: {
      ...over,
      admit(program: Program) {
        const [S, T] = [expectedTypeOf(program), actualTypeOf(program)];
        return S || T ? { wanted: verdict(S), found: verdict(T) } : reject("both checkers reject it");
      },
    },
    check: (_, { wanted, found }) =>
      wanted === found
        ? passed(true)
        : refuted({
            kind: "disagreement",
            reason,
            expected: `${wanted} (${expectedName})`,
            actual: `${found} (${actualName})`,
          }),
  });
}
