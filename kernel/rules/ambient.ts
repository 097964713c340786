import type { Frame } from "./derivation.ts";
import type { Rule } from "./rule.ts";
import type { SharedPremises } from "./shared-premises.ts";

interface Ambient {
  /** The rule that is running. An exception leaves it in place, which is how a crash gets a name. */
  rule: Rule | undefined;
  /** Numbers the cases. Rules and premises are stamped with it, so coverage needs no clearing. */
  clock: number;
  /** How many rules have fired in this case. */
  fired: number;
  /** The derivation being recorded, when replaying. */
  frame: Frame | undefined;
  shared: SharedPremises | undefined;
  fuel: number;
  /** Whether the solver has answered "unknown" in this case. */
  undecided: boolean;
}

/**
 * The state of the running derivation. Rules are synchronous, so it need not be passed around, and a
 * rule can read like the paper's.
 */
export const ambient: Ambient = {
  rule: undefined,
  clock: 1,
  fired: 0,
  frame: undefined,
  shared: undefined,
  fuel: Number.POSITIVE_INFINITY,
  undecided: false,
};

const trailMask = 4095;

/** The ids of the rules that fired in this case, in order. A long case wraps around. */
export const trail = new Uint16Array(trailMask + 1);

export function fire(rule: Rule): void {
  rule.firedAt = ambient.clock;
  trail[ambient.fired++ & trailMask] = rule.id;
}

/** Starts a new case, and forgets whatever an aborted one left behind. */
export function beginCase(): void {
  ambient.clock++;
  ambient.fired = 0;
  ambient.undecided = false;
  ambient.rule = undefined;
  ambient.frame = undefined;
  ambient.shared = undefined;
  ambient.fuel = Number.POSITIVE_INFINITY;
}

/** Whether any of the rules has fired in the current case. Theorems use it to tell vacuous cases. */
export function fired(...rules: readonly Pick<Rule, "firedAt">[]): boolean {
  return rules.some((rule) => rule.firedAt === ambient.clock);
}
