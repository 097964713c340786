import { defined, freshName, judgment, premise, reject, shape } from "../../kernel/index.ts";
import { aTranslation, outlineOf } from "./a-translation.ts";
import {
  app,
  arrow,
  caseOf,
  clause,
  con,
  fix,
  iapp,
  ilam,
  ivar,
  lam,
  letIn,
  one,
  pack,
  pair,
  prim,
  product,
  sigma,
  unpack,
  use,
} from "./build.ts";
import { type Context, instance, isScoped, withIndex, withoutPis, withVariable } from "./context.ts";
import { equate } from "./equivalence.ts";
import { patternElaboration, requireLinear } from "./patterns.ts";
import { showClause, showTerm, showType } from "./printer.ts";
import { instantiate, primitives } from "./signature.ts";
import { formType, sortOfIndex } from "./sorting.ts";
import { type Clause, type Index, syntax, type Term, type TermOf, type Type } from "./syntax.ts";
import { literalType } from "./typing.ts";
import { Unknowns } from "./unknowns.ts";
import { isValue, mayAbstract } from "./values.ts";

export interface Elaborated {
  readonly type: Type;
  readonly term: Term;
}

interface Elaborating extends Context {
  readonly unknowns: Unknowns;
}

const figure13 = { from: "Fig. 13" };
const figure14 = { from: "Fig. 14" };
const section6 = { from: "§6", ours: true };
const showUp = ({ type, term }: Elaborated, e: Term): string =>
  `${showTerm(e)} ↑ ${showType(type)} ⇒ ${showTerm(term)}`;
const showDown = (term: Term, e: Term, τ: Type): string =>
  `${showTerm(e)} ↓ ${showType(τ)} ⇒ ${showTerm(term)}`;

/** `φ; Γ ⊢ e ↑ τ ⇒ e*` and `φ; Γ ⊢ e ↓ τ ⇒ e*`, by the form of e. */
export const synthesis = judgment<(e: Term, C: Elaborating) => Elaborated>("synthesis", {
  ...figure14,
  show: showUp,
});
export const checking = judgment<(e: Term, τ: Type, C: Elaborating) => Term>("checking", {
  ...figure14,
  show: showDown,
});

/** The rules that apply to a term of any form. `up`, `major` and `down` say when each is used. */
export const piElimination = judgment<(e: Term, found: Elaborated, C: Elaborating) => Elaborated>(
  "Π elimination",
  { ...figure13, show: showUp },
);
export const introduction = judgment<(τ: Type, e: Term, C: Elaborating) => Term>("quantifier introduction", {
  ...figure13,
  show: (term, τ, e) => showDown(term, e, τ),
});

export const up = judgment<(e: Term, C: Elaborating) => Elaborated>("A-translation", {
  ...section6,
  show: showUp,
});

up.rule("elab-a-translate", {}, (e, C) => {
  if (e.kind === "case") reject("a type annotation, as in (case e of ms : τ)");
  return synthesis(aTranslation(e, undefined, C) ?? e, C);
});

/** `e ↑ μ`. */
export function major(e: Term, C: Elaborating): Elaborated {
  let found = up(e, C);
  while (found.type.kind === "pi") found = piElimination(e, found, C);
  return found;
}

function down(e: Term, τ: Type, C: Elaborating): Term {
  // A `fix` with no annotation takes the whole type, so that it can recur at other indices.
  if (e.kind === "fix" && e.type === undefined) return checking(e, τ, C);
  if (τ.kind === "pi") return introduction(τ, e, C);
  const named = aTranslation(e, τ, C) ?? e;
  if (τ.kind !== "sigma" || named.kind === "let" || named.kind === "case") return checking(named, τ, C);
  const outline = outlineOf(e, C);
  return outline && withoutPis(outline).kind === "sigma" ? checking(e, τ, C) : introduction(τ, e, C);
}

