import { ambient, trail } from "../../kernel/rules/ambient.ts";
import type { Rule } from "../../kernel/rules/rule.ts";
import type { Coverage, Tally } from "./results.ts";

interface RuleCounts {
  readonly rule: Rule;
  fired: number;
  /** Two counts for each premise of the rule: held, then failed. */
  readonly premises: number[];
}

/** Reads the stamps that each case leaves on the rules, and tells when a case reached something new. */
export class CoverageMeter {
  private readonly counts: RuleCounts[];
  /** Rule ids depend on what else was loaded; these positions do not, and so neither does a search. */
  private readonly positions: Uint16Array;
  private readonly pairsSeen: Uint8Array;

  constructor(rules: readonly Rule[]) {
    this.counts = rules.map((rule) => ({ rule, fired: 0, premises: [] }));
    this.positions = new Uint16Array(Math.max(0, ...rules.map(({ id }) => id)) + 1);
    for (const [index, { id }] of rules.entries()) this.positions[id] = index + 1;
    this.pairsSeen = new Uint8Array((rules.length + 1) ** 2);
  }

  /** Counts the current case. Returns whether it reached a new pair of rules or a new premise outcome. */
  countCase(): boolean {
    const { clock } = ambient;
    let novel = false;
    for (const counts of this.counts) {
      if (counts.rule.firedAt === clock) counts.fired++;
      const { premises } = counts.rule;
      for (let index = 0; index < premises.length; index++) {
        if (premises[index]?.heldAt === clock && increment(counts.premises, 2 * index)) novel = true;
        if (premises[index]?.failedAt === clock && increment(counts.premises, 2 * index + 1)) novel = true;
      }
    }
    const width = this.counts.length + 1;
    let previous = 0;
    for (let index = 0; index < Math.min(ambient.fired, trail.length); index++) {
      const position = this.positions[trail[index] ?? 0] ?? 0;
      if (this.pairsSeen[previous * width + position] === 0) {
        this.pairsSeen[previous * width + position] = 1;
        novel = true;
      }
      previous = position;
    }
    return novel;
  }

  /** A rejected program fires no rule for a theorem, but it does show that a premise can fail. */
  countRejection(rule: Rule | undefined, label: string): void {
    const counts = rule && this.counts[(this.positions[rule.id] ?? 0) - 1];
    const index = counts?.rule.premises.findIndex((premise) => premise.label === label) ?? -1;
    if (counts && index >= 0) increment(counts.premises, 2 * index + 1);
  }

  /** The counts of the rules in force. */
  report(): Tally["rules"] {
    const enabled = this.counts.filter(({ rule }) => rule.enabled);
    return Object.fromEntries(
      enabled.map(({ rule, fired, premises }) => {
        const outcomes = rule.premises
          .map(
            ({ label }, index) =>
              [label, { held: premises[2 * index] ?? 0, failed: premises[2 * index + 1] ?? 0 }] as const,
          )
          .filter(([, { held, failed }]) => held + failed > 0);
        return [rule.name, { fired, premises: Object.fromEntries(outcomes) }];
      }),
    );
  }
}

/** Adds one to a count, and says whether it was the first. */
function increment(counts: number[], index: number): boolean {
  while (counts.length <= index) counts.push(0);
  const before = counts[index] ?? 0;
  counts[index] = before + 1;
  return before === 0;
}

export function summarizeCoverage(calculus: string, variant: string, rules: Tally["rules"]): Coverage {
  const details = Object.entries(rules).map(([name, { fired, premises }]) => ({
    name,
    fired,
    premises: Object.entries(premises).map(([label, outcomes]) => ({ label, ...outcomes })),
  }));
  const unfired = details.filter(({ fired }) => fired === 0).map(({ name }) => name);
  return { calculus, variant, rules: details.length, unfired, details };
}
