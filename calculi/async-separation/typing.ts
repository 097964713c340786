// Fig. 5 as an algorithm: each rule is given all that its task owns, and passes on what it does not use.

import { defined, given, judgment, metafunction, premise, shape } from "../../kernel/index.ts";
import { assume, type Context, emptyContext, nameIn } from "./context.ts";
import { exists } from "./elimination.ts";
import { type Guards, joinResources, joinTypes } from "./join.ts";
import { showResources, showType } from "./printer.ts";
import { and, binary, onlyValue, replace, replaceThroughout, signatureOf, singleton } from "./refinements.ts";
import { following, frame, freshened, named, namesOf, replacing, trimmed } from "./resources.ts";
import { naming } from "./scope.ts";
import { requireSubtype, subResources, subtype } from "./subtyping.ts";
import {
  type BaseType,
  base,
  type Forall,
  type Full,
  full,
  literal,
  logical,
  permission,
  pointsTo,
  promise,
  type Refinement,
  type Resources,
  reference,
  syntax,
  type Term,
  type Type,
  valueKinds,
} from "./syntax.ts";
import { subsumeValue, typing, valueTyping } from "./value-typing.ts";
import { isSeparateThroughout, resolveName, wellFormed } from "./well-formedness.ts";

/** The types of both operands of a term, and the names and resources that there are after both. */
export interface Operands extends Pick<Full, "names" | "weakNames" | "post"> {
  readonly left: Type;
  readonly right: Type;
}

export const rightToLeft = metafunction(
  "right to left",
  { from: "§3.2" },
  (e: Extract<Term, { left: Term }>, Γ: Context, η1: Resources): Operands => {
    const φ2 = typing(e.right, Γ, η1);
    const φ1 = typing(e.left, Γ, φ2.post);
    return { ...following(φ2, φ1), left: φ1.type, right: φ2.type };
  },
);

typing.rule("T-VALUE", { on: valueKinds }, (v, Γ, η) => full(valueTyping(v, Γ), η));

export const instantiation = judgment<(τ: Forall, name: string, Γ: Context) => Type>("instantiation", {
  from: "Fig. 5",
  show: (instance, τ, name) => `(${showType(τ)}) [${name}] = ${showType(instance)}`,
});

export const TForallElim = instantiation.rule("T-FORALLELIM", {}, ({ name: ξ, body: τ }, name, Γ) => {
  const instance = syntax.rename(τ, "term", ξ, name);
  premise("τ[ξ′/ξ] wf", isSeparateThroughout(instance, Γ), undefined, () => [
    `a name occurs twice in a resource set of ${showType(instance)}`,
  ]);
  return instance;
});

/** The bound τ′ of a new reference. Without an annotation, it is the content's type less its refinement. */
export function boundFor(annotation: Type | undefined, τ: Type, Γ: Context): Type {
  if (annotation) return wellFormed(annotation, Γ);
  if (τ.kind === "base") return base(τ.base);
  return defined(
    "a bound for a function or a promise, as in ref[τ] e",
    τ.kind === "reference" ? τ : undefined,
  );
}

/**
 * The type τ that T-REF records for a new cell. The printed premise is τ′ ⪯ τ, which a derivation meets
 * by weakening the type of e until it is above the bound.
 */
export const initialContent = metafunction(
  "content in T-REF",
  { from: "Fig. 5" },
  (type: Type, bound: Type, Γ: Context, e: Term): Type => {
    const τ = subtype(type, bound, Γ)
      ? bound
      : (joinTypes(type, bound, [literal(true), literal(true)], Γ) ?? type);
    requireSubtype("τ′ ⪯ τ", bound, τ, Γ, e);
    return τ;
  },
);

typing.rule("T-REF", { on: "ref" }, ({ weak, bound, term: e }, Γ, η1) => {
  if (weak) return false;
  const φ = typing(e, Γ, η1);
  const upper = boundFor(bound, φ.type, Γ);
  const τ = initialContent(φ.type, upper, Γ, e);
  const μ = Γ.supply.name("μ");
  return following(φ, full(reference(μ, upper), [...φ.post, pointsTo(μ, τ)], [μ]));
});

/** What T-WREF asks of the first content of a cell. As printed, nothing. */
export const checkWeakContent = metafunction(
  "content in T-WREF",
  { from: "Fig. 5" },
  (_τ: Type, _bound: Type, _Γ: Context, _e: Term): void => {},
);

