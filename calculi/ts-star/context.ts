import { defined, type Env, judgment, premise, reject } from "../../kernel/index.ts";
import { withLocals } from "./locals.ts";
import { showTerm, showType } from "./printer.ts";
import { hasRepeat, type Signature, type Term, type Type, un } from "./syntax.ts";
import { boundary, branch, type Code, call, constant, named, Q, read, write } from "./target.ts";
import { translate } from "./typing.ts";

/** Code of the context. It has no types, and may do anything with the variables of type un. */
export const embed = judgment<(e: Term, Γ: Env<Type>, S: Signature) => Code>("context", {
  ours: true,
  show: (_, e, Γ) => `${Γ.show(showType)} ⊢ ${showTerm(e)} is untyped code`,
});

function withoutType(type: Type | undefined): void {
  if (type !== undefined) reject("untyped code has no annotations", type);
}

translate.rule("T-UNTYPED", { on: "untyped", from: "", ours: true }, ({ body }, Γ, S) => ({
  type: un,
  code: boundary("untyped", embed(body, Γ, S)),
}));

/** The compiler wraps what a program exports (§2.4). */
embed.rule("U-HOLE", { on: "hole" }, (e, Γ, S) => {
  const { type, code } = translate(e.body, Γ, S);
  return boundary("typed", Q("wrap", type, un, withLocals(code), e));
});

embed.rule("U-LIT", { on: ["bool", "string", "number"] }, ({ value }) => constant(value));

embed.rule("U-X", { on: "var" }, ({ name }, Γ) => {
  premise("Γ(x) = un", defined("x ∈ dom(Γ)", Γ.lookup(name)).kind === "un");
  return named(name);
});

embed.rule("U-LAM", { on: "lam" }, ({ param, annotation, body }, Γ, S) => {
  withoutType(annotation);
  return { kind: "fun", param, body: embed(body, Γ.extend(param, un), S), rtti: undefined };
});

embed.rule("U-REC", { on: "literal" }, ({ entries, allocation }, Γ, S) => {
  withoutType(allocation);
  if (hasRepeat(entries)) reject("the fields of a record are distinct");
  const values = entries.map(({ value }) => embed(value, Γ, S));
  return { kind: "new", names: entries.map(({ name }) => name), values, rtti: undefined };
});

embed.rule("U-RD", { on: ["get", "index"] }, (e, Γ, S) =>
  read("U", embed(e.object, Γ, S), e.kind === "get" ? constant(e.field) : embed(e.key, Γ, S), e),
);

embed.rule("U-WR", { on: ["set", "update"] }, (e, Γ, S) => {
  const [object, key] = [embed(e.object, Γ, S), e.kind === "set" ? constant(e.field) : embed(e.key, Γ, S)];
  return write("U", object, key, embed(e.value, Γ, S), e);
});

embed.rule("U-APP", { on: "app" }, (e, Γ, S) => call("U", embed(e.fun, Γ, S), embed(e.arg, Γ, S), e));

embed.rule("U-LET", { on: "let" }, ({ name, annotation, bound, body }, Γ, S) => {
  withoutType(annotation);
  return {
    kind: "bind",
    name,
    type: un,
    bound: embed(bound, Γ, S),
    body: embed(body, Γ.extend(name, un), S),
  };
});

embed.rule("U-IF", { on: "if" }, (e, Γ, S) =>
  branch("U", embed(e.test, Γ, S), embed(e.yes, Γ, S), embed(e.no, Γ, S), e),
);

embed.rule("U-EQ", { on: "equal" }, ({ left, right }, Γ, S) => ({
  kind: "same",
  left: embed(left, Γ, S),
  right: embed(right, Γ, S),
}));
