// Fig. 3, type checking, read bidirectionally: `typing` finds a type, and `checking` is given one.
import { defined, freshName, judgment, metafunction, premise, reject, shape } from "../../kernel/index.ts";
import { callsIn, logic, sortOf, variablesOf } from "../../kernel/logic/index.ts";
import { type Context, embed, type Fact, factOf, isFormula } from "./context.ts";
import { showTerm, showType } from "./printer.ts";
import { Shape, sameShape } from "./shapes.ts";
import {
  apart,
  forgetting,
  renamed,
  singleton,
  substituteRefinement,
  substituteType,
} from "./substitution.ts";
import { subtype, wellFormed, withRefinement } from "./subtyping.ts";
import {
  arrow,
  Bool,
  closeRefinement,
  Int,
  int,
  isAbstraction,
  isPure,
  isTrue,
  isType,
  mentions,
  not,
  op,
  openArrows,
  openRefinement,
  refined,
  syntax,
  type Term,
  type Type,
  use,
} from "./syntax.ts";

export const typing = judgment<(e: Term, Γ: Context) => Type>("typing", {
  from: "Fig. 3",
  show: (σ, e) => `Γ ⊢ ${showTerm(e)} : ${showType(σ)}`,
});

/**
 * `promised` is what the goal's parameter types say. T-FUN types a body under the λ's own annotation, so
 * these facts serve only the final subtyping, as they would in ⪯-FUN.
 */
export const checking = judgment<(e: Term, σ: Type, Γ: Context, promised?: readonly Fact[]) => true>(
  "checking",
  { from: "Fig. 3", show: (_, e, σ) => `Γ ⊢ ${showTerm(e)} ⇐ ${showType(σ)}` },
);

const ours = { ours: true, from: "§2" };

/** What a `let` may bind or give. */
export const nameable = metafunction("nameable", { from: "Fig. 3" }, (σ: Type): boolean => isType(σ));

export const TVarBase = typing.rule("T-VAR-BASE", { on: "var" }, (x, Γ) => {
  const t = Γ.typeOf(x.name);
  return t?.kind === "base" && singleton(t, x);
});

typing.rule("T-VAR", { on: "var" }, ({ name }, Γ) => defined("x : t ∈ Γ", Γ.typeOf(name)));

typing.rule("T-CONST", { on: ["int", "bool"] }, (c) => singleton(c.kind === "int" ? Int : Bool, c));

function underLet({ name, type, bound, body }: Extract<Term, { kind: "let" }>, Γ: Context) {
  if (type) checkAnnotated(bound, type, Γ);
  const tₓ = type ?? typing(bound, Γ);
  if (!nameable(tₓ)) reject("tₓ is a type, not a schema");
  const [x, e] = apart(name, body, Γ.has);
  return { x, tₓ, e, inner: Γ.extend(x, tₓ) };
}

function checkAnnotated(e: Term, σ: Type, Γ: Context): Type {
  wellFormed(σ, Γ);
  checking(e, σ, Γ);
  return σ;
}

/** The type of a `let`, from the type of its body. */
export const leaveScope = metafunction(
  "leave scope",
  { ours: true },
  (σ: Type, x: string, tₓ: Type): Type => forgetting(σ, x, tₓ),
);

export const TLet = typing.rule("T-LET", { on: "let" }, (term, Γ) => {
  const { x, tₓ, e, inner } = underLet(term, Γ);
  const t = leaveScope(typing(e, inner), x, tₓ);
  premise("Γ ⊢ t", !mentions(t, x));
  return nameable(t) ? t : reject("t is a type, not a schema");
});

checking.rule("T-LET⇐", { on: "let" }, (term, t, Γ, promised) => {
  const { e, inner } = underLet(term, Γ);
  return nameable(t) ? checking(e, t, inner, promised) : reject("t is a type, not a schema");
});

export const TApp = typing.rule("T-APP", { on: "app" }, ({ fun, arg }, Γ) => {
  const f = typing(fun, Γ);
  shape("e₁ : (x:tₓ) → t", f, "fun");
  checking(arg, f.domain, Γ);
  if (isPure(arg)) return syntax.substitute(f.range, f.name, arg);
  const [x, range] = apart(f.name, f.range, Γ.has);
  const t = forgetting(range, x, f.domain);
  premise("e₂ is in the logic, or t can do without x", !mentions(t, x), arg);
  return t;
});

