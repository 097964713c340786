import { defined, judgment, premise } from "../../kernel/index.ts";
import { type Context, Equiv, type Monotype } from "./context.ts";
import { showCoercion, showSignature } from "./printer.ts";
import type { Coercion } from "./syntax.ts";
import { type Arrow, freshSum } from "./type-graph.ts";
import { writeScheme } from "./written-types.ts";

export const coercionTyping = judgment<(c: Coercion, Γ: Context) => Arrow<Monotype>>("coercion signatures", {
  from: "§2.1",
  show(s, c) {
    const { signatures } = writeScheme({ signatures: [s], type: s.from }, true);
    return `${showCoercion(c)} : ${signatures.map(showSignature)}`;
  },
});

coercionTyping.rule("C-Tag", { on: "tag" }, ({ tag }, { make }) => {
  const { sum, summand } = freshSum(make, tag);
  return { from: summand, to: sum };
});

export const CCheck = coercionTyping.rule("C-Check", { on: "check" }, ({ tag }, { make }) => {
  const { sum, summand } = freshSum(make, tag);
  return { from: sum, to: summand };
});

coercionTyping.rule("C-Id", { on: "id" }, (_, { make }) => {
  const τ = make();
  return { from: τ, to: τ };
});

export const CArrow = coercionTyping.rule("C-Arrow", { on: "onArrow" }, ({ domain, range }, Γ) => {
  const c = coercionTyping(domain, Γ);
  const d = coercionTyping(range, Γ);
  return { from: Γ.make("procedure", [c.to, d.from]), to: Γ.make("procedure", [c.from, d.to]) };
});

coercionTyping.rule("C-Con", { on: "onPair" }, ({ car, cdr }, Γ) => {
  const c1 = coercionTyping(car, Γ);
  const c2 = coercionTyping(cdr, Γ);
  return { from: Γ.make("pair", [c1.from, c2.from]), to: Γ.make("pair", [c1.to, c2.to]) };
});

coercionTyping.rule("C-Comp", { on: "compose" }, ({ second, first }, Γ) => {
  const c = coercionTyping(first, Γ);
  const d = coercionTyping(second, Γ);
  premise("c : τ ⇝ τ′ and d : τ′ ⇝ τ″", Equiv(c.to, d.from));
  return { from: c.from, to: d.to };
});

coercionTyping.rule("C-Param", { on: "param", ours: true }, ({ name }, Γ) =>
  defined("π : s ∈ Γ", Γ.coercions.lookup(name)),
);

coercionTyping.rule("C-Err", { on: "err", from: "§5.2", ours: true }, (_, { make }) => ({
  from: make(),
  to: make(),
}));
