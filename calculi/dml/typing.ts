// The internal language. `case`, ⟨i | e⟩ and unpacking carry their types, so that every reduct has one.
import { defined, judgment, premise, reject, shape } from "../../kernel/index.ts";
import { arrow, family, inum, ivar, one, pi, product } from "./build.ts";
import { satisfied } from "./constraints.ts";
import { baseOf, type Context, instance, isScoped, withIndex, withVariable } from "./context.ts";
import { equate } from "./equivalence.ts";
import { patternTyping, requireLinear } from "./patterns.ts";
import { showClause, showTerm, showType } from "./printer.ts";
import { instantiate, primitives } from "./signature.ts";
import { formIndex, formSort, formType, inSort, sortOfIndex } from "./sorting.ts";
import type { Clause, Term, TermOf, Type } from "./syntax.ts";
import { isValue, mayAbstract, mayRecur } from "./values.ts";

const figure6 = { from: "Fig. 6" };

/** `φ; Γ ⊢ e : τ`, for the τ that the term itself determines. */
export const typing = judgment<(e: Term, C: Context) => Type>("typing", {
  ...figure6,
  show: (τ, e) => `${showTerm(e)} : ${showType(τ)}`,
});

/** `φ; Γ ⊢ e : τ`, for a given τ. */
export const hasType = judgment<(e: Term, τ: Type, C: Context) => Type>("conversion", {
  ...figure6,
  show: (τ, e) => `${showTerm(e)} : ${showType(τ)}`,
});

hasType.rule("ty-eq", {}, (e, τ2, C) => {
  const label = "φ ⊨ τ₁ ≡ τ₂";
  satisfied(label, equate(label, [typing(e, C), τ2], C, e), e);
  return τ2;
});

/** Where an annotation is left out, the term determines the type. */
const hasTypeIfGiven = (e: Term, τ: Type | undefined, C: Context): Type =>
  τ ? hasType(e, τ, C) : typing(e, C);

typing.rule("ty-var", { on: "var" }, ({ name }, C) => defined("Γ(x) = τ", C.Γ.lookup(name)));

/** `φ ⊢ i⃗ : γ⃗`, giving the rest of the declared type with `[a⃗ := i⃗]`. */
export function appliedToIndices(e: TermOf<"con" | "prim">, declared: Type, C: Context): Type {
  const miscounted = "one index for each Π of its type";
  const { indices, type } = instantiate(declared, ({ position, declared, sort }) => {
    const γ = e.kind === "con" ? sortOfIndex(declared, sort) : sort;
    const i = formIndex(e.indices[position] ?? reject(miscounted), baseOf(γ), C);
    satisfied("φ ⊢ i⃗ : γ⃗", inSort(i, γ, C));
    return i;
  });
  return indices.length === e.indices.length ? type : reject(miscounted);
}

export const tyConsWo = typing.rule("ty-cons-wo", { on: "con" }, (e, C) => {
  if (e.argument !== undefined) return false;
  const declared = defined("c is in S", C.S.constructors.get(e.name));
  premise("S(c) = δ(i)", declared.kind !== "pi");
  const δ = appliedToIndices(e, declared, C);
  shape("c takes no argument", δ, "family");
  return δ;
});

export const tyConsW = typing.rule("ty-cons-w", { on: "con" }, (e, C) => {
  if (e.argument === undefined) return false;
  const τ = appliedToIndices(e, defined("c is in S", C.S.constructors.get(e.name)), C);
  shape("S(c) = Πa⃗:γ⃗. τ → δ(i)", τ, "arrow");
  premise("v is a value", isValue(e.argument), e.argument);
  hasType(e.argument, τ.domain, C);
  return τ.range;
});

typing.rule("ty-unit", { on: "unit" }, () => one);

typing.rule("ty-prod", { on: "pair" }, ({ left, right }, C) => product(typing(left, C), typing(right, C)));

/** `φ; Γ ⊢ p ⇒ e : τ₁ ⇒ τ₂`. */
export const matchTyping = judgment<(clause: Clause, τ1: Type, τ2: Type | undefined, C: Context) => Type>(
  "match typing",
  {
    ...figure6,
    show: (τ2, clause, τ1) => `${showClause(clause)} : ${showType(τ1)} ⇒ ${showType(τ2)}`,
  },
);

