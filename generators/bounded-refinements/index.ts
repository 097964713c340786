import { substituteType } from "../../calculi/bounded-refinements/substitution.ts";
import {
  app,
  arrow,
  ascribe,
  Bool,
  bool,
  closeRefinement,
  Int,
  int,
  lam,
  letIn,
  op,
  openArrows,
  openRefinement,
  refined,
  syntax,
  type Term,
  type Type,
  use,
} from "../../calculi/bounded-refinements/syntax.ts";
import type { Choices, Generator } from "../engine/index.ts";
import { Combinator, identityAt, type Parameter, type Style } from "./combinator.ts";
import { edgeOf, plus, shifted, within } from "./ranges.ts";

function abstracted({ generic, refinements, bounds }: Combinator, body: Term): Term {
  const bounded = bounds.reduceRight<Term>((inner, φ) => ({ kind: "cabs", φ, body: inner }), body);
  const term = refinements.reduceRight<Term>(
    (inner, { name, type }) => ({ kind: "pabs", name, type, body: inner }),
    bounded,
  );
  return generic ? { kind: "tabs", name: "α", body: term } : term;
}

function signatureOf({ generic, refinements, bounds, parameters, result }: Combinator): Type {
  const t = parameters.reduceRight((range, { name, type }) => arrow(name, type, range), result);
  const ρ = bounds.reduceRight<Type>((body, φ) => ({ kind: "bounded", φ, body }), t);
  const σ = refinements.reduceRight<Type>(
    (body, { name, type }) => ({ kind: "pforall", name, type, body }),
    ρ,
  );
  return generic ? { kind: "forall", name: "α", body: σ } : σ;
}

/** `head [t] [φ̄] {φ̄}`. An applied bound has the body `true` (§3.3). */
function instantiated(
  head: Term,
  { generic, refinements, bounds }: Combinator,
  at: Type,
  φOf: (π: Parameter) => Term | undefined,
): Term {
  let term: Term = generic ? { kind: "tapp", fun: head, type: at } : head;
  for (const φ of refinements.map(φOf))
    term = φ ? { kind: "papp", fun: term, φ } : { kind: "infer", fun: term };
  for (const bound of bounds) {
    const φ = closeRefinement(openRefinement(bound).parameters, bool(true));
    term = { kind: "capp", fun: term, φ: substituteType(φ, "α", at) };
  }
  return term;
}

/** `λx̄. π x̄` */
function expanded({ name, type }: Parameter): Term {
  const parameters = openArrows(type).domains.map((domain, index) => ({ name: `v${index}`, type: domain }));
  return closeRefinement(parameters, app(use(name), ...parameters.map((parameter) => use(parameter.name))));
}

/** Builds one program: some definitions, and a call of each whose result is put to the test. */
class Program {
  private readonly choose: Choices;
  private readonly style: Style;
  /** Definitions come first, so that the callers' variables do not multiply their ghost calls. */
  private readonly definitions: ((rest: Term) => Term)[] = [];

  constructor(choose: Choices, style: Style) {
    this.choose = choose;
    this.style = style;
  }

  build(): Term {
    const { choose } = this;
    const calls = choose.size > 8 && choose.chance(0.3) ? 2 : 1;
    const main = choose.oneOf(
      [3, () => this.calls(int(0), calls)],
      [2, () => letIn("a", choose.chance(0.5) ? Int : undefined, this.number(), this.calls(use("a"), calls))],
      [1, () => app(lam("a", Int, this.calls(use("a"), calls)), this.number())],
    );
    return this.definitions.reduceRight((rest, define) => define(rest), main);
  }

  private number(): Term {
    const { choose } = this;
    const literal = (): Term => int(choose.between(0, 3));
    const test = (): Term => op(literal(), choose.pick(["<", "≤", "="] as const), literal());
    return choose.oneOf<Term>(
      [4, literal],
      [1, () => letIn("x", undefined, literal(), plus(use("x"), choose.below(2)))],
      [
        1,
        () => ({ kind: "div", left: op(literal(), "-", literal()), right: int(this.style.slips() ? 0 : 2) }),
      ],
      [
        1,
        () => ({
          kind: "if",
          test: op(test(), choose.pick(["∧", "∨", "⇒", "="] as const), test()),
          yes: literal(),
          no: literal(),
        }),
      ],
    );
  }

  private define(type: Type | undefined, bound: Term): Term {
    const name = `F${this.definitions.length + 1}`;
    this.definitions.push((rest) => letIn(name, type, bound, rest));
    return use(name);
  }

