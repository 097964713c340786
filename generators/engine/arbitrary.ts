import fc from "fast-check";
import { Choices, type Generator, type Randomness, type Recipe, recipeOf, tryGenerate } from "./choices.ts";
import { isSimplerRecipe, simplerRecipes } from "./shrink-choices.ts";

class GeneratorArbitrary<Value> extends fc.Arbitrary<Value> {
  private readonly generator: Generator<Value>;
  private readonly maxSize: number;

  constructor(generator: Generator<Value>, maxSize: number) {
    super();
    this.generator = generator;
    this.maxSize = maxSize;
  }

  generate(random: fc.Random): fc.Value<Value> {
    for (let tries = 0; tries < 1000; tries++) {
      const choose = new Choices(random.nextInt(1, this.maxSize), random);
      const value = tryGenerate(this.generator, choose);
      if (value !== undefined) return new fc.Value(value, recipeOf(choose));
    }
    throw new Error("The generator gave up 1000 times in a row.");
  }

  canShrinkWithoutContext(_value: unknown): _value is Value {
    return false;
  }

  shrink(_value: Value, context: unknown): fc.Stream<fc.Value<Value>> {
    return fc.stream(this.simpler(context as Recipe));
  }

  private *simpler(recipe: Recipe): IterableIterator<fc.Value<Value>> {
    for (const { size, script } of simplerRecipes(recipe)) {
      const choose = new Choices(size, undefined, script);
      const value = tryGenerate(this.generator, choose);
      if (value !== undefined && isSimplerRecipe(recipeOf(choose), recipe))
        yield new fc.Value(value, recipeOf(choose));
    }
  }
}

/** A generator as a fast-check arbitrary. It shrinks the choices, so its values stay ones that it builds. */
export function toArbitrary<Value>(generator: Generator<Value>, maxSize = 30): fc.Arbitrary<Value> {
  return new GeneratorArbitrary(generator, maxSize);
}

class Streams extends fc.Arbitrary<Randomness> {
  generate(random: fc.Random): fc.Value<Randomness> {
    return new fc.Value(random, undefined);
  }

  canShrinkWithoutContext(_value: unknown): _value is Randomness {
    return false;
  }

  shrink(): fc.Stream<fc.Value<Randomness>> {
    return fc.Stream.nil();
  }
}

const streams = new Streams();

/**
 * Has fast-check run `attempt` until it returns false, each time on an independent random stream that
 * the seed and the attempt's number fix. So a run can be resumed, or replayed, from any attempt.
 */
export function drive(seed: number, firstAttempt: number, attempt: (random: Randomness) => boolean): void {
  const details = fc.check(fc.property(streams, attempt), {
    seed,
    path: firstAttempt === 0 ? "" : String(firstAttempt),
    numRuns: Number.POSITIVE_INFINITY,
    endOnFailure: true,
    unbiased: true,
  });
  const cause = details.errorInstance;
  if (!(cause instanceof Error && cause.message === "Property failed by returning false")) throw cause;
}

/** Mixes a seed with labels into a new 31-bit seed. */
export function deriveSeed(seed: number, ...labels: (string | number)[]): number {
  return fc.hash([seed, ...labels].join("/")) >>> 1;
}
