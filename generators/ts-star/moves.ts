import { constructorOf, fetch, objectAt, rttiOf } from "../../calculi/ts-star/heap.ts";
import {
  any,
  app,
  conditional,
  data,
  field,
  fieldOf,
  get,
  index,
  operation,
  record,
  set,
  type Term,
  type Type,
  text,
  truth,
  un,
  untyped,
  update,
  use,
} from "../../calculi/ts-star/syntax.ts";
import type { Value } from "../../calculi/ts-star/target.ts";
import type { Choices } from "../engine/index.ts";
import type { Binding, Script } from "./script.ts";
import { heldIn, queries, type TermBuilder } from "./terms.ts";
import type { TypeBuilder } from "./types.ts";

/** The statements that a script can grow by. Each is likely to succeed on the heap as it stands. */
export class Moves {
  private readonly script: Script;
  private readonly terms: TermBuilder;
  private readonly types: TypeBuilder;
  private readonly choose: Choices;

  constructor(script: Script, terms: TermBuilder) {
    this.script = script;
    this.terms = terms;
    this.types = terms.types;
    this.choose = terms.types.choose;
  }

  /** One statement, of the program or of the context. What it binds is often put to use at once. */
  any(): void {
    const { choose, script } = this;
    const [x, newest] = [this.subject(), script.bindings.at(-1)];
    if (x === undefined || choose.chance(0.4 / script.bindings.length)) this.allocate();
    else if (x.type.kind === "un") this.useUntrusted(x);
    else this.useTrusted(x);
    const bound = script.bindings.at(-1);
    if (bound && bound !== newest && bound.value.kind === "location" && choose.chance(0.4)) this.probe(bound);
  }

  /** The context makes a value. */
  supply(): void {
    this.script.add(untyped(this.terms.hostile.value(this.structured(), heldIn(this.script.Γ), 2)));
  }

  /** The context uses something that it holds. */
  attack(x = this.subject()): void {
    if (x === undefined) return;
    const { script, terms } = this;
    script.add(
      untyped(terms.hostile.attack(use(x.name), this.describe(x.value, 2, true), heldIn(script.Γ), 2)),
    );
  }

  /** A variable, with a leaning towards recent ones and towards locations. */
  subject(): Binding | undefined {
    const { bindings } = this.script;
    const locations = bindings.filter(({ value }) => value.kind === "location");
    const pool = locations.length > 0 && !this.choose.chance(0.1) ? locations : bindings;
    if (pool.length === 0) return undefined;
    return this.choose.chance(0.65) ? this.choose.pick(pool) : pool.at(-1);
  }

  private structured(): Type {
    const { choose, types } = this;
    return choose.oneOf<Type>(
      [6, () => types.record(2)],
      [3, () => types.arrow(2)],
      [types.S.length > 0 ? 4 : 0, () => data(choose.pick(types.S).result)],
    );
  }

  private allocate(): void {
    const { choose, script, terms, types } = this;
    if (types.open && choose.chance(0.25)) {
      this.supply();
      return;
    }
    const t = this.structured();
    const hides = t.kind === "record" && choose.chance(0.6);
    script.add(
      hides ? terms.record(t, script.Γ, 3, types.recordAbove(t, 0.6)) : terms.introduction(t, script.Γ, 3),
    );
  }

  /** A type that the contents of a value would allow. With `whole`, it leaves no field out. */
  private describe(v: Value, depth: number, whole = false): Type {
    const { choose, script, types } = this;
    const [stored, rtti] = [fetch(script.store, v), rttiOf(v, script.store)];
    if (stored?.kind !== "object")
      return rtti ? (choose.chance(0.2) ? types.above(rtti) : rtti) : types.arrow(choose.between(1, 2));
    const D = constructorOf(stored, types.S);
    if (D) return data(D.result);
    // No record is retagged at a type that holds un.
    const omits = (name: string): boolean =>
      choose.chance(types.isUnFree(fieldOf(rtti, name)?.type ?? any) ? 0.3 : 0.7);
    const shown = [...stored.fields].filter(([name]) => depth > 0 && (whole || !omits(name)));
    return record(
      shown.map(([name, content]) => {
        const known = fieldOf(rtti, name);
        if (known?.access === "w") return known;
        const opaque = !whole && choose.chance(0.1);
        return field(
          name,
          known?.access ?? types.access(),
          opaque ? any : this.describe(content, depth - 1, whole),
        );
      }),
    );
  }

  private aimedAt({ value }: Binding): Type {
    const t = this.describe(value, 2);
    return this.choose.oneOf(
      [7, () => t],
      [2, () => this.types.near(t)],
      [1, () => this.types.looselyAbove(t)],
    );
  }

  /** The checker under test decides whether a type that is only near to x's is above it. */
  private alias({ name, type }: Binding): void {
    const annotation = this.choose.oneOf<Type>(
      [1, () => any],
      [1, () => this.types.above(type)],
      [2, () => this.types.looselyAbove(type)],
      [1, () => this.types.near(type)],
    );
    this.script.add(use(name), { annotation });
  }

  private coerce(operator: "setTag" | "wrap", x: Binding): void {
    this.script.add(operation(operator, this.aimedAt(x), use(x.name)));
  }

  private query(x: Binding): void {
    this.script.add(operation(this.choose.pick(queries), this.aimedAt(x), use(x.name)));
  }