typing.rule("T-WREF", { on: "ref" }, ({ weak, bound, term: e }, Γ, η1) => {
  if (!weak) return false;
  const φ = typing(e, Γ, η1);
  const upper = boundFor(bound, φ.type, Γ);
  checkWeakContent(φ.type, upper, Γ, e);
  const μ = Γ.supply.name("ω", true);
  return following(φ, full(reference(μ, upper), φ.post, [], [μ]));
});

typing.rule("T-WREAD", { on: "read" }, ({ term: e }, Γ, η1) => {
  const φ = typing(e, Γ, η1);
  if (φ.type.kind !== "reference" || !given("μ weak", Γ.supply.isWeak(φ.type.name))) return false;
  return { ...φ, type: φ.type.content };
});

typing.rule("T-READ", { on: "read" }, ({ term: e }, Γ, η1) => {
  const φ = typing(e, Γ, η1);
  shape("e : ref_μ τ′", φ.type, "reference");
  const cell = named(φ.post, φ.type.name);
  shape("μ ↦ τ is owned", cell, "pointsTo");
  Γ.used.add(cell.name);
  return { ...φ, type: cell.content };
});

typing.rule("T-WWRITE", { on: "write" }, (e, Γ, η1) => {
  const operands = rightToLeft(e, Γ, η1);
  const { left: target, right: τ, post: η3 } = operands;
  if (target.kind !== "reference" || !given("μ weak", Γ.supply.isWeak(target.name))) return false;
  requireSubtype("e₂ : τ", τ, target.content, Γ, e.right);
  return following(operands, full(base("unit"), η3));
});

export const strongUpdate = metafunction(
  "strong update",
  { from: "Fig. 5" },
  (η: Resources, μ: string, τ: Type): Resources => replacing(η, μ, [pointsTo(μ, τ)]),
);

typing.rule("T-WRITE", { on: "write" }, (e, Γ, η1) => {
  const operands = rightToLeft(e, Γ, η1);
  const { left: target, right: τ2, post: η3 } = operands;
  shape("e₁ : ref_μ τ", target, "reference");
  const { name: μ, content: τ } = target;
  if (Γ.supply.isWeak(μ)) return false;
  premise("μ ↦ τ₁ is owned", named(η3, μ)?.kind === "pointsTo");
  requireSubtype("τ₂ ⪯ τ", τ2, τ, Γ, e.right);
  Γ.used.add(μ);
  return following(operands, full(base("unit"), strongUpdate(η3, μ, τ2)));
});

export const TPost = typing.rule("T-POST", { on: "post" }, ({ term: e }, Γ, η) => {
  const used = new Set<string>();
  const φ = typing(e, { ...Γ, used }, η);
  const [, kept] = frame(η, used, Γ);
  const handedBack = φ.post.filter(({ name }) => !named(kept, name));
  const π = Γ.supply.name("π");
  return following(φ, full(promise(π, φ.type, true), [...kept, permission(π, handedBack, true)], [π]));
});

export const redeem = metafunction(
  "resource transfer",
  { from: "Fig. 5" },
  (η: Resources, π: string, η2: Resources): Resources => replacing(η, π, η2),
);

typing.rule("T-WAITTRANSFER", { on: "wait" }, ({ term: e }, Γ, η) => {
  const φ = typing(e, Γ, η);
  shape("e : promise_π τ", φ.type, "promise");
  const { name: π, content: τ } = φ.type;
  const owned = named(φ.post, π);
  shape("Wait(π, η₂) is owned", owned, "permission");
  Γ.used.add(π);
  return { ...φ, type: τ, post: redeem(φ.post, π, owned.holds) };
});

/** A function that is polymorphic in one name takes it from its argument. */
function instantiatedFor(argument: Type, τ: Type, Γ: Context): Type {
  const name = nameIn(argument);
  return τ.kind === "forall" && name !== undefined ? instantiation(τ, name, Γ) : τ;
}

