import { ambient } from "./ambient.ts";

const outOfFuel = Symbol("out of fuel");

/** Marks one step of a big-step evaluator or an interpreter. */
export function spendFuel(): void {
  if (ambient.fuel-- <= 0) throw outOfFuel;
}

/** Runs `evaluate`, allowing `fuel` calls of `spendFuel`. Gives undefined if that is not enough. */
export function withFuel<Value>(
  fuel: number,
  evaluate: () => Value,
): { value: Value; spent: number } | undefined {
  const { rule, shared, frame, fuel: outer } = ambient;
  ambient.fuel = fuel;
  try {
    const value = evaluate();
    return { value, spent: fuel - ambient.fuel };
  } catch (error) {
    if (error !== outOfFuel) throw error;
    Object.assign(ambient, { rule, shared, frame });
    return undefined;
  } finally {
    ambient.fuel = outer;
  }
}