piElimination.rule("elab-pi-elim", {}, (e, { type, term }, C) => {
  shape("e ↑ Πa:γ. τ", type, "pi");
  const i = C.unknowns.guess(type.sort, C, e);
  return { type: instance(type, i), term: iapp(term, i) };
});

introduction.rule("elab-pi-intro", { on: "pi" }, (τ, e, C) => {
  const [inner, a] = withIndex(C, τ.name, τ.sort, τ.written);
  const body = down(e, instance(τ, ivar(a)), inner);
  mayAbstract(body, C.unknowns.resolved(τ.sort), C);
  return ilam(a, τ.sort, body);
});

introduction.rule("elab-sig-intro", { on: "sigma", ...section6 }, (τ, e, C) => {
  const i = C.unknowns.guess(τ.sort, C, e);
  return pack(i, down(e, instance(τ, i), C), τ);
});

/** The shape of most ↓ rules: `e ↑ μ₁ ⇒ e*` and `φ ⊨ μ₁ ≡ μ₂`. */
function bySynthesis(e: Term, μ2: Type, C: Elaborating): Term {
  const { type: μ1, term } = major(e, C);
  const label = "φ ⊨ μ₁ ≡ μ₂";
  C.unknowns.require(label, equate(label, [μ1, μ2], C, e), e);
  return term;
}

synthesis.rule("elab-var-up", { on: "var", ...figure13 }, (x, C) => ({
  type: defined("Γ(x) = τ", C.Γ.lookup(x.name)),
  term: x,
}));
checking.rule("elab-var-down", { on: "var", ...figure13 }, bySynthesis);

function withGuessedIndices(e: TermOf<"con" | "prim">, C: Elaborating): { indices: Index[]; type: Type } {
  if (e.indices.length > 0) reject("an external term, with no indices");
  const type = e.kind === "prim" ? primitives[e.name] : defined("c is in S", C.S.constructors.get(e.name));
  return instantiate(type, ({ declared, sort }) =>
    C.unknowns.guess(e.kind === "con" ? sortOfIndex(declared, sort) : sort, C, e),
  );
}

synthesis.rule("elab-cons-wo-up", { on: "con", ...figure13 }, (c, C) => {
  if (c.argument !== undefined) return false;
  const { indices, type } = withGuessedIndices(c, C);
  shape("S(c) = Πa⃗:γ⃗. δ(i)", type, "family");
  return { type, term: con(c.name, indices) };
});
checking.rule(
  "elab-cons-wo-down",
  { on: "con", ...figure13 },
  (c, μ, C) => c.argument === undefined && bySynthesis(c, μ, C),
);

synthesis.rule("elab-cons-w-up", { on: "con", ...figure13 }, (c, C) => {
  if (c.argument === undefined) return false;
  const { indices, type } = withGuessedIndices(c, C);
  shape("S(c) = Πa⃗:γ⃗. τ → δ(i)", type, "arrow");
  return { type: type.range, term: con(c.name, indices, down(c.argument, type.domain, C)) };
});
checking.rule(
  "elab-cons-w-down",
  { on: "con", ...figure13 },
  (c, μ, C) => c.argument !== undefined && bySynthesis(c, μ, C),
);

synthesis.rule("elab-unit-up", { on: "unit" }, (term) => ({ type: one, term }));
checking.rule("elab-unit-down", { on: "unit" }, (term, τ) => {
  premise("τ = 1", τ.kind === "one");
  return term;
});

synthesis.rule("elab-prod-up", { on: "pair" }, (e, C) => {
  const [left, right] = [major(e.left, C), major(e.right, C)];
  return { type: product(left.type, right.type), term: pair(left.term, right.term) };
});
checking.rule("elab-prod-down", { on: "pair" }, ({ left, right }, τ, C) => {
  shape("τ = τ₁ * τ₂", τ, "product");
  return pair(down(left, τ.left, C), down(right, τ.right, C));
});

