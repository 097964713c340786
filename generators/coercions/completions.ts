import {
  abstract,
  app,
  arrow,
  binary,
  bool,
  branch,
  type Coercion,
  checkFor,
  coerce,
  compose,
  define,
  dyn,
  id,
  instantiate,
  lambda,
  letIn,
  nil,
  num,
  onArrow,
  onPair,
  product,
  signature,
  sum,
  type Tag,
  type Term,
  type Type,
  tags,
  tagWith,
  typeVar,
  unary,
  use,
} from "../../calculi/coercions/syntax.ts";
import type { Choices } from "../engine/index.ts";
import { boolean, empty, number, randomType, same } from "./types.ts";

/** A variable, a coercion parameter, or a procedure of type `∀α. (seed ⇝ α) ⇒ (α ⇝ seed) ⇒ α → α`. */
type Entry = { readonly name: string } & (
  | { readonly role: "variable"; readonly type: Type }
  | { readonly role: "parameter"; readonly from: Type; readonly to: Type }
  | { readonly role: "polymorphic"; readonly seed: Type }
);
type Scope = readonly Entry[];

const isSum = ({ kind }: Type): boolean => kind === "sum" || kind === "mu";

const tagOf = (type: Type): Tag | undefined =>
  type.kind === "base"
    ? type.tag
    : type.kind === "product"
      ? "pair"
      : type.kind === "arrow"
        ? "procedure"
        : undefined;

/** The only recursive type here is Dyn. */
function summand(type: Type, tag: Tag): Type {
  const { car, cdr, domain, range } =
    type.kind === "sum" ? type : { car: dyn, cdr: dyn, domain: dyn, range: dyn };
  return { boolean, number, nil: empty, pair: product(car, cdr), procedure: arrow(domain, range) }[tag];
}

/** Builds completions that are well typed but for their slips, with the coercions that inference seldom emits. */
export class CompletionBuilder {
  private readonly choose: Choices;
  private readonly slips: number;
  private names = 0;

  /** `slips` scales the mistakes left for the checker: a reversed coercion, a stray Λ, a wrong assumption. */
  constructor(choose: Choices, slips: number) {
    this.slips = slips;
    this.choose = choose;
  }

  type(depth = 1): Type {
    return this.choose.chance(0.25)
      ? this.sumWith(randomType(this.choose, depth))
      : randomType(this.choose, depth);
  }

  term(type: Type, scope: Scope, size: number): Term {
    const { choose } = this;
    if (choose.chance(this.slips / 10))
      return abstract(this.fresh("π"), undefined, this.term(type, scope, size - 1));
    const known = scope.filter((entry) => entry.role === "variable" && same(entry.type, type));
    if (size <= 1)
      return known.length > 0 && !choose.chance(0.2)
        ? use(choose.pick(known).name)
        : this.built(type, scope, 0);
    const [left, right] = choose.split(size - 2);
    const go = (wanted: Type, budget: number): Term => this.term(wanted, scope, budget);
    const other = this.type();
    return choose.oneOf<Term>(
      [type.kind === "base" ? 0.3 : 4, () => this.built(type, scope, size - 1)],
      [scope.length > 0 ? 5 : 0, () => this.using(choose.pick(scope), type, scope, size - 1)],
      [4, () => this.coerced(type, scope, size - 2)],
      [2, () => app(go(arrow(other, type), left + 2), go(other, right))],
      [
        choose.feature("wrapper", 2),
        () => app(this.coerced(arrow(other, type), scope, size - 3), go(other, 1)),
      ],
      [choose.feature("if", 1.5), () => branch(go(boolean, size >> 2), go(type, left), go(type, right))],
      [choose.feature("let", 2), () => this.binding(go(other, left), other, type, scope, right)],
      [choose.feature("Λ", 1.5), () => this.instantiated(type, scope, size - 2)],
      [choose.feature("polymorphism", 1.5), () => this.withPolymorphic(type, scope, left, right)],
      [choose.feature("pair"), () => unary("car", go(product(type, other), size - 1))],
      [choose.feature("pair"), () => unary("cdr", go(product(other, type), size - 1))],
      [same(type, number) ? 2 : 0, () => binary("+", go(type, left), go(type, right))],
      [same(type, boolean) ? 1 : 0, () => binary("equal?", go(other, left), go(other, right))],
      [same(type, boolean) ? 1 : 0, () => unary("null?", go(this.sumWith(other), size - 1))],
    );
  }

