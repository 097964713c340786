/** A source of random integers. fast-check's `Random` is one. */
export interface Randomness {
  nextInt(min: number, max: number): number;
}

/** A generator is an ordinary function that draws from a sequence of choices. */
export type Generator<Value> = (choose: Choices) => Value;

/** A way to build a value, with its relative weight. A weight of zero rules it out. */
export type Option<Value> = readonly [weight: number, build: () => Value];

const gaveUp = Symbol("the generator gave up");
const resolution = 1 << 20;
const mostChoices = 20_000;

/**
 * A recorded sequence of choices. Choices come from `script` while it lasts, then from `random`, or are
 * zero. Shrinking moves towards zero, so a generator should list its simplest option first.
 */
export class Choices {
  /** The size budget of this case: roughly how many nodes to build. */
  readonly size: number;
  readonly made: number[] = [];
  private readonly script: readonly number[];
  private readonly random: Randomness | undefined;
  private features: Map<string, boolean> | undefined;

  constructor(size: number, random: Randomness | undefined, script: readonly number[] = []) {
    this.size = size;
    this.random = random;
    this.script = script;
  }

  /** An integer from 0 up to, and not including, `count`. */
  below(count: number): number {
    if (count <= 0) this.giveUp();
    if (count === 1) return 0;
    return this.note((this.scripted() ?? this.random?.nextInt(0, count - 1) ?? 0) % count);
  }

  /** An integer from `min` to `max`, both included. */
  between(min: number, max: number): number {
    return min + this.below(max - min + 1);
  }

  chance(probability: number): boolean {
    const drawn = this.scripted() ?? Number(this.fraction() > 1 - probability);
    // A script may have been edited, and must not bring about what the generator rules out.
    return this.note(probability <= 0 ? 0 : Math.min(1, drawn)) === 1;
  }

  /** Gives up if there are no items. */
  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)] as Item;
  }

  /** Builds one of the options. Gives up if all have weight zero. */
  oneOf<Value>(...options: Option<Value>[]): Value {
    let total = 0;
    for (const option of options) total += option[0];
    const scripted = this.scripted();
    let index = scripted === undefined ? 0 : scripted % options.length;
    let remaining = scripted === undefined ? this.fraction() * total : 0;
    for (let tries = 0; tries < options.length; tries++) {
      const option = options[index] as Option<Value>;
      remaining -= option[0];
      if (remaining < 0) {
        this.note(index);
        return option[1]();
      }
      index = (index + 1) % options.length;
    }
    return this.giveUp();
  }

  list<Item>(min: number, max: number, item: (index: number) => Item): Item[] {
    return Array.from({ length: this.between(min, max) }, (_, index) => item(index));
  }

  /** Splits a size budget in two. */
  split(size: number): [number, number] {
    const first = this.below(Math.max(size, 0) + 1);
    return [first, Math.max(size - first, 0)];
  }

  /**
   * Swarm testing: `weight` if this case uses the named feature, and otherwise zero. A case that does
   * without some constructs uses the others more densely than an even mix ever would.
   */
  feature(name: string, weight = 1): number {
    this.features ??= new Map();
    const on = this.features.get(name) ?? this.chance(0.7);
    this.features.set(name, on);
    return on ? weight : 0;
  }

  /** Abandons this case. It is counted as a discard. */
  giveUp(): never {
    throw gaveUp;
  }

  private scripted(): number | undefined {
    return this.made.length < this.script.length ? this.script[this.made.length] : undefined;
  }

  private fraction(): number {
    return (this.random?.nextInt(0, resolution - 1) ?? 0) / resolution;
  }

  private note(choice: number): number {
    if (this.made.push(choice) > mostChoices) this.giveUp();
    return choice;
  }
}

/** What is needed to generate a value again. */
export interface Recipe {
  readonly size: number;
  readonly script: readonly number[];
}

export function recipeOf({ size, made }: Choices): Recipe {
  return { size, script: made };
}

/** The generator's value, or undefined if it gave up. */
export function tryGenerate<Value>(generate: Generator<Value>, choose: Choices): Value | undefined {
  try {
    return generate(choose);
  } catch (error) {
    if (error === gaveUp) return undefined;
    throw error;
  }
}
