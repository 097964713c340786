import {
  any,
  app,
  arrow,
  bool,
  conditional,
  construct,
  constructorsOf,
  data,
  entry,
  equal,
  field,
  get,
  hole,
  index,
  lam,
  letIn,
  literal,
  match,
  operation,
  type Query,
  type RecordType,
  record,
  sameType,
  set,
  type Term,
  type Type,
  text,
  un,
  untyped,
  update,
  use,
  variableNames,
} from "../../calculi/ts-star/syntax.ts";
import type { Env } from "../../kernel/index.ts";
import type { Choices } from "../engine/index.ts";
import { HostileBuilder, primitiveValue } from "./hostile.ts";
import type { TypeBuilder } from "./types.ts";

export type Scope = Env<Type>;

export const queries: readonly Query[] = ["isTag", "canTag", "canWrap"];

export const heldIn = (Γ: Scope): string[] =>
  Γ.entries()
    .filter(([, { kind }]) => kind === "un")
    .map(([name]) => name);

/** Builds terms that are well typed by construction. It calls no rule of the calculus. */
export class TermBuilder {
  readonly types: TypeBuilder;
  readonly hostile: HostileBuilder;
  /** Whether queries and wrap may appear. */
  readonly reflective: boolean;
  private readonly choose: Choices;

  constructor(types: TypeBuilder, reflective: boolean) {
    this.types = types;
    this.hostile = new HostileBuilder(types);
    this.reflective = reflective;
    this.choose = types.choose;
  }

  /** A term whose least type is a subtype of t. */
  term(t: Type, Γ: Scope, size: number): Term {
    if (size > 1 && this.choose.chance(Math.min(0.7, size / 8))) return this.computation(t, Γ, size - 1);
    return (
      (this.choose.chance(0.6) ? this.fromScope(t, Γ, size) : undefined) ?? this.introduction(t, Γ, size)
    );
  }

  /** A variable, or a field or call of one, that has the type. */
  private fromScope(t: Type, Γ: Scope, size: number): Term | undefined {
    const fits = (u: Type): boolean => sameType(u, t) || (t.kind === "any" && this.types.isUnFree(u));
    const found: (() => Term)[] = [];
    for (const [x, u] of Γ.entries()) {
      if (fits(u)) found.push(() => use(x));
      if (u.kind === "record")
        for (const f of u.fields) if (fits(f.type)) found.push(() => get(use(x), f.name));
      if (u.kind === "arrow" && size > 0 && fits(u.range))
        found.push(() => app(use(x), this.term(u.domain, Γ, size - 1)));
    }
    return found.length > 0 ? this.choose.pick(found)() : undefined;
  }

  introduction(t: Type, Γ: Scope, size: number): Term {
    const { choose, types } = this;
    switch (t.kind) {
      case "primitive":
        return primitiveValue(t.name, types);
      case "any":
        return this.introduction(types.unFreeType(size > 0 ? 1 : 0), Γ, size - 1);
      case "un":
        return choose.chance(0.3) && size > 0
          ? this.exported(Γ, size - 1)
          : untyped(this.hostile.value(un, heldIn(Γ), choose.below(3)));
      case "record":
        return this.record(t, Γ, size);
      case "data": {
        const all = constructorsOf(types.S, t.name);
        const { name, params } = choose.pick(size > 0 ? all : all.slice(0, 1));
        return construct(
          name,
          params.map((u) => this.term(u, Γ, (size - 1) >> 1)),
        );
      }
      case "arrow": {
        const [x, domain] = [
          choose.pick(variableNames),
          choose.chance(0.2) ? types.above(t.domain) : t.domain,
        ];
        const inner = Γ.extend(x, domain);
        const result = this.term(t.range, inner, size - 1);
        const effect =
          size > 0 && choose.chance(0.5) ? this.elimination(use(x), domain, inner, size >> 1) : undefined;
        return lam(x, domain, effect ? letIn("_", undefined, effect, result) : result);
      }
    }
  }

  private exported(Γ: Scope, size: number): Term {
    const e = this.term(this.types.type(1), Γ, size);
    return this.choose.chance(0.3) ? untyped(hole(e)) : operation("wrap", un, e);
  }

