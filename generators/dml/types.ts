import { simplify } from "../../calculi/dml/arithmetic.ts";
import {
  arrow,
  bool,
  family,
  ibool,
  inot,
  int,
  inum,
  iop,
  ivar,
  nat,
  one,
  pi,
  product,
  sigma,
  someInt,
  subset,
} from "../../calculi/dml/build.ts";
import type { Index, Sort, Type } from "../../calculi/dml/syntax.ts";
import type { Choices } from "../engine/index.ts";
import type { Scope } from "./scope.ts";

export const plus = (i: Index, offset: number): Index => simplify(iop(i, "+", inum(offset)));

/** The families whose one index is the size, or the value, of their members. */
export const measured = ["intlist", "int", "array"];

/** Random indices, sorts and types. Their variables are the sizes of things in scope, so most are inhabited. */
export class Types {
  private readonly choose: Choices;
  private readonly isExternal: boolean;
  private named = 0;

  constructor(choose: Choices, isExternal: boolean) {
    this.choose = choose;
    this.isExternal = isExternal;
  }

  name(): string {
    const k = this.named++;
    return `${"nmbcdk"[k % 6]}${k < 6 ? "" : Math.floor(k / 6)}`;
  }

  /** The indices of the lists, integers and arrays in scope. */
  sizes(scope: Scope, families = measured): Index[] {
    return scope.variables.flatMap(({ type }) =>
      type.kind === "family" && families.includes(type.name) && (!this.isExternal || scope.canName(type))
        ? type.indices
        : [],
    );
  }

  index(scope: Scope, families = measured): Index {
    const { choose } = this;
    const sizes = this.sizes(scope, families);
    const known = sizes.length > 0 ? 1 : 0;
    return choose.oneOf<Index>(
      [2, () => inum(choose.below(4))],
      [4 * known, () => choose.pick(sizes)],
      [2 * known, () => plus(choose.pick(sizes), 1)],
      [0.5 * known, () => iop(choose.pick(sizes), "+", choose.pick(sizes))],
    );
  }

  /** A condition on a. Two of them may well contradict each other. */
  private condition(a: Index, scope: Scope): Index {
    const { choose } = this;
    const bound = this.index(scope);
    return choose.oneOf<Index>(
      [3, () => iop(a, "≤", bound)],
      [3, () => iop(a, "<", bound)],
      [2, () => iop(bound, "≤", a)],
      [1, () => iop(a, "=", bound)],
      [0.5, () => inot(iop(a, "=", bound))],
      [0.5, () => iop(this.condition(a, scope), choose.pick(["∧", "∨"] as const), this.condition(a, scope))],
    );
  }

  sort(scope: Scope): Sort {
    const { choose } = this;
    return choose.oneOf<Sort>(
      [4, () => nat],
      [0.5, () => int],
      [3, () => subset("i", nat, this.condition(ivar("i"), scope))],
    );
  }

  /** A Π whose variable nothing determines. No call has to find a member of its sort, so it may be any interval. */
  barePi(scope: Scope, body: Type): Type {
    const i = ivar("i");
    const interval = (): Index => iop(iop(this.index(scope), "≤", i), "∧", iop(i, "<", this.index(scope)));
    return pi(this.name(), this.choose.chance(0.6) ? subset("i", int, interval()) : this.sort(scope), body);
  }

  data(scope: Scope): Type {
    const { choose } = this;
    const small = (): Index => inum(choose.below(3));
    return choose.oneOf<Type>(
      [0.5, () => one],
      [4, () => family("int", this.index(scope))],
      [5, () => family("intlist", this.index(scope))],
      [1, someInt],
      [0.5, () => family("unary")],
      [
        choose.feature("arrays", 2),
        () => family("array", choose.pick([inum(choose.below(4)), ...this.sizes(scope, ["array"])])),
      ],
      [choose.feature("packages", 2.5), () => this.package(scope)],
      [choose.feature("packages", 0.5), () => sigma("a", bool, family("bool", ivar("a")))],
      [choose.feature("lamexp"), () => family("lamexp", this.index(scope))],
      [choose.feature("trees", 0.4), () => family("dict", ibool(choose.chance(0.7)), inum(choose.below(2)))],
      [choose.feature("trees", 0.6), () => family("tree", small())],
    );
  }

  /** A package, of the same family as `like` if that has a size. */
  package(scope: Scope, like?: Type): Type {
    const a = this.name();
    const δ =
      like?.kind === "family" && measured.includes(like.name) ? like.name : this.choose.pick(measured);
    return sigma(a, this.sort(scope), family(δ, ivar(a)));
  }

  /** `Πn:γ. δ(n) → τ`, or the same over a pair, where τ may mention the arguments' sizes. */
  dependentFunction(scope: Scope): Type {
    const { choose } = this;
    const binders: [string, Sort, Type][] = [];
    let inner = scope;
    for (let count = choose.chance(0.3) ? 2 : 1; count > 0; count--) {
      const γ = this.sort(inner);
      const [extended, a] = inner.withIndex(this.name(), γ, true);
      const δ = family(choose.pick(["intlist", "intlist", "int", "array"]), ivar(a));
      inner = extended.withVariable(a, δ);
      binders.push([a, γ, δ]);
    }
    const domain = binders.map(([, , δ]) => δ).reduce(product);
    // As for the functions of §6, the result may be known only to be of the same sort as an argument.
    const [a, γ, δ] = choose.pick(binders);
    const range = choose.chance(0.25) ? sigma(a, γ, δ) : this.data(inner);
    return binders.reduceRight((body, [b, sort]) => pi(b, sort, body), arrow(domain, range));
  }

  type(scope: Scope, depth = 1): Type {
    const { choose } = this;
    if (depth <= 0) return this.data(scope);
    const part = (): Type => this.type(scope, depth - 1 + Number(choose.chance(0.2)));
    return choose.oneOf<Type>(
      [7, () => this.data(scope)],
      [1, () => product(part(), part())],
      [1, () => arrow(part(), part())],
      [1.5, () => this.dependentFunction(scope)],
      [choose.feature("bare Π"), () => this.barePi(scope, part())],
    );
  }
}
