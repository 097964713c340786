import {
  app,
  arrow,
  binary,
  bool,
  branch,
  define,
  lambda,
  letIn,
  nil,
  num,
  product,
  syntax,
  type Term,
  type Type,
  typeVar,
  unary,
  use,
} from "../../calculi/coercions/syntax.ts";
import type { Choices } from "../engine/index.ts";
import { blur, boolean, number, randomType, same } from "./types.ts";

export interface Binding {
  readonly name: string;
  readonly type: Type;
  /** The type variable that each use may choose anew. */
  readonly quantified?: string | undefined;
}

export type Scope = readonly Binding[];

interface Typed {
  readonly term: Term;
  readonly type: Type;
}

export interface Style {
  /** How often tags are mixed. At zero, every term is typable in Hindley-Milner. */
  readonly mixing: number;
  /** Whether let and define may be used. */
  readonly definitions: boolean;
}

const extended = (scope: Scope, binding: Binding): Scope => [
  ...scope.filter(({ name }) => name !== binding.name),
  binding,
];

/** The term itself, and whatever `car` and `cdr` can take out of it. */
function partsOf({ term, type }: Typed): Typed[] {
  if (type.kind !== "product") return [{ term, type }];
  const car = partsOf({ term: unary("car", term), type: type.car });
  return [{ term, type }, ...car, ...partsOf({ term: unary("cdr", term), type: type.cdr })];
}

/** Builds a Hindley-Milner term, and then mixes tags in it, mostly where a run will not notice. */
export class PureBuilder {
  private readonly choose: Choices;
  private readonly style: Style;
  private names = 0;

  constructor(choose: Choices, style: Style) {
    this.choose = choose;
    this.style = style;
  }

  term(type: Type, scope: Scope, size: number): Term {
    const { choose } = this;
    const { mixing, definitions } = this.style;
    if (choose.chance(mixing / 12)) return this.stray(scope, size);
    const known = this.partsIn(scope).filter((part) => same(part.type, type));
    if (size <= 1)
      return known.length > 0 && !choose.chance(0.25) ? choose.pick(known).term : this.built(type, scope, 0);
    const [left, right] = choose.split(size - 2);
    return choose.oneOf<Term>(
      [type.kind === "arrow" || type.kind === "product" ? 6 : 0.3, () => this.built(type, scope, size - 1)],
      [known.length > 0 ? 1 : 0, () => choose.pick(known).term],
      [scope.length > 0 ? 5 : 0, () => this.using(choose.pick(scope), type, scope, size - 1)],
      [
        choose.feature("if", 2),
        () =>
          branch(
            this.term(boolean, scope, size >> 2),
            this.term(type, scope, left),
            this.term(type, scope, right),
          ),
      ],
      [10 * mixing, () => this.withDeadBranch(type, scope, left, right)],
      [scope.length > 0 ? 6 * mixing : 0, () => this.binding(this.uncalled(scope), type, scope, size - 4)],
      [2, () => this.binding(this.typed(scope, left), type, scope, right)],
      [definitions ? choose.feature("definition", 4) : 0, () => this.withDefinition(type, scope, size - 2)],
      [choose.feature("primitive", 2), () => this.primitive(type, scope, left, right)],
    );
  }

  /** A procedure, perhaps polymorphic and perhaps recursive. */
  definition(scope: Scope, size: number): Binding & { term: Term } {
    const { choose } = this;
    const name = this.fresh("f");
    const quantified = choose.chance(0.6) ? this.fresh("α") : undefined;
    const own = quantified ? [typeVar(quantified)] : [];
    const holder = (α: Type): Type =>
      choose.pick([α, α, product(α, randomType(choose, 0)), product(number, α)]);
    const domain = own[0] ? holder(own[0]) : randomType(choose, 1);
    const type = arrow(domain, randomType(choose, choose.below(2), own));
    if (!choose.chance(0.35) || type.kind !== "arrow")
      return { name, type, quantified, term: this.built(type, scope, size) };

    const x = this.fresh("x");
    const inner = extended(scope, { name: x, type: domain });
    const [left, right] = choose.split(size);
    const stop = choose.chance(0.6) ? bool(true) : this.term(boolean, inner, 2);
    const again = this.using(
      { name, type: blur(choose, type, this.style.mixing / 2) },
      type.range,
      inner,
      right,
    );
    return {
      name,
      type,
      quantified,
      term: define(name, lambda(x, branch(stop, this.term(type.range, inner, left), again))),
    };
  }

  /** A term that calls or takes apart the given variable. */
  using(binding: Binding, type: Type, scope: Scope, size: number): Term {
    const { choose } = this;
    const [left, right] = choose.split(size - 1);
    const instance = binding.quantified
      ? syntax.substitute(binding.type, binding.quantified, choose.chance(0.3) ? type : randomType(choose, 1))
      : binding.type;
    let used: Typed = { term: use(binding.name), type: instance };
    if (choose.chance(this.style.mixing / 2))
      used = { ...used, term: this.beside(used.term, instance, scope, left) };
    do {
      const { term, type: current } = used;
      if (current.kind === "arrow")
        used = { term: app(term, this.term(current.domain, scope, left >> 1)), type: current.range };
      else if (current.kind === "product") used = choose.pick(partsOf(used).slice(1));
      else break;
    } while (!same(used.type, type) && choose.chance(0.7));
    return same(used.type, type) && choose.chance(0.7) ? used.term : this.binding(used, type, scope, right);
  }

