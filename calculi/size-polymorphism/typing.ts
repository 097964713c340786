import {
  defined,
  given,
  judgment,
  metafunction,
  type OfKind,
  premise,
  relation,
  shape,
} from "../../kernel/index.ts";
import {
  type Context,
  emptyContext,
  showContext,
  under,
  wellFormed,
  wellFormedScheme,
  withTerm,
} from "./context.ts";
import { schemeOf } from "./operators.ts";
import { normalised } from "./polynomial.ts";
import { showTerm, showType } from "./printer.ts";
import { instantiate, quantifierFor } from "./substitution.ts";
import { similar, subtype } from "./subtyping.ts";
import {
  arrow,
  bool,
  constant,
  difference,
  forallSize,
  forallType,
  index,
  int,
  isForall,
  type Operator,
  product,
  type Size,
  singleton,
  sum,
  syntax,
  type Term,
  type Type,
} from "./syntax.ts";
import { anyScheme, anySingleton, anyType, join, sameType, widenedLike, widenedPast } from "./types.ts";

/** `Γ ⊢ e : σ`, where σ is the least scheme of e. */
export const typing = judgment<(e: Term, Γ: Context) => Type>("typing", {
  from: "Fig. 5",
  show: (σ, e, Γ) => `${showContext(Γ)} ⊢ ${showTerm(e)} : ${showType(σ)}`,
});

export const typeOf = (e: Term): Type => typing(e, emptyContext);

/** Given that e has the scheme σ, it has σ′ too. */
export const alsoHas = relation<(σ: Type, wanted: Type, e: Term) => boolean>("subsumption", {
  from: "Fig. 5",
  show: (_, wanted, e) => `${showTerm(e)} : ${showType(wanted)}`,
});

const quantifiers = (σ: Type): number => (isForall(σ) ? 1 + quantifiers(σ.body) : 0);

/** How many quantifiers of e's scheme come from a Λ of e itself. */
function ownQuantifiers(e: Term): number {
  if (e.kind === "sizeLam" || e.kind === "typeLam") return 1 + ownQuantifiers(e.body);
  return e.kind === "sizeApp" || e.kind === "typeApp" ? Math.max(0, ownQuantifiers(e.fun) - 1) : 0;
}

// SubType is for simple types, so it changes a scheme only if it can stand above Gen.
alsoHas.rule("T-SubType", {}, (σ, wanted, e) =>
  quantifiers(σ) > ownQuantifiers(e) ? sameType(σ, wanted) : given("τ <: τ′", subtype(σ, wanted)),
);

const has = (e: Term, σ: Type, Γ: Context): boolean => alsoHas(typing(e, Γ), σ, e);

/** Where a rule writes `e : τ`, a scheme will not do. */
export const asSimple = metafunction("τ", { from: "Fig. 1" }, (σ: Type, e: Term): Type => {
  premise("a term of simple type, with no ∀", !isForall(σ), e);
  return σ === anyScheme ? anyType : σ;
});

const simpleType = (e: Term, Γ: Context): Type => asSimple(typing(e, Γ), e);

typing.rule("T-Var", { on: "var" }, ({ name }, Γ) => defined("x : σ ∈ Γ", Γ.term.lookup(name)));

typing.rule("T-Bool", { on: "truth" }, () => bool);

/** Only evaluation writes `within`, so this rule gives no new type to a source program. */
export const TIndex = typing.rule(
  "T-Index",
  { on: "number", ours: true, printed: false },
  ({ value: n, within: m }) => m !== undefined && given("0 ≤ n < m", 0n <= n && n < m) && index(constant(m)),
);

typing.rule("T-Int", { on: "number" }, ({ value: n }) => singleton(constant(n)));

typing.rule("T-Size", { on: "size" }, ({ size: η }, Γ) => {
  wellFormed(η, Γ);
  return singleton(η);
});

typing.rule("T-Op", { on: "op" }, ({ operator }) => schemeOf[operator]);

typing.rule("T-Err", { on: "dead" }, () => anyScheme);

typing.rule("T-Case", { on: "case" }, ({ test, yes, no }, Γ) => {
  premise("e₁ : bool", has(test, bool, Γ), test);
  return defined("e₂ : τ and e₃ : τ", join(simpleType(yes, Γ), simpleType(no, Γ)));
});

const toRefinement =
  (kind: "singleton" | "index") =>
  ({ term, degree, to }: OfKind<Term, "coerce">, Γ: Context): Type | false => {
    if (degree !== "w" || to.kind !== kind) return false;
    wellFormed(to, Γ);
    premise("e : int", has(term, int, Γ), term);
    return to;
  };

typing.rule("T-CSize", { on: "coerce" }, toRefinement("singleton"));