  /** The function in place, or by a name, which may be that of another function that hands its work on. */
  private functionOf(combinator: Combinator): Term {
    const { choose } = this;
    const term = (statesResult: boolean): Term =>
      abstracted(combinator, closeRefinement(combinator.parameters, combinator.body(statesResult)));
    if (this.definitions.length === 0 && choose.chance(0.35)) return term(true);
    const σ = signatureOf(combinator);
    const name = choose.chance(0.7) ? this.define(σ, term(false)) : this.define(undefined, term(true));
    const α = refined({ kind: "tvar", name: "α" });
    return choose.oneOf(
      [6, () => name],
      [1, () => this.define(σ, name)],
      [1.5, () => this.define(σ, abstracted(combinator, instantiated(name, combinator, α, expanded)))],
    );
  }

  private argument({ argument }: Parameter): Term {
    const { choose } = this;
    if (argument.kind !== "lam") return argument;
    // A λ is checked against the parameter's type. A variable's type is compared with it.
    return choose.chance(0.5) ? letIn("f", undefined, argument, use("f")) : argument;
  }

  private calls(origin: Term, count: number): Term {
    const { choose, style } = this;
    const combinator = new Combinator(
      choose,
      style,
      origin,
      choose.between(1, Math.min(3, Math.ceil(choose.size / 4))),
    );
    const isInferred = style.inferred > 0 && choose.chance(style.inferred);
    const head = instantiated(this.functionOf(combinator), combinator, Int, (π) =>
      isInferred ? undefined : π.argument,
    );
    const call = app(head, ...combinator.parameters.map((parameter) => this.argument(parameter)));
    const name = count === 1 ? "c" : "e";
    const result = use(name);
    const range = shifted(combinator.range, this.style.slips() ? choose.pick([1, -1]) : 0);
    const rest = count > 1 ? this.calls(result, count - 1) : this.ending(result);
    const outside = plus(origin, Number.isFinite(range.low) ? range.low - 1 : edgeOf(range, choose) + 1);
    const tested = choose.oneOf<Term>(
      [3, () => ({ kind: "assert", test: within(range, result, origin), body: rest })],
      [1, () => letIn("d", undefined, { kind: "div", left: int(6), right: op(result, "-", outside) }, rest)],
    );
    return letIn(
      name,
      choose.chance(0.2) ? refined(Int.base, within(range, use("v"), origin)) : undefined,
      call,
      tested,
    );
  }

  private ending(result: Term): Term {
    const { choose, style } = this;
    const types = style.anyInstance ? [Int, arrow("_", Int, Int), arrow("_", Bool, Int)] : [Int, Bool];
    return choose.oneOf(
      [7, () => result],
      [1, () => ascribe(result, Int)],
      [1, () => lam("y", Int, op(use("y"), "+", result))],
      [1.5, () => identityAt(choose.pick(types), choose)],
    );
  }
}

/** Each is a share of the programs. With `careless` at zero, all are well typed. */
export interface Mix {
  readonly bounds: number;
  readonly careless?: number;
  readonly unnamed?: number;
  readonly inferred?: number;
}

/** About how many places a program has where a mistake can be made. */
const placesToSlip = 10;

export function programs({ bounds, careless = 0, unnamed = 0, inferred = 0 }: Mix): Generator<Term> {
  return (choose) => {
    // One mistake at most: a second would get the program rejected even by a faulty checker.
    let countdown = careless > 0 && choose.chance(careless) ? choose.below(placesToSlip) : -1;
    const slips = (): boolean => countdown-- === 0;
    return new Program(choose, {
      bounds: choose.chance(bounds),
      slips,
      anyInstance: careless > 0,
      unnamed,
      inferred,
    }).build();
  };
}

/** Half the time, changes one of `e e`, `e [φ]` and `e {φ}` into another of them. */
export function misapplied(generate: Generator<Term>): Generator<Term> {
  return (choose) => {
    const e = generate(choose);
    if (!choose.chance(0.5)) return e;
    const kinds = ["app", "papp", "capp"] as const;
    const from = choose.pick(kinds);
    const kind = choose.pick(kinds.filter((other) => other !== from));
    const place = choose.pick(syntax.nodes(e).filter((node) => node.kind === from));
    return syntax.rewrite(e, (node) => {
      if (node !== place || !(node.kind === "app" || node.kind === "papp" || node.kind === "capp"))
        return node;
      const operand = node.kind === "app" ? node.arg : node.φ;
      return kind === "app" ? app(node.fun, operand) : { kind, fun: node.fun, φ: operand };
    });
  };
}