export const matchChecking = judgment<(m: Clause, τ1: Type, τ2: Type, C: Elaborating) => Clause>(
  "match elaboration",
  {
    ...figure14,
    show: (elaborated, m, τ1, τ2) =>
      `(${showClause(m)}) ↓ (${showType(τ1)} ⇒ ${showType(τ2)}) ⇒ (${showClause(elaborated)})`,
  },
);

matchChecking.rule("elab-match", {}, (m, τ1, τ2, C) => {
  requireLinear(m);
  const [pattern, inner] = patternElaboration(m.pattern, τ1, C);
  const body = down(m.body, τ2, { ...C, ...inner });
  premise("φ ⊢ τ₂ : *", isScoped(τ2, C));
  return clause(pattern, body);
});

export const matchesChecking = judgment<
  (ms: readonly Clause[], τ1: Type, τ2: Type, C: Elaborating) => Clause[]
>("matches elaboration", {
  ...figure14,
  show: (_, ms, τ1, τ2) => `(${ms.map(showClause).join(" | ")}) ↓ (${showType(τ1)} ⇒ ${showType(τ2)})`,
});

matchesChecking.rule("elab-matches", {}, (ms, τ1, τ2, C) =>
  ms.length > 0 ? ms.map((m) => matchChecking(m, τ1, τ2, C)) : reject("a clause"),
);

checking.rule("elab-case", { on: "case" }, (e, τ2, C) => {
  if (e.type !== undefined) reject("an external case, with no type");
  const subject = major(e.subject, C);
  return caseOf(subject.term, τ2, matchesChecking(e.clauses, subject.type, τ2, C));
});

checking.rule("elab-lam", { on: "lam" }, ({ name, type, body }, τ, C) => {
  if (type !== undefined) return false;
  shape("τ = τ₁ → τ₂", τ, "arrow");
  return lam(name, τ.domain, down(body, τ.range, withVariable(C, name, τ.domain)));
});

checking.rule("elab-lam-anno", { on: "lam" }, (e, goal, C) => {
  if (e.type === undefined) return false;
  shape("τ = τ₁ → τ₂", goal, "arrow");
  const τ = formType(e.type, C);
  const free = syntax.freeVariables(e.body, "term");
  const x1 = freshName(e.name, (name) => name === e.name || free.has(name));
  const outer = withVariable(C, x1, goal.domain);
  const coerced = down(use(x1), τ, outer);
  return lam(
    x1,
    goal.domain,
    letIn(e.name, coerced, down(e.body, goal.range, withVariable(outer, e.name, τ))),
  );
});

synthesis.rule("elab-lam-up", { on: "lam", ours: true }, ({ name, type, body }, C) => {
  const τ1 = formType(defined("a type annotation, as in (lam x. e : τ)", type), C);
  const result = up(body, withVariable(C, name, τ1));
  return { type: arrow(τ1, result.type), term: lam(name, τ1, result.term) };
});

synthesis.rule("elab-app-up", { on: "app" }, ({ fun, argument }, C) => {
  const { type, term } = major(fun, C);
  shape("e₁ ↑ τ₁ → τ₂", type, "arrow");
  return { type: type.range, term: app(term, down(argument, type.domain, C)) };
});
export const elabAppDown = checking.rule("elab-app-down", { on: "app" }, bySynthesis);

/** Opens `x : Σa:γ. τ₁` for the body of a `let`. If τ₁ is a Σ too, the body goes on to open that. */
function opening(
  { name, body }: TermOf<"let">,
  τ: Extract<Type, { kind: "sigma" }>,
  C: Elaborating,
): [string, Term, Elaborating] {
  const [inner, a] = withIndex(C, τ.name, τ.sort);
  const τ1 = instance(τ, ivar(a));
  return [a, τ1.kind === "sigma" ? letIn(name, use(name), body) : body, withVariable(inner, name, τ1)];
}

synthesis.rule("elab-let-up", { on: "let" }, ({ name, bound, body }, C) => {
  const first = up(bound, C);
  if (first.type.kind === "sigma") return false;
  const { type, term } = up(body, withVariable(C, name, first.type));
  return { type, term: letIn(name, first.term, term) };
});

