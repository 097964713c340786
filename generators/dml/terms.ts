import { synthesizes } from "../../calculi/dml/a-translation.ts";
import { difference, fromLinear, simplify } from "../../calculi/dml/arithmetic.ts";
import {
  anno,
  con,
  family,
  fix,
  ibool,
  ilam,
  inum,
  iop,
  ivar,
  lam,
  num,
  pack,
  pair,
  prim,
  use,
} from "../../calculi/dml/build.ts";
import { baseOf, instance, membership, withoutPis } from "../../calculi/dml/context.ts";
import { builtIn, instantiate, resultOf } from "../../calculi/dml/signature.ts";
import {
  type Family,
  type Index,
  type Sort,
  syntax,
  type Term,
  type Type,
} from "../../calculi/dml/syntax.ts";
import { isInert } from "../../calculi/dml/values.ts";
import type { Choices } from "../engine/index.ts";
import { Eliminations } from "./eliminations.ts";
import { equationsFor, type Scope } from "./scope.ts";
import { plus, Types } from "./types.ts";

export interface Style {
  /** An external term comes with annotations, and still has its indices. */
  readonly isExternal: boolean;
  /** A careless generator now and then skips a side condition, or an annotation. */
  readonly isCareless: boolean;
  /** For a claim about arrays: many more accesses than usual. */
  readonly readsArrays?: boolean;
}

/** The kinds of side condition. A careless program breaks at most one, once. */
const mistakes = ["equation", "instance", "witness", "scope", "bound", "value"] as const;
type Mistake = (typeof mistakes)[number];

/** A way to build a term, with its weight. It may come to nothing. */
export type Attempt = readonly [weight: number, build: () => Term | undefined];

const constructors = new Map(
  [...builtIn.families.keys()].map((δ) => [
    δ,
    [...builtIn.constructors].filter(([, τ]) => resultOf(τ)?.name === δ),
  ]),
);

export const constructorsOf = ({ name }: Family): [string, Type][] => constructors.get(name) ?? [];

/** Builds a term for a goal type, backing out of goals that it cannot inhabit. */
export class Terms {
  readonly choose: Choices;
  readonly style: Style;
  readonly types: Types;
  private readonly eliminations: Eliminations;
  private effort: number;
  private mistake: Mistake | undefined;
  private named = 0;

  constructor(choose: Choices, style: Style) {
    this.choose = choose;
    this.style = style;
    this.types = new Types(choose, style.isExternal);
    this.eliminations = new Eliminations(this);
    this.effort = 60 + 12 * choose.size;
    this.mistake = style.isCareless && choose.chance(0.7) ? choose.pick(mistakes) : undefined;
  }

  name(): string {
    const k = this.named++;
    return `${"xyzuvw"[k % 6]}${k < 6 ? "" : Math.floor(k / 6)}`;
  }

  /** Whether to make the program's one mistake here. */
  slip(kind: Mistake, probability: number): boolean {
    if (this.mistake !== kind || !this.choose.chance(probability)) return false;
    this.mistake = undefined;
    return true;
  }

  holds(scope: Scope, goals: Index[] | undefined): boolean {
    return goals !== undefined && (scope.proves(...goals) || this.slip("equation", 0.15));
  }

  firstOf(...attempts: Attempt[]): Term | undefined {
    let left = attempts.filter(([weight]) => weight > 0);
    while (left.length > 0 && this.effort > 0) {
      const chosen = this.choose.oneOf(...left.map((attempt) => [attempt[0], () => attempt] as const));
      const built = chosen[1]();
      if (built) return built;
      left = left.filter((attempt) => attempt !== chosen);
    }
    return undefined;
  }

  /** The items, starting from a random one. */
  rotated<Item>(items: readonly Item[]): Item[] {
    const start = items.length > 0 ? this.choose.below(items.length) : 0;
    return [...items.slice(start), ...items.slice(0, start)];
  }

  term(goal: Type, scope: Scope, size: number): Term | undefined {
    if (this.effort-- <= 0 || size < -6) return undefined;
    const isData = goal.kind !== "pi" && goal.kind !== "arrow";
    return this.firstOf(
      [size > 2 ? 0.3 : 4, () => this.variable(goal, scope)],
      [isData ? (size > 2 ? 0.6 : 2) : 8, () => this.introduction(goal, scope, size)],
      // Under a Π, the external language would put an elimination inside the λa.
      [size > 1 && goal.kind !== "pi" ? 4 : 0, () => this.eliminations.any(goal, scope, size)],
      [size > -1 && isData ? 0.01 : 0, () => this.eliminations.sizes.recursion(goal, scope, size)],
      [size > 1 ? (isData ? 0.03 : 1) : 0, () => this.fixedPoint(goal, scope, size)],
    );
  }

