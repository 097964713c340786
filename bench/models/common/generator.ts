import type { Choices, Generator } from "metacheck";
import {
  app,
  arrow,
  type Constant,
  constant,
  type Dialect,
  int,
  lam,
  letIn,
  listOf,
  mapTypeVars,
  num,
  refTo,
  sameType,
  type Term,
  type Type,
  typeArity,
  typeVar,
  use,
} from "./syntax.ts";

/** Asks the rules under test for the type of a constant, as a generator of typing derivations would. */
export type ConstantType = (name: Constant, A: Type, B: Type) => Type;

/** The type variables that a use may instantiate. Any other is opaque. */
const [A, B] = [typeVar("A"), typeVar("B")];

/** What matching a result type against a goal has settled. */
interface Instance {
  A: Type | undefined;
  B: Type | undefined;
}

function matches(pattern: Type, goal: Type, instance: Instance): boolean {
  if (pattern === A || pattern === B) {
    const key = pattern === A ? "A" : "B";
    const known = instance[key];
    instance[key] = goal;
    return known === undefined || sameType(known, goal);
  }
  if (pattern.kind === "arrow")
    return (
      goal.kind === "arrow" &&
      matches(pattern.domain, goal.domain, instance) &&
      matches(pattern.range, goal.range, instance)
    );
  if (pattern.kind === "list" || pattern.kind === "ref")
    return goal.kind === pattern.kind && matches(pattern.element, goal.element, instance);
  return sameType(pattern, goal);
}

/** A variable or constant that gives the goal type once it has `arity` arguments. */
interface Call extends Instance {
  readonly head: Head;
  readonly arity: number;
}

type Head = { readonly type: Type } & ({ readonly variable: string } | { readonly constant: Constant });

type Typed = [Term, Type];

const names = ["a", "b", "c"];

/** Builds terms towards a goal type, by calling what is in scope, abstracting, and binding. */
class Builder {
  private readonly choose: Choices;
  private readonly dialect: Dialect;
  private readonly constants: readonly Head[];

  constructor(choose: Choices, dialect: Dialect, constantType: ConstantType) {
    this.choose = choose;
    this.dialect = dialect;
    const [first, second] = dialect.types === "simple" ? [int, int] : [A, B];
    // Constructors stay on, since without them a type may have no term.
    const chosen = dialect.constants.filter(
      (name) => name === "nil" || name === "new" || choose.feature(name) > 0,
    );
    this.constants = chosen.map((name) => ({ constant: name, type: constantType(name, first, second) }));
  }

  type(depth: number, base = int): Type {
    const roll = this.choose.below(depth > 0 ? 8 : 5);
    if (roll < 3) return base;
    if (roll < 5)
      return listOf(this.dialect.types === "simple" || depth <= 0 ? base : this.type(depth - 1, base));
    if (roll <= 6 && this.dialect.constants.includes("new") && this.choose.feature("set") > 0)
      return refTo(this.type(depth - 1, base));
    return arrow(this.type(depth - 1, base), this.type(depth - 1, base));
  }

  term(goal: Type, scope: readonly Head[], size: number): Term {
    const { choose } = this;
    const roll = choose.below(10);
    if (size >= 4 && roll >= 7)
      return this.dialect.types === "inferred" && choose.chance(0.5)
        ? this.binding(goal, scope, size)
        : this.application(goal, scope, size);
    if (goal.kind === "arrow" && (size >= 2 ? roll < 4 : roll < 1))
      return this.abstraction(goal.domain, goal.range, scope, size);
    const calls = this.calls(goal, scope, size);
    if (goal.kind === "int" && size < 3 && choose.below(calls.length + 1) === 0) return num(choose.below(3));
    if (calls.length > 0) return this.call(choose.pick(calls), scope, size);
    if (goal.kind === "arrow") return this.abstraction(goal.domain, goal.range, scope, size);
    if (size >= 4) return this.application(goal, scope, size);
    if (goal.kind === "int") return num(choose.below(3));
    return size < -4 ? choose.giveUp() : this.call(choose.pick(this.calls(goal, scope, 3)), scope, size - 2);
  }

  /** The calls that fit the size: no bare constant while there is room, and none with too many. */
  private calls(goal: Type, scope: readonly Head[], size: number): Call[] {
    const found: Call[] = [];
    const consider = (head: Head, copies: number): void => {
      for (let [result, arity] = [head.type, 0]; arity === 0 || 2 * arity < size; arity++) {
        const call: Call = { head, arity, A: undefined, B: undefined };
        if ((arity > 0 || size < 4 || "variable" in head) && matches(result, goal, call))
          for (let copy = 0; copy < copies; copy++) found.push(call);
        if (result.kind !== "arrow") break;
        result = result.range;
      }
    };
    for (const head of this.constants) consider(head, 1);
    for (const head of scope) consider(head, 3);
    return found;
  }

  /** The head of a call, with whatever type arguments are still open chosen at random. */
  private instantiate({ head, ...known }: Call): Typed {
    const { types } = this.dialect;
    if (types === "simple")
      return ["variable" in head ? use(head.variable) : constant(head.constant), head.type];
    const given = [known.A ?? this.type(1), known.B ?? int];
    const type = mapTypeVars(head.type, (name) => given[["A", "B"].indexOf(name)]);
    if ("variable" in head) return [use(head.variable), type];
    return [
      constant(head.constant, types === "explicit" ? given.slice(0, typeArity(head.constant)) : []),
      type,
    ];
  }

