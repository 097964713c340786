import {
  app,
  arrow,
  caseOf,
  clause,
  family,
  iapp,
  inum,
  ivar,
  lam,
  letIn,
  pcon,
  ppair,
  pvar,
  unpack,
  use,
} from "../../calculi/dml/build.ts";
import { instance } from "../../calculi/dml/context.ts";
import { instantiate } from "../../calculi/dml/signature.ts";
import { type Clause, type Pattern, syntax, type Term, type Type } from "../../calculi/dml/syntax.ts";
import { equationsFor, type Scope, type Variable } from "./scope.ts";
import { SizedEliminations } from "./sized.ts";
import { type Attempt, constructorsOf, type Terms } from "./terms.ts";

type Continuation = (scope: Scope) => Term | undefined;

const isMatchable = (τ: Type): boolean =>
  τ.kind === "product" || τ.kind === "one" || (τ.kind === "family" && constructorsOf(τ).length > 0);

/** The terms that can have any type: bindings, calls and matches. */
export class Eliminations {
  readonly sizes: SizedEliminations;
  private readonly terms: Terms;
  /** Each program uses one kind of elimination far more than the others. */
  private favourite: number | undefined;

  constructor(terms: Terms) {
    this.terms = terms;
    this.sizes = new SizedEliminations(terms, this);
  }

  any(goal: Type, scope: Scope, size: number): Term | undefined {
    const { terms } = this;
    const { choose, types } = terms;
    const functions = scope.variables.filter(({ type }) => type.kind === "pi" || type.kind === "arrow");
    const [first, rest] = [Math.min(size >> 1, 1 + choose.below(size)), (2 * size) / 3 - 1].map(
      Math.floor,
    ) as [number, number];
    const defining = (
      τ: Type,
      budget: number,
      next: (x: Variable, inner: Scope) => Term | undefined,
    ): Term | undefined => {
      const [name, bound] = [terms.name(), terms.evident(τ, scope, budget)];
      return bound && this.bind(name, bound, τ, goal, scope, (inner) => next({ name, type: τ }, inner));
    };
    const attempts: Attempt[] = [
      [2, () => defining(types.type(scope), first, (_, inner) => terms.term(goal, inner, rest))],
      [
        4,
        () =>
          defining(types.dependentFunction(scope), rest + 1, (f, inner) => this.call(f, goal, inner, first)),
      ],
      [2 * Math.min(functions.length, 2), () => this.call(choose.pick(functions), goal, scope, size - 1)],
      [scope.variables.some(({ type }) => isMatchable(type)) ? 6 : 2, () => this.match(goal, scope, size)],
      [
        choose.feature("packages", 2),
        () => defining(types.package(scope, goal), first, (_, inner) => terms.term(goal, inner, rest + 1)),
      ],
      [
        choose.feature("bare Π", 1.5),
        () =>
          defining(types.barePi(scope, types.data(scope)), rest + 1, (_, inner) =>
            terms.term(goal, inner, first),
          ),
      ],
      [choose.feature("fix", functions.length > 0 ? 4 : 1.5), () => this.knot(goal, scope, size - 2)],
      [choose.feature("tests", 1.5), () => this.sizes.comparison(goal, scope, rest)],
      [terms.style.readsArrays ? 5 : choose.feature("arrays", 3), () => this.sizes.access(goal, scope, rest)],
      [terms.style.readsArrays ? 25 : 0, () => this.sizes.accessInFunction(goal, scope, rest)],
      [choose.feature("recursion", 2), () => this.sizes.recursion(goal, scope, size)],
      [1, () => this.redex(goal, scope, first, rest)],
      [terms.style.isExternal ? 0 : choose.feature("bare Π", 1.5), () => this.indexRedex(goal, scope, size)],
    ];
    this.favourite ??= choose.below(attempts.length);
    return terms.firstOf(
      ...attempts.map(([weight, build], k): Attempt => [k === this.favourite ? 8 * weight : weight, build]),
    );
  }

