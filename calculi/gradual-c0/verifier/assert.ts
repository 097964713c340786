// check and assert (Fig. 21), and Diff (Fig. 16).
import { metafunction, premise } from "../../../kernel/index.ts";
import { describeObligation, logic, valid } from "../../../kernel/logic/index.ts";
import { type AnyNode, binary, type Expr, not } from "../syntax.ts";
import type { Path } from "./path.ts";
import { operandsOf, type Term } from "./terms.ts";

/** An expression with its symbolic value. Keeping the two together does the work of Translate (Fig. 17). */
export interface Claim {
  readonly e: Expr;
  readonly t: Term;
}

function conjunctiveNormalForm({ e, t }: Claim, positive: boolean): Claim[] {
  const [negated] = operandsOf(t, "not");
  if (e.kind === "not" && negated) return conjunctiveNormalForm({ e: e.operand, t: negated }, !positive);
  const [a, b] = [...operandsOf(t, "and"), ...operandsOf(t, "or")];
  if (e.kind !== "binary" || !a || !b) return [positive ? { e, t } : { e: not(e), t: logic.not(t) }];
  const left = conjunctiveNormalForm({ e: e.left, t: a }, positive);
  const right = conjunctiveNormalForm({ e: e.right, t: b }, positive);
  if ((e.op === "&&") === positive) return [...left, ...right];
  return left.flatMap((l) => right.map((r) => ({ e: binary(l.e, "||", r.e), t: logic.or(l.t, r.t) })));
}

export const diff = metafunction("Diff", { from: "Fig. 16" }, (π: Path, claim: Claim): Claim[] =>
  conjunctiveNormalForm(claim, true).filter(({ t }) => !π.proves(t)),
);

/** The first component of check(isImprecise, π, t). */
export const check = metafunction(
  "check",
  { from: "Fig. 21" },
  (isImprecise: boolean, π: Path, t: Term): boolean => π.proves(t) || (isImprecise && !π.refutes(t)),
);

/** Fails unless the claim may be taken to hold. Gives the conjuncts that are left to run time. */
export const assert = metafunction(
  "assert",
  { from: "Fig. 21" },
  (isImprecise: boolean, π: Path, claim: Claim, at: AnyNode): Claim[] => {
    const { t } = claim;
    if (π.proves(t)) return [];
    const notes = (): string[] => describeObligation(π.facts, t, valid(π.facts, t));
    premise("π ⇒ t, or isImprecise", isImprecise, at, notes);
    premise("(π ∧ t) SAT", !π.refutes(t), at, notes);
    return diff(π, claim);
  },
);
