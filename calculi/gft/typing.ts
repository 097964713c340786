import { premise } from "../../kernel/index.ts";
import { allDistinct } from "../ft/classes.ts";
import { bind, bindAll, typeIn } from "../ft/context.ts";
import { defineProgramTyping } from "../ft/programs.ts";
import { Void } from "../ft/syntax.ts";
import { defineTyping } from "../ft/typing.ts";
import { type Context, Dyn, type Expr, isDyn, type Type } from "./syntax.ts";
import { afterDynamicCall, afterDynamicUpdate, operations, wellFormed } from "./types.ts";

/** All of FT's rules are valid for GFT, and GTassert subsumes STassert (§4.2.2). */
export const { typing, constructorCall, typeOfField } = defineTyping<Dyn>(operations);

/** Δ, x̄ : Dyn, for variables that Δ has at any type. */
export function madeDynamic(Δ: Context, xs: readonly string[]): Context {
  for (const x of xs) typeIn(Δ, x);
  return bindAll(
    Δ,
    xs.map((x) => [x, Dyn]),
  );
}

const from = "Fig. 11";

typing.rule(
  "GTvar_d",
  { on: "var", from },
  ({ name: x }, Δ, _, T = Dyn) => isDyn(Δ.get(x)) && { type: T, Δ },
);

typing.rule("GTupdate_d", { on: "update", from }, ({ target: x1, state: C, args: x2 }, Δ, CT) => {
  if (!isDyn(Δ.get(x1))) return false;
  return { type: Void, Δ: afterDynamicUpdate(constructorCall(C, x2, Δ, CT)) };
});

typing.rule("GTfield_d", { on: "field", from }, ({ target: x }, Δ) => isDyn(Δ.get(x)) && { type: Dyn, Δ });

typing.rule("GTswap_d", { on: "swap", from }, ({ target: x1, arg: x2 }, Δ) => {
  if (!isDyn(Δ.get(x1))) return false;
  return { type: Dyn, Δ: madeDynamic(Δ, [x2]) };
});

typing.rule("GTinvoke_d", { on: "invoke", from }, ({ target: x1, args: x2 }, Δ) => {
  if (!isDyn(Δ.get(x1))) return false;
  premise("x₁, x̄₂ are distinct", allDistinct([x1, ...x2]));
  return { type: Dyn, Δ: madeDynamic(afterDynamicCall(Δ), x2) };
});

typing.rule("GTassert", { on: "assert", from }, ({ type: T, target: x }, Δ, CT) => {
  typeIn(Δ, x);
  premise("T′ is well formed", wellFormed(T, CT), T);
  return { type: Void, Δ: bind(Δ, x, T) };
});

export const { declarationOk, methodOk, classOk, programOk } = defineProgramTyping<Type, Expr>({
  ...operations,
  typing,
  from: "Appendix B",
});