  /** The mistake of giving back the newest variable, whose type may mention an index that goes out of scope. */
  private escaping({ variables }: Scope, goal: Type): Term | undefined {
    const newest = variables.at(-1);
    // The external language checks it against the goal, so there it must at least have that form.
    const isPlausible = newest && (!this.terms.style.isExternal || equationsFor(newest.type, goal));
    return isPlausible && this.terms.slip("scope", 0.8) ? use(newest.name) : undefined;
  }

  /** A `fix` that is not a structural recursion, at a type whose values can contain themselves. */
  private knot(goal: Type, scope: Scope, size: number): Term | undefined {
    const { terms } = this;
    const part = terms.types.data(scope);
    const functions = scope.variables
      .map(({ type }) => type)
      .filter(({ kind }) => kind === "arrow" || kind === "pi");
    const τ = terms.choose.pick(
      functions.length > 0
        ? functions
        : [arrow(part, part), arrow(part, part), family("unary"), family("lamexp", inum(1))],
    );
    const bound = terms.fixedPoint(τ, scope, size);
    return bound && this.bind(terms.name(), bound, τ, goal, scope, (inner) => terms.term(goal, inner, size));
  }

  bind(x: string, bound: Term, τ: Type, goal: Type, scope: Scope, next: Continuation): Term | undefined {
    if (τ.kind !== "sigma") {
      const body = next(scope.withVariable(x, τ));
      return body && letIn(x, bound, body);
    }
    const [inner, a] = scope.withIndex(this.terms.types.name(), τ.sort, false);
    const opened = inner.withVariable(x, instance(τ, ivar(a)));
    const escaped = this.escaping(opened, goal);
    if (escaped) return unpack(a, x, bound, undefined, escaped);
    const body = next(opened);
    return body && unpack(a, x, bound, goal, body);
  }

  /** The body of a function of `x : τ`, which most often starts by taking x apart. */
  binding(x: string, τ: Type, goal: Type, scope: Scope, size: number): Term | undefined {
    const { terms } = this;
    const inner = scope.withVariable(x, τ);
    const canEliminate = goal.kind !== "pi" && size > -2;
    return terms.firstOf(
      [1, () => terms.term(goal, inner, size)],
      [
        canEliminate && isMatchable(τ) ? (τ.kind === "product" ? 8 : 1.5) : 0,
        () => this.clauses(use(x), τ, goal, inner, size),
      ],
      [
        canEliminate && τ.kind === "sigma" ? 2 : 0,
        () => this.bind(x, use(x), τ, goal, inner, (opened) => terms.term(goal, opened, size)),
      ],
    );
  }

  private redex(goal: Type, scope: Scope, first: number, rest: number): Term | undefined {
    const { terms } = this;
    const τ = terms.types.type(scope);
    const [x, argument] = [terms.name(), terms.term(τ, scope, first)];
    const body = argument && this.binding(x, τ, goal, scope, rest);
    const fun = body && terms.pinned(lam(x, τ, body), arrow(τ, goal), scope);
    return argument && fun && app(fun, argument);
  }

  private indexRedex(goal: Type, scope: Scope, size: number): Term | undefined {
    const { terms } = this;
    const γ = terms.types.sort(scope);
    const i = terms.member(γ, scope);
    const fun =
      i && terms.abstraction(terms.types.name(), γ, scope, (inner) => terms.term(goal, inner, size - 2));
    return i && fun && iapp(fun, i);
  }

  private call({ name, type }: Variable, goal: Type, scope: Scope, size: number): Term | undefined {
    const { terms } = this;
    let [e, τ] = [use(name), type];
    while (τ.kind === "pi") {
      const i = terms.member(τ.sort, scope);
      if (i === undefined) return undefined;
      [e, τ] = [iapp(e, i), instance(τ, i)];
    }
    // Elaboration finds an index only if the argument's type shows it.
    const isDetermined =
      type.kind === "arrow" || (τ.kind === "arrow" && syntax.contains(type, "pi") && this.showsIndices(type));
    if (terms.style.isExternal && !terms.style.isCareless && !isDetermined) return undefined;
    if (τ.kind === "arrow") {
      const argument = terms.argument(τ.domain, scope, terms.choose.chance(0.3) ? size + 2 : size >> 1);
      if (argument === undefined) return undefined;
      [e, τ] = [app(e, argument), τ.range];
    }
    if (terms.holds(scope, equationsFor(τ, goal))) return e;
    return this.bind(terms.name(), e, τ, goal, scope, (inner) => terms.term(goal, inner, size >> 1));
  }

