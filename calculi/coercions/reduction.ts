import { given, type Node, raise, reduction } from "../../kernel/index.ts";
import { abstract, app, binary, bool, coerce, define, num, syntax, type Term } from "./syntax.ts";
import { bare, isValue } from "./terms.ts";

/** The paper has no formal semantics. These rules follow its prose, and its ML code for coercions. */
export const step = reduction<Term>("reduction", { from: "§2.1 and §3", ours: true });

step.context("(E N)", { on: "app", hole: "fun" });
step.context("(v E)", { on: "app", hole: "arg" }, ({ fun }) =>
  given("the operator is a value", isValue(fun)),
);
step.context("(if E N P)", { on: "if", hole: "test" });
step.context("(let x E N)", { on: "let", hole: "bound" });
step.context("(op E)", { on: "unary", hole: "arg" });
step.context("(op E N)", { on: "binary", hole: "left" });
step.context("(op v E)", { on: "binary", hole: "right" }, ({ left }) =>
  given("the first operand is a value", isValue(left)),
);
step.context("[c]E", { on: "coerce", hole: "term" });
step.context("E{c}", { on: "instantiate", hole: "term" });

const evaluated = (term: Term): boolean => given("the operand is a value", isValue(term));

step.rule(
  "E-Beta",
  { on: "app" },
  ({ fun, arg }) => fun.kind === "lambda" && evaluated(arg) && syntax.substitute(fun.body, fun.param, arg),
);

step.rule("E-If", { on: "if" }, ({ test, yes, no }) => test.kind === "bool" && (test.value ? yes : no));

step.rule(
  "E-Let",
  { on: "let" },
  ({ name, bound, body }) => evaluated(bound) && syntax.substitute(body, name, bound),
);

step.rule(
  "E-Define",
  { on: "define" },
  (M) => M.body.kind !== "abstract" && syntax.substitute(M.body, M.name, M),
);

// Recursion is monomorphic, so the recursive calls share the coercions of the first.
step.rule(
  "E-DefineAbs",
  { on: "define" },
  ({ name, body: M }) => M.kind === "abstract" && abstract(M.param, M.signature, define(name, M.body)),
);

step.rule(
  "E-Inst",
  { on: "instantiate" },
  ({ term: M, coercion }) => M.kind === "abstract" && syntax.substitute(M.body, M.param, coercion),
);

step.rule(
  "E-Id",
  { on: "coerce" },
  ({ coercion, term }) => coercion.kind === "id" && evaluated(term) && term,
);

const typeError = (cause: string, at: Node | undefined): ReturnType<typeof raise> =>
  raise({ message: `run-time type error: ${cause}`, at });

export const ECheck = step.rule("E-Check", { on: "coerce" }, ({ coercion: c, term: v }) => {
  if (c.kind !== "check" || v.kind !== "coerce" || v.coercion.kind !== "tag") return false;
  return evaluated(v) && given("tc = tc′", c.tag === v.coercion.tag) && v.term;
});

export const ECheckFail = step.rule("E-CheckFail", { on: "coerce" }, ({ coercion: c, term: v, site }) => {
  if (c.kind !== "check" || v.kind !== "coerce" || v.coercion.kind !== "tag") return false;
  return (
    evaluated(v) &&
    given("tc ≠ tc′", c.tag !== v.coercion.tag) &&
    typeError(`${c.tag}? found the tag ${v.coercion.tag}`, site)
  );
});

step.rule(
  "E-Err",
  { on: "coerce" },
  ({ coercion, term, site }) =>
    coercion.kind === "err" && evaluated(term) && typeError("the error coercion was applied", site),
);

export const ECompose = step.rule(
  "E-Compose",
  { on: "coerce" },
  ({ coercion: c, term: v, site }) =>
    c.kind === "compose" && evaluated(v) && coerce(c.second, coerce(c.first, v, site), site),
);

step.rule("E-Arrow", { on: "app" }, ({ fun, arg }) => {
  if (fun.kind !== "coerce" || fun.coercion.kind !== "onArrow") return false;
  const { coercion, term: f, site } = fun;
  return (
    given("the operator is a value", isValue(f)) &&
    evaluated(arg) &&
    coerce(coercion.range, app(f, coerce(coercion.domain, arg, site)), site)
  );
});

step.rule("E-Pair", { on: "coerce" }, ({ coercion: c, term: v, site }) => {
  if (c.kind !== "onPair" || v.kind !== "binary" || !evaluated(v)) return false;
  return binary("cons", coerce(c.car, v.left, site), coerce(c.cdr, v.right, site));
});

step.rule("E-Project", { on: "unary" }, ({ op, arg: v }) => {
  if (op === "null?" || v.kind !== "binary" || !evaluated(v)) return false;
  return op === "car" ? v.left : v.right;
});

step.rule("E-Null", { on: "unary" }, ({ op, arg: v }) => {
  if (op !== "null?" || v.kind !== "coerce" || v.coercion.kind !== "tag") return false;
  return evaluated(v) && bool(v.coercion.tag === "nil");
});

step.rule(
  "E-Add",
  { on: "binary" },
  ({ op, left, right }) =>
    op === "+" && left.kind === "num" && right.kind === "num" && num(left.value + right.value),
);

/** No procedure equals anything, since a wrapper would change its identity. */
function areEqual(left: Term, right: Term): boolean {
  const [v, w] = [bare(left), bare(right)];
  if (v.kind === "binary")
    return w.kind === "binary" && areEqual(v.left, w.left) && areEqual(v.right, w.right);
  return v.kind !== "lambda" && syntax.equal(v, w);
}

step.rule(
  "E-Equal",
  { on: "binary" },
  ({ op, left, right }) =>
    op === "equal?" &&
    given("both operands are values", isValue(left) && isValue(right)) &&
    bool(areEqual(left, right)),
);
