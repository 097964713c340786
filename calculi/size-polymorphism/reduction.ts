import { given, raise, reduction } from "../../kernel/index.ts";
import { coercion, deadBranch, type Star } from "./coercion.ts";
import { callOf, isValue, δ } from "./operators.ts";
import { closedValue } from "./polynomial.ts";
import { instantiatedBody, substituteSize } from "./substitution.ts";
import { type Check, constant, number, strongly, syntax, type Term, type Type } from "./syntax.ts";

/** The coercions that a run performs. Leaving out the strong ones tests whether they are needed. */
export type Checks = "all" | "weak only";

/** The paper has no small-step semantics. This one is ours, and shares the coercions of Fig. 4. */
export const step = reduction<Term, Checks>("reduction", { ours: true });

step.context("E e", { on: "app", hole: "fun" });
step.context("v E", { on: "app", hole: "arg" }, ({ fun }) => given("the function is a value", isValue(fun)));
step.context("E [η]", { on: "sizeApp", hole: "fun" });
step.context("E [τ]", { on: "typeApp", hole: "fun" });
step.context("let x : σ = E in e", { on: "let", hole: "bound" });
step.context("let size ι = E in e", { on: "letSize", hole: "bound" });
step.context("case E then e else e", { on: "case", hole: "test" });
step.context("E ▷k σ", { on: "coerce", hole: "term" });

const checked = (v: Term, check: Check, checks: Checks): Term | Star =>
  check.degree === "s" && checks === "weak only" ? v : coercion(v, check);

type Contractum = Term | ReturnType<typeof raise>;

/** `e{v′/x}`, where `v ▷s σ ⇝ v′` */
function bind(binding: { param: string; annotation: Type; body: Term }, v: Term, checks: Checks): Contractum {
  const result = checked(v, { degree: "s", to: binding.annotation, origin: undefined }, checks);
  return result.kind === "star" ? raise(result) : syntax.substitute(binding.body, binding.param, result);
}

step.rule(
  "R-β",
  { on: "app" },
  ({ fun, arg }, checks) =>
    fun.kind === "lam" && given("e₂ is a value", isValue(arg)) && bind(fun, arg, checks),
);

step.rule("R-Op", { on: "app" }, (e) => {
  const call = callOf(e);
  if (call === undefined || call.operands.length !== call.ν) return false;
  return given("the operands are values", call.operands.every(isValue)) && δ(call);
});

step.rule("R-Inst", { on: ["sizeApp", "typeApp"] }, (e) => instantiatedBody(e.fun, e));

step.rule("R-Err", { on: "dead" }, ({ origin }) => raise(deadBranch(origin)));

step.rule("R-Case", { on: "case" }, ({ test, yes, no }) => test.kind === "truth" && (test.value ? yes : no));

step.rule("R-Size", { on: "size" }, ({ size }) => {
  const n = closedValue(size);
  return n !== undefined && number(n);
});

step.rule(
  "R-Let",
  { on: "let" },
  (e, checks) => given("e₁ is a value", isValue(e.bound)) && bind(e, e.bound, checks),
);

step.rule(
  "R-LetS",
  { on: "letSize" },
  ({ param: ι, bound, body }) => bound.kind === "number" && substituteSize(body, ι, constant(bound.value)),
);

step.rule("R-Fix", { on: "fix" }, (e) => strongly(syntax.substitute(e.body, e.param, e), e.annotation));

step.rule("R-Coerce", { on: "coerce" }, (e, checks) => {
  if (!given("e is a value", isValue(e.term))) return false;
  const result = checked(e.term, e, checks);
  return result.kind === "star" ? raise(result) : result;
});
