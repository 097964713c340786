// The satisfaction relation φ ⊨ P of §3, over linear integer arithmetic.
import { premise } from "../../kernel/index.ts";
import { describeObligation, type Formula, logic, obligation, valid } from "../../kernel/logic/index.ts";
import { simplify } from "./arithmetic.ts";
import type { Context } from "./context.ts";
import type { AnyNode, Index, IndexOperator } from "./syntax.ts";

/** `φ ⊨ goal`, yet to be decided. */
export interface Constraint {
  readonly φ: Context;
  readonly goal: Index;
}

const operators: Record<IndexOperator, (a: Formula, b: Formula) => Formula> = {
  "+": logic.add,
  "-": logic.subtract,
  "*": logic.multiply,
  max: (a, b) => logic.ite(logic.atMost(a, b), b, a),
  min: (a, b) => logic.ite(logic.atMost(a, b), a, b),
  "=": logic.equal,
  "<": logic.less,
  "≤": logic.atMost,
  "∧": logic.and,
  "∨": logic.or,
};

export function toFormula(i: Index, φ?: Context): Formula {
  switch (i.kind) {
    case "ivar":
      return logic.variable(i.name, φ?.sorts.lookup(i.name) === "bool" ? "Bool" : "Int");
    case "inum":
      return logic.int(i.value);
    case "ibool":
      return logic.bool(i.value);
    case "inot":
      return logic.not(toFormula(i.operand, φ));
    case "iop":
      return operators[i.operator](toFormula(i.left, φ), toFormula(i.right, φ));
  }
}

const isTrue = (i: Index): boolean => i.kind === "ibool" && i.value;

/** The answer, if normal forms settle it. */
function withoutSolver({ φ, goal }: Constraint): boolean | undefined {
  const simple = simplify(goal);
  if (simple.kind !== "ibool") return undefined;
  if (simple.value) return true;
  return φ.hypotheses.every((P) => isTrue(simplify(P))) ? false : undefined;
}

function query({ φ, goal }: Constraint): [Formula[], Formula] {
  return [φ.hypotheses.map((P) => toFormula(P, φ)), toFormula(goal, φ)];
}

/** Whether `φ ⊨ goal` is known to hold. For questions that are not obligations of the program. */
export function entails(φ: Context, goal: Index): boolean {
  return withoutSolver({ φ, goal }) ?? valid(...query({ φ, goal })).answer === "yes";
}

/** The premise that all the constraints hold. A failure shows the obligation and a falsifying assignment. */
export function satisfied(label: string, constraints: readonly Constraint[], at?: AnyNode): void {
  for (const constraint of constraints) {
    const known = withoutSolver(constraint);
    if (known === undefined) obligation(label, ...query(constraint), at);
    else
      premise(label, known, at, () => describeObligation(...query(constraint), valid(...query(constraint))));
  }
}
