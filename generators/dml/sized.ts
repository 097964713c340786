import { simplify } from "../../calculi/dml/arithmetic.ts";
import {
  app,
  arrow,
  family,
  fix,
  iapp,
  ilam,
  int,
  inum,
  iop,
  ivar,
  lam,
  nat,
  num,
  pair,
  pi,
  prim,
  product,
  someInt,
  use,
} from "../../calculi/dml/build.ts";
import { type Index, type Pattern, syntax, type Term, type Type } from "../../calculi/dml/syntax.ts";
import type { Eliminations } from "./eliminations.ts";
import type { Scope } from "./scope.ts";
import type { Terms } from "./terms.ts";
import { plus } from "./types.ts";

/** A term with a type that is one family and one index. */
interface Sized {
  readonly term: Term;
  readonly size: Index;
}

/** The eliminations that turn on a size: comparisons, array accesses and recursion. */
export class SizedEliminations {
  private readonly terms: Terms;
  private readonly others: Eliminations;

  constructor(terms: Terms, others: Eliminations) {
    this.terms = terms;
    this.others = others;
  }

  /** An integer or an array: one from the scope if there is one, or else a literal. */
  private sized(name: "int" | "array", scope: Scope): Sized {
    const { choose } = this.terms;
    const known = scope.variables.flatMap(({ name: x, type }) =>
      type.kind === "family" && type.name === name
        ? type.indices.map((size) => ({ term: use(x), size }))
        : [],
    );
    if (known.length > 0 && choose.chance(0.85)) return choose.pick(known);
    const value = choose.below(4);
    const elements = Array.from({ length: value }, (_, k) => ({
      kind: "element" as const,
      value: BigInt(k + 1),
    }));
    return { term: name === "int" ? num(value) : { kind: "array", elements }, size: inum(value) };
  }

  private test(
    left: Sized,
    operator: "<" | "<=" | "=",
    right: Sized,
    goal: Type,
    scope: Scope,
    branch: (outcome: boolean, inner: Scope) => Term | undefined,
  ): Term | undefined {
    const subject = prim(operator, [left.size, right.size], pair(left.term, right.term));
    const τ = family("bool", iop(left.size, operator === "<=" ? "≤" : operator, right.size));
    return this.others.clauses(subject, τ, goal, scope, 0, (p, inner) =>
      branch(p.kind === "pcon" && p.name === "true", inner),
    );
  }

  comparison(goal: Type, scope: Scope, size: number): Term | undefined {
    const operator = this.terms.choose.pick(["<", "<=", "="] as const);
    return this.test(this.sized("int", scope), operator, this.sized("int", scope), goal, scope, (_, inner) =>
      this.terms.term(goal, inner, size),
    );
  }

  /** `sub`, inside a test for each bound that is not already known. */
  access(goal: Type, scope: Scope, size: number): Term | undefined {
    const { terms } = this;
    const [array, i] = [this.sized("array", scope), this.sized("int", scope)];
    const length = { term: prim("arraysize", [array.size], array.term), size: array.size };
    const zero = { term: num(0), size: inum(0) };
    const guarded = (bounds: [Sized, "<" | "<=", Sized][], known: Scope): Term | undefined => {
      const [bound, ...others] = bounds;
      if (bound === undefined) {
        const element = prim("sub", [array.size, i.size], pair(array.term, i.term));
        if (syntax.equal(goal, someInt())) return element;
        return this.others.bind(terms.name(), element, someInt(), goal, known, (inner) =>
          terms.term(goal, inner, size),
        );
      }
      const [left, operator, right] = bound;
      if (known.proves(iop(left.size, operator === "<" ? "<" : "≤", right.size)) || terms.slip("bound", 0.7))
        return guarded(others, known);
      return this.test(left, operator, right, goal, known, (holds, inner) =>
        holds ? guarded(others, inner) : terms.term(goal, inner, size >> 2),
      );
    };
    const isSized = scope.proves(iop(inum(0), "≤", array.size));
    return isSized
      ? guarded(
          [
            [zero, "<=", i],
            [i, "<", length],
          ],
          scope,
        )
      : undefined;
  }

