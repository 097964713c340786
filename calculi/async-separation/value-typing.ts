import { defined, judgment, metafunction, premise } from "../../kernel/index.ts";
import { bind, type Context, extend, nameIn } from "./context.ts";
import { showFull, showResources, showTerm, showType } from "./printer.ts";
import { singleton } from "./refinements.ts";
import { trimmed } from "./resources.ts";
import { requireSubtype, subFull } from "./subtyping.ts";
import { arrow, base, type Full, literal, type Resources, type Term, type Type } from "./syntax.ts";
import { quantify, wellFormed, wellFormedFull, wellFormedResources } from "./well-formedness.ts";

function showContext({ bindings }: Context): string {
  const entries = bindings.entries().map(([x, { type, name }]) => (type ? `${x}:${showType(type)}` : name));
  return entries.join(", ") || "·";
}

/** `Γ ⊢ v : τ` */
export const valueTyping = judgment<(v: Term, Γ: Context) => Type>("value typing", {
  from: "Fig. 5",
  show: (τ, v, Γ) => `${showContext(Γ)} ⊢ ${showTerm(v)} : ${showType(τ)}`,
});

/** `Γ; η ⊢ e : φ`. Its rules are in `typing.ts`. */
export const typing = judgment<(e: Term, Γ: Context, η: Resources) => Full>("typing", {
  from: "Fig. 5",
  show: (φ, e, Γ, η) => `${showContext(Γ)}; ${showResources(η)} ⊢ ${showTerm(e)} : ${showFull(φ)}`,
});

/** Gives the term `at`, of type τ, the type that an annotation asks for. */
export const subsumeValue = metafunction(
  "TV-SUBTYPE",
  { from: "Fig. 5" },
  (τ: Type, wanted: Type, Γ: Context, at: Term): Type => {
    requireSubtype("τ ⪯ τ′", τ, wanted, Γ, at);
    return wanted;
  },
);

export const subsume = metafunction(
  "T-SUBTYPE",
  { from: "Fig. 5" },
  (φ: Full, wanted: Full, Γ: Context, at: Term): Full => {
    premise("φ ⪯ φ′", subFull(φ, wanted, Γ), at, () => [
      `${showFull(φ)} is not a subtype of ${showFull(wanted)}`,
    ]);
    return wanted;
  },
);

valueTyping.rule("TV-CONST", { on: ["int", "bool", "unit"] }, (c) =>
  c.kind === "unit" ? base("unit") : singleton(c.kind, literal(c.value)),
);

valueTyping.rule("TV-VAR", { on: "var" }, ({ name }, Γ) =>
  defined("Γ(x) = τ", Γ.bindings.lookup(name)?.type),
);

valueTyping.rule("TV-LAMBDA", { on: "lam" }, ({ param, annotation, pre, result, body: e }, Γ) => {
  const τ = wellFormed(defined("a type for the parameter, as in λx:int. e", annotation), Γ);
  const [Γx, x] = extend({ ...Γ, used: new Set() }, param, τ);
  const η = wellFormedResources(pre, Γx);
  const φ = trimmed(typing(e, Γx, η));
  return arrow(x, τ, η, result ? subsume(φ, wellFormedFull(result, Γx), Γx, e) : φ);
});

valueTyping.rule("TV-FORALLINTRO", { on: "generic" }, (v, Γ) =>
  quantify(v, Γ, (Γξ) => valueTyping(v.body, Γξ)),
);

valueTyping.rule("TV-REC", { on: "rec", ours: true }, ({ self: f, annotation, body: v }, Γ) => {
  const τ = wellFormed(defined("a type for every parameter and for the result", annotation), Γ);
  premise("v is a λ or a Λ", v.kind === "lam" || v.kind === "generic", v);
  return subsumeValue(valueTyping(v, bind(Γ, f, { type: τ, name: nameIn(τ) })), τ, Γ, v);
});

valueTyping.rule("TV-ADDRESS", { on: ["location", "handle"], ours: true }, ({ id }, Γ) =>
  defined("the address is in dom γ", Γ.typeOfAddress(id)),
);
