import { schemeOf } from "../../calculi/size-polymorphism/operators.ts";
import { closedValue, sameSize } from "../../calculi/size-polymorphism/polynomial.ts";
import {
  app,
  arrow,
  bool,
  caseOf,
  constant,
  dead,
  difference,
  fix,
  forallSize,
  forallType,
  infix,
  int,
  isForall,
  lam,
  letIn,
  letSize,
  number,
  op,
  operatorNames,
  type Size,
  singleton,
  sizeApp,
  sizeLam,
  sizeTerm,
  sizeVar,
  sum,
  syntax,
  type Term,
  type Type,
  truth,
  typeApp,
  typeLam,
  typeVar,
  use,
  weakly,
} from "../../calculi/size-polymorphism/syntax.ts";
import { isRefinement } from "../../calculi/size-polymorphism/types.ts";
import type { Choices, Generator } from "../engine/index.ts";
import {
  emptyScope,
  guess,
  type Scope,
  termName,
  variableName,
  withSize,
  withTerm,
  withType,
} from "./scope.ts";
import { rewritten } from "./sizes.ts";
import { fits, mapSizes, related, resized, sizeIn, someType } from "./types.ts";

/** A term, with a scheme that it has. */
type Typed = readonly [e: Term, σ: Type];

/** Builds terms that are well typed by construction: from the goal down, or from a head outwards. */
class Builder {
  private readonly choose: Choices;
  /** An even mix seldom puts several size binders inside one another, so some cases favour them. */
  private readonly nestsSizes: boolean;

  constructor(choose: Choices) {
    this.choose = choose;
    this.nestsSizes = choose.chance(0.2);
  }

  term(goal: Type, scope: Scope, budget: number): Term {
    const { choose } = this;
    if (budget <= 1) return this.leaf(goal, scope);
    const rest = budget - 1;
    const [first, second] = choose.split(rest);
    const from = (head: Typed): Term => this.reach(this.eliminated(head, scope, first), goal, scope, second);
    const sizeWeight = choose.feature("sizes", this.nestsSizes ? 10 : 1.5);
    return choose.oneOf(
      [goal.kind === "arrow" ? 8 : 3, () => this.introduction(goal, scope, rest)],
      [scope.terms.length > 0 ? 6 : 0, () => from(this.variable(scope))],
      [3, () => this.application(goal, scope, first, second)],
      [choose.feature("let", 2), () => this.bind(this.anything(scope, first), goal, scope, second)],
      [choose.feature("functions", 2), () => from(this.someFunction(scope, first))],
      [choose.feature("functions", 2), () => this.bind(this.someFunction(scope, first), goal, scope, second)],
      [choose.feature("operators", 1.5), () => from(this.operator())],
      [choose.feature("schemes", 2), () => this.bind(this.polymorphic(scope, first), goal, scope, second)],
      [choose.feature("schemes", 1.5), () => from(this.polymorphic(scope, first))],
      [sizeWeight, () => this.abstracted(goal, scope, rest)],
      [sizeWeight, () => this.sizeBinding(goal, scope, rest)],
      [choose.feature("case", 2), () => this.conditional(goal, scope, first, second)],
      [choose.feature("coercions", 1.5), () => this.coerced(goal, scope, rest)],
      [choose.feature("fix", 0.1), () => this.recursive(goal, scope, rest)],
    );
  }

  private leaf(goal: Type, scope: Scope): Term {
    const usable = scope.terms.filter(([, σ]) => fits(σ, goal));
    if (usable.length > 0 && (goal.kind === "typeVar" || !this.choose.chance(0.25)))
      return use(this.choose.pick(usable)[0]);
    return this.introduction(goal, scope, 0);
  }

  private introduction(goal: Type, scope: Scope, budget: number): Term {
    const { choose } = this;
    const [first, second] = choose.split(budget);
    const binary = (...operators: ("+" | "-" | "*" | "<" | "≤" | ">" | "≥" | "=")[]): Term =>
      infix(this.term(int, scope, first), choose.pick(operators), this.term(int, scope, second));
    switch (goal.kind) {
      case "int":
        if (budget > 1) return binary("+", "-", "*");
        return choose.chance(scope.sizes.size > 0 ? 0.5 : 0.1)
          ? sizeTerm(sizeIn(choose, scope))
          : number(choose.pick([0, 1, 2, 3, -1]));
      case "bool":
        return budget > 1 ? binary("<", "≤", ">", "≥", "=") : truth(choose.chance(0.5));
      case "singleton":
        return this.exactly(goal.size, scope, budget);
      case "index": {
        const n = guess(goal.size, scope);
        const value = choose.chance(0.07) ? choose.pick([n, -1]) : choose.pick([0, n - 1, n >> 1]);
        return weakly(this.term(singleton(constant(value)), scope, budget), goal);
      }
      case "arrow":
        return this.abstraction(goal.domain, goal.range, scope, budget);
      default:
        return budget > 0 ? this.leaf(goal, scope) : dead();
    }
  }