typing.rule("T-CIndex", { on: "coerce" }, toRefinement("index"));

// Where the target is a refinement, the two rules above accept all that this one would.
typing.rule("T-Coerce", { on: "coerce" }, ({ term, degree, to }, Γ) => {
  if (degree !== "w" || to.kind === "singleton" || to.kind === "index") return false;
  wellFormed(to, Γ);
  premise("τ′ ≈ τ", similar(to, widenedLike(simpleType(term, Γ), to)));
  return to;
});

typing.rule("T-Strong", { on: "coerce", ours: true }, ({ term, degree, to }, Γ) => {
  if (degree !== "s") return false;
  wellFormedScheme(to, Γ);
  premise("e : σ′ and σ′ <: σ", subtype(typing(term, Γ), to));
  return to;
});

typing.rule("T-Let", { on: "let" }, ({ param: x, annotation: σ, bound, body }, Γ) => {
  wellFormedScheme(σ, Γ);
  premise("e₁ : σ", has(bound, σ, Γ), bound);
  return simpleType(body, withTerm(Γ, x, σ));
});

typing.rule("T-LetSize", { on: "letSize" }, (e, Γ) => {
  premise("e₁ : int", has(e.bound, int, Γ), e.bound);
  const { param: ι, body, inner } = under(e, "size", Γ);
  return outsideScope(simpleType(body, inner), ι);
});

export const outsideScope = metafunction("τ outside ι", { from: "§4.1" }, (inside: Type, ι: string): Type => {
  const τ = widenedPast(inside, ι);
  premise("ι is not free in τ", !syntax.freeVariables(τ, "size").has(ι));
  return τ;
});

typing.rule("T-Abs", { on: "lam" }, ({ param: x, annotation: τ, body }, Γ) => {
  wellFormed(τ, Γ);
  return arrow(τ, simpleType(body, withTerm(Γ, x, τ)));
});

typing.rule("T-Fix", { on: "fix" }, ({ param: x, annotation: σ, body }, Γ) => {
  wellFormedScheme(σ, Γ);
  premise("Γ, x : σ ⊢ e : σ", has(body, σ, withTerm(Γ, x, σ)), body);
  return σ;
});

typing.rule("T-Gen", { on: ["sizeLam", "typeLam"] }, (e, Γ) => {
  const { param, body, inner } = under(e, e.kind === "sizeLam" ? "size" : "type", Γ);
  return (e.kind === "sizeLam" ? forallSize : forallType)(param, typing(body, inner));
});

/** The extension of §4.1: `e₁ • e₂ : ⟨η₁ • η₂⟩`. */
export const onSingletons =
  (operator: Operator, combine: (η1: Size, η2: Size) => Size) =>
  ({ fun, arg }: OfKind<Term, "app">, Γ: Context): Type | false => {
    if (fun.kind !== "app" || fun.fun.kind !== "op" || fun.fun.operator !== operator) return false;
    const [τ1, τ2] = [typing(fun.arg, Γ), typing(arg, Γ)];
    if (τ1.kind === "singleton" && τ2.kind === "singleton")
      return singleton(normalised(combine(τ1.size, τ2.size)));
    return [τ1, τ2].every(({ kind }) => kind === "singleton" || kind === "bottom") && anySingleton;
  };

typing.rule("T-Add", { on: "app", from: "§4.1" }, onSingletons("+", sum));

typing.rule("T-Sub", { on: "app", from: "§4.1" }, onSingletons("-", difference));

export const TMul = typing.rule("T-Mul", { on: "app", from: "§4.1" }, onSingletons("*", product));

function applied(callee: Type, arg: Term, Γ: Context): Type {
  const τ = simpleType(arg, Γ);
  if (callee === anyScheme || callee === anyType) return anyType;
  shape("e₁ : τ′ → τ", callee, "arrow");
  premise("e₂ : τ′", alsoHas(τ, callee.domain, arg), arg);
  return callee.range;
}

typing.rule("T-App", { on: "app" }, ({ fun, arg }, Γ) => {
  // Taking `o e₁ e₂` whole reuses the derivation of e₁ from the three rules above, and keeps typing linear.
  const isInfix = fun.kind === "app" && fun.fun.kind === "op";
  return applied(isInfix ? applied(typing(fun.fun, Γ), fun.arg, Γ) : typing(fun, Γ), arg, Γ);
});

typing.rule("T-Inst", { on: ["sizeApp", "typeApp"] }, (e, Γ) => {
  const σ = typing(e.fun, Γ);
  wellFormed(e.arg, Γ);
  if (σ === anyScheme) return σ;
  shape("e : ∀ι|α. σ", σ, quantifierFor[e.kind]);
  return instantiate(σ, e);
});