typing.rule("T-APP", { on: "app" }, (e, Γ, η1) => {
  const operands = rightToLeft(e, Γ, η1);
  const { right: τx, post: η3 } = operands;
  const f = instantiatedFor(τx, operands.left, Γ);
  shape("e₁ : x:τₓ⟨η₄⟩ → φ", f, "arrow");
  requireSubtype("e₂ : τₓ", τx, f.domain, Γ, e.right);
  const call = naming(f.param, e.right, τx, Γ, (Γx, value) => {
    const η4 = value ? f.pre.map((resource) => replaceThroughout(resource, f.param, value)) : f.pre;
    const [taken, ηi] = frame(η3, new Set(η4.map(({ name }) => name)), Γ);
    premise("η₃ ⪯ η₄ * ηᵢ", subResources(taken, η4, Γx), e, () => [
      `the task owns ${showResources(η3)}`,
      `the function needs ${showResources(η4)}`,
    ]);
    const φ = freshened(value ? replaceThroughout(f.result, f.param, value) : f.result, Γ);
    premise("η₅ * ηᵢ wf", Γ.supply.disjoint(namesOf(φ.post), namesOf(ηi)));
    // Copies, so that a conditional sees that the call has touched them.
    return { ...φ, post: [...ηi, ...φ.post.map((resource) => ({ ...resource }))] };
  });
  return following(operands, call);
});

// The paper leaves the remaining forms to its full version, or has no syntax for them.

typing.rule("T-INSTANCE", { on: "instance", ours: true }, ({ term: e, name }, Γ, η) => {
  const φ = typing(e, Γ, η);
  shape("e : ∀ξ. τ", φ.type, "forall");
  return { ...φ, type: instantiation(φ.type, resolveName(name, Γ), Γ) };
});

typing.rule("T-ASCRIBE", { on: "ascribe", ours: true }, ({ term: e, type }, Γ, η) => {
  const φ = typing(e, Γ, η);
  return { ...φ, type: subsumeValue(φ.type, wellFormed(type, Γ), Γ, e) };
});

typing.rule("T-LET", { on: "let", ours: true }, ({ name: x, term: e1, body: e2 }, Γ, η) => {
  const φ = typing(e1, Γ, η);
  return following(
    φ,
    naming(x, e1, φ.type, Γ, (Γx) => typing(e2, Γx, φ.post)),
  );
});

typing.rule("T-SEQ", { on: "seq", ours: true }, ({ term: e1, body: e2 }, Γ, η) => {
  const φ = typing(e1, Γ, η);
  return following(φ, typing(e2, Γ, φ.post));
});

typing.rule("T-IF", { on: "if", ours: true }, ({ annotation, test, yes, no }, Γ, η) => {
  const φ = typing(test, Γ, η);
  const { refinement: ρ } = defined("the test is a bool", withBase("bool", φ.type));
  const guards: Guards = [replace(ρ, literal(true)), replace(ρ, literal(false))];
  const wanted = annotation && wellFormed(annotation, Γ);
  const branch = (e: Term, guard: Refinement): Full => {
    const guarded = assume(Γ, guard);
    const φe = typing(e, guarded, φ.post);
    return wanted ? { ...φe, type: subsumeValue(φe.type, wanted, guarded, e) } : φe;
  };
  const [φ1, φ2] = [branch(yes, guards[0]), branch(no, guards[1])];
  const type =
    wanted ?? defined("one type for both branches, as in if[τ]", joinTypes(φ1.type, φ2.type, guards, Γ));
  const post = defined(
    "both branches end with the same resources",
    joinResources(φ1.post, φ2.post, guards, Γ),
  );
  return following(φ, following(φ1, { ...φ2, type, post }));
});

const withBase = (β: BaseType["base"], τ: Type): BaseType | undefined =>
  τ.kind === "base" && τ.base === β ? τ : undefined;

/** What `about` says of some integer that has the type τ. */
function ofSome(τ: BaseType, Γ: Context, about: (n: Refinement) => Refinement): Refinement {
  const only = onlyValue(τ.refinement);
  if (only) return about(only);
  const n = Γ.supply.variable("n");
  return exists(n, "int", and(replace(τ.refinement, logical(n)), about(logical(n))));
}

typing.rule("T-PRIM", { on: "prim", ours: true }, (e, Γ, η) => {
  const operands = rightToLeft(e, Γ, η);
  const τ1 = defined("e₁ : int", withBase("int", operands.left));
  const τ2 = defined("e₂ : int", withBase("int", operands.right));
  const { result: β } = signatureOf(e.operator);
  const ρ = ofSome(τ1, Γ, (a) => ofSome(τ2, Γ, (b) => singleton(β, binary(a, e.operator, b)).refinement));
  return following(operands, full(base(β, ρ), operands.post));
});

export const typeOf = (program: Term): Full => trimmed(typing(program, emptyContext(), []));
