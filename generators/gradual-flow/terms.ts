import { signatures } from "../../calculi/gradual-flow/operators.ts";
import {
  app,
  arrow,
  type Base,
  base,
  cast,
  classify,
  type Label,
  labelled,
  lam,
  type Operator,
  prim,
  type Raw,
  syntax,
  type Term,
  type Type,
  use,
} from "../../calculi/gradual-flow/syntax.ts";
import type { Env } from "../../kernel/index.ts";
import type { Choices, Option } from "../engine/index.ts";
import type { Types } from "./types.ts";

export interface Typed {
  readonly term: Term;
  readonly type: Type;
}

export interface Style {
  /** "exact" programs are well typed in every variant. "free" ones leave casts and classifications to the checker. */
  readonly care: "exact" | "free" | "careless";
  /** For a pair: values at or above this label may differ between the two programs. */
  readonly secrecy?: Label;
}

const operators = Object.keys(signatures) as Operator[];

/** Builds terms whose types are subtypes of a goal. */
export class Terms {
  private readonly choose: Choices;
  private readonly types: Types;
  private readonly style: Style;

  constructor(choose: Choices, types: Types, style: Style) {
    this.choose = choose;
    this.types = types;
    this.style = style;
  }

  term(wanted: Type, Γ: Env<Type>, size: number): Typed {
    const { choose, types } = this;
    const goal = this.style.care === "careless" && choose.chance(0.15) ? types.vary(wanted, "any") : wanted;
    const bindings = Γ.entries();
    const variables = bindings.filter(([, type]) => types.fits(type, goal));
    const room = size > 1 ? 1 : 0;
    const variable = (): Typed => {
      const [name, type] = choose.pick(variables);
      return { term: use(name), type };
    };
    return choose.oneOf(
      [size > 3 && goal.kind === "base" ? 0.2 : 2, () => this.value(goal, Γ, size)],
      [variables.length > 0 ? (size > 3 ? 1 : 6) : 0, variable],
      ...bindings.flatMap(([name, type]) => this.callsOf({ term: use(name), type }, goal, Γ, size)),
      [3 * room, () => this.call(goal, Γ, size)],
      [choose.feature("let", 2) * room, () => this.binding(goal, Γ, size)],
      [
        goal.kind === "base" && goal.name !== "Unit" ? choose.feature("prim", 2) * room : 0,
        () => this.primitive(goal, Γ, size),
      ],
      [choose.feature("cast", goal.kind === "base" ? 1.5 : 4) * room, () => this.cast(goal, Γ, size)],
      [
        choose.feature("classify", goal.kind === "base" ? 1 : 3) * room,
        () => this.classification(goal, Γ, size),
      ],
    );
  }

  private value(goal: Type, Γ: Env<Type>, size: number): Typed {
    const { choose, types } = this;
    const label = choose.chance(0.5) ? goal.label : types.label("down", goal.label);
    const { secrecy } = this.style;
    if (secrecy === undefined || !types.Λ.below(secrecy, label)) return this.literal(goal, label, Γ, size);
    const half = Math.floor(size / 2);
    const [left, right] = [
      this.literal(goal, label, Γ, half),
      this.literal(goal, types.label("up", secrecy), Γ, half),
    ];
    return { term: { kind: "either", left: left.term, right: right.term }, type: left.type };
  }

  private literal(goal: Type, label: Label, Γ: Env<Type>, size: number): Typed {
    if (goal.kind === "base")
      return { term: labelled(this.constant(goal.name), label), type: base(goal.name, label) };
    const domain = this.choose.chance(0.25) ? this.types.vary(goal.domain, "up") : goal.domain;
    const param = this.choose.pick(syntax.namePool("term"));
    const body = this.term(goal.range, Γ.extend(param, domain), size - 1);
    return { term: labelled(lam(param, domain, body.term), label), type: arrow(domain, body.type, label) };
  }

  private constant(name: Base): Raw {
    const { choose } = this;
    if (name === "Int") return { kind: "int", value: BigInt(choose.below(4)) };
    if (name === "Bool") return { kind: "bool", value: choose.chance(0.5) };
    return name === "Str" ? { kind: "str", value: choose.pick(["", "a", "b"]) } : { kind: "unit" };
  }