checking.rule("elab-let-down", { on: "let" }, ({ name, bound, body }, τ2, C) => {
  const first = up(bound, C);
  if (first.type.kind === "sigma") return false;
  return letIn(name, first.term, down(body, τ2, withVariable(C, name, first.type)));
});

checking.rule("elab-sig-let-down", { on: "let", from: "§6" }, (e, τ2, C) => {
  const first = up(e.bound, C);
  if (first.type.kind !== "sigma") return false;
  const [a, body, inner] = opening(e, first.type, C);
  return unpack(a, e.name, first.term, τ2, down(body, τ2, inner));
});

// A result whose type mentions a is packed again.
synthesis.rule("elab-sig-let-up", { on: "let", ...section6 }, (e, C) => {
  const first = up(e.bound, C);
  if (first.type.kind !== "sigma") return false;
  const [a, body, inner] = opening(e, first.type, C);
  const outside = C.unknowns.count;
  const result = up(body, inner);
  C.unknowns.settle(outside);
  const τ2 = C.unknowns.resolved(result.type);
  if (isScoped(τ2, C)) return { type: τ2, term: unpack(a, e.name, first.term, τ2, result.term) };
  const type = sigma(a, first.type.sort, τ2);
  return { type, term: unpack(a, e.name, first.term, type, pack(ivar(a), result.term, type)) };
});

function recursive({ name, body }: TermOf<"fix">, τ: Type, C: Elaborating): Term {
  premise("v is a value", isExternalValue(body), body);
  return fix(name, τ, down(body, τ, withVariable(C, name, τ)));
}

function isExternalValue(v: Term): boolean {
  if (v.kind === "pair") return isExternalValue(v.left) && isExternalValue(v.right);
  if (v.kind === "con") return v.argument === undefined || isExternalValue(v.argument);
  return v.kind === "anno" ? isExternalValue(v.body) : isValue(v);
}

synthesis.rule("elab-fix-up", { on: "fix" }, (e, C) => {
  const τ = formType(defined("a type annotation, as in fix f:τ. v", e.type), C);
  return { type: τ, term: recursive(e, τ, C) };
});

checking.rule("elab-fix-down", { on: "fix" }, (e, goal, C) => {
  if (e.type === undefined) return false;
  const τ = formType(e.type, C);
  return letIn("x", recursive(e, τ, C), down(use("x"), goal, withVariable(C, "x", τ)));
});

checking.rule(
  "elab-fix",
  { on: "fix", from: "§5.2", ours: true },
  (e, τ, C) => e.type === undefined && recursive(e, τ, C),
);

synthesis.rule("elab-anno-up", { on: "anno" }, ({ body, type }, C) => {
  const τ = formType(type, C);
  return { type: τ, term: down(body, τ, C) };
});
checking.rule("elab-anno-down", { on: "anno" }, bySynthesis);

const section8 = { from: "§8.2", ours: true };

synthesis.rule("elab-literal-up", { on: ["num", "array"], ...section8 }, (term) => ({
  type: literalType(term),
  term,
}));

synthesis.rule("elab-prim-up", { on: "prim", ...section8 }, (e, C) => {
  const { indices, type } = withGuessedIndices(e, C);
  shape("the primitive is a function", type, "arrow");
  return { type: type.range, term: prim(e.name, indices, down(e.argument, type.domain, C)) };
});
checking.rule("elab-prim-down", { on: ["num", "array", "prim"], ...section8 }, bySynthesis);

/** Elaborates a whole program, and says how many indices it had to find. */
export function elaborate(e: Term, C: Context): Elaborated & { readonly solved: number } {
  const unknowns = new Unknowns();
  const { type, term } = up(e, { ...C, unknowns });
  unknowns.finish();
  return { type: unknowns.resolved(type), term: unknowns.resolved(term), solved: unknowns.count };
}
