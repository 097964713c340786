import { fix } from "../../calculi/dynamic/fixpoint.ts";
import {
  app,
  arrow,
  type Branch,
  Dynamic,
  lam,
  Nat,
  numeral,
  pack,
  succ,
  syntax,
  type Term,
  type Type,
  use,
  wrong,
} from "../../calculi/dynamic/syntax.ts";
import { Env } from "../../kernel/index.ts";
import type { Choices, Generator, Option } from "../engine/index.ts";

interface Context {
  readonly terms: Env<Type>;
  /** The pattern variables in scope, as opaque types. */
  readonly types: readonly string[];
}

const emptyContext: Context = { terms: Env.empty(), types: [] };
const typeVar = (name: string): Type => ({ kind: "typeVar", name });

/**
 * "exact" terms are well typed by construction. "free" ones bind pattern variables as freely as the grammar
 * allows, and leave the verdict to the checker. "careless" ones also have ill-typed terms in place of good ones.
 */
type Discipline = "exact" | "free" | "careless";

/** Builds terms towards a goal type. */
class Builder {
  private readonly choose: Choices;
  private readonly discipline: Discipline;

  constructor(choose: Choices, discipline: Discipline = "exact") {
    this.choose = choose;
    this.discipline = discipline;
  }

  type(context: Context, depth = 2): Type {
    const { choose } = this;
    return choose.oneOf<Type>(
      [4, () => Nat],
      [2, () => Dynamic],
      [context.types.length > 0 ? 4 : 0, () => typeVar(choose.pick(context.types))],
      [depth > 0 ? 3 : 0, () => arrow(this.type(context, depth - 1), this.type(context, depth - 1))],
    );
  }

  /** A type that some term has here. A pattern variable has only what the environment provides. */
  inhabitedType(context: Context, depth = 2): Type {
    const known = context.terms.entries();
    const type =
      known.length > 0 && this.choose.chance(0.4) ? this.choose.pick(known)[1] : this.type(context, depth);
    return isInhabited(type, context.terms) ? type : Nat;
  }

  term(goal: Type, context: Context, size: number): Term {
    const { choose } = this;
    if (this.discipline === "careless" && choose.chance(0.06)) return this.mistake(context, size);
    const variables = context.terms.entries().filter(([, type]) => syntax.equal(type, goal));
    const compound = size > 0 ? 1 : 0;
    return choose.oneOf<Term>(
      [variables.length > 0 ? (size > 2 ? 0.5 : 8) : 0, () => use(choose.pick(variables)[0])],
      [
        goal.kind === "typeVar" ? 0 : size > 2 && goal.kind !== "arrow" ? 1 : 3,
        () => this.introduction(goal, context, size - 1),
      ],
      ...this.calls(goal, context, size),
      [compound && 1 + choose.feature("application", 4), () => this.application(goal, context, size - 1)],
      [compound && choose.feature("test", 1.5), () => this.test(goal, context, size - 1)],
      [compound && choose.feature("typecase", 5), () => this.typecase(goal, context, size - 1)],
      [compound && this.recursionWeight(goal), () => this.recursion(goal, context, size - 1)],
    );
  }

  value(type: Type, size: number): Term {
    if (type.kind === "arrow") return this.introduction(type, emptyContext, size);
    if (type.kind === "Nat") return numeral(this.choose.below(4));
    const tag = size > 0 ? this.type(emptyContext) : Nat;
    return pack(this.value(tag, size - 1), tag);
  }

  /** A name to bind. Shadowing is welcome, unless it hides the only source of some pattern variable's type. */
  binderName({ terms }: Context): string {
    const name = this.choose.pick(syntax.namePool("term"));
    const hidden = terms.lookup(name);
    return hidden?.kind === "typeVar" ? `v${terms.length}` : name;
  }

  private under(context: Context, name: string, type: Type): Context {
    return { ...context, terms: context.terms.extend(name, type) };
  }

  private introduction(goal: Type, context: Context, size: number): Term {
    if (goal.kind === "arrow") {
      const name = this.binderName(context);
      return lam(name, goal.domain, this.term(goal.range, this.under(context, name, goal.domain), size));
    }
    if (goal.kind === "Nat")
      return size > 0 && this.choose.chance(0.6)
        ? succ(this.term(Nat, context, size))
        : numeral(this.choose.below(3));
    const tag = size > -2 ? this.inhabitedType(context) : Nat;
    return pack(this.term(tag, context, size), tag);
  }

  /** Calls of the functions in scope, which is how a payload gets used. */
  private calls(goal: Type, context: Context, size: number): Option<Term>[] {
    return context.terms.entries().flatMap(([name, type]): Option<Term>[] => {
      if (
        size < 0 ||
        type.kind !== "arrow" ||
        !syntax.equal(type.range, goal) ||
        !isInhabited(type.domain, context.terms)
      )
        return [];
      return [[5, () => app(use(name), this.term(type.domain, context, size - 1))]];
    });
  }

  private application(goal: Type, context: Context, size: number): Term {
    const [forFun, forArg] = this.choose.split(size);
    const domain = this.inhabitedType(context);
    const funType = arrow(domain, goal);
    const fun = this.choose.chance(0.4)
      ? this.term(funType, context, forFun)
      : this.introduction(funType, context, forFun);
    return app(fun, this.term(domain, context, forArg));
  }

  private test(goal: Type, context: Context, size: number): Term {
    const [forNat, rest] = this.choose.split(size);
    const pred = this.binderName(context);
    const nat = this.term(Nat, context, forNat);
    const ifZero = this.term(goal, context, rest >> 1);
    return { kind: "test", nat, ifZero, pred, ifSucc: this.term(goal, this.under(context, pred, Nat), rest) };
  }

