import { given, judgment, spendFuel } from "../../kernel/index.ts";
import { join, type Lattice } from "./lattice.ts";
import { δ } from "./operators.ts";
import { showTerm } from "./printer.ts";
import { blameLabel, labelled, syntax, type Term, type Value } from "./syntax.ts";
import { arrowsOf, castWrapper, classificationWrapper, isBetweenBases } from "./wrappers.ts";

export interface Blame {
  readonly kind: "blame";
  readonly label: string;
}

export type Result = Value | Blame;

export const showResult = (result: Result): string =>
  result.kind === "blame" ? `blame ${result.label}` : showTerm(result);

/** `t ⇓ v` and `t ⇓ blame p` */
export const evaluate = judgment<(t: Term, Λ: Lattice) => Result>("evaluation", {
  from: "Fig. 2",
  show: (result, t) => `${showTerm(t)} ⇓ ${showResult(result)}`,
});

function valueFrom(t: Term, Λ: Lattice): Value | undefined {
  const result = evaluate(t, Λ);
  return result.kind === "value" ? result : undefined;
}

function blameIn(t: Term, Λ: Lattice): Blame | undefined {
  const result = evaluate(t, Λ);
  return result.kind === "blame" ? result : undefined;
}

/** The premises `t ⇓ (λx:A. t₁)^k` and `s ⇓ v`, with the result of `t₁[x := v]`. */
export const call = judgment<(callee: Value, v: Value, Λ: Lattice) => Result>("call", { from: "Fig. 2" });

call.rule("t₁[x := v] ⇓", { on: "value" }, ({ raw }, v, Λ) => {
  spendFuel();
  return raw.kind === "lam" && evaluate(syntax.substitute(raw.body, raw.param, v), Λ);
});

evaluate.rule("E-VALUE", { on: "value" }, (v) => v);

export const EPrim = evaluate.rule("E-PRIM", { on: "prim" }, ({ operator, operands }, Λ) => {
  const values: Value[] = [];
  for (const operand of operands) {
    const value = valueFrom(operand, Λ);
    if (value === undefined) return false;
    values.push(value);
  }
  const r = δ(
    operator,
    values.map(({ raw }) => raw),
  );
  return (
    r &&
    labelled(
      r,
      values.reduce((k, { label }) => join(Λ, k, label), Λ.bottom),
    )
  );
});

export const EApp = evaluate.rule("E-APP", { on: "app" }, ({ fun: t, arg: s }, Λ) => {
  const callee = valueFrom(t, Λ);
  const v = callee && valueFrom(s, Λ);
  const result = v && call(callee, v, Λ);
  return result?.kind === "value" && callee && labelled(result.raw, join(Λ, result.label, callee.label));
});

export const ECastBase = evaluate.rule("E-CAST-BASE", { on: "cast" }, (cast, Λ) => {
  const v = valueFrom(cast.term, Λ);
  return v && isBetweenBases(cast) && given("m ⊑ l", Λ.below(v.label, cast.to.label)) && v;
});

export const ECastFn = evaluate.rule("E-CAST-FN", { on: "cast" }, (cast, Λ) => {
  const [v, arrows] = [valueFrom(cast.term, Λ), arrowsOf(cast)];
  return v && arrows && given("m ⊑ l", Λ.below(v.label, cast.to.label)) && castWrapper(v, arrows, cast, Λ);
});

export const EClassifyBase = evaluate.rule("E-CLASSIFY-BASE", { on: "classify" }, (t, Λ) => {
  const v = valueFrom(t.term, Λ);
  return v && isBetweenBases(t) && labelled(v.raw, join(Λ, v.label, t.to.label));
});

evaluate.rule("E-CLASSIFY-FN", { on: "classify" }, (t, Λ) => {
  const [v, arrows] = [valueFrom(t.term, Λ), arrowsOf(t)];
  return v && arrows && classificationWrapper(v, arrows, Λ);
});

evaluate.rule("B-CAST-BAD", { on: "cast" }, (cast, Λ) => {
  const v = valueFrom(cast.term, Λ);
  return v && given("m ⋢ l", !Λ.below(v.label, cast.to.label)) && { kind: "blame", label: blameLabel(cast) };
});

evaluate.rule("B-PRIM", { on: "prim" }, ({ operands }, Λ) => {
  for (const operand of operands) {
    const blame = blameIn(operand, Λ);
    if (blame) return blame;
  }
  return false;
});

evaluate.rule("B-APP-L", { on: "app" }, ({ fun: t }, Λ) => blameIn(t, Λ));

evaluate.rule("B-APP-R", { on: "app" }, ({ fun: t, arg: s }, Λ) => valueFrom(t, Λ) && blameIn(s, Λ));

export const BAppBody = evaluate.rule(
  "B-APP-BODY",
  { on: "app", ours: true, printed: false },
  ({ fun: t, arg: s }, Λ) => {
    const callee = valueFrom(t, Λ);
    const v = callee && valueFrom(s, Λ);
    const result = v && call(callee, v, Λ);
    return result?.kind === "blame" && result;
  },
);

evaluate.rule("B-CAST", { on: "cast" }, ({ term: t }, Λ) => blameIn(t, Λ));

evaluate.rule("B-CLASSIFY", { on: "classify" }, ({ term: t }, Λ) => blameIn(t, Λ));