  private useTrusted(x: Binding): void {
    const { choose, script, terms, types } = this;
    const kind = fetch(script.store, x.value)?.kind;
    choose.oneOf(
      [2, () => this.probe(x)],
      [kind ? 0.2 : 3, () => this.test(x)],
      [choose.feature("aliases", 3), () => this.alias(x)],
      [this.hasUndeclaredField(x) ? 8 : choose.feature("tags", 2), () => this.coerce("setTag", x)],
      [kind === "object" ? 5 : 0.1, () => this.write(x)],
      [kind === "object" ? 1.5 : 0.1, () => this.read(x)],
      [kind === "closure" ? 6 : 0.7, () => this.call(x)],
      [terms.reflective ? choose.feature("queries", 1) : 0, () => this.query(x)],
      [terms.reflective ? choose.feature("wraps", 0.7) : 0, () => this.coerce("wrap", x)],
      [types.open ? 1.5 : 0, () => script.add(operation("wrap", un, use(x.name)))],
      [choose.feature("terms", 1), () => script.add(terms.term(types.type(1), script.Γ, 6))],
    );
  }

  /** Goes as far into a value as its static type allows, or else as far as the heap does. */
  private probe({ name, type, value }: Binding): void {
    const { choose, script, terms } = this;
    const isStatic = type.kind === "arrow" || (type.kind !== "any" && choose.chance(0.5));
    script.add(isStatic ? terms.elimination(use(name), type, script.Γ, 2) : this.path(use(name), value, 3), {
      binds: false,
    });
  }

  private path(e: Term, v: Value, depth: number): Term {
    const stored = depth > 0 ? fetch(this.script.store, v) : undefined;
    if (stored?.kind === "closure") return app(e, this.operand(stored.rtti?.domain));
    if (stored === undefined) return e;
    if (stored.fields.size === 0) return set(e, this.types.name(), this.operand(undefined));
    const [name, content] = this.choose.pick([...stored.fields]);
    return this.path(get(e, name), content, depth - 1);
  }

  private useUntrusted(x: Binding): void {
    this.choose.oneOf(
      [4, () => this.coerce("wrap", x)],
      [1, () => this.script.add(operation("wrap", any, use(x.name)))],
      [3, () => this.attack(x)],
      [1, () => this.query(x)],
      [0.3, () => this.coerce("setTag", x)],
      [0.5, () => this.alias(x)],
      [2, () => this.misuse(x)],
    );
  }

  private hasUndeclaredField({ value }: Binding): boolean {
    const object = objectAt(this.script.store, value);
    return object?.rtti?.kind === "record" && object.fields.size > object.rtti.fields.length;
  }

  /** A key as a term: most often the string itself. */
  private computed(key: string): Term {
    const { choose, script } = this;
    return choose.oneOf<Term>(
      [4, () => text(key)],
      [2, () => conditional(truth(true), text(key), text(this.types.name()))],
      [1, () => this.terms.term(this.types.type(0), script.Γ, 0)],
    );
  }

  private test({ name }: Binding): void {
    this.script.add(conditional(use(name), this.operand(undefined), this.operand(undefined)));
  }

  /** Puts an un where dynamic code wants an any. The checker under test should refuse. */
  private misuse({ name }: Binding): void {
    const [x, other] = [use(name), this.terms.term(any, this.script.Γ, 0)];
    const uses = [
      conditional(x, other, truth(true)),
      index(other, x),
      update(other, x, truth(true)),
      app(other, x),
    ];
    this.script.add(this.choose.pick(uses));
  }

  private keyFor({ value }: Binding): string {
    const present = [...(objectAt(this.script.store, value)?.fields.keys() ?? [])];
    return present.length > 0 && !this.choose.chance(0.25) ? this.choose.pick(present) : this.types.name();
  }

  /** A term for a place that expects the type: one that has it, or some variable, or anything. */
  private operand(expected: Type | undefined): Term {
    const { choose, script, terms, types } = this;
    return choose.oneOf<Term>(
      [expected ? 4 : 0, () => terms.term(expected ?? any, script.Γ, 2)],
      [2, () => use(choose.pick(script.bindings).name)],
      [2, () => terms.introduction(expected ? types.near(expected) : types.type(1), script.Γ, 1)],
    );
  }

  private write(x: Binding): void {
    const key = this.keyFor(x);
    const value = this.operand(
      fieldOf(this.choose.chance(0.5) ? x.type : rttiOf(x.value, this.script.store), key)?.type,
    );
    const e = this.choose.chance(0.4)
      ? update(use(x.name), this.computed(key), value)
      : set(use(x.name), key, value);
    this.script.add(e, { binds: false });
    this.useThroughAlias(x.value, key);
  }

  /** Reads a field through some variable whose static type declares it. */
  private useThroughAlias(v: Value, key: string): void {
    const { choose, script, terms } = this;
    const uses = script.bindings.flatMap(({ name, type, value }) => {
      const f = value === v ? fieldOf(type, key) : undefined;
      return f ? () => terms.elimination(get(use(name), key), f.type, script.Γ, 2) : [];
    });
    if (uses.length > 0 && choose.chance(0.7)) script.add(choose.pick(uses)(), { binds: false });
  }

  private read(x: Binding): void {
    const key = this.keyFor(x);
    this.script.add(this.choose.chance(0.3) ? index(use(x.name), this.computed(key)) : get(use(x.name), key));
  }

  private call({ name, value }: Binding): void {
    const rtti = rttiOf(value, this.script.store);
    this.script.add(app(use(name), this.operand(rtti?.kind === "arrow" ? rtti.domain : undefined)));
  }
}
