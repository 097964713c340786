// eval (Fig. 5), eval-p (Fig. 14) and eval-c (Fig. 15). They never branch, so they return in place of calling Q.
import { defined, type Judgment, judgment, metafunction, premise } from "../../../kernel/index.ts";
import { logic, showFormula } from "../../../kernel/logic/index.ts";
import { show } from "../printer.ts";
import { acc, binary, type Expr, nil, type Read } from "../syntax.ts";
import { assert, type Claim } from "./assert.ts";
import { describeHeap, valueIn } from "./heap.ts";
import { addCheck, pcAdd, type State } from "./state.ts";
import { differs, nullTerm, symbolic, type Term } from "./terms.ts";

type Evaluated = readonly [σ: State, t: Term];
type Evaluator = Judgment<(e: Expr, σ: State) => Evaluated>;

export function nonNull(e: Expr, t: Term): Claim {
  return { e: binary(e, "!=", nil()), t: differs(t, nullTerm) };
}

/** A fresh symbolic value for `e.f`. */
export function freshField({ run }: State, { receiver, field }: Pick<Read, "receiver" | "field">): Term {
  return run.fresh(`${show(receiver)}.${field}`, run.declarations.typeOfField(field));
}

/** The three functions differ only in what an imprecise state does with a field that is in neither heap. */
function evaluator(name: string, from: string, assume: (e: Read, σ: State, t: Term) => Evaluated): Evaluator {
  const self: Evaluator = judgment(name, {
    from,
    show: ([, t], e) => `${name}(σ, ${show(e)}) = ${showFormula(t)}`,
  });
  self.rule(`${name}-value`, { on: ["int", "bool", "null"] }, (v, σ) => [
    σ,
    v.kind === "null" ? nullTerm : { kind: "literal", value: v.value },
  ]);
  self.rule(`${name}-var`, { on: "var" }, (x, σ) => [σ, defined("x ∈ γ", σ.γ.lookup(x.name))]);
  self.rule(`${name}-op`, { on: ["not", "binary"] }, (e, σ1) => {
    const [σ2, t1] = self(e.kind === "not" ? e.operand : e.left, σ1);
    if (e.kind === "not") return [σ2, logic.not(t1)];
    const [σ3, t2] = self(e.right, σ2);
    return [σ3, symbolic[e.op](t1, t2)];
  });
  self.rule(`${name}-field`, { on: "read" }, (e, σ1) => {
    const [σ2, t] = self(e.receiver, σ1);
    const δ = valueIn(σ2.h, σ2.π, e.field, t) ?? valueIn(σ2.hOpt, σ2.π, e.field, t);
    if (δ) return [σ2, δ];
    premise("f(t; δ) ∈ h ∪ h?, or σ.isImprecise", σ2.isImprecise, e, describeHeap(σ2));
    return assume(e, σ2, t);
  });
  return self;
}

/** σ{h? := h? ∪ f(t; δ), π := pc-add(π, t ≠ null)}, for a fresh δ. */
export const addOptimistic = metafunction(
  "add-optimistic",
  { from: "Figs. 5 and 14" },
  (e: Read, σ: State, t: Term): Evaluated => {
    const δ = freshField(σ, e);
    const hOpt = [...σ.hOpt, { kind: "field", name: e.field, receiver: t, value: δ } as const];
    return [pcAdd({ ...σ, hOpt }, differs(t, nullTerm)), δ];
  },
);

export const evaluate = evaluator("eval", "Fig. 5", (e, σ, t) => {
  assert(true, σ.π, nonNull(e.receiver, t), e);
  addCheck(σ, e, acc(e.receiver, e.field));
  return addOptimistic(e, σ, t);
});

export const evalP = evaluator("eval-p", "Fig. 14", (e, σ, t) => {
  if (σ.origin.at.kind === "unfold") addCheck(σ, e, acc(e.receiver, e.field));
  return addOptimistic(e, σ, t);
});

export const evalC = evaluator("eval-c", "Fig. 15", (e, σ, t) => {
  assert(true, σ.π, nonNull(e.receiver, t), e);
  addCheck(σ, e, acc(e.receiver, e.field));
  return [σ, freshField(σ, e)];
});

export function evalAll(
  each: (e: Expr, σ: State) => Evaluated,
  es: readonly Expr[],
  σ: State,
): [State, Term[]] {
  let state = σ;
  const terms = es.map((e) => {
    const [after, t] = each(e, state);
    state = after;
    return t;
  });
  return [state, terms];
}