  private showsIndices(τ: Type, binders: string[] = []): boolean {
    if (τ.kind === "pi") return this.showsIndices(τ.body, [...binders, τ.name]);
    return τ.kind === "arrow" && binders.every((a) => syntax.freeVariables(τ.domain, "index").has(a));
  }

  private match(goal: Type, scope: Scope, size: number): Term | undefined {
    const { terms } = this;
    const known = scope.variables.filter(({ type }) => isMatchable(type));
    if (known.length > 0 && terms.choose.chance(0.8)) {
      const { name, type } = terms.choose.pick(known);
      return this.clauses(use(name), type, goal, scope, size - 1);
    }
    const τ = terms.types.type(scope);
    const subject =
      isMatchable(τ) && !syntax.contains(τ, "pi") ? terms.evident(τ, scope, size >> 2) : undefined;
    return subject && this.clauses(subject, τ, goal, scope, size - 2);
  }

  /** A pattern that matches every value of the type. */
  private irrefutable(τ: Type, scope: Scope): [Pattern, Scope] {
    if (τ.kind === "one") return [{ kind: "punit" }, scope];
    if (τ.kind === "product") {
      const [left, middle] = this.irrefutable(τ.left, scope);
      const [right, inner] = this.irrefutable(τ.right, middle);
      return [ppair(left, right), inner];
    }
    if (this.terms.choose.chance(0.1)) return [{ kind: "wildcard" }, scope];
    const x = this.terms.name();
    return [pvar(x), scope.withVariable(x, τ)];
  }

  private patternsFor(τ: Type, scope: Scope): [Pattern, Scope][] {
    if (τ.kind !== "family") return [this.irrefutable(τ, scope)];
    return constructorsOf(τ).map(([c, declared]) => {
      let inner = scope;
      const names: string[] = [];
      const { type } = instantiate(declared, ({ sort }) => {
        const [extended, a] = inner.withIndex(this.terms.types.name(), sort, false);
        inner = extended;
        names.push(a);
        return ivar(a);
      });
      inner = inner.assuming(...(equationsFor(type.kind === "arrow" ? type.range : type, τ) ?? []));
      const [argument, innermost] =
        type.kind === "arrow" ? this.irrefutable(type.domain, inner) : [undefined, inner];
      return [pcon(c, names, argument), innermost];
    });
  }

  clauses(
    subject: Term,
    τ: Type,
    goal: Type,
    scope: Scope,
    size: number,
    body?: (pattern: Pattern, inner: Scope) => Term | undefined,
  ): Term | undefined {
    const { terms } = this;
    const patterns = terms.rotated(this.patternsFor(τ, scope));
    const clauses: Clause[] = [];
    for (const [pattern, inner] of patterns) {
      const escaped = inner.variables === scope.variables ? undefined : this.escaping(inner, goal);
      if (escaped) return caseOf(subject, undefined, [clause(pattern, escaped)]);
      // Most clauses that look dead are left out, and a few live ones too.
      if (patterns.length > 1 && terms.choose.chance(inner.isSampled || !scope.isSampled ? 0.02 : 0.5))
        continue;
      const budget = inner.isSampled ? Math.floor(size / Math.sqrt(patterns.length)) : size >> 2;
      const e = body ? body(pattern, inner) : terms.term(goal, inner, budget);
      if (e) clauses.push(clause(pattern, e));
      else if (inner.isSampled && terms.choose.chance(0.9)) return undefined;
    }
    return clauses.length > 0 ? caseOf(subject, goal, clauses) : undefined;
  }
}