  private exactly(η: Size, scope: Scope, budget: number): Term {
    const { choose } = this;
    const n = closedValue(η);
    if (budget <= 1)
      return n !== undefined && !choose.chance(0.2) ? number(n) : sizeTerm(rewritten(choose, η));
    const [first, second] = choose.split(budget);
    const of = (left: Size, operator: "+" | "-" | "*", right: Size): Term =>
      infix(this.term(singleton(left), scope, first), operator, this.term(singleton(right), scope, second));
    const other = sizeIn(choose, scope);
    return choose.oneOf(
      [1, () => of(difference(η, other), "+", other)],
      [1, () => of(sum(η, other), "-", other)],
      [2, () => (η.kind === "product" ? of(η.left, "*", η.right) : of(η, "*", constant(1)))],
      [1, () => weakly(this.term(singleton(constant(guess(η, scope))), scope, budget), singleton(η))],
    );
  }

  /** A λ, or an operator with some of its operands. */
  private abstraction(domain: Type, range: Type, scope: Scope, budget: number): Term {
    const { choose } = this;
    if (choose.feature("operators") > 0 && choose.chance(0.4)) {
      const goal = arrow(domain, range);
      const heads = operatorNames.map((o): Typed => {
        return o === "="
          ? [typeApp(op(o), domain), arrow(domain, arrow(domain, bool))]
          : [op(o), schemeOf[o]];
      });
      const usable = heads.filter(([, σ]) => σ.kind === "arrow" && (fits(σ, goal) || fits(σ.range, goal)));
      if (usable.length > 0) {
        const [p, σ] = choose.pick(usable);
        return σ.kind === "arrow" && !fits(σ, goal) ? app(p, this.term(σ.domain, scope, budget)) : p;
      }
    }
    const [x, τ] = [termName(choose, scope), related(choose, scope, domain, true)];
    return lam(x, τ, this.body([x, τ], range, scope, budget, 0.25));
  }

  private application(goal: Type, scope: Scope, first: number, second: number): Term {
    const τ = someType(this.choose, scope);
    return app(this.term(arrow(τ, goal), scope, first + 1), this.term(τ, scope, second));
  }

  private conditional(goal: Type, scope: Scope, first: number, second: number): Term {
    const { choose } = this;
    const [test, yes] = choose.split(first);
    const branch = (budget: number): Term => (choose.chance(0.08) ? dead() : this.term(goal, scope, budget));
    return caseOf(this.term(bool, scope, test), branch(yes), branch(second));
  }

  private coerced(goal: Type, scope: Scope, budget: number): Term {
    const source = isRefinement(goal) && this.choose.chance(0.3) ? int : resized(this.choose, scope, goal);
    return weakly(this.term(source, scope, budget), goal);
  }

  private recursive(goal: Type, scope: Scope, budget: number): Term {
    const f = termName(this.choose, scope);
    return fix(f, goal, this.term(goal, withTerm(scope, f, goal), budget));
  }

  /** `(Λι. e) [η]`, where e's goal has ι in place of η. */
  private abstracted(goal: Type, scope: Scope, budget: number): Term {
    const { choose } = this;
    const η = isRefinement(goal) && choose.chance(0.6) ? goal.size : sizeIn(choose, scope);
    const ι = variableName(choose, "size", goal);
    const general = mapSizes(goal, (size) => (sameSize(size, η) ? sizeVar(ι) : size));
    return sizeApp(sizeLam(ι, this.term(general, withSize(scope, ι, guess(η, scope)), budget)), η);
  }

  private sizeBinding(goal: Type, scope: Scope, budget: number): Term {
    const { choose } = this;
    const [ι, η] = [variableName(choose, "size", goal), sizeIn(choose, scope)];
    const bound = this.term(choose.chance(0.3) ? int : singleton(η), scope, budget >> 2);
    return letSize(ι, bound, this.term(goal, withSize(scope, ι, guess(η, scope)), budget - (budget >> 2)));
  }

  private variable(scope: Scope): Typed {
    const { choose } = this;
    const callable = scope.terms.filter(([, σ]) => σ.kind === "arrow" || isForall(σ));
    const [x, σ] = choose.pick(callable.length > 0 && !choose.chance(0.2) ? callable : scope.terms);
    return [use(x), σ];
  }

  private operator(names: readonly (keyof typeof schemeOf)[] = operatorNames): Typed {
    const o = this.choose.pick(names);
    return [op(o), schemeOf[o]];
  }

  private anything(scope: Scope, budget: number): Typed {
    const τ = someType(this.choose, scope);
    return [this.term(τ, scope, budget), τ];
  }

  private someFunction(scope: Scope, budget: number): Typed {
    const τ = arrow(someType(this.choose, scope, 1), someType(this.choose, scope, 1));
    return [this.term(τ, scope, budget), τ];
  }

