import { given, raise, reduction } from "../../kernel/index.ts";
import { join, type Lattice } from "./lattice.ts";
import { δ } from "./operators.ts";
import { isValue, labelled, syntax, type Term } from "./syntax.ts";
import { arrowsOf, blameOf, castWrapper, classificationWrapper, isBetweenBases } from "./wrappers.ts";

/** The paper has no small-step semantics. This one is ours, and blame leaves any context. */
export const step = reduction<Term, Lattice>("reduction", { ours: true });

step.context("E t", { on: "app", hole: "fun" });
step.context("v E", { on: "app", hole: "arg" }, ({ fun }) => given("the operator is a value", isValue(fun)));
step.context("op v̄ E t̄", { on: "prim", hole: "operands" });
step.context("E : A ⇒ B", { on: "classify", hole: "term" });
step.context("E : A ⇒p B", { on: "cast", hole: "term" });
step.context("join k E", { on: "join", hole: "term" });

step.rule("S-APP", { on: "app" }, ({ fun, arg }) => {
  if (!isValue(fun) || fun.raw.kind !== "lam" || !given("the argument is a value", isValue(arg)))
    return false;
  return { kind: "join", label: fun.label, term: syntax.substitute(fun.raw.body, fun.raw.param, arg) };
});

step.rule(
  "S-JOIN",
  { on: "join" },
  ({ label: k, term: v }, Λ) => isValue(v) && labelled(v.raw, join(Λ, v.label, k)),
);

step.rule("S-PRIM", { on: "prim" }, ({ operator, operands }, Λ) => {
  if (!operands.every(isValue)) return false;
  const r = δ(
    operator,
    operands.map(({ raw }) => raw),
  );
  return (
    r &&
    labelled(
      r,
      operands.reduce((k, { label }) => join(Λ, k, label), Λ.bottom),
    )
  );
});

step.rule("S-CAST-BASE", { on: "cast" }, (cast, Λ) => {
  const v = cast.term;
  return isValue(v) && isBetweenBases(cast) && given("m ⊑ l", Λ.below(v.label, cast.to.label)) && v;
});

step.rule("S-CAST-FN", { on: "cast" }, (cast, Λ) => {
  const [v, arrows] = [cast.term, arrowsOf(cast)];
  return (
    isValue(v) && arrows && given("m ⊑ l", Λ.below(v.label, cast.to.label)) && castWrapper(v, arrows, cast, Λ)
  );
});

step.rule("S-CAST-BAD", { on: "cast" }, (cast, Λ) => {
  const v = cast.term;
  return isValue(v) && given("m ⋢ l", !Λ.below(v.label, cast.to.label)) && raise(blameOf(cast));
});

step.rule("S-CLASSIFY-BASE", { on: "classify" }, (t, Λ) => {
  const v = t.term;
  return isValue(v) && isBetweenBases(t) && labelled(v.raw, join(Λ, v.label, t.to.label));
});

step.rule("S-CLASSIFY-FN", { on: "classify" }, (t, Λ) => {
  const [v, arrows] = [t.term, arrowsOf(t)];
  return isValue(v) && arrows && classificationWrapper(v, arrows, Λ);
});