typing.rule("T-FUN", { on: "lam" }, ({ name, type, body }, Γ) => {
  wellFormed(type, Γ);
  const [x, e] = apart(name, body, Γ.has);
  const t = typing(e, Γ.extend(x, type));
  premise("tₓ and t are types", isType(type) && isType(t));
  return arrow(x, type, t);
});

export const TFunChecking = checking.rule("T-FUN⇐", { on: "lam" }, (term, f, Γ, promised = []) => {
  shape("the expected type is (x:tₓ) → t", f, "fun");
  premise("the expected refinement is true", isTrue(f.r));
  wellFormed(term.type, Γ);
  subtype(f.domain, term.type, assumingAll(Γ, promised), term);
  const [x, e] = apart(term.name, term.body, Γ.has);
  const fact = syntax.equal(f.domain, term.type) ? undefined : factOf(x, f.domain);
  return checking(
    e,
    renamed(f.range, f.name, x),
    Γ.extend(x, term.type),
    fact ? [...promised, fact] : promised,
  );
});

/** A κ is solved once and for all, so instantiating α or π could not reach into it. */
function generalisable(σ: Type, Γ: Context): Type {
  const isUnknown = Γ.mode.declare !== undefined && syntax.contains(σ, "kappa");
  return isUnknown ? reject("a Λ whose type depends on a [_] has an annotation") : σ;
}

typing.rule("T-GEN", { on: "tabs" }, ({ name, body }, Γ) => {
  const [α, e] = apart(name, body, Γ.has, "basic");
  return { kind: "forall", name: α, body: generalisable(typing(e, Γ.declare(α, { role: "type" })), Γ) };
});

checking.rule("T-GEN⇐", { on: "tabs" }, ({ name, body }, σ, Γ, promised) => {
  shape("the expected type is ∀α. σ", σ, "forall");
  const [α, e] = apart(name, body, Γ.has, "basic");
  return checking(e, renamed(σ.body, σ.name, α, "basic"), Γ.declare(α, { role: "type" }), promised);
});

export const TInst = typing.rule("T-INST", { on: "tapp" }, ({ fun, type }, Γ) => {
  const σ = typing(fun, Γ);
  shape("e : ∀α. σ", σ, "forall");
  wellFormed(type, Γ);
  return isType(type) ? substituteType(σ.body, σ.name, type) : reject("t is a type, not a schema", type);
});

typing.rule("T-PGEN", { on: "pabs" }, ({ name, type, body }, Γ) => {
  const [π, e] = apart(name, body, Γ.has);
  return { kind: "pforall", name: π, type, body: generalisable(typing(e, withRefinement(Γ, π, type)), Γ) };
});

checking.rule("T-PGEN⇐", { on: "pabs" }, ({ name, type, body }, σ, Γ, promised) => {
  shape("the expected type is ∀π:t. σ", σ, "pforall");
  premise("both bind π at t", sameShape(type, σ.type));
  wellFormed(type, Γ);
  const [π, e] = apart(name, body, Γ.has);
  return checking(e, renamed(σ.body, σ.name, π), Γ.declare(π, { role: "refinement", type }), promised);
});

/** `λx̄. κ(x̄, ȳ)`, for an instantiation that is to be inferred (§3.6). */
function template(κ: Extract<Term, { kind: "kappa" }>, t: Type, Γ: Context): Term {
  const domains = openArrows(t).domains.map(Shape);
  const args = κ.args.map((arg) => embed(arg, Γ) ?? reject("the VC is well sorted"));
  (Γ.mode.declare ?? reject("φ is known"))(κ.id, domains, args, Γ);
  const parameters = domains.map((type, index) => ({ name: freshName(`v${index}_`, Γ.has), type }));
  return closeRefinement(parameters, { ...κ, args: [...parameters.map(({ name }) => use(name)), ...κ.args] });
}

