import {
  apply,
  arrow,
  bool,
  call,
  constant,
  Int,
  ifThenElse,
  lam,
  letIn,
  num,
  ref,
  Star,
  type Term,
} from "../../calculi/sage/syntax.ts";
import type { Choices } from "../engine/index.ts";
import {
  anyBool,
  anyInt,
  anyIntent,
  anyRange,
  fits,
  type Intent,
  integersIn,
  isUnbounded,
  offset,
  plainType,
  type Range,
  revealed,
  type Scope,
  shifted,
  slipped,
  typeFor,
  within,
} from "./intents.ts";

export const nameFor = (scope: Scope, stem = "x"): string => `${stem}${scope.length}`;

/** Builds terms from the intent that they must meet. */
export class Terms {
  private readonly choose: Choices;
  /** How often a value that only a cast would check is not what its context expects. */
  private readonly slips: number;

  constructor(choose: Choices, slips: number) {
    this.choose = choose;
    this.slips = slips;
  }

  term(goal: Intent, scope: Scope, size: number): Term {
    const { choose } = this;
    if (goal.kind === "hidden") return this.term(this.perhapsSlipped(goal.holds, scope), scope, size);
    if (size <= 1) return this.leaf(goal, scope, size);
    const callable = scope.flatMap(({ name, intent }) => {
      const f = revealed(intent);
      return f.kind === "function" && fits(f.range, goal) ? [{ name, domain: f.domain }] : [];
    });
    const callOne = ({ name, domain }: (typeof callable)[number]): Term =>
      apply(ref(name), this.term(this.perhapsSlipped(domain, scope, 0.3), scope, size - 2));
    return choose.oneOf<Term>(
      [1, () => this.leaf(goal, scope, size)],
      [goal.kind === "range" ? 3 : goal.kind === "Bool" ? 8 : 0, () => this.operation(goal, scope, size)],
      [callable.length > 0 ? 8 : 0, () => callOne(choose.pick(callable))],
      [5, () => this.binding(goal, scope, size)],
      [
        choose.feature("if", integersIn(scope).length > 0 ? 3 : 0.5),
        () => this.conditional(goal, scope, size),
      ],
      [
        choose.feature("casts"),
        () => call("cast", this.type(goal), this.term({ kind: "hidden", holds: goal }, scope, size - 1)),
      ],
      [choose.feature("dependency"), () => this.dependent(goal, scope, size)],
      [choose.feature("computed types", 2), () => this.computed(goal, scope, size)],
      [choose.feature("polymorphism", 0.5), () => this.polymorphic(goal, scope, size)],
      [choose.feature("recursion", 0.5), () => this.countdown(goal, scope, size)],
      [choose.feature("recursion", 0.4), () => this.fixedPoint(goal, scope, size)],
    );
  }

  private type(intent: Intent): Term {
    return typeFor(this.choose, intent);
  }

  private perhapsSlipped(intent: Intent, scope: Scope, scale = 1): Intent {
    return this.slips > 0 && this.choose.chance(this.slips * scale)
      ? slipped(this.choose, intent, scope)
      : intent;
  }

  /** A variable or a value; or, for a range that hangs on a variable, a sum. */
  private leaf(wanted: Intent, scope: Scope, size: number): Term {
    const { choose } = this;
    const goal = revealed(wanted);
    const variables = scope.filter(({ intent }) => fits(intent, goal));
    if (goal.kind === "abstract" || (variables.length > 0 && choose.chance(0.85)))
      return ref(choose.pick(variables.toReversed()).name);
    switch (goal.kind) {
      case "range": {
        const start = goal.low > -Infinity ? goal.low : goal.high < Infinity ? goal.high - 2 : -1;
        return offset(goal.base, Math.min(goal.high, start + choose.below(3)));
      }
      case "function": {
        if (fits(goal.domain, anyBool) && goal.range.kind === "Bool" && choose.chance(0.3))
          return constant("not");
        if (goal.domain.kind === "range" && fits(anyInt, goal.range) && choose.chance(0.2))
          return call("+", num(1));
        const x = nameFor(scope);
        return lam(
          x,
          this.type(goal.domain),
          this.term(goal.range, [...scope, { name: x, intent: goal.domain }], size - 1),
        );
      }
      case "*":
        return plainType(choose, anyIntent(choose, scope, 1));
      case "Unit":
        return constant("unit");
      default:
        return bool(choose.chance(0.5));
    }
  }

