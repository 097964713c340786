// The paper omits its semantics. This one follows the three principles of §4: indices are never evaluated,
// they never select a clause, and evaluation goes under λa:γ.
import { given, metafunction, next, raise, reduction } from "../../kernel/index.ts";
import { con, inum, num, pack, someInt } from "./build.ts";
import { zip } from "./sorting.ts";
import { type Index, type Pattern, syntax, type Term, type TermOf } from "./syntax.ts";
import { isValue } from "./values.ts";

const supplied = { from: "§4", ours: true };

export const matchFailure = "match failure";
export const outOfBounds = "array index out of bounds";

/** The label of the clause that was entered last, or 0. No rule reads it. */
export type Entered = number;

export const step = reduction<Term, Entered>("reduction", supplied);

type Bindings<Value> = (readonly [name: string, value: Value])[];

export interface Substitution {
  readonly indices: Bindings<Index>;
  readonly terms: Bindings<Term>;
}

/** What matching `c[a⃗]` with `c[i⃗]` binds, or undefined if it fails. */
export const matchConstructor = metafunction(
  "match-constructor",
  supplied,
  (p: Extract<Pattern, { kind: "pcon" }>, v: TermOf<"con">): Bindings<Index> | undefined =>
    given("the same c", p.name === v.name) ? zip(p.indices, v.indices) : undefined,
);

function matches(p: Pattern, v: Term, θ: Substitution): boolean {
  switch (p.kind) {
    case "wildcard":
      return true;
    case "pvar":
      θ.terms.push([p.name, v]);
      return true;
    case "punit":
      return v.kind === "unit";
    case "ppair":
      return v.kind === "pair" && matches(p.left, v.left, θ) && matches(p.right, v.right, θ);
    case "pcon": {
      if (v.kind !== "con") return false;
      const indices = matchConstructor(p, v);
      if (indices === undefined) return false;
      θ.indices.push(...indices);
      return !p.argument || (v.argument !== undefined && matches(p.argument, v.argument, θ));
    }
  }
}

/** Substitutes all at once, by way of names that no program can write. */
function substituteAll(e: Term, namespace: string, bindings: Bindings<Index | Term>): Term {
  const [first, ...rest] = bindings;
  if (first === undefined) return e;
  const apart = rest.reduce((body, [name]) => syntax.rename(body, namespace, name, `#${name}#`), e);
  return rest.reduce(
    (body, [name, value]) => syntax.substitute(body, `#${name}#`, value),
    syntax.substitute(apart, ...first),
  );
}

step.rule("ev-case", { on: "case" }, (e) => {
  if (!given("the subject is a value", isValue(e.subject))) return false;
  for (const { pattern, body, label } of e.clauses) {
    const θ: Substitution = { indices: [], terms: [] };
    if (matches(pattern, e.subject, θ))
      return next(substituteAll(substituteAll(body, "index", θ.indices), "term", θ.terms), label);
  }
  return raise({ message: matchFailure, at: e });
});

step.rule(
  "ev-app",
  { on: "app" },
  ({ fun, argument }) =>
    fun.kind === "lam" &&
    given("the argument is a value", isValue(argument)) &&
    syntax.substitute(fun.body, fun.name, argument),
);

step.rule(
  "ev-let",
  { on: "let" },
  ({ name, bound, body }) => given("e₁ is a value", isValue(bound)) && syntax.substitute(body, name, bound),
);

step.rule("ev-fix", { on: "fix" }, (e) => syntax.substitute(e.body, e.name, e));

step.rule(
  "ev-iapp",
  { on: "iapp" },
  ({ fun, index }) =>
    fun.kind === "ilam" &&
    given("λa:γ. v is a value", isValue(fun)) &&
    syntax.substitute(fun.body, fun.name, index),
);

step.rule(
  "ev-unpack",
  { on: "unpack" },
  ({ index, name, bound, body }) =>
    bound.kind === "pack" &&
    given("⟨i | v⟩ is a value", isValue(bound)) &&
    syntax.substitute(syntax.substitute(body, index, bound.index), name, bound.body),
);

step.rule("ev-sub", { on: "prim", from: "§8.2" }, (e) => {
  if (e.name !== "sub" || e.argument.kind !== "pair") return false;
  const { left, right } = e.argument;
  if (left.kind !== "array" || right.kind !== "num") return false;
  const element = left.elements[Number(right.value)];
  return element
    ? pack(inum(element.value), num(element.value), someInt())
    : raise({ message: outOfBounds, at: e });
});

step.rule(
  "ev-arraysize",
  { on: "prim", from: "§8.2" },
  ({ name, argument }) => name === "arraysize" && argument.kind === "array" && num(argument.elements.length),
);

step.rule("ev-arithmetic", { on: "prim", from: "§8.2" }, ({ name, argument }) => {
  if (argument.kind !== "pair" || argument.left.kind !== "num" || argument.right.kind !== "num") return false;
  const [m, n] = [argument.left.value, argument.right.value];
  if (name === "+" || name === "-") return num(name === "+" ? m + n : m - n);
  if (name === "<" || name === "<=") return con(String(name === "<" ? m < n : m <= n));
  return name === "=" && con(String(m === n));
});

step.context("in-pair-left", { on: "pair", hole: "left" });
step.context("in-pair-right", { on: "pair", hole: "right" }, ({ left }) =>
  given("e₁ is a value", isValue(left)),
);
step.context("in-cons", { on: "con", hole: "argument" });
step.context("in-prim", { on: "prim", hole: "argument" });
step.context("in-case", { on: "case", hole: "subject" });
step.context("in-function", { on: "app", hole: "fun" });
step.context("in-argument", { on: "app", hole: "argument" }, ({ fun }) =>
  given("e₁ is a value", isValue(fun)),
);
step.context("in-let", { on: "let", hole: "bound" });
export const inIlam = step.context("in-ilam", { on: "ilam", hole: "body" });
step.context("in-iapp", { on: "iapp", hole: "fun" });
step.context("in-pack", { on: "pack", hole: "body" });
step.context("in-unpack", { on: "unpack", hole: "bound" });
