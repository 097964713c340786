import { judgment, metafunction } from "../../kernel/index.ts";
import { showExpr } from "./ml/printer.ts";
import {
  apply,
  type Constructor,
  type Expr,
  fn,
  literal,
  type MlType,
  name,
  primitives,
  raise,
  tuple,
} from "./ml/syntax.ts";
import { showCoercion } from "./printer.ts";
import {
  app,
  type Coercion,
  nil,
  type Scheme,
  syntax,
  type Tag,
  type Term,
  type Type,
  tags,
  use,
} from "./syntax.ts";

export const constructorFor: Readonly<Record<Tag, Constructor>> = {
  boolean: "T_BOOL",
  number: "T_NUMBER",
  nil: "T_NIL",
  pair: "T_PAIR",
  procedure: "T_PROCEDURE",
};

const untagger = (tag: Tag): string => constructorFor[tag].replace("T_", "U_");

const onTag = (tag: Tag, matched: Expr, otherwise: Expr): Expr =>
  fn(["x"], { kind: "case", subject: name("x"), tag: constructorFor[tag], name: "y", matched, otherwise });

/** The paper calls it `->`, which ML reserves. */
export const arrowInMl = metafunction(
  "fun c->d",
  { from: "§3" },
  (): Expr => fn(["c", "d", "f", "x"], apply("d", apply("f", "x"))),
);

/** The ML definitions of the coercions, by name. */
const library: Readonly<Record<string, () => Expr>> = {
  ...Object.fromEntries(tags.map((tag) => [untagger(tag), () => onTag(tag, name("y"), raise)])),
  id: () => fn(["x"], name("x")),
  arrow: () => arrowInMl(),
  pair: () => fn(["c", "d", "x"], tuple(apply("c", apply("car", "x")), apply("d", apply("cdr", "x")))),
  compose: () => fn(["c", "d", "x"], apply("c", apply("d", "x"))),
  isnull: () => onTag("nil", literal(true), literal(false)),
};

const reserved = new Set([
  ...Object.keys(library),
  ...primitives,
  ...`abstype and andalso as before case datatype div do else end eqtype exception fn fun functor handle if in include
    infix infixr it let local mod nil nonfix o of op open orelse raise rec ref sharing sig signature struct structure
    then type val where while with withtype`.split(/\s+/),
]);

const escaped = (text: string): string =>
  text.replace(/[^A-Za-z0-9]/gu, (character) => `_${character.codePointAt(0)?.toString(16)}_`);

/** Different Scheme names get different ML names, and none is a keyword, a constructor or in the library. */
const variableName = (x: string): string =>
  /^([a-z][A-Za-z0-9]*|[A-Z]\d*)$/.test(x) && !reserved.has(x) ? x : `v_${escaped(x)}`;

const parameterName = (π: string): string => (/^π\d*$/.test(π) ? `CV${π.slice(1)}` : `CV_${escaped(π)}`);

/** The library definitions that a translation has used. */
type Uses = Set<string>;

function fromLibrary(uses: Uses, definition: string, ...args: Expr[]): Expr {
  uses.add(definition);
  return apply(definition, ...args);
}

export const coercionToMl = judgment<(c: Coercion, uses: Uses) => Expr>("translation of coercions", {
  from: "§3",
  show: (e, c) => `${showCoercion(c)} ↦ ${showExpr(e)}`,
});

const combined = (uses: Uses, combinator: string, c: Coercion, d: Coercion): Expr =>
  fromLibrary(uses, combinator, coercionToMl(c, uses), coercionToMl(d, uses));

coercionToMl.rule("ML-Tag", { on: "tag" }, ({ tag }) => name(constructorFor[tag]));
coercionToMl.rule("ML-Check", { on: "check" }, ({ tag }, uses) => fromLibrary(uses, untagger(tag)));
coercionToMl.rule("ML-Id", { on: "id" }, (_, uses) => fromLibrary(uses, "id"));
coercionToMl.rule("ML-Arrow", { on: "onArrow" }, (c, uses) => combined(uses, "arrow", c.domain, c.range));
coercionToMl.rule("ML-Pair", { on: "onPair", ours: true }, (c, uses) => combined(uses, "pair", c.car, c.cdr));
coercionToMl.rule("ML-Compose", { on: "compose" }, (c, uses) => combined(uses, "compose", c.second, c.first));
coercionToMl.rule("ML-Err", { on: "err", from: "§7" }, () => fn(["x"], raise));
coercionToMl.rule("ML-Param", { on: "param", from: "§7" }, (π) => name(parameterName(π.name)));

