export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? Number.NaN) + (sorted[Math.ceil(middle)] ?? Number.NaN)) / 2;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** The median time of each action in milliseconds. They take turns, so that drift affects all alike. */
export function race(rounds: number, ...actions: (() => void)[]): number[] {
  const times = actions.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, action] of actions.entries()) {
      const began = performance.now();
      action();
      times[index]?.push(performance.now() - began);
    }
  }
  return times.map(median);
}

/** A measured value, to the two or three figures that it deserves. */
export function showMeasure(value: number): string {
  return value.toLocaleString("en-US", { maximumSignificantDigits: value < 10 ? 2 : 3 });
}
