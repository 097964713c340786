/** A persistent map from names, in which later bindings shadow earlier ones. */
export class Env<Value> {
  /** The number of bindings, shadowed ones included. */
  readonly length: number;
  private readonly name: string;
  private readonly value: Value | undefined;
  private readonly outer: Env<Value> | undefined;

  private constructor(name: string, value: Value | undefined, outer: Env<Value> | undefined) {
    this.length = outer === undefined ? 0 : outer.length + 1;
    this.name = name;
    this.value = value;
    this.outer = outer;
  }

  static empty<Value>(): Env<Value> {
    return new Env<Value>("", undefined, undefined);
  }

  static of<Value>(bindings: Iterable<readonly [string, Value]>): Env<Value> {
    let env = Env.empty<Value>();
    for (const [name, value] of bindings) env = env.extend(name, value);
    return env;
  }

  extend(name: string, value: Value): Env<Value> {
    return new Env(name, value, this);
  }

  lookup(name: string): Value | undefined {
    for (let env: Env<Value> = this; env.outer !== undefined; env = env.outer) {
      if (env.name === name) return env.value;
    }
    return undefined;
  }

  /** The visible bindings, outermost first. */
  entries(): [string, Value][] {
    const found: [string, Value][] = [];
    for (let env: Env<Value> = this; env.outer !== undefined; env = env.outer) {
      const { name, value } = env;
      if (value !== undefined && !found.some(([inner]) => inner === name)) found.push([name, value]);
    }
    return found.reverse();
  }

  map<Mapped>(transform: (value: Value, name: string) => Mapped): Env<Mapped> {
    return Env.of(this.entries().map(([name, value]) => [name, transform(value, name)]));
  }

  without(name: string): Env<Value> {
    return Env.of(this.entries().filter(([bound]) => bound !== name));
  }

  show(showValue: (value: Value) => string): string {
    const bindings = this.entries().map(([name, value]) => `${name}:${showValue(value)}`);
    return bindings.length === 0 ? "∅" : bindings.join(", ");
  }
}
