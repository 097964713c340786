import { defined, given, judgment, metafunction, type OfKind, shape, spendFuel } from "../../kernel/index.ts";
import { coercion, deadBranch, type Star, showResult, star } from "./coercion.ts";
import { callOf, isInstance, δ } from "./operators.ts";
import { closedValue } from "./polynomial.ts";
import { showTerm } from "./printer.ts";
import { instantiatedBody, substituteSize } from "./substitution.ts";
import { app, constant, number, strongly, syntax, type Term } from "./syntax.ts";

export interface Value {
  readonly kind: "value";
  readonly v: Term;
  /** If PartOp gave the value: the `e e₁ … eᵢ` that it was applied to. */
  readonly spine?: Term;
}

export type Result = Value | Star;

/** Settles the choice between Fix and EFix: how many more fixed points may unfold. */
export interface Budget {
  unfoldings: number;
}

export const cutOff: Star = star("a recursion is cut off", undefined);

/** `e ⇝ v*` */
export const evaluate = judgment<(e: Term, budget: Budget) => Result>("evaluation", {
  from: "Fig. 4",
  show: (result, e) => `${showTerm(e)} ⇝ ${showResult(result.kind === "star" ? result : result.v)}`,
});

const value = (v: Term): Value => ({ kind: "value", v });

type Conclusion = Result | false | undefined;

/** A premise `e ⇝ v` of a starred rule: ⋆ skips the premises that follow (Appendix A). */
function starred(e: Term, budget: Budget, rest: (v: Term, result: Value) => Conclusion): Conclusion {
  spendFuel();
  const result = evaluate(e, budget);
  return result.kind === "star" ? result : rest(result.v, result);
}

// Appendix B.2 assumes `v ⇝ v`, which Fig. 4 lacks. PartOp covers the partial applications.
evaluate.rule("E-Value", { on: ["number", "truth", "lam", "sizeLam", "typeLam", "op"], ours: true }, value);

evaluate.rule("E-Instance", { on: ["sizeApp", "typeApp"], ours: true }, (p) => isInstance(p) && value(p));

/**
 * PartOp and TotOp take `e e₁ … eᵢ` whole, with `e ⇝ p`. We take one argument at a time, so the function
 * part must give p itself, or have got its earlier operands from PartOp.
 */
export const headsCall = metafunction(
  "e ⇝ p",
  { from: "Fig. 4" },
  ({ v, spine }: Value, e: Term): boolean => isInstance(v) || spine === e,
);

/** The premises that PartOp and TotOp share. It hands `p v₁ … vᵢ` to the rest. */
function operands(
  { fun, arg }: OfKind<Term, "app">,
  budget: Budget,
  rest: (call: Term) => Conclusion,
): Conclusion {
  return starred(
    fun,
    budget,
    (f, head) => callOf(f) && headsCall(head, fun) && starred(arg, budget, (v) => rest(app(f, v))),
  );
}

evaluate.rule("E-PartOp", { on: "app" }, (e, budget) =>
  operands(e, budget, (v) => {
    const call = callOf(v);
    return call && given("i < ν(p)", call.operands.length < call.ν) && { kind: "value", v, spine: e };
  }),
);

evaluate.rule("E-TotOp", { on: "app" }, (e, budget) =>
  operands(e, budget, (v) => {
    const call = callOf(v);
    return (
      call && given("i = ν(p)", call.operands.length === call.ν) && value(defined("p v₁ … vᵢ ⇝ v′", δ(call)))
    );
  }),
);

evaluate.rule("E-β-Red", { on: "app" }, ({ fun, arg }, budget) =>
  starred(fun, budget, (f) => {
    shape("e₁ ⇝ λx:τ. e", f, "lam");
    return starred(strongly(arg, f.annotation), budget, (v) =>
      evaluate(syntax.substitute(f.body, f.param, v), budget),
    );
  }),
);

export const EInstOp = evaluate.rule(
  "E-InstOp",
  { on: ["sizeApp", "typeApp"], ours: true, printed: false },
  (e, budget) => starred(e.fun, budget, (p) => isInstance(p) && value({ ...e, fun: p })),
);

evaluate.rule("E-Inst", { on: ["sizeApp", "typeApp"] }, (e, budget) =>
  starred(e.fun, budget, (v) => evaluate(defined("e ⇝ Λι|α. e′", instantiatedBody(v, e)), budget)),
);

evaluate.rule("E-Err", { on: "dead" }, ({ origin }) => deadBranch(origin));

evaluate.rule("E-TCase", { on: "case" }, ({ test, yes }, budget) =>
  starred(test, budget, (v) => v.kind === "truth" && v.value && evaluate(yes, budget)),
);

evaluate.rule("E-FCase", { on: "case" }, ({ test, no }, budget) =>
  starred(test, budget, (v) => v.kind === "truth" && !v.value && evaluate(no, budget)),
);

evaluate.rule("E-Size", { on: "size" }, ({ size }) =>
  value(number(defined("η is closed", closedValue(size)))),
);

evaluate.rule("E-Let", { on: "let" }, ({ param: x, annotation: σ, bound, body }, budget) =>
  starred(strongly(bound, σ), budget, (v) => evaluate(syntax.substitute(body, x, v), budget)),
);

evaluate.rule("E-LetS", { on: "letSize" }, ({ param: ι, bound, body }, budget) =>
  starred(bound, budget, (n) => {
    shape("e₁ ⇝ n", n, "number");
    return evaluate(substituteSize(body, ι, constant(n.value)), budget);
  }),
);

// EFix comes first, so that it cannot rescue an unfolding that is stuck.
evaluate.rule("E-EFix", { on: "fix" }, (_, { unfoldings }) => unfoldings === 0 && cutOff);

export const Unfold = evaluate.rule("E-Fix", { on: "fix" }, (e, budget) => {
  if (budget.unfoldings === 0) return false;
  budget.unfoldings--;
  return evaluate(strongly(syntax.substitute(e.body, e.param, e), e.annotation), budget);
});

evaluate.rule("E-Coerce", { on: "coerce" }, (e, budget) =>
  starred(e.term, budget, (v) => {
    const result = coercion(v, e);
    return result.kind === "star" ? result : value(result);
  }),
);