  private applied(fun: Typed, Γ: Env<Type>, size: number): Typed {
    if (fun.type.kind !== "arrow") return this.choose.giveUp();
    const arg = this.term(fun.type.domain, Γ, size);
    return { term: app(fun.term, arg.term), type: this.types.raise(fun.type.range, fun.type.label) };
  }

  /** The way to reach the goal by calling a variable, as often as it takes. */
  private callsOf(head: Typed, goal: Type, Γ: Env<Type>, size: number): Option<Typed>[] {
    let arity = 0;
    for (let { type } = head; type.kind === "arrow" && size > 0; ) {
      type = this.types.raise(type.range, type.label);
      const count = ++arity;
      if (!this.types.fits(type, goal)) continue;
      const build = (): Typed =>
        Array.from({ length: count }).reduce<Typed>(
          (fun) => this.applied(fun, Γ, Math.floor((size - 1) / count)),
          head,
        );
      return [[8, build]];
    }
    return [];
  }

  private call(goal: Type, Γ: Env<Type>, size: number): Typed {
    const { choose, types } = this;
    const range = choose.chance(0.3) ? types.vary(goal, "down") : goal;
    const domain = choose.chance(0.3) ? types.vary(goal, "any") : types.type(size > 6 ? 2 : 1);
    const forArgument = choose.below(Math.ceil(size / 2));
    const fun = this.term(arrow(domain, range, types.label("down", goal.label)), Γ, size - 1 - forArgument);
    return this.applied(fun, Γ, forArgument);
  }

  private binding(goal: Type, Γ: Env<Type>, size: number): Typed {
    const { choose, types } = this;
    const annotation = choose.chance(0.5)
      ? arrow(types.type(1), goal, types.label("down", goal.label))
      : types.type(1);
    const name = choose.pick(syntax.namePool("term"));
    const [first, rest] = choose.split(size - 1);
    const bound = this.term(annotation, Γ, first);
    const body = this.term(goal, Γ.extend(name, annotation), rest + 1);
    return {
      term: app(labelled(lam(name, annotation, body.term), types.Λ.bottom), bound.term),
      type: body.type,
    };
  }

  private primitive(goal: Type, Γ: Env<Type>, size: number): Typed {
    const { choose, types } = this;
    const operator = choose.pick(
      operators.filter((each) => goal.kind === "base" && signatures[each].result === goal.name),
    );
    const { operands: wanted, result } = signatures[operator];
    const operands = wanted.map((name) =>
      this.term(base(name, goal.label), Γ, Math.floor((size - 1) / wanted.length)),
    );
    const type = operands.reduce(
      (sum, operand) => types.raise(sum, operand.type.label),
      base(result, types.Λ.bottom),
    );
    return { term: prim(operator, ...operands.map(({ term }) => term)), type };
  }

  /** The type that a cast or a classification names as its source: the term's own, or the one that it was built for. */
  private source(inner: Typed, builtFor: Type): Type {
    return this.style.care !== "exact" && this.choose.chance(0.4) ? builtFor : inner.type;
  }

  private cast(goal: Type, Γ: Env<Type>, size: number): Typed {
    const { choose, types } = this;
    const builtFor = types.vary(goal, choose.chance(0.5) ? "any" : "down");
    const inner = this.term(builtFor, Γ, size - 1);
    const blame = choose.pick(["p", "q", "r", "s", "t", "u"]);
    return { term: cast(inner.term, this.source(inner, builtFor), blame, goal), type: goal };
  }

  private classification(goal: Type, Γ: Env<Type>, size: number): Typed {
    const { choose, types } = this;
    const isBold =
      this.style.care !== "exact" && choose.feature("any classification") > 0 && choose.chance(0.5);
    const builtFor = isBold ? types.vary(goal, "any") : types.vary(goal, "down", true);
    const inner = this.term(builtFor, Γ, size - 1);
    const from = this.source(inner, builtFor);
    const to = isBold ? goal : withDomainsOf(from, goal);
    return { term: classify(inner.term, from, to), type: to };
  }
}

function withDomainsOf(model: Type, type: Type): Type {
  if (model.kind === "base" || type.kind === "base") return type;
  return arrow(model.domain, withDomainsOf(model.range, type.range), type.label);
}
