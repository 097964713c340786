// The mini-ML that completions are translated to. Nothing in this folder knows about Scheme or coercions.

export const constructors = ["T_BOOL", "T_NUMBER", "T_NIL", "T_PAIR", "T_PROCEDURE"] as const;
export type Constructor = (typeof constructors)[number];

/** The names that are bound from the start, beside the constructors of `Dynamic`. */
export const primitives = ["car", "cdr", "isequal"] as const;

export type Expr =
  | { readonly kind: "literal"; readonly value: boolean | bigint | null }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "fn"; readonly param: string; readonly body: Expr }
  | { readonly kind: "apply"; readonly fun: Expr; readonly arg: Expr }
  | { readonly kind: "tuple" | "plus"; readonly left: Expr; readonly right: Expr }
  | { readonly kind: "if"; readonly test: Expr; readonly yes: Expr; readonly no: Expr }
  | { readonly kind: "val" | "val rec"; readonly name: string; readonly bound: Expr; readonly body: Expr }
  | {
      readonly kind: "case";
      readonly subject: Expr;
      readonly tag: Constructor;
      readonly name: string;
      readonly matched: Expr;
      readonly otherwise: Expr;
    }
  | { readonly kind: "raise" };

export type MlType =
  | { readonly kind: "variable"; readonly name: string }
  | { readonly kind: "applied"; readonly name: string; readonly args: readonly MlType[] }
  | { readonly kind: "recursive"; readonly name: string; readonly body: MlType };

/** `null` is the unit value. */
export const literal = (value: boolean | bigint | null): Expr => ({ kind: "literal", value });
export const name = (text: string): Expr => ({ kind: "name", name: text });
export const raise: Expr = { kind: "raise" };
export const tuple = (left: Expr, right: Expr): Expr => ({ kind: "tuple", left, right });

export const fn = (params: readonly string[], body: Expr): Expr =>
  params.reduceRight((inner, param): Expr => ({ kind: "fn", param, body: inner }), body);

const asExpr = (part: Expr | string): Expr => (typeof part === "string" ? name(part) : part);

export const apply = (fun: Expr | string, ...args: (Expr | string)[]): Expr =>
  args.map(asExpr).reduce((left, arg) => ({ kind: "apply", fun: left, arg }), asExpr(fun));