  /** The same in a function of any array and any integer, so that the bounds follow from hypotheses alone. */
  accessInFunction(goal: Type, scope: Scope, size: number): Term | undefined {
    const { terms } = this;
    const arrays = [this.sized("array", scope), this.sized("array", scope)];
    const array = arrays.find(({ size }) => scope.proves(iop(inum(1), "<", size))) ?? arrays[0];
    const i = this.sized("int", scope);
    if (array === undefined || !scope.proves(iop(inum(0), "≤", array.size))) return undefined;
    const [outer, n] = scope.withIndex(terms.types.name(), nat, true);
    const [inner, k] = outer.withIndex(terms.types.name(), int, true);
    const [x, domain] = [terms.name(), product(family("array", ivar(n)), family("int", ivar(k)))];
    const body = this.others.clauses(use(x), domain, goal, inner, 0, (_, known) =>
      this.access(goal, known, size >> 1),
    );
    const τ = pi(n, nat, pi(k, int, arrow(domain, goal)));
    const fun = body && terms.pinned(ilam(n, nat, ilam(k, int, lam(x, domain, body))), τ, scope);
    return fun && app(iapp(iapp(fun, array.size), i.size), pair(array.term, i.term));
  }

  /** Recursion on a list or a natural number in scope, with the goal generalised over its size. */
  recursion(goal: Type, scope: Scope, size: number): Term | undefined {
    const { terms } = this;
    const mentioned = syntax.freeVariables(goal, "index");
    const candidates = scope.variables.flatMap(({ name, type }) =>
      type.kind === "family" && ["intlist", "int"].includes(type.name)
        ? type.indices.map((i) => ({ name, δ: type.name, i: simplify(i) }))
        : [],
    );
    const chosen = terms
      .rotated(candidates)
      .find(
        ({ i }) =>
          (size > 1 || (i.kind === "ivar" && mentioned.has(i.name))) && scope.proves(iop(inum(0), "≤", i)),
      );
    if (chosen === undefined) return undefined;
    const [f, x, r] = [terms.name(), terms.name(), terms.name()];
    const [outer, m] = scope.withIndex(terms.types.name(), nat, true);
    const result = chosen.i.kind === "ivar" ? syntax.substitute(goal, chosen.i.name, ivar(m)) : goal;
    const domain = family(chosen.δ, ivar(m));
    const τ = pi(m, nat, arrow(domain, result));
    if (terms.style.isExternal && !scope.canName(τ)) return undefined;

    const budget = Math.min(size >> 1, size - 1);
    const recurring = (smaller: Sized | undefined, inner: Scope): Term | undefined => {
      if (smaller === undefined) return terms.term(result, inner, budget >> 1);
      const call = app(iapp(use(f), smaller.size), smaller.term);
      return this.others.bind(r, call, syntax.substitute(result, m, smaller.size), result, inner, (known) =>
        terms.term(result, known, budget),
      );
    };
    const inner = outer.withVariable(x, domain);
    const tailIn = (p: Pattern): Sized | undefined =>
      p.kind === "pcon" && p.argument?.kind === "ppair" && p.argument.right.kind === "pvar"
        ? { term: use(p.argument.right.name), size: ivar(p.indices[0] ?? m) }
        : undefined;
    const predecessor = {
      term: prim("-", [ivar(m), inum(1)], pair(use(x), num(1))),
      size: plus(ivar(m), -1),
    };
    const body =
      chosen.δ === "intlist"
        ? this.others.clauses(use(x), domain, result, inner, 0, (p, known) => recurring(tailIn(p), known))
        : this.test(
            { term: use(x), size: ivar(m) },
            "=",
            { term: num(0), size: inum(0) },
            result,
            inner,
            (isZero, known) => recurring(isZero ? undefined : predecessor, known),
          );
    return body && app(iapp(fix(f, τ, ilam(m, nat, lam(x, domain, body))), chosen.i), use(chosen.name));
  }
}
