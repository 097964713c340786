import { given, judgment, spendFuel } from "../../kernel/index.ts";
import { enterBranch, firstMatch } from "./matching.ts";
import { showTerm } from "./printer.ts";
import { isNumeral, pack, succ, syntax, type Term, wrong } from "./syntax.ts";

/** The paper's big-step semantics, on all closed terms. Fuel stands in for the absence of a derivation. */
export const evaluate = judgment<(e: Term) => Term>("evaluation", {
  from: "§4.3",
  show: (v, e) => `⊢ ${showTerm(e)} ⇒ ${showTerm(v)}`,
});

/** The last premise of a rule that has a twin among the small steps. It costs as much fuel as that twin. */
function continueWith(e: Term): Term {
  spendFuel();
  return evaluate(e);
}

evaluate.rule("E-Wrong", { on: "wrong" }, () => wrong);

evaluate.rule("E-Lam", { on: "lam" }, (e) => e);

evaluate.rule("E-App", { on: "app" }, ({ fun, arg }) => {
  const f = evaluate(fun);
  if (f.kind !== "lam") return false;
  const w = evaluate(arg);
  return given("w ≠ wrong", w.kind !== "wrong") && continueWith(syntax.substitute(f.body, f.param, w));
});

evaluate.rule("E-AppNotFun", { on: "app" }, ({ fun }) => evaluate(fun).kind !== "lam" && wrong);

evaluate.rule(
  "E-AppArgWrong",
  { on: "app" },
  ({ fun, arg }) => evaluate(fun).kind === "lam" && evaluate(arg).kind === "wrong" && wrong,
);

evaluate.rule("E-Zero", { on: "zero" }, (e) => e);

evaluate.rule("E-Succ", { on: "succ" }, ({ nat }) => {
  const v = evaluate(nat);
  return given("v a canonical number", isNumeral(v)) && succ(v);
});

evaluate.rule("E-SuccWrong", { on: "succ" }, ({ nat }) => !isNumeral(evaluate(nat)) && wrong);

evaluate.rule(
  "E-TestZero",
  { on: "test" },
  ({ nat, ifZero }) => evaluate(nat).kind === "zero" && continueWith(ifZero),
);

evaluate.rule("E-TestSucc", { on: "test" }, ({ nat, pred, ifSucc }) => {
  const n = evaluate(nat);
  return n.kind === "succ" && continueWith(syntax.substitute(ifSucc, pred, n.nat));
});

evaluate.rule("E-TestWrong", { on: "test" }, ({ nat }) => !isNumeral(evaluate(nat)) && wrong);

export const EDyn = evaluate.rule("E-Dyn", { on: "dynamic" }, ({ body, tag }) => {
  const w = evaluate(body);
  return given("w ≠ wrong", w.kind !== "wrong") && pack(w, tag);
});

evaluate.rule("E-DynWrong", { on: "dynamic" }, ({ body }) => evaluate(body).kind === "wrong" && wrong);

export const ECase = evaluate.rule("E-Case", { on: "typecase" }, ({ selector, branches }) => {
  const packed = evaluate(selector);
  if (packed.kind !== "dynamic") return false;
  const matched = firstMatch(packed.tag, branches);
  return matched && continueWith(enterBranch(matched, packed.body));
});

evaluate.rule("E-Else", { on: "typecase" }, ({ selector, branches, otherwise }) => {
  const packed = evaluate(selector);
  return (
    packed.kind === "dynamic" && firstMatch(packed.tag, branches) === undefined && continueWith(otherwise)
  );
});

evaluate.rule(
  "E-CaseWrong",
  { on: "typecase" },
  ({ selector }) => evaluate(selector).kind !== "dynamic" && wrong,
);
