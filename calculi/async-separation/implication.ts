import { type Formula, logic } from "../../kernel/logic/index.ts";
import type { Context } from "./context.ts";
import { is, mentions, onlyValue, replace, signatureOf } from "./refinements.ts";
import { type Base, type Operator, type Refinement, syntax } from "./syntax.ts";

const connectives: Record<Operator, (a: Formula, b: Formula) => Formula> = {
  "+": logic.add,
  "-": logic.subtract,
  "=": logic.equal,
  "<": logic.less,
  "≤": logic.atMost,
  ">": (a, b) => logic.less(b, a),
  "≥": (a, b) => logic.atMost(b, a),
  "∧": logic.and,
  "∨": logic.or,
  "⇔": logic.equal,
};

/** ⟦ρ⟧. In a hypothesis, `witness` names what each ∃ promises, which spares the solver a quantifier. */
export function formulaOf(ρ: Refinement, β: Base = "bool", witness?: (name: string) => string): Formula {
  switch (ρ.kind) {
    case "truth":
      return logic.bool(ρ.value);
    case "numeral":
      return logic.int(ρ.value);
    case "nu":
    case "logical":
      return logic.variable(ρ.kind === "nu" ? "ν" : ρ.name, β === "int" ? "Int" : "Bool");
    case "unary":
      if (ρ.operator === "¬") return logic.not(formulaOf(ρ.operand));
      return logic.equal(logic.mod(formulaOf(ρ.operand, "int"), logic.int(2)), logic.int(1));
    case "binary": {
      const { operands } = signatureOf(ρ.operator);
      return connectives[ρ.operator](
        formulaOf(ρ.left, operands, witness),
        formulaOf(ρ.right, operands, witness),
      );
    }
    case "exists":
      if (witness) return formulaOf(syntax.rename(ρ.body, "term", ρ.name, witness(ρ.name)), β, witness);
      return logic.not(logic.forall([logic.variable(ρ.name)], logic.not(formulaOf(ρ.body))));
  }
}

/** `⟦Γ⟧ ⊨ ∀ν. ⟦ρ₁⟧ ⇒ ⟦ρ₂⟧`, as hypotheses and a goal. The goal is `true` where no solver is needed. */
export function implication(Γ: Context, ρ1: Refinement, ρ2: Refinement): [Formula[], Formula] {
  const t = onlyValue(ρ1);
  const goal = t ? replace(ρ2, t) : ρ2;
  if (is(goal, true) || is(ρ1, false) || syntax.equal(ρ1, ρ2)) return [[], logic.true];
  const known = t ? [] : [ρ1];
  for (const { holds, defines } of Γ.facts.toReversed()) {
    if (defines === undefined || [goal, ...known].some((ρ) => mentions(ρ, defines))) known.push(holds);
  }
  let witnesses = 0;
  const witness = (name: string): string => `${name}!${++witnesses}`;
  return [known.toReversed().map((ρ) => formulaOf(ρ, "bool", witness)), formulaOf(goal)];
}
