import type { Counts, Tally } from "./results.ts";

/** Keys are users' labels, so no key may collide with a property of Object. */
function dictionary<Value>(): Record<string, Value> {
  return Object.create(null);
}

export function emptyTally(): Tally {
  return {
    cases: 0,
    nonVacuous: 0,
    ms: 0,
    discards: dictionary(),
    tags: dictionary(),
    sizes: dictionary(),
    steps: dictionary(),
    outcomes: dictionary(),
    rules: dictionary(),
  };
}

export function count(counts: Counts, key: string | number, amount = 1): void {
  counts[key] = (counts[key] ?? 0) + amount;
}

export function total(counts: Counts): number {
  return Object.values(counts).reduce((sum, amount) => sum + amount, 0);
}

export function commonest(counts: Counts): string | undefined {
  return Object.entries(counts).toSorted(([, a], [, b]) => b - a)[0]?.[0];
}

export function addTally(sum: Tally, part: Tally): Tally {
  sum.cases += part.cases;
  sum.nonVacuous += part.nonVacuous;
  sum.ms += part.ms;
  for (const field of ["discards", "tags", "sizes", "steps", "outcomes"] as const) {
    for (const [key, amount] of Object.entries(part[field])) count(sum[field], key, amount);
  }
  for (const [name, { fired, premises }] of Object.entries(part.rules)) {
    sum.rules[name] ??= { fired: 0, premises: dictionary() };
    const rule = sum.rules[name];
    rule.fired += fired;
    for (const [label, { held, failed }] of Object.entries(premises)) {
      const before = rule.premises[label] ?? { held: 0, failed: 0 };
      rule.premises[label] = { held: before.held + held, failed: before.failed + failed };
    }
  }
  return sum;
}
