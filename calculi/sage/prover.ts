import { metafunction } from "../../kernel/index.ts";
import {
  decide,
  describeObligation,
  evaluateFormula,
  type Formula,
  logic,
  sortOf,
} from "../../kernel/logic/index.ts";
import { maybe, type Verdict, yes } from "./answers.ts";
import { exposed } from "./computed-types.ts";
import { freshFor, resolve, withoutValues } from "./environment.ts";
import { type Budget, evaluate, stepWithin } from "./reduction.ts";
import {
  apply,
  call,
  defaultFuel,
  type Environment,
  infix,
  is,
  isClosed,
  type Operator,
  operands,
  ref,
  syntax,
  type Term,
} from "./syntax.ts";

type Sort = "Int" | "Bool";

/** A term, evaluated as far as was needed, with its meaning in the logic if it has one. */
interface Reading {
  readonly term: Term;
  readonly meaning?: Formula | "unit" | undefined;
}

const connectives: Record<Exclude<Operator, "=">, (a: Formula, b: Formula) => Formula> = {
  "+": logic.add,
  "-": logic.subtract,
  "×": logic.multiply,
  "<": logic.less,
  "<=": logic.atMost,
  ">": (a, b) => logic.less(b, a),
  ">=": (a, b) => logic.atMost(b, a),
  "&&": logic.and,
};

const constantValue = (formula: Formula): unknown => evaluateFormula(formula, { variable: () => undefined });

/** Puts an environment and a goal into linear arithmetic. What does not fit becomes an unknown. */
class Translation {
  readonly hypotheses: Formula[] = [];
  /** False once something was lost, so that a model may not be a real counterexample. */
  exact = true;
  /** The terms that became unknowns. Each is evaluated whenever the formula around it is. */
  readonly unknowns = new Set<string>();
  private readonly variables = new Map<string, Formula | "unit">();
  private readonly budget: Budget = { left: defaultFuel };

  assume(x: string, type: Term): void {
    const T = exposed(type, this.budget);
    const refined = operands(T, "Refine");
    if (refined) {
      this.assume(x, refined[0]);
      this.hypotheses.push(this.formula(apply(refined[1], ref(x)), "Bool"));
    } else if (is(T, "Int")) this.variables.set(x, logic.variable(x, "Int"));
    else if (is(T, "Bool")) this.variables.set(x, logic.variable(x, "Bool"));
    else if (is(T, "Unit")) this.variables.set(x, "unit");
    // Any other type may be empty: Requirement 2 lets Dynamic stand for any type.
    else if (T.kind !== "arrow" && T.kind !== "var" && !is(T, "*")) this.exact = false;
  }

  formula(t: Term, sort: Sort): Formula {
    const { term, meaning } = this.read(t);
    return typeof meaning === "object" && sortOf(meaning) === sort ? meaning : this.unknown(term, sort);
  }

  private unknown(t: Term, sort: Sort): Formula {
    const name = `${sort} ${syntax.key(t)}`;
    this.exact = false;
    this.unknowns.add(name);
    return logic.variable(name, sort);
  }

  private read(start: Term): Reading {
    for (let term = start; ; ) {
      const meaning = this.primitive(term);
      if (meaning !== undefined) return { term, meaning };
      const next = stepWithin(term, this.budget);
      if (next === undefined) return { term: this.budget.left > 0 ? term : start };
      term = next;
    }
  }

  private primitive(t: Term): Reading["meaning"] {
    if (t.kind === "num") return logic.int(t.value);
    if (t.kind === "var") return this.variables.get(t.name);
    if (is(t, "true") || is(t, "false")) return logic.bool(is(t, "true"));
    if (is(t, "unit")) return "unit";
    if (t.kind === "app" && is(t.fun, "not")) return logic.not(this.formula(t.arg, "Bool"));
    const parts = infix(t);
    if (parts === undefined) return undefined;
    const [operator, left, right] = parts;
    if (operator === "=") return this.equation(this.read(left), this.read(right));
    const sort = operator === "&&" ? "Bool" : "Int";
    const [a, b] = [this.formula(left, sort), this.formula(right, sort)];
    const nonLinear = operator === "×" && constantValue(a) === undefined && constantValue(b) === undefined;
    return nonLinear ? this.unknown(t, "Int") : connectives[operator](a, b);
  }

  private equation(left: Reading, right: Reading): Formula {
    const [a, b] = [left.meaning, right.meaning];
    if (a !== undefined && b !== undefined) {
      if (a === "unit" || b === "unit") return logic.bool(a === b);
      return sortOf(a) === sortOf(b) ? logic.equal(a, b) : logic.false;
    }
    const whole = call("=", left.term, right.term);
    const result = isClosed(whole) ? evaluate(whole, this.budget) : whole;
    if (is(result, "true") || is(result, "false")) return logic.bool(is(result, "true"));
    // A value of another type acts as an integer that equals no other. There is no spare boolean.
    const [known, other] = a === undefined ? [b, left] : [a, right];
    if (typeof known === "object" && sortOf(known) === "Int")
      return logic.equal(known, this.unknown(other.term, "Int"));
    return this.unknown(whole, "Bool");
  }
}

/** `E ⊨alg t`. It answers × only with values for the variables of E that make t false. */
export const prove = metafunction("⊨alg", { from: "§6", ours: true }, (E: Environment, t: Term): Verdict => {
  const translation = new Translation();
  for (const { name, type } of withoutValues(E)) translation.assume(name, type);
  const terminating = translation.unknowns.size;
  const goal = translation.formula(resolve(E, t), "Bool");
  const { hypotheses, exact, unknowns } = translation;
  // An unknown that no hypothesis has evaluated may diverge or fail. Only absurd hypotheses prove such a goal.
  const claim = unknowns.size > terminating ? logic.false : goal;
  if (constantValue(claim) === true) return yes;
  const validity = decide(hypotheses, claim);
  if (validity.answer === "yes") return yes;
  if (validity.answer === "unknown" || !exact) return maybe;
  return { answer: "×", why: () => describeObligation(hypotheses, goal, validity) };
});

/** `E, x : S ⊨ f x`, with x named as in f. */
export function holdsOfAll(E: Environment, S: Term, f: Term): Verdict {
  const x = freshFor(E, f.kind === "lam" ? f.param : "x", S, f);
  return prove([...E, { name: x, type: S }], apply(f, ref(x)));
}

/** The second half of the Faithfulness axiom: if `t ⟶* false` then `E ⊭ t`. */
export const deniedByFaithfulness = metafunction(
  "Faithfulness",
  { from: "§4" },
  (_E: Environment, t: Term): boolean => is(evaluate(t, { left: defaultFuel }), "false"),
);