  /** A term for a place where the external language has to work out its type, or its indices. */
  evident(goal: Type, scope: Scope, size: number): Term | undefined {
    const e = this.term(goal, scope, size);
    return e && this.pinned(e, goal, scope);
  }

  pinned(e: Term, τ: Type, scope: Scope): Term | undefined {
    if (!this.style.isExternal) return e;
    const isPlain =
      e.kind === "var" || e.kind === "num" || e.kind === "array" || e.kind === "unit" || e.kind === "fix";
    if (isPlain && (τ.kind === "family" || τ.kind === "one" || e.kind === "fix")) return e;
    if (e.kind === "pair" && τ.kind === "product" && !(scope.canName(τ) && syntax.contains(τ, "pi"))) {
      const [left, right] = [this.pinned(e.left, τ.left, scope), this.pinned(e.right, τ.right, scope)];
      return left && right && pair(left, right);
    }
    if (!this.style.isCareless) return scope.canName(τ) ? anno(e, τ) : undefined;
    const isNeeded = !synthesizes(e) || τ.kind === "pi";
    return scope.canName(τ) && this.choose.chance(isNeeded ? 0.95 : 0.3) ? anno(e, τ) : e;
  }

  /** A term that is checked against a type with unknown indices. */
  argument(goal: Type, scope: Scope, size: number): Term | undefined {
    const isBare = this.style.isCareless && this.choose.chance(0.6);
    return isBare
      ? this.term(goal, scope, this.mistake === "scope" ? Math.max(size, 3) : size)
      : this.evident(goal, scope, size);
  }

  private variable(goal: Type, scope: Scope): Term | undefined {
    const found = this.rotated(scope.variables).find(({ type }) =>
      this.holds(scope, equationsFor(type, goal)),
    );
    if (found && this.style.isExternal && goal.kind === "arrow" && !syntax.equal(found.type, goal))
      return undefined;
    return found && use(found.name);
  }

  fixedPoint(goal: Type, scope: Scope, size = 0): Term | undefined {
    if (this.style.isExternal && !scope.canName(goal)) return undefined;
    const f = this.name();
    this.effort--;
    // A function would seldom stop calling itself, so most often its body cannot see it.
    const inner = goal.kind === "arrow" && this.choose.chance(0.3) ? scope : scope.withVariable(f, goal);
    const body = this.firstOf(
      [3, () => this.introduction(goal, inner, goal.kind === "arrow" ? size : this.choose.below(2))],
      [1, () => this.variable(goal, inner)],
      [8, () => this.variable(goal, scope)],
      [1, () => this.fixedPoint(goal, inner)],
    );
    return body && this.isRecursiveBody(body) ? fix(f, goal, body) : undefined;
  }

  private isRecursiveBody(e: Term): boolean {
    if (!this.style.isExternal) return isInert(e) || this.slip("value", 0.7);
    return e.kind === "ilam"
      ? this.isRecursiveBody(e.body)
      : e.kind === "lam" ||
          (isInert(e) &&
            !syntax.contains(e, "let") &&
            !syntax.contains(e, "unpack") &&
            !syntax.contains(e, "fix"));
  }

  /** `λa:γ. e`, for the e that `body` builds. */
  abstraction(
    name: string,
    γ: Sort,
    scope: Scope,
    body: (inner: Scope, a: Index) => Term | undefined,
  ): Term | undefined {
    const [inner, a] = scope.withIndex(name, γ, true);
    const e = body(inner, ivar(a));
    const isInhabited = inner.isSampled && syntax.freeVariables(γ, "index").size === 0;
    return e && (isInert(e) || isInhabited || this.style.isCareless) ? ilam(a, γ, e) : undefined;
  }

  private introduction(goal: Type, scope: Scope, size: number): Term | undefined {
    switch (goal.kind) {
      case "one":
        return { kind: "unit" };
      case "product": {
        const left = this.term(goal.left, scope, size >> 1);
        const right = left && this.term(goal.right, scope, size >> 1);
        return left && right && pair(left, right);
      }
      case "arrow": {
        const x = this.name();
        const body = this.eliminations.binding(x, goal.domain, goal.range, scope, size - 1);
        return body && lam(x, goal.domain, body);
      }
      case "pi":
        return this.abstraction(goal.name, goal.sort, scope, (inner, a) =>
          this.term(instance(goal, a), inner, size),
        );
      case "sigma": {
        const i = this.member(goal.sort, scope, "witness");
        const body = i && this.argument(instance(goal, i), scope, size - 1);
        return i && body && pack(i, body, goal);
      }
      case "family":
        if (goal.name === "int") return this.integer(goal, scope, size);
        return goal.name === "array" ? this.array(goal, scope) : this.construction(goal, scope, size);
    }
  }