  /** Random guards almost never match, so the tag is chosen first and the guards are made from it. */
  private typecase(goal: Type, context: Context, size: number): Term {
    const { choose } = this;
    const tag = this.inhabitedType(context);
    const selector = choose.chance(0.25)
      ? this.term(Dynamic, context, size >> 1)
      : pack(this.term(tag, context, Math.floor(size / 3)), tag);
    const count = choose.pick([1, 1, 1, 2, 2, 3, 0]);
    const branches = choose.list(count, count, () =>
      this.branch(tag, goal, context, Math.floor((0.7 * size) / Math.sqrt(count))),
    );
    return { kind: "typecase", selector, branches, otherwise: this.term(goal, context, size >> 3) };
  }

  private branch(tag: Type, goal: Type, context: Context, size: number): Branch {
    const { choose } = this;
    // Binding a variable again hides it, so that is done only where the goal has no need of the outer one.
    const needed = [goal, tag].flatMap((type) => [...syntax.freeVariables(type, "type")]);
    const hygienic = this.discipline === "exact" || !choose.chance(0.2);
    const free = syntax.namePool("type").filter((name) => !hygienic || !needed.includes(name));
    const generalize = (part: Type): Type =>
      choose.oneOf<Type>(
        [6, () => (part.kind === "arrow" ? arrow(generalize(part.domain), generalize(part.range)) : part)],
        [free.length > 0 ? (part.kind === "arrow" ? 1.5 : 4) : 0, () => typeVar(choose.pick(free))],
        [0.7, () => this.type({ ...context, types: needed }, 0)],
      );
    const pattern = generalize(tag);
    const occurring = syntax.freeVariables(pattern, "type");
    const variables = free.filter(
      (name) => occurring.has(name) || (this.discipline !== "exact" && choose.chance(0.04)),
    );

    const stale = context.terms
      .entries()
      .filter(([, type]) => variables.some((name) => syntax.freeVariables(type, "type").has(name)));
    const visible: Context = {
      terms: hygienic ? stale.reduce((terms, [name]) => terms.without(name), context.terms) : context.terms,
      types: [...new Set([...context.types, ...variables])],
    };
    const name = this.binderName(context);
    return {
      kind: "branch",
      variables,
      name,
      pattern,
      body: this.term(goal, this.under(visible, name, pattern), size),
    };
  }

  private recursionWeight(goal: Type): number {
    return syntax.contains(goal, "typeVar")
      ? 0
      : this.choose.feature("recursion", 0.12) * Number(this.choose.feature("typecase") > 0);
  }

  /** `fix (λgo. λn. …) n`, which may well diverge. */
  private recursion(goal: Type, context: Context, size: number): Term {
    return app(app(fix(Nat, goal), this.functional(goal, context, size)), numeral(this.choose.below(4)));
  }

  functional(result: Type, context: Context, size: number): Term {
    const self = arrow(Nat, result);
    const inner = this.under(this.under(context, "go", self), "n", Nat);
    // The zero branch must not recurse, and the two lambdas hide any outer `go` and `n` from it.
    const base = { ...context, terms: context.terms.without("go").without("n") };
    const body: Term = this.choose.chance(0.7)
      ? {
          kind: "test",
          nat: use("n"),
          ifZero: this.term(result, base, 1),
          pred: "n",
          ifSucc: this.term(result, inner, size),
        }
      : this.term(result, inner, size);
    return lam("go", self, lam("n", Nat, body));
  }

  private mistake(context: Context, size: number): Term {
    return this.choose.oneOf<Term>(
      [1, () => wrong],
      [3, () => this.term(this.inhabitedType(context), context, size - 1)],
      [
        1,
        () => app(this.term(this.inhabitedType(context, 0), context, 0), this.term(Nat, context, size - 1)),
      ],
    );
  }
}

function isInhabited(type: Type, terms: Env<Type>): boolean {
  if (type.kind === "arrow") return isInhabited(type.range, terms.extend(`v${terms.length}`, type.domain));
  return type.kind !== "typeVar" || terms.entries().some(([, known]) => syntax.equal(known, type));
}

export function closedTerms(discipline: Discipline): Generator<Term> {
  return (choose) => {
    const builder = new Builder(
      choose,
      discipline === "careless" && choose.chance(0.4) ? "free" : discipline,
    );
    // A function is a value at once, so most programs have a base type.
    return builder.term(
      builder.type(emptyContext, choose.chance(0.15) ? 1 : 0),
      emptyContext,
      2 * choose.size,
    );
  };
}

/** `λy:U. (λz:V. e)(v)`, which presents the premises of the substitution lemmas. */
export const redexes: Generator<Term> = (choose) => {
  const builder = new Builder(choose);
  const [U, V] = [builder.type(emptyContext, 1), builder.type(emptyContext)];
  const name = builder.binderName(emptyContext);
  const context = {
    terms: Env.of([
      ["y", U],
      [name, V],
    ]),
    types: [],
  };
  const body = builder.term(choose.chance(0.5) ? V : builder.type(emptyContext, 1), context, choose.size);
  return lam("y", U, app(lam(name, V, body), builder.value(V, 3)));
};

/** Functions of type `(Nat→U)→(Nat→U)`, to take fixpoints of. */
export const functionals: Generator<Term> = (choose) => {
  const builder = new Builder(choose);
  return builder.functional(builder.type(emptyContext, 1), emptyContext, choose.size >> 1);
};
