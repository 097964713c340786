// §3.5 prints only E-BOUND. The rest is the "standard call-by-value calculus" that it names.
// Annotations never decide a step. They travel with functions so that a reduct can be checked again.
import { discardContext, given, type RuntimeError, reduction } from "../../kernel/index.ts";
import { sameParameters } from "./shapes.ts";
import { substituteRefinement, substituteType } from "./substitution.ts";
import { ascribe, bool, int, isAbstraction, type Operator, syntax, type Term, type Type } from "./syntax.ts";

export const isConstant = (e: Term): boolean => e.kind === "int" || e.kind === "bool";
const isFunction = (e: Term): boolean => isAbstraction(e) || e.kind === "fix";

export const isValue = (e: Term): boolean => isConstant(e) || isFunction(e.kind === "as" ? e.term : e);

export const errorOf = (e: Term): RuntimeError | undefined =>
  e.kind === "crash" ? { message: "crash" } : undefined;

export const step = reduction<Term>("reduction", { ours: true, from: "§3.5" });

/** The abstraction in a value, unrolled once if it is recursive, and the type that it was given. */
function open(value: Term): { abstraction: Term; σ: Type | undefined } {
  if (value.kind === "as" && isValue(value))
    return { abstraction: open(value.term).abstraction, σ: value.type };
  if (value.kind !== "fix") return { abstraction: value, σ: undefined };
  return { abstraction: syntax.substitute(value.body, value.name, value), σ: value.type };
}

function annotated(value: Term, σ: Type | undefined): Term {
  if (σ === undefined || isConstant(value)) return value;
  return ascribe(value.kind === "as" ? value.term : value, σ);
}

step.rule("E-BOUND", { on: "capp", ours: false }, ({ fun, φ }) => {
  const { abstraction: f, σ } = open(fun);
  if (f.kind !== "cabs" || !given("both bounds have the same parameters", sameParameters(f.φ, φ)))
    return false;
  return σ?.kind === "bounded" ? ascribe(f.body, σ.body) : f.body;
});

step.rule("E-BETA", { on: "app" }, ({ fun, arg }) => {
  if (!isValue(fun) || !given("the argument is a value", isValue(arg))) return false;
  const { abstraction: f, σ } = open(fun);
  if (f.kind !== "lam") return false;
  const e = syntax.substitute(f.body, f.name, annotated(arg, f.type));
  return σ?.kind === "fun" ? ascribe(e, syntax.substitute(σ.range, σ.name, arg)) : e;
});

step.rule(
  "E-LET",
  { on: "let" },
  ({ name, type, bound, body }) =>
    given("x is bound to a value", isValue(bound)) && syntax.substitute(body, name, annotated(bound, type)),
);

step.rule("E-INST", { on: "tapp" }, ({ fun, type }) => {
  const { abstraction: f, σ } = open(fun);
  if (f.kind !== "tabs") return false;
  const e = substituteType(f.body, f.name, type);
  return σ?.kind === "forall" ? ascribe(e, substituteType(σ.body, σ.name, type)) : e;
});

export const EPInst = step.rule("E-PINST", { on: ["papp", "infer"] }, (term) => {
  const { abstraction: f, σ } = open(term.fun);
  if (f.kind !== "pabs") return false;
  if (term.kind === "infer") return f.body;
  const e = substituteRefinement(f.body, f.name, term.φ);
  return σ?.kind === "pforall" ? ascribe(e, substituteRefinement(σ.body, σ.name, term.φ)) : e;
});

step.rule(
  "E-ANNOT",
  { on: "as" },
  ({ term, type }) => isValue(term) && !isFunction(term) && annotated(term, type),
);

function δ(operator: Operator, left: Term, right: Term): Term | undefined {
  if (left.kind === "int" && right.kind === "int") {
    const [a, b] = [left.value, right.value];
    if (operator === "+" || operator === "-") return int(operator === "+" ? a + b : a - b);
    if (operator === "<" || operator === "≤") return bool(operator === "<" ? a < b : a <= b);
    return operator === "=" ? bool(a === b) : undefined;
  }
  if (left.kind !== "bool" || right.kind !== "bool") return undefined;
  const [a, b] = [left.value, right.value];
  if (operator === "∧" || operator === "∨") return bool(operator === "∧" ? a && b : a || b);
  if (operator === "⇒") return bool(!a || b);
  return operator === "=" ? bool(a === b) : undefined;
}

step.rule("E-OP", { on: "op" }, ({ operator, left, right }) => δ(operator, left, right));

step.rule("E-NOT", { on: "not" }, ({ operand }) => operand.kind === "bool" && bool(!operand.value));

step.rule("E-IF", { on: "if" }, ({ test, yes, no }) => test.kind === "bool" && (test.value ? yes : no));

export const EAssert = step.rule(
  "E-ASSERT",
  { on: "assert" },
  ({ test, body }) => test.kind === "bool" && (test.value ? body : { kind: "crash" }),
);

export const EDiv = step.rule("E-DIV", { on: "div" }, ({ left, right }) => {
  if (left.kind !== "int" || right.kind !== "int") return false;
  return right.value === 0n ? { kind: "crash" } : int(left.value / right.value);
});

step.rule(
  "E-CRASH",
  { on: "crash" },
  (crash, state, frames) => frames > 0 && discardContext<Term, undefined>(crash, state),
);

step.context("E e", { on: "app", hole: "fun" });
step.context("v E", { on: "app", hole: "arg" }, ({ fun }) => isValue(fun));
step.context("let x = E in e", { on: "let", hole: "bound" });
step.context("E [t]", { on: "tapp", hole: "fun" });
step.context("E [φ]", { on: "papp", hole: "fun" });
step.context("E [_]", { on: "infer", hole: "fun" });
step.context("E {φ}", { on: "capp", hole: "fun" });
step.context("E ⊕ e", { on: "op", hole: "left" });
step.context("v ⊕ E", { on: "op", hole: "right" }, ({ left }) => isValue(left));
step.context("div E e", { on: "div", hole: "left" });
step.context("div v E", { on: "div", hole: "right" }, ({ left }) => isValue(left));
step.context("¬E", { on: "not", hole: "operand" });
step.context("if E then e else e", { on: "if", hole: "test" });
step.context("assert E e", { on: "assert", hole: "test" });
step.context("(E : σ)", { on: "as", hole: "term" });