function defineInMl(x: string, M: Term, uses: Uses): Expr {
  if (M.kind === "abstract") return fn([parameterName(M.param)], defineInMl(x, M.body, uses));
  const self = variableName(x);
  if (M.kind === "lambda") return { kind: "val rec", name: self, bound: termToMl(M, uses), body: name(self) };
  // `val rec` binds only a `fn`, so a coerced lambda is delayed.
  const bound = fn(["_"], termToMl(syntax.substitute(M, x, app(use(x), nil())), uses));
  return { kind: "val rec", name: self, bound, body: apply(self, literal(null)) };
}

export const termToMl = metafunction(
  "translation of terms",
  { from: "§7", ours: true },
  (M: Term, uses: Uses): Expr => {
    const go = (inner: Term): Expr => termToMl(inner, uses);
    switch (M.kind) {
      case "bool":
      case "num":
        return literal(M.value);
      case "nil":
        return literal(null);
      case "var":
        return name(variableName(M.name));
      case "lambda":
        return fn([variableName(M.param)], go(M.body));
      case "app":
        return apply(go(M.fun), go(M.arg));
      case "if":
        return { kind: "if", test: go(M.test), yes: go(M.yes), no: go(M.no) };
      case "let":
        return { kind: "val", name: variableName(M.name), bound: go(M.bound), body: go(M.body) };
      case "define":
        return defineInMl(M.name, M.body, uses);
      case "unary":
        return M.op === "null?" ? fromLibrary(uses, "isnull", go(M.arg)) : apply(M.op, go(M.arg));
      case "binary": {
        const [left, right] = [go(M.left), go(M.right)];
        if (M.op === "+") return { kind: "plus", left, right };
        return M.op === "cons" ? tuple(left, right) : apply("isequal", tuple(left, right));
      }
      case "coerce":
        return apply(coercionToMl(M.coercion, uses), go(M.term));
      case "abstract":
        return fn([parameterName(M.param)], go(M.body));
      case "instantiate":
        return apply(go(M.term), coercionToMl(M.coercion, uses));
    }
  },
);

export interface Translation {
  readonly body: Expr;
  /** The library definitions that the body needs. */
  readonly prelude: readonly (readonly [name: string, bound: Expr])[];
  /** The body under those definitions. */
  readonly whole: Expr;
}

export function translate(M: Term): Translation {
  const uses: Uses = new Set();
  const body = termToMl(M, uses);
  const prelude = Object.entries(library).flatMap(([x, build]) =>
    uses.has(x) ? [[x, build()] as const] : [],
  );
  const whole = prelude.reduceRight(
    (rest, [x, bound]): Expr => ({ kind: "val", name: x, bound, body: rest }),
    body,
  );
  return { body, prelude, whole };
}

const baseTypes = { boolean: "bool", number: "int", nil: "unit" };

export function schemeToMl({ signatures, type }: Scheme): MlType {
  let unnamed = 0;
  const applied = (name: string, ...args: MlType[]): MlType => ({ kind: "applied", name, args });
  const go = (τ: Type): MlType => {
    switch (τ.kind) {
      case "base":
        return applied(baseTypes[τ.tag]);
      case "typeVar":
        return { kind: "variable", name: τ.name };
      case "anyType":
        return { kind: "variable", name: `_${unnamed++}` };
      case "product":
        return applied("*", go(τ.car), go(τ.cdr));
      case "arrow":
        return applied("->", go(τ.domain), go(τ.range));
      case "sum":
        return applied("Dynamic", go(τ.car), go(τ.cdr), go(τ.domain), go(τ.range));
      case "mu":
        return { kind: "recursive", name: τ.name, body: go(τ.body) };
    }
  };
  return signatures.reduceRight(
    (rest, s) => applied("->", applied("->", go(s.from), go(s.to)), rest),
    go(type),
  );
}