  member(γ: Sort, scope: Scope, role: "instance" | "witness" = "instance"): Index | undefined {
    if (baseOf(γ) === "bool") return ibool(this.choose.chance(0.5));
    const candidates = [
      this.types.index(scope),
      ...this.rotated([...this.types.sizes(scope), ...[0, 1, 2, 3].map(inum)]),
    ];
    const isMember = (i: Index): boolean => scope.proves(...membership(i, γ));
    return this.slip(role, 0.6)
      ? [...candidates, inum(-1)].find((i) => !isMember(i))
      : candidates.find(isMember);
  }

  /** A literal that the index is known to equal. */
  private literalFor([i = inum(0)]: readonly Index[], scope: Scope): bigint | undefined {
    const simple = simplify(i);
    if (simple.kind === "inum" && scope.isSampled)
      return this.slip("equation", 0.05) ? simple.value + 1n : simple.value;
    const known = this.rotated([0n, 1n, 2n]).find((value) => this.holds(scope, [iop(i, "=", inum(value))]));
    return known ?? (simple.kind === "inum" ? simple.value : undefined);
  }

  private array({ indices }: Family, scope: Scope): Term | undefined {
    const length = this.literalFor(indices, scope);
    if (length === undefined || length < 0n || length > 8n) return undefined;
    return {
      kind: "array",
      elements: Array.from({ length: Number(length) }, (_, k) => ({ kind: "element", value: BigInt(k + 5) })),
    };
  }

  /** A literal, or the sum of something in scope and the rest. */
  private integer({ indices }: Family, scope: Scope, size: number): Term | undefined {
    const value = this.literalFor(indices, scope);
    const [i = inum(0)] = indices;
    if (value !== undefined && (size <= 1 || this.choose.chance(0.6))) return num(value);
    for (const { name, type } of this.rotated(scope.variables)) {
      const [j] =
        type.kind === "family" && (type.name === "int" || type.name === "array") ? type.indices : [];
      if (j === undefined || type.kind !== "family") continue;
      if (type.name === "array" && !scope.proves(iop(inum(0), "≤", j))) continue;
      const rest = difference(i, j);
      if (rest.terms.size >= Math.max(1, difference(i, inum(0)).terms.size)) continue;
      const [operator, k] =
        this.choose.chance(0.7) || rest.terms.size > 0
          ? ["+" as const, fromLinear(rest)]
          : ["-" as const, fromLinear(rest, -1n)];
      const right = this.argument(family("int", k), scope, size - 2);
      const left = type.name === "int" ? use(name) : prim("arraysize", [j], use(name));
      if (right) return prim(operator, [j, k], pair(left, right));
    }
    return value === undefined ? undefined : num(value);
  }

  private construction(δ: Family, scope: Scope, size: number): Term | undefined {
    const last = δ.indices.at(-1) ?? inum(0);
    const attempts = constructorsOf(δ).map(([c, declared]): Attempt => {
      const isLeaf = withoutPis(declared).kind !== "arrow";
      const build = (): Term | undefined => {
        const conditions: Index[] = [];
        const { indices, type } = instantiate(declared, ({ sort, position }) => {
          const i =
            baseOf(sort) === "bool"
              ? ibool(size <= 0 || this.choose.chance(0.7))
              : this.indexNear(last, declared, position);
          conditions.push(...membership(i, sort));
          return i;
        });
        const equations = equationsFor(type.kind === "arrow" ? type.range : type, δ) ?? [];
        if (!this.holds(scope, [...equations, ...conditions])) return undefined;
        if (type.kind !== "arrow") return con(c, indices);
        const argument = this.argument(type.domain, scope, size > 0 ? size >> 1 : size - 1);
        return argument && con(c, indices, argument);
      };
      return [
        isLeaf ? (size > 0 ? 1 : 200) : syntax.contains(declared, "product") && size <= 0 ? 0.2 : 1,
        build,
      ];
    });
    return this.firstOf(...attempts);
  }

  /** An index for a constructor's argument: the result's own where the type keeps it, and otherwise less. */
  private indexNear(result: Index, declared: Type, position: number): Index {
    if (resultOf(declared)?.indices.at(-1)?.kind === "ivar") return result;
    const isLower = position === 1 && result.kind === "inum" && result.value > 1n && this.choose.chance(0.5);
    return plus(result, isLower ? -2 : -1);
  }
}