export const TPInst = typing.rule("T-PINST", { on: "papp" }, (term, Γ) => {
  const σ = typing(term.fun, Γ);
  shape("e : ∀π:t. σ", σ, "pforall");
  const φ = term.φ.kind === "kappa" ? template(term.φ, σ.type, Γ) : term.φ;
  const { parameters, r } = openRefinement(φ);
  const t = parameters.reduceRight<Type>((range, { name, type }) => arrow(name, type, range), Bool);
  wellFormed(t, Γ);
  premise("Γ ⊢ λx̄:t̄ₓ. r′ : t", sameShape(t, σ.type) && isFormula(r, Γ, parameters), term.φ);
  return substituteRefinement(σ.body, σ.name, φ);
});

const assumingAll = (Γ: Context, facts: readonly Fact[]): Context =>
  facts.reduce((inner, fact) => inner.assuming(fact), Γ);

const synthesised = [
  "var",
  "int",
  "bool",
  "crash",
  "app",
  "tapp",
  "papp",
  "op",
  "not",
  "div",
  "fix",
  "as",
] as const;

checking.rule("T-SUB", { on: synthesised }, (e, σ, Γ, promised = []) =>
  subtype(typing(e, Γ), σ, assumingAll(Γ, promised), (e.kind === "bool" && e.source) || e),
);

typing.rule("T-ANNOT", { on: "as", ...ours }, ({ term, type }, Γ) => checkAnnotated(term, type, Γ));

typing.rule("T-FIX", { on: "fix", ...ours }, ({ name, type, body }, Γ) => {
  premise("e is an abstraction", isAbstraction(body), body);
  if (!nameable(type)) reject("t is a type, not a schema", type);
  wellFormed(type, Γ);
  const [f, e] = apart(name, body, Γ.has);
  checking(e, type, Γ.extend(f, type));
  return type;
});

/** The type of an operand or a test, which must be in the logic. Only integers and booleans compare. */
function primitiveType(e: Term, Γ: Context) {
  if (!isPure(e)) reject("the operands are variables, constants or operations on them", e);
  const formula = embed(e, Γ) ?? reject("the operands are in scope, and of the right sorts", e);
  if (callsIn(formula).length > 0) reject("a refinement variable stands in a refinement only", e);
  const sorts = [...variablesOf(formula).values()].map(sortOf);
  if (!sorts.every((sort) => sort === "Int" || sort === "Bool")) reject("the operands are Int or Bool", e);
  return { formula, type: sortOf(formula) === "Int" ? Int : Bool };
}

typing.rule("T-OP", { on: ["op", "not"], ...ours }, (e, Γ) => singleton(primitiveType(e, Γ).type, e));

const [TRUE, NonZero] = [refined(Bool.base, use("v")), refined(Int.base, not(op(use("v"), "=", int(0))))];

typing.rule("T-DIV", { on: "div", ...ours }, ({ left, right }, Γ) => {
  checking(left, Int, Γ);
  checking(right, NonZero, Γ);
  return Int;
});

typing.rule(
  "T-ASSERT",
  { on: "assert", ...ours },
  ({ test, body }, Γ) => checking(test, TRUE, Γ) && typing(body, Γ),
);

checking.rule(
  "T-ASSERT⇐",
  { on: "assert", ...ours },
  ({ test, body }, σ, Γ, promised) => checking(test, TRUE, Γ) && checking(body, σ, Γ, promised),
);

function branches(test: Term, Γ: Context): [Context, Context] {
  const { formula, type } = primitiveType(test, Γ);
  if (type !== Bool) reject("the test is a Bool", test);
  return [Γ.assuming(() => formula), Γ.assuming(() => logic.not(formula))];
}

typing.rule("T-IF", { on: "if", ...ours }, ({ test, yes, no }, Γ) => {
  const [ifTrue, ifFalse] = branches(test, Γ);
  const [t, other] = [Shape(typing(yes, ifTrue)), typing(no, ifFalse)];
  premise("the branches have one shape", sameShape(t, other), no);
  return t.kind === "base" && t.base.kind !== "tvar"
    ? t
    : reject("an if that is not Int or Bool has an annotation");
});

checking.rule("T-IF⇐", { on: "if", ...ours }, ({ test, yes, no }, σ, Γ, promised) => {
  const [ifTrue, ifFalse] = branches(test, Γ);
  return checking(yes, σ, ifTrue, promised) && checking(no, σ, ifFalse, promised);
});