  operation(goal: Intent, scope: Scope, size: number): Term {
    const { choose } = this;
    const operand = (intent: Intent): Term => this.term(intent, scope, size >> 1);
    if (goal.kind === "range") {
      const k = choose.between(0, 2);
      return choose.oneOf<Term>(
        [3, () => call("+", this.term(shifted(goal, -k), scope, size - 2), num(k))],
        [1, () => call("-", this.term(shifted(goal, k), scope, size - 2), num(k))],
        [
          isUnbounded(goal) ? 3 : 0,
          () => call(choose.pick(["+", "-", "×"] as const), operand(anyInt), operand(anyInt)),
        ],
      );
    }
    return choose.oneOf<Term>(
      [2, () => call("not", this.term(anyBool, scope, size - 1))],
      [2, () => call(choose.pick(["=", "<", "<=", ">", ">="] as const), operand(anyInt), operand(anyInt))],
      [1, () => call("&&", operand(anyBool), operand(anyBool))],
      [4, () => this.equation(scope, size)],
    );
  }

  /** `=` at any type. Two independent terms are seldom equal, so half the time they are the same. */
  equation(scope: Scope, size: number): Term {
    const { choose } = this;
    const part = (): Intent => anyIntent(choose, scope, 0);
    const intent = choose.oneOf<Intent>(
      [1, part],
      [1, () => ({ kind: "function", domain: part(), range: part() })],
    );
    const left = this.leaf(intent, scope, size);
    const right = choose.chance(0.5) ? left : this.term(intent, scope, size >> 1);
    const x = nameFor(scope);
    return choose.chance(0.5)
      ? apply(lam(x, this.type(intent), call("=", ref(x), right)), left)
      : call("=", left, right);
  }

  /** An intent for a new variable, often one that the goal can use. */
  private useful(goal: Intent, scope: Scope): Intent {
    const { choose } = this;
    const intent = choose.oneOf<Intent>(
      [3, () => anyIntent(choose, scope)],
      [2, () => goal],
      [
        goal.kind === "range" ? 2 : 0,
        () => (goal.kind === "range" ? shifted(goal, choose.between(-2, 2)) : goal),
      ],
      [
        choose.feature("functions", 3),
        () => ({ kind: "function", domain: anyIntent(choose, scope, 1), range: goal }),
      ],
    );
    return choose.chance(choose.feature("Dynamic", 0.3)) ? { kind: "hidden", holds: intent } : intent;
  }

  private binding(goal: Intent, scope: Scope, size: number): Term {
    const { choose } = this;
    const [x, intent] = [nameFor(scope), this.useful(goal, scope)];
    const body = this.term(goal, [...scope, { name: x, intent }], Math.ceil(size * 0.6));
    const held = revealed(intent);
    // The paper's let binds only values.
    if (choose.chance(0.3) && !(held.kind === "range" && held.base))
      return letIn(
        x,
        this.leaf(this.perhapsSlipped(intent, scope, 0.5), scope, size >> 2),
        this.type(intent),
        body,
      );
    return apply(
      lam(x, this.type(intent), body),
      this.term(this.perhapsSlipped(intent, scope, 0.3), scope, size / 3),
    );
  }

  /** A test on a variable tells each branch more about it. */
  private conditional(goal: Intent, scope: Scope, size: number): Term {
    const { choose } = this;
    const branch = (known: Scope): Term => this.term(goal, known, size / 3);
    const integers = integersIn(scope);
    if (integers.length === 0 || choose.chance(0.2))
      return ifThenElse(this.type(goal), this.term(anyBool, scope, size / 3), branch(scope), branch(scope));
    const { name } = choose.pick(integers);
    const range = goal.kind === "range" && !isUnbounded(goal) ? goal : anyRange(choose, []);
    const knowing = (intent: Range): Scope =>
      scope.map((bound) => (bound.name === name ? { name, intent } : bound));
    const outside =
      range.high === Infinity ? knowing({ ...range, low: -Infinity, high: range.low - 1 }) : scope;
    return ifThenElse(
      this.type(goal),
      within(choose, ref(name), range),
      branch(knowing(range)),
      branch(outside),
    );
  }