  /** A coercion between any two types. It descends where they agree, and goes through a sum where they do not. */
  private coercion(from: Type, to: Type, scope: Scope): Coercion {
    const { choose } = this;
    const go = (a: Type, b: Type): Coercion =>
      choose.chance(this.slips) ? this.coercion(b, a, scope) : this.coercion(a, b, scope);
    const then = (first: Coercion, second: Coercion): Coercion =>
      first === id ? second : second === id ? first : compose(second, first);
    const [built, wanted] = [tagOf(from), tagOf(to)];
    if (same(from, to) && !choose.chance(0.2)) return id;
    for (const π of scope) {
      if (π.role !== "parameter" || same(from, to)) continue;
      const param: Coercion = { kind: "param", name: π.name };
      if (to.kind === "typeVar" && same(π.to, to)) return then(go(from, π.from), param);
      if (from.kind === "typeVar" && same(π.from, from)) return then(param, go(π.to, to));
    }
    if (built && built === wanted && choose.chance(0.25))
      return then(compose(checkFor(built), tagWith(built)), go(from, to));
    if (from.kind === "arrow" && to.kind === "arrow")
      return onArrow(go(to.domain, from.domain), go(from.range, to.range));
    if (from.kind === "product" && to.kind === "product")
      return onPair(go(from.car, to.car), go(from.cdr, to.cdr));
    if (same(from, to)) return id;
    if (built && isSum(to)) return then(go(from, summand(to, built)), tagWith(built));
    if (wanted && isSum(from)) return then(checkFor(wanted), go(summand(from, wanted), to));
    if (isSum(from) && isSum(to)) return then(go(from, number), go(number, to));
    return built && wanted && choose.chance(0.5)
      ? compose(checkFor(wanted), tagWith(built))
      : { kind: "err" };
  }

  private fresh(stem: string): string {
    return `${stem}${++this.names}`;
  }

  private sometimes<Annotation>(annotation: Annotation): Annotation | undefined {
    return this.choose.chance(0.3) ? annotation : undefined;
  }

  private sumWith(type: Type): Type {
    if (this.choose.chance(0.3)) return dyn;
    const { car, cdr } = type.kind === "product" ? type : { car: number, cdr: boolean };
    const { domain, range } = type.kind === "arrow" ? type : { domain: boolean, range: number };
    return sum(car, cdr, domain, range);
  }

  /** A type that values of the given one can be coerced to and from, without an error. */
  private related(type: Type): Type {
    if (isSum(type)) return summand(type, this.choose.pick(tags));
    if (type.kind === "typeVar" || this.choose.chance(0.2)) return type;
    if (type.kind === "base" || this.choose.chance(0.3)) return this.sumWith(type);
    if (type.kind === "arrow") return arrow(this.related(type.domain), this.related(type.range));
    return type.kind === "product" ? product(this.related(type.car), this.related(type.cdr)) : type;
  }

  private coerced(type: Type, scope: Scope, size: number): Term {
    const from = this.choose.chance(0.08) ? this.type() : this.related(type);
    const inner = this.choose.chance(isSum(from) ? 0.8 : 0.2)
      ? coerce(this.coercion(type, from, scope), this.term(type, scope, size))
      : this.term(from, scope, size);
    return coerce(this.coercion(from, type, scope), inner);
  }

  private built(type: Type, scope: Scope, size: number): Term {
    const { choose } = this;
    switch (type.kind) {
      case "base":
        return type.tag === "boolean"
          ? bool(!choose.chance(0.5))
          : type.tag === "number"
            ? num(choose.below(4))
            : nil();
      case "arrow":
        return size > 0 && choose.chance(0.25)
          ? this.recursive(type, scope, size)
          : this.procedure(type, scope, size);
      case "product": {
        const [left, right] = choose.split(size);
        return binary("cons", this.term(type.car, scope, left), this.term(type.cdr, scope, right));
      }
      case "typeVar":
        return coerce(this.coercion(number, type, scope), this.term(number, scope, size - 1));
      default: {
        const tag = size > 0 ? choose.pick(tags) : choose.pick(["number", "boolean", "nil"] as const);
        return coerce(tagWith(tag), this.term(summand(type, tag), scope, size - 2));
      }
    }
  }