  /** A literal with the fields of `contents`, or more, that is allocated at `allocation`. */
  record(contents: RecordType, Γ: Scope, size: number, allocation: RecordType = contents): Term {
    const { fields } = this.choose.chance(size > 0 ? 0.4 : 0.2) ? this.types.recordBelow(contents) : contents;
    const entries = fields.map(({ name, type }) => entry(name, this.term(type, Γ, (size - 1) >> 1)));
    const isDefault =
      allocation === contents &&
      fields.length === contents.fields.length &&
      fields.every((f) => f.access === "w" && f.type.kind === "primitive");
    return literal(entries, isDefault ? undefined : allocation);
  }

  /** Uses a term of type t in the way that its type allows, as far down as a boolean. */
  elimination(e: Term, t: Type, Γ: Scope, size: number): Term {
    const { choose } = this;
    if (t.kind === "arrow")
      return this.elimination(app(e, this.term(t.domain, Γ, size - 1)), t.range, Γ, size - 1);
    if (t.kind === "un") {
      const x = choose.pick(variableNames);
      return choose.chance(0.3)
        ? operation(choose.pick(queries), this.types.type(1), e)
        : letIn(x, un, e, untyped(use(x)));
    }
    if (sameType(t, bool))
      return conditional(e, primitiveValue("bool", this.types), primitiveValue("bool", this.types));
    if (t.kind !== "record" || t.fields.length === 0) return e;
    const f = choose.pick(t.fields);
    if (f.access === "w" && choose.chance(0.4)) return set(e, f.name, this.term(f.type, Γ, size - 1));
    return this.elimination(get(e, f.name), f.type, Γ, size);
  }

  private computation(t: Type, Γ: Scope, size: number): Term {
    const { choose, types, reflective } = this;
    const part = (u: Type, scope = Γ): Term => this.term(u, scope, size >> 1);
    const holder = (access: "r" | "w", use: (object: Term, name: string) => Term): Term => {
      const name = types.name();
      return use(part(record([field(name, access, t)])), name);
    };
    const dynamic = t.kind === "any" ? 2 : 0;
    return choose.oneOf<Term>(
      [
        4,
        () => {
          const [x, u] = [choose.pick(variableNames), types.type()];
          return letIn(x, u, part(u), part(t, Γ.extend(x, u)));
        },
      ],
      [
        2,
        () =>
          conditional(
            choose.chance(0.2) ? this.asAny(part(bool)) : part(bool),
            part(types.below(t)),
            part(types.below(t)),
          ),
      ],
      [
        2,
        () => {
          const u = types.type(1);
          return app(part(arrow(u, t)), part(u));
        },
      ],
      [1, () => holder(types.access(), get)],
      [1, () => holder("w", (object, name) => set(object, name, part(t)))],
      [dynamic, () => holder(types.access(), (object, name) => index(object, text(name)))],
      [dynamic, () => holder("w", (object, name) => update(object, text(name), part(any)))],
      [dynamic, () => app(this.asAny(part(arrow(types.unFreeType(1), any))), part(any))],
      [
        t.kind === "un" ? 6 : 0,
        () => {
          const u = choose.chance(0.5) ? types.record(1) : types.arrow(1);
          return untyped(this.hostile.attack(this.hostile.value(u, heldIn(Γ), 1), u, heldIn(Γ), 1));
        },
      ],
      [types.isUnFree(t) ? 1 : 0, () => operation("setTag", t, part(t))],
      [
        reflective && types.open ? 1 : 0,
        () => operation("wrap", t, untyped(this.hostile.value(t, heldIn(Γ), 2))),
      ],
      [
        reflective && sameType(t, bool) ? 1 : 0,
        () => operation(choose.pick(queries), types.type(1), part(any)),
      ],
      [sameType(t, bool) ? 0.5 : 0, () => equal(part(any), part(any))],
      [
        reflective && types.S.length > 0 ? 1 : 0,
        () => {
          const { name, params, result } = choose.pick(types.S);
          const xs = variableNames.slice(0, params.length);
          const subject = part(types.isUnFree(data(result)) ? data(result) : bool);
          return match(
            subject,
            name,
            xs,
            part(
              t,
              xs.reduce((scope, x) => scope.extend(x, any), Γ),
            ),
            part(t),
          );
        },
      ],
    );
  }

  private asAny(e: Term): Term {
    const x = this.choose.pick(variableNames);
    return letIn(x, any, e, use(x));
  }
}
