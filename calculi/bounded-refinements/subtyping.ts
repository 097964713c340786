// Fig. 3: well-formedness and subtyping.
import { freshName, judgment, type Node, premise, shape } from "../../kernel/index.ts";
import { decide, type Formula, obligation } from "../../kernel/logic/index.ts";
import { type Context, isFormula, parameterSorts, refinementAt, sortOfType } from "./context.ts";
import { showType } from "./printer.ts";
import { sameShape } from "./shapes.ts";
import { apart, renamed } from "./substitution.ts";
import { isTrue, isType, mentions, type Type } from "./syntax.ts";

export const wellFormed = judgment<(σ: Type, Γ: Context) => true>("well-formedness", {
  from: "Fig. 3",
  show: (_, σ) => `Γ ⊢ ${showType(σ)}`,
});

wellFormed.rule("WF-BASE", { on: "base" }, (t, Γ) => {
  premise("α ∈ Γ", t.base.kind !== "tvar" || Γ.has(t.base.name));
  premise("Γ, v:b ⊢ r : Bool", isFormula(t.r, Γ, [{ name: t.v, type: t }]));
  return true;
});

wellFormed.rule("WF-FUN", { on: "fun" }, ({ name, domain, range, v, r }, Γ) => {
  premise("Γ ⊢ r : Bool", isTrue(r) || (!mentions(r, v) && isFormula(r, Γ)));
  premise("tₓ and t are types", isType(domain) && isType(range));
  wellFormed(domain, Γ);
  const [x, t] = apart(name, range, Γ.has);
  return wellFormed(t, Γ.extend(x, domain));
});

/** `Γ, π:t`, where t must be the type of a predicate. */
export function withRefinement(Γ: Context, π: string, t: Type): Context {
  wellFormed(t, Γ);
  premise("t = b̄ → Bool", parameterSorts(t) !== undefined, t);
  return Γ.declare(π, { role: "refinement", type: t });
}

wellFormed.rule("WF-ABS-π", { on: "pforall" }, ({ name, type, body }, Γ) => {
  const [π, σ] = apart(name, body, Γ.has);
  return wellFormed(σ, withRefinement(Γ, π, type));
});

wellFormed.rule("WF-ABS-α", { on: "forall" }, ({ name, body }, Γ) => {
  const [α, σ] = apart(name, body, Γ.has, "basic");
  return wellFormed(σ, Γ.declare(α, { role: "type" }));
});

/** `at` is the expression that an error points to. */
export const subtype = judgment<(σ1: Type, σ2: Type, Γ: Context, at: Node) => true>("subtyping", {
  from: "Fig. 3",
  show: (_, σ1, σ2) => `Γ ⊢ ${showType(σ1)} ⪯ ${showType(σ2)}`,
});

const [longContext, nearby] = [48, 8];

/** In a long program the latest facts usually suffice, and a small query is much cheaper. */
function followsFromNearby(hypotheses: readonly Formula[], goal: Formula): boolean {
  return hypotheses.length > longContext && decide(hypotheses.slice(-nearby), goal).answer === "yes";
}

subtype.rule("⪯-BASE", { on: "base" }, (t1, t2, Γ, at) => {
  shape("the supertype is {v:b | r₂}", t2, "base");
  premise("both have the basic type b", sortOfType(t1) === sortOfType(t2), at);
  if (isTrue(t2.r)) return true;
  const v = freshName(t2.v, Γ.has);
  const hypotheses = isTrue(t1.r) ? Γ.hypotheses() : [...Γ.hypotheses(), refinementAt(t1, v, Γ)];
  const goal = refinementAt(t2, v, Γ);
  if (Γ.mode.collect) Γ.mode.collect(hypotheses, goal, at);
  else if (!followsFromNearby(hypotheses, goal))
    obligation("⟦Γ⟧ ⇒ ⟦r₁⟧ ⇒ ⟦r₂⟧ is valid", hypotheses, goal, at);
  return true;
});

export const SubFun = subtype.rule("⪯-FUN", { on: "fun" }, (f1, f2, Γ, at) => {
  shape("the supertype is (x₂:t₂) → t₂′", f2, "fun");
  premise("the supertype's refinement is true", isTrue(f2.r), at);
  subtype(f2.domain, f1.domain, Γ, at);
  const [x2, range] = apart(f2.name, f2.range, Γ.has);
  return subtype(renamed(f1.range, f1.name, x2), range, Γ.extend(x2, f2.domain), at);
});

subtype.rule("⪯-RVAR", { on: "pforall" }, (σ1, σ2, Γ, at) => {
  shape("the supertype is ∀π:t. σ₂", σ2, "pforall");
  premise("both bind π at t", sameShape(σ1.type, σ2.type), at);
  const [π, body] = apart(σ2.name, σ2.body, Γ.has);
  return subtype(renamed(σ1.body, σ1.name, π), body, Γ.declare(π, { role: "refinement", type: σ2.type }), at);
});

subtype.rule("⪯-POLY", { on: "forall" }, (σ1, σ2, Γ, at) => {
  shape("the supertype is ∀α. σ₂", σ2, "forall");
  const [α, body] = apart(σ2.name, σ2.body, Γ.has, "basic");
  return subtype(renamed(σ1.body, σ1.name, α, "basic"), body, Γ.declare(α, { role: "type" }), at);
});