  private procedure({ domain, range }: { domain: Type; range: Type }, scope: Scope, size: number): Term {
    const name = this.fresh("x");
    return lambda(
      name,
      this.term(range, [...scope, { role: "variable", name, type: domain }], size),
      this.choose.chance(this.slips) ? typeVar("α") : this.sometimes(domain),
    );
  }

  private recursive(type: Type & { kind: "arrow" }, scope: Scope, size: number): Term {
    const name = this.fresh("f");
    const assumed = this.choose.chance(this.slips) ? arrow(this.type(), this.type()) : type;
    const self: Entry = { role: "variable", name, type: assumed };
    const x: Entry = { role: "variable", name: this.fresh("x"), type: type.domain };
    const inner = [...scope, x];
    const [stop, result] = [this.term(boolean, inner, 1), this.term(type.range, inner, size >> 1)];
    const body = lambda(
      x.name,
      branch(stop, result, this.using(self, type.range, [...inner, self], size >> 1)),
    );
    return define(name, this.choose.chance(0.2) ? coerce(this.coercion(type, type, scope), body) : body);
  }

  private binding(bound: Term, boundType: Type, type: Type, scope: Scope, size: number): Term {
    const name = this.fresh("y");
    return letIn(name, bound, this.term(type, [...scope, { role: "variable", name, type: boundType }], size));
  }

  private using(entry: Entry, type: Type, scope: Scope, size: number): Term {
    const [left, right] = this.choose.split(size - 1);
    const go = (wanted: Type): Term => this.term(wanted, scope, left);
    const giving = (term: Term, its: Type): Term =>
      same(its, type) && this.choose.chance(0.6) ? term : this.binding(term, its, type, scope, right);
    if (entry.role === "parameter")
      return giving(coerce({ kind: "param", name: entry.name }, go(entry.from)), entry.to);
    if (entry.role === "polymorphic") {
      const α = this.choose.chance(0.2) ? type : this.related(entry.seed);
      const coercions = [this.coercion(entry.seed, α, scope), this.coercion(α, entry.seed, scope)];
      return giving(app(coercions.reduce(instantiate, use(entry.name)), go(α)), α);
    }
    const its = isSum(entry.type) ? this.related(entry.type) : entry.type;
    const x =
      its === entry.type ? use(entry.name) : coerce(this.coercion(entry.type, its, scope), use(entry.name));
    if (its.kind === "arrow") return giving(app(x, go(its.domain)), its.range);
    return its.kind === "product" ? giving(unary("car", x), its.car) : giving(x, its);
  }

  private instantiated(type: Type, scope: Scope, size: number): Term {
    const to = this.choose.chance(0.5) ? type : this.type();
    const π = { role: "parameter", name: this.fresh("π"), from: this.related(to), to } as const;
    const body = this.using(π, type, [...scope, π], size);
    return instantiate(
      abstract(π.name, this.sometimes(signature(π.from, to)), body),
      this.coercion(π.from, to, scope),
    );
  }

  private withPolymorphic(type: Type, scope: Scope, left: number, right: number): Term {
    const [name, α, seed] = [this.fresh("f"), typeVar(this.fresh("α")), randomType(this.choose, 1)];
    const parameters = [
      { role: "parameter", name: this.fresh("π"), from: seed, to: α },
      { role: "parameter", name: this.fresh("π"), from: α, to: seed },
    ] as const;
    const isRecursive = this.choose.chance(0.4);
    const self: Scope = isRecursive ? [{ role: "variable", name, type: arrow(α, α) }] : [];
    const bound = parameters.reduceRight(
      (body, π) => abstract(π.name, this.sometimes(signature(π.from, π.to)), body),
      this.procedure({ domain: α, range: α }, [...scope, ...parameters, ...self], left),
    );
    const entry: Entry = { role: "polymorphic", name, seed };
    return letIn(
      name,
      isRecursive ? define(name, bound) : bound,
      this.using(entry, type, [...scope, entry], right),
    );
  }
}