export const tyMatch = matchTyping.rule("ty-match", {}, (clause, τ1, wanted, C) => {
  requireLinear(clause);
  premise("φ ⊢ τ₁ : *", isScoped(τ1, C));
  const inner = patternTyping(clause.pattern, τ1, C);
  C.onClause?.(clause, inner);
  const τ2 = hasTypeIfGiven(clause.body, wanted, inner);
  premise("φ ⊢ τ₂ : *", isScoped(τ2, C), clause.body);
  return τ2;
});

export const matchesTyping = judgment<
  (ms: readonly Clause[], τ1: Type, τ: Type | undefined, C: Context) => Type
>("matches typing", {
  ...figure6,
  show: (τ, ms, τ1) => `${ms.map(showClause).join(" | ")} : ${showType(τ1)} ⇒ ${showType(τ)}`,
});

export const tyMatches = matchesTyping.rule("ty-matches", {}, (ms, τ1, wanted, C) =>
  defined(
    "there is a clause",
    ms.reduce((τ, clause) => matchTyping(clause, τ1, τ, C), wanted && ms.length > 0 ? wanted : undefined),
  ),
);

typing.rule("ty-case", { on: "case" }, ({ subject, type, clauses }, C) =>
  matchesTyping(clauses, typing(subject, C), type && formType(type, C), C),
);

typing.rule("ty-ilam", { on: "ilam" }, ({ name, sort, body }, C) => {
  const γ = formSort(sort, C);
  const [inner, a] = withIndex(C, name, γ, name);
  // The sort as written: whether it is closed must not depend on what φ has renamed.
  mayAbstract(body, sort, C);
  return pi(a, γ, typing(body, inner));
});

export const tyIapp = typing.rule("ty-iapp", { on: "iapp" }, ({ fun, index }, C) => {
  const τ = typing(fun, C);
  shape("e : Πa:γ. τ", τ, "pi");
  const i = formIndex(index, baseOf(τ.sort), C);
  satisfied("φ ⊢ i : γ", inSort(i, τ.sort, C), index);
  return instance(τ, i);
});

typing.rule("ty-lam", { on: "lam" }, ({ name, type, body }, C) => {
  const τ1 = formType(defined("x has a type", type), C);
  return arrow(τ1, typing(body, withVariable(C, name, τ1)));
});

typing.rule("ty-app", { on: "app" }, ({ fun, argument }, C) => {
  const τ = typing(fun, C);
  shape("e₁ : τ₁ → τ₂", τ, "arrow");
  hasType(argument, τ.domain, C);
  return τ.range;
});

typing.rule("ty-let", { on: "let" }, ({ name, bound, body }, C) =>
  typing(body, withVariable(C, name, typing(bound, C))),
);

typing.rule("ty-fix", { on: "fix" }, ({ name, type, body }, C) => {
  const τ = formType(defined("f has a type", type), C);
  mayRecur(body);
  return hasType(body, τ, withVariable(C, name, τ));
});

export const tSigIntro = typing.rule(
  "t-sig-intro",
  { on: "pack", from: "§6" },
  ({ index, body, type }, C) => {
    const τ = formType(defined("its type, as in ⟨i | e as Σa:γ. τ⟩", type), C);
    shape("the type is Σa:γ. τ", τ, "sigma");
    const i = formIndex(index, baseOf(τ.sort), C);
    hasType(body, instance(τ, i), C);
    satisfied("φ ⊢ i : γ", inSort(i, τ.sort, C), index);
    return τ;
  },
);

export const tSigElim = typing.rule(
  "t-sig-elim",
  { on: "unpack", from: "§6" },
  ({ index, name, bound, type, body }, C) => {
    const τ1 = typing(bound, C);
    shape("e₁ : Σa:γ. τ₁", τ1, "sigma");
    const [inner, a] = withIndex(C, index, τ1.sort, index);
    const τ2 = hasTypeIfGiven(
      body,
      type && formType(type, C),
      withVariable(inner, name, instance(τ1, ivar(a))),
    );
    premise("a does not occur in τ₂", isScoped(τ2, C), body);
    return τ2;
  },
);

const section8 = { from: "§8.2", ours: true };

export function literalType(e: TermOf<"num" | "array">): Type {
  return e.kind === "num" ? family("int", inum(e.value)) : family("array", inum(e.elements.length));
}

typing.rule("ty-literal", { on: ["num", "array"], ...section8 }, literalType);

typing.rule("ty-prim", { on: "prim", ...section8 }, (e, C) => {
  const τ = appliedToIndices(e, primitives[e.name], C);
  shape("the primitive is a function", τ, "arrow");
  hasType(e.argument, τ.domain, C);
  return τ.range;
});
