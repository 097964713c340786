import { defineSyntax } from "../../kernel/index.ts";
import type { ClassTable } from "../ft/classes.ts";
import type * as contexts from "../ft/context.ts";
import * as ft from "../ft/syntax.ts";

// GFT's syntax is FT's, with one more type (§4.2).

export interface Dyn {
  readonly kind: "Dyn";
}

export type Type = ft.Type | Dyn;
export type Expr = ft.Expr<Type>;
export type Program = ft.Program<Type>;
export type Context = contexts.Context<Type>;
export type Typed = contexts.Typed<Type>;

/** A class table of which only the fields and signatures matter. */
export type Table = ClassTable<Type, unknown>;

export const Dyn: Dyn = { kind: "Dyn" };

export const isDyn = (T: Type | undefined): T is Dyn => T?.kind === "Dyn";

export const sorts = { ...ft.sorts, type: { ...ft.sorts.type, Dyn: {} } } as const;

export const syntax = defineSyntax<ft.Sorts<Type>>(sorts, ft.syntaxOptions);