  /** `(λn:Int. λx:T. body) k argument`, where T mentions n. */
  private indexed(
    goal: Intent,
    scope: Scope,
    size: number,
    parameter: { T: Term; intent: Intent; k: number; argument: Intent },
  ): Term {
    const n = nameFor(scope, "n");
    const outer = [...scope, { name: n, intent: anyInt }];
    const x = nameFor(outer);
    const rest = this.term(goal, [...outer, { name: x, intent: parameter.intent }], size >> 1);
    // Passing x on at what it is believed to be puts its type to a test.
    const body = this.choose.chance(0.5)
      ? apply(lam(x, this.type(revealed(parameter.intent)), rest), ref(x))
      : rest;
    return apply(
      lam(n, Int, lam(x, parameter.T, body)),
      num(parameter.k),
      this.term(parameter.argument, scope, size / 3),
    );
  }

  private dependent(goal: Intent, scope: Scope, size: number): Term {
    const [range, k] = [anyRange(this.choose, []), this.choose.between(0, 2)];
    const intent = { ...range, base: nameFor(scope, "n") };
    return this.indexed(goal, scope, size, { T: this.type(intent), intent, k, argument: shifted(range, k) });
  }

  /** A parameter whose type is chosen by an earlier one. */
  private computed(goal: Intent, scope: Scope, size: number): Term {
    const { choose } = this;
    const k = choose.between(0, 2);
    const pivot = k + choose.pick([0, 0, 1, -1]);
    const range: Range = { kind: "range", low: pivot, high: choose.chance(0.5) ? pivot : Infinity };
    const [used, other] = [this.useful(goal, scope), anyIntent(choose, scope, 1)];
    const [argument, unchosen] = this.slips > 0 && choose.chance(0.5) ? [other, used] : [used, other];
    const [then, otherwise] = range.low <= k && k <= range.high ? [argument, unchosen] : [unchosen, argument];
    const T = ifThenElse(
      Star,
      within(choose, ref(nameFor(scope, "n")), range),
      this.type(then),
      this.type(otherwise),
    );
    return this.indexed(goal, scope, size, { T, intent: { kind: "hidden", holds: used }, k, argument });
  }

  /** `(λX:*. λx:X. λf:(X → goal). body) A a g` */
  private polymorphic(goal: Intent, scope: Scope, size: number): Term {
    const [X, x, f] = [nameFor(scope, "X"), nameFor(scope, "a"), nameFor(scope, "f")];
    const abstract: Intent = { kind: "abstract", name: X };
    const actual = anyIntent(this.choose, scope, 1);
    const consumer = (domain: Intent): Intent => ({ kind: "function", domain, range: goal });
    const inner = [...scope, { name: x, intent: abstract }, { name: f, intent: consumer(abstract) }];
    const body = lam(f, this.type(consumer(abstract)), this.term(goal, inner, size >> 1));
    const args = [actual, consumer(actual)].map((intent) => this.term(intent, scope, size >> 2));
    return apply(lam(X, Star, lam(x, ref(X), body)), this.type(actual), ...args);
  }

  /** A recursive function that counts down to zero. */
  private countdown(goal: Intent, scope: Scope, size: number): Term {
    const [f, n, r] = [nameFor(scope, "f"), nameFor(scope, "n"), nameFor(scope, "r")];
    const T = this.type(goal);
    const inner = [...scope, { name: n, intent: anyInt }];
    const combine = lam(r, T, this.term(goal, [...inner, { name: r, intent: goal }], size / 3));
    const recur = apply(combine, apply(ref(f), call("-", ref(n), num(1))));
    const body = ifThenElse(T, call("<=", ref(n), num(0)), this.term(goal, inner, size >> 2), recur);
    return call("fix", arrow(Int, T), lam(f, arrow(Int, T), lam(n, Int, body)), num(this.choose.below(3)));
  }

  private fixedPoint(goal: Intent, scope: Scope, size: number): Term {
    const [x, T] = [nameFor(scope), this.type(goal)];
    return call("fix", T, lam(x, T, this.term(goal, [...scope, { name: x, intent: goal }], size >> 1)));
  }
}