  private call(call: Call, scope: readonly Head[], size: number): Term {
    const { arity } = call;
    let [term, type] = this.instantiate(call);
    for (let [left, remaining] = [arity, size - arity - 1]; left > 0 && type.kind === "arrow"; left--) {
      const share = left === 1 ? remaining : this.choose.split(remaining - 1)[0];
      term = app(term, this.term(type.domain, scope, share));
      [type, remaining] = [type.range, remaining - Math.max(share, 1)];
    }
    return term;
  }

  private under(scope: readonly Head[], variable: string, type: Type): Head[] {
    return [
      ...scope.filter((head) => !("variable" in head) || head.variable !== variable),
      { variable, type },
    ];
  }

  private abstraction(domain: Type, range: Type, scope: readonly Head[], size: number): Term {
    const name = this.choose.pick(names);
    return lam(
      name,
      this.dialect.types === "inferred" ? int : domain,
      this.term(range, this.under(scope, name, domain), size - 1),
    );
  }

  private application(goal: Type, scope: readonly Head[], size: number): Term {
    const forArg = 1 + this.choose.below(size - 2);
    const [arg, domain] = this.anything(scope, forArg);
    const forFun = size - forArg - 1;
    return app(
      this.choose.chance(0.25)
        ? this.term(arrow(domain, goal), scope, forFun)
        : this.abstraction(domain, goal, scope, forFun),
      arg,
    );
  }

  /** Builds a term at an opaque type and generalises it. Whether that is allowed is for the checker to say. */
  private polymorphic(scope: readonly Head[], size: number): Typed {
    const opaque = typeVar(`opaque${size}`);
    const core = this.choose.pick([
      listOf(opaque),
      arrow(opaque, opaque),
      arrow(listOf(opaque), opaque),
      int,
    ]);
    const wrappers = [
      core,
      listOf(core),
      arrow(int, core),
      ...(this.dialect.constants.includes("new") ? [refTo(core)] : []),
    ];
    const type = this.choose.pick(wrappers);
    const term = this.term(type, scope, 1 + this.choose.below(Math.min(5, size)));
    return [term, substituteType(type, opaque, A)];
  }

  private binding(goal: Type, scope: readonly Head[], size: number): Term {
    const name = this.choose.pick(names);
    const [bound, scheme] = this.polymorphic(scope, size);
    return letIn(name, bound, this.term(goal, this.under(scope, name, scheme), size - 4));
  }

  /** A term of any type. With no goal to meet, it can bind variables and then put them to use. */
  anything(scope: readonly Head[], size: number): Typed {
    const { choose } = this;
    const roll = choose.below(10);
    if (size >= 5 && roll < (this.dialect.types === "inferred" ? 8 : 5)) {
      const unused = names.filter(
        (name) => !scope.some((head) => "variable" in head && head.variable === name),
      );
      const name = choose.pick(unused.length > 0 && !choose.chance(0.2) ? unused : names);
      const isLet = this.dialect.types === "inferred" && choose.chance(scope.length === 0 ? 0.8 : 0.2);
      const share = isLet ? 1 : 1 + choose.below(size >> 1);
      const [bound, type] = isLet ? this.polymorphic(scope, size) : this.anything(scope, share);
      // A binding that is never used is a way to sequence two terms.
      const sequences = scope.length > 0 && !isLet && unused.includes(name) && choose.chance(0.5);
      const [body, result] = this.anything(
        sequences ? scope : this.under(scope, name, type),
        size - share - 2,
      );
      return [
        isLet
          ? letIn(name, bound, body)
          : app(lam(name, this.dialect.types === "inferred" ? int : type, body), bound),
        result,
      ];
    }
    if (scope.length > 0 && choose.chance(0.75)) return this.usage(choose.pick(scope), scope);
    const type = this.type(1);
    return [this.term(type, scope, size), type];
  }

  /** A variable, called or passed to a constant that takes it. */
  private usage(variable: Head, scope: readonly Head[]): Typed {
    let [term, type] = this.instantiate({ head: variable, arity: 0, A: undefined, B: undefined });
    const takers = this.constants.flatMap((head) => {
      const call: Call = { head, arity: 1, A: undefined, B: undefined };
      return head.type.kind === "arrow" && head.type.domain !== A && matches(head.type.domain, type, call)
        ? call
        : [];
    });
    if (takers.length > 0 && this.choose.chance(0.8)) {
      const [taker, takerType] = this.instantiate(this.choose.pick(takers));
      if (takerType.kind === "arrow") [term, type] = [app(taker, term), takerType.range];
    }
    while (type.kind === "arrow" && this.choose.chance(0.8)) {
      [term, type] = [app(term, this.term(type.domain, scope, this.choose.between(1, 7))), type.range];
    }
    return [term, type];
  }
}

function substituteType(type: Type, variable: Type, replacement: Type): Type {
  return mapTypeVars(type, (name) =>
    variable.kind === "typeVar" && name === variable.name ? replacement : undefined,
  );
}

/** One type-directed generator serves all four models. It does not know which bug is on. */
export function typedTerms(dialect: Dialect, constantType: ConstantType): Generator<Term> {
  return (choose) => new Builder(choose, dialect, constantType).anything([], choose.size + 2)[0];
}