  private polymorphic(scope: Scope, budget: number): Typed {
    const { choose } = this;
    return choose.oneOf<Typed>(
      [
        4,
        () => {
          const ι = variableName(choose, "size", int);
          const inner = withSize(scope, ι, 2);
          const [e, σ] = choose.chance(0.4)
            ? this.polymorphic(inner, budget - 1)
            : this.anything(inner, budget);
          return [sizeLam(ι, e), forallSize(ι, σ)];
        },
      ],
      [
        2,
        () => {
          const α = variableName(choose, "type", int);
          const x = termName(choose, scope);
          const [e, τ] = this.anything(withTerm(withType(scope, α), x, typeVar(α)), budget);
          return [typeLam(α, lam(x, typeVar(α), e)), forallType(α, arrow(typeVar(α), τ))];
        },
      ],
      [choose.feature("operators", 2), () => this.operator(["=", "length"])],
      [choose.feature("fix", 0.7), () => this.countdown(scope, budget)],
    );
  }

  /** Polymorphic recursion that ends, since it counts down on its size. */
  private countdown(scope: Scope, budget: number): Typed {
    const { choose } = this;
    const ι = variableName(choose, "size", int);
    const [size, smaller] = [sizeVar(ι), difference(sizeVar(ι), constant(1))];
    const inner = withTerm(withSize(scope, ι, 1), "n", singleton(size));
    const τ = someType(choose, inner, 1);
    const σ = forallSize(ι, arrow(singleton(size), τ));
    const call = app(sizeApp(use("loop"), smaller), infix(use("n"), "-", number(1)));
    const again = this.reach([call, syntax.substitute(τ, ι, smaller)], τ, inner, budget >> 1);
    const body = caseOf(infix(use("n"), "≤", number(1)), this.leaf(τ, inner), again);
    return [fix("loop", σ, sizeLam(ι, lam("n", singleton(size), body))), σ];
  }

  /** Instantiates and applies a head, sometimes coercing it on the way, or stopping short. */
  private eliminated([e, σ]: Typed, scope: Scope, budget: number, stops = 0.1): Typed {
    const { choose } = this;
    const onwards = (next: Term, τ: Type): Typed => this.eliminated([next, τ], scope, budget, stops);
    if (σ.kind === "forallSize") {
      const η = sizeIn(choose, scope);
      return onwards(sizeApp(e, η), syntax.substitute(σ.body, σ.param, η));
    }
    if (σ.kind === "forallType") {
      const τ = someType(choose, scope, 1);
      return onwards(typeApp(e, τ), syntax.substitute(σ.body, σ.param, τ));
    }
    if (σ.kind !== "arrow" || choose.chance(stops)) return [e, σ];
    if (choose.feature("coercions") > 0 && choose.chance(0.35)) {
      const τ = resized(choose, scope, related(choose, scope, σ, true));
      return onwards(weakly(e, τ), τ);
    }
    return this.eliminated(
      [app(e, this.term(σ.domain, scope, budget >> 1)), σ.range],
      scope,
      budget >> 1,
      stops,
    );
  }

  /** The term itself if it meets the goal, and otherwise a term that binds it. */
  private reach([e, τ]: Typed, goal: Type, scope: Scope, budget: number): Term {
    return fits(τ, goal) ? e : this.bind([e, τ], goal, scope, budget);
  }

  private bind([e, σ]: Typed, goal: Type, scope: Scope, budget: number): Term {
    const x = termName(this.choose, scope);
    const annotation = related(this.choose, scope, σ, true);
    const isCallable = σ.kind === "arrow" || isForall(σ);
    return letIn(x, annotation, e, this.body([x, annotation], goal, scope, budget, isCallable ? 0.6 : 0));
  }

  /** The scope of a variable. Checks on functions wait for a use, so with some probability it starts with one. */
  private body(
    [x, σ]: readonly [string, Type],
    goal: Type,
    outer: Scope,
    budget: number,
    uses: number,
  ): Term {
    const scope = withTerm(outer, x, σ);
    if (budget < 0 || !this.choose.chance(uses)) return this.term(goal, scope, budget);
    return this.reach(this.eliminated([use(x), σ], scope, (budget >> 1) - 1), goal, scope, (budget >> 1) - 1);
  }

  program(): Term {
    const { choose } = this;
    const budget = choose.size + 3;
    const asFarAsItGoes = (head: Typed): Term => this.eliminated(head, emptyScope, budget >> 1, 0.3)[0];
    return choose.oneOf(
      [10, () => this.term(someType(choose, emptyScope, 0), emptyScope, budget)],
      [4, () => this.term(someType(choose, emptyScope), emptyScope, budget)],
      [2, () => asFarAsItGoes(this.someFunction(emptyScope, budget))],
      [2, () => asFarAsItGoes(this.polymorphic(emptyScope, budget))],
      [1, () => asFarAsItGoes(this.operator(["=", "length"]))],
      [0.5, () => this.polymorphic(emptyScope, budget)[0]],
    );
  }
}

export const wellTyped: Generator<Term> = (choose) => new Builder(choose).program();

export const closedLeaf = (choose: Choices, τ: Type): Term => new Builder(choose).term(τ, emptyScope, 1);