  private fresh(stem: string): string {
    return `${stem}${++this.names}`;
  }

  private partsIn(scope: Scope): Typed[] {
    return scope.flatMap(({ name, type, quantified }) =>
      quantified ? [] : partsOf({ term: use(name), type }),
    );
  }

  private typed(scope: Scope, size: number): Typed {
    const type = randomType(this.choose, 2);
    return { term: this.term(type, scope, size), type };
  }

  /** A constant, a pair or a lambda; for a type variable, a value that was passed in. */
  private built(type: Type, scope: Scope, size: number): Term {
    const { choose } = this;
    if (type.kind === "arrow") {
      const name = this.fresh("x");
      return lambda(name, this.term(type.range, extended(scope, { name, type: type.domain }), size));
    }
    if (type.kind === "product") {
      const [left, right] = choose.split(size);
      return binary("cons", this.term(type.car, scope, left), this.term(type.cdr, scope, right));
    }
    if (type.kind !== "base")
      return choose.pick(this.partsIn(scope).filter((part) => same(part.type, type))).term;
    return type.tag === "boolean"
      ? bool(!choose.chance(0.5))
      : type.tag === "number"
        ? num(choose.below(4))
        : nil();
  }

  /** A term of any type, or of none. */
  private stray(scope: Scope, size: number): Term {
    return this.choose.chance(0.4) ? this.typed(scope, size).term : this.careless(scope);
  }

  /** A procedure that is not meant to be called, at a type that nothing asks for. */
  private uncalled(scope: Scope): Typed {
    return { term: lambda(this.fresh("x"), this.careless(scope)), type: typeVar(this.fresh("α")) };
  }

  /** One operation on whatever is at hand. */
  private careless(scope: Scope): Term {
    const { choose } = this;
    const some = (): Term =>
      scope.length > 0 && !choose.chance(0.2) ? use(choose.pick(scope).name) : this.typed(scope, 0).term;
    return choose.oneOf<Term>(
      [1.5, some],
      [1, () => app(some(), some())],
      [1, () => unary(choose.pick(["car", "cdr", "null?"]), some())],
      [0.5, () => binary("+", some(), some())],
      [0.5, () => branch(some(), some(), some())],
    );
  }

  /** `live`, in a conditional whose other branch is never taken and has a more or less different type. */
  private beside(live: Term, type: Type, scope: Scope, size: number): Term {
    const { choose } = this;
    const dead = choose.chance(0.5)
      ? this.stray(scope, size)
      : this.term(blur(choose, type, 0.35), scope, size);
    return choose.chance(0.5) ? branch(bool(false), dead, live) : branch(bool(true), live, dead);
  }

  private withDeadBranch(type: Type, scope: Scope, live: number, dead: number): Term {
    return this.beside(this.term(type, scope, live), type, scope, dead >> 1);
  }

  private binding(bound: Typed, type: Type, scope: Scope, size: number): Term {
    const name = this.fresh("y");
    const body = this.term(type, extended(scope, { name, type: bound.type }), size);
    return this.style.definitions && this.choose.chance(0.5)
      ? letIn(name, bound.term, body)
      : app(lambda(name, body), bound.term);
  }

  private withDefinition(type: Type, scope: Scope, size: number): Term {
    const { choose } = this;
    const [left, right] = choose.split(size);
    const { term, ...binding } = this.definition(scope, left >> 1);
    const computed = choose.chance(0.4) ? this.computing(term, scope) : term;
    const inner = extended(scope, binding);
    const rest = choose.oneOf<Term>(
      [1, () => this.term(type, inner, right)],
      [2, () => this.using(binding, type, inner, right)],
      [
        2,
        () => {
          const first = this.using(binding, number, inner, right >> 1);
          return unary("cdr", binary("cons", first, this.using(binding, type, inner, right >> 1)));
        },
      ],
    );
    return letIn(binding.name, computed, rest);
  }

  /** A term that is not a value, and evaluates to the given one. */
  private computing(value: Term, scope: Scope): Term {
    const name = this.fresh("y");
    if (this.choose.chance(0.4)) return app(lambda(name, use(name)), value);
    return app(
      lambda(name, value),
      this.choose.chance(this.style.mixing) ? this.careless(scope) : this.typed(scope, 3).term,
    );
  }

  private primitive(type: Type, scope: Scope, left: number, right: number): Term {
    const { choose } = this;
    const other = randomType(choose, 1);
    const isBoolean = same(type, boolean);
    return choose.oneOf<Term>(
      [
        same(type, number) ? 4 : 0,
        () => binary("+", this.term(type, scope, left), this.term(type, scope, right)),
      ],
      [
        isBoolean ? 2 : 0,
        () => binary("equal?", this.term(other, scope, left), this.term(other, scope, right)),
      ],
      [isBoolean && this.style.mixing > 0 ? 2 : 0, () => unary("null?", this.term(other, scope, left))],
      [1, () => unary("car", this.term(product(type, other), scope, left + right))],
      [1, () => unary("cdr", this.term(product(other, type), scope, left + right))],
    );
  }
}
