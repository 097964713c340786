import {
  app,
  conditional,
  constructorsOf,
  entry,
  equal,
  get,
  index,
  lam,
  literal,
  numeral,
  type Primitive,
  sequence,
  set,
  type Term,
  type Type,
  text,
  truth,
  update,
  use,
  variableNames,
} from "../../calculi/ts-star/syntax.ts";
import type { TypeBuilder } from "./types.ts";

export function primitiveValue(name: Primitive, types: TypeBuilder): Term {
  if (name === "string") return text(types.name());
  return name === "bool" ? truth(!types.choose.chance(0.5)) : numeral(0);
}

/**
 * Builds code of the context. It knows the type that the program expects, and mostly keeps to it, since a
 * context that is turned away at the first wrapper tests little. `held` names the variables that it may use.
 */
export class HostileBuilder {
  private readonly types: TypeBuilder;

  constructor(types: TypeBuilder) {
    this.types = types;
  }

  /** Something that poses as a value of the type. */
  value(expected: Type, held: readonly string[], depth: number): Term {
    const { types } = this;
    const { choose } = types;
    if (held.length > 0 && choose.chance(expected.kind === "un" || expected.kind === "any" ? 0.4 : 0.08))
      return use(choose.pick(held));
    const t = depth > 0 && choose.chance(0.1) ? types.near(expected) : expected;
    const inner = (type: Type): Term => this.value(type, held, depth - 1);
    switch (t.kind) {
      case "primitive":
        return primitiveValue(t.name, types);
      case "any":
      case "un":
        return depth > 0 ? inner(types.type(depth)) : literal([]);
      case "record":
        return literal(t.fields.map(({ name, type }) => entry(name, inner(type))));
      case "data": {
        const all = constructorsOf(types.S, t.name);
        const { name, params } = choose.pick(depth > 0 ? all : all.slice(0, 1));
        return literal([entry("c", text(name)), ...params.map((type, i) => entry(String(i), inner(type)))]);
      }
      case "arrow": {
        const x = choose.pick(variableNames);
        const result = this.value(t.range, [...held, x], depth - 1);
        const attacks = depth > 0 && choose.chance(0.6);
        return lam(
          x,
          undefined,
          attacks ? sequence(this.attack(use(x), t.domain, [...held, x], depth - 1), result) : result,
        );
      }
    }
  }

  /** Uses a value that came from the program: calls it, overwrites it, or keeps it for later. */
  attack(victim: Term, t: Type, held: readonly string[], depth: number): Term {
    const { types } = this;
    const { choose } = types;
    const onward = (part: Term, type: Type): Term =>
      choose.chance(0.5) ? this.attack(part, type, held, depth) : part;
    const junk = (): Term => this.value(types.type(1), held, depth);
    if (t.kind === "arrow") return onward(app(victim, this.value(t.domain, held, depth)), t.range);
    if (t.kind === "data") return choose.chance(0.5) ? set(victim, "0", junk()) : index(victim, text("c"));
    if (t.kind !== "record")
      return choose.oneOf<Term>(
        [2, () => conditional(victim, truth(true), junk())],
        [1, () => equal(victim, junk())],
        [held.length > 0 ? 1 : 0, () => set(use(choose.pick(held)), types.name(), victim)],
      );
    const f = t.fields.length > 0 && !choose.chance(0.15) ? choose.pick(t.fields) : undefined;
    if (f && choose.chance(0.5)) return onward(get(victim, f.name), f.type);
    return choose.chance(0.2)
      ? update(victim, text(f?.name ?? types.name()), junk())
      : set(victim, f?.name ?? types.name(), junk());
  }
}
