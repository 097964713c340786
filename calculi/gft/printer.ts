import { type Printer, printer } from "../../kernel/index.ts";
import { showContext } from "../ft/context.ts";
import { printersFor, showPermission } from "../ft/printer.ts";
import type { Context, Type, Typed } from "./syntax.ts";

export const showType: Printer<Type> = printer<Type>({
  Void: () => "Void",
  Dyn: () => "Dyn",
  ref: (T) => `${showPermission(T)} ${T.state}`,
});

export const { showExpr, showProgram } = printersFor<Type>(showType);

/** Δ ⊢ e : T ⊣ Δ′, or with a translation, Δ ⊢ e : T ⇝ e′ ⊣ Δ′ */
export const showTyping = (Δ: Context, e: string, out: Typed, translation = ""): string =>
  `${showContext(Δ, showType)} ⊢ ${e} : ${showType(out.type)}${translation && ` ⇝ ${translation}`} ⊣ ${showContext(out.Δ, showType)}`;
