import { given, next } from "metacheck";
import { callByValue, isConstant } from "../common/reduction.ts";
import { handSubstitution } from "../common/substitution.ts";
import { type Dialect, type Term, use } from "../common/syntax.ts";

export type Store = ReadonlyMap<string, Term>;

export const dialect: Dialect = {
  constants: ["nil", "cons", "hd", "tl", "+", "new", "get", "set"],
  types: "inferred",
};
export const { substitute, helpers } = handSubstitution();
export const { step, isValue, definitions } = callByValue<Store>(dialect, substitute);

export const LetFrame = step.context("let x = E in M", { on: "let", hole: "bound" });
export const Let = step.rule(
  "let",
  { on: "let" },
  ({ name, bound, body }) =>
    given("the bound term is a value", isValue(bound)) && substitute(body, name, bound),
);

// No program can write a name with #, so these are never used in the configuration.
step.rule("new", { on: "app" }, ({ fun, arg }, store) => {
  const r = `r#${store.size}#`;
  return isConstant(fun, "new") && isValue(arg) && next(use(r), new Map(store).set(r, arg));
});

step.rule(
  "get",
  { on: "app" },
  ({ fun, arg }, store) => isConstant(fun, "get") && arg.kind === "var" && store.get(arg.name),
);

step.rule("set", { on: "app" }, ({ fun, arg }, store) => {
  if (fun.kind !== "app" || !isConstant(fun.fun, "set") || fun.arg.kind !== "var" || !isValue(arg))
    return false;
  const before = store.get(fun.arg.name);
  return before && next(before, new Map(store).set(fun.arg.name, arg));
});
