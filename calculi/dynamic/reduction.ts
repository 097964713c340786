import { discardContext, given, reduction } from "../../kernel/index.ts";
import { enterBranch, firstMatch } from "./matching.ts";
import { isNumeral, isValue, syntax, type Term, wrong } from "./syntax.ts";

/** The paper has no small-step semantics. This one is ours; u ranges over canonical forms other than `wrong`. */
export const step = reduction<Term>("reduction", { ours: true });

step.context("E(e)", { on: "app", hole: "fun" });
// With any value in place of the λ, `0(Ω)` would diverge where the paper gives wrong.
export const ArgumentFrame = step.context("(λx:T.e)(E)", { on: "app", hole: "arg" }, ({ fun }) =>
  given("the operator is a λ", fun.kind === "lam"),
);
step.context("succ E", { on: "succ", hole: "nat" });
step.context("test E", { on: "test", hole: "nat" });
step.context("dynamic E:T", { on: "dynamic", hole: "body" });
step.context("typecase E", { on: "typecase", hole: "selector" });

export const SBeta = step.rule("S-Beta", { on: "app" }, ({ fun, arg }) => {
  return (
    fun.kind === "lam" &&
    given("the argument is a u", isValue(arg)) &&
    syntax.substitute(fun.body, fun.param, arg)
  );
});

step.rule("S-TestZero", { on: "test" }, ({ nat, ifZero }) => nat.kind === "zero" && ifZero);

export const STestSucc = step.rule("S-TestSucc", { on: "test" }, ({ nat, pred, ifSucc }) => {
  return (
    nat.kind === "succ" &&
    given("the selector is a numeral", isNumeral(nat)) &&
    syntax.substitute(ifSucc, pred, nat.nat)
  );
});

export const SCase = step.rule("S-Case", { on: "typecase" }, ({ selector, branches }) => {
  if (selector.kind !== "dynamic" || !given("the payload is a u", isValue(selector.body))) return false;
  const matched = firstMatch(selector.tag, branches);
  return matched && enterBranch(matched, selector.body);
});

step.rule("S-Else", { on: "typecase" }, ({ selector, branches, otherwise }) => {
  if (selector.kind !== "dynamic" || !given("the payload is a u", isValue(selector.body))) return false;
  return given("no guard matches", firstMatch(selector.tag, branches) === undefined) && otherwise;
});

export const WApp = step.rule(
  "W-App",
  { on: "app" },
  ({ fun }) => isValue(fun) && given("u is not a λ", fun.kind !== "lam") && wrong,
);

step.rule(
  "W-Succ",
  { on: "succ" },
  ({ nat }) => isValue(nat) && given("u is not a numeral", !isNumeral(nat)) && wrong,
);

step.rule(
  "W-Test",
  { on: "test" },
  ({ nat }) => isValue(nat) && given("u is not a numeral", !isNumeral(nat)) && wrong,
);

step.rule("W-Case", { on: "typecase" }, ({ selector }) => {
  return isValue(selector) && given("u is not a dynamic value", selector.kind !== "dynamic") && wrong;
});

step.rule(
  "W-Prop",
  { on: "wrong" },
  (_, state, frames) => given("E ≠ □", frames > 0) && discardContext(wrong, state),
);
