import { ambient } from "./ambient.ts";
import type { Frame } from "./derivation.ts";
import { orRejection, Rejection } from "./premises.ts";
import type { ErasedBody } from "./rule-table.ts";

interface Entry {
  readonly derive: ErasedBody;
  readonly args: readonly unknown[];
  readonly outcome: unknown;
  readonly recorded: Frame["steps"];
  usedBy: number;
}

/**
 * Rules that compete for one subject often start with the same premise. Deriving it once keeps typing
 * linear, and makes a big-step rule spend fuel once.
 */
export class SharedPremises {
  private readonly entries: Entry[] = [];
  private competitor = 0;

  nextRule(): void {
    this.competitor++;
  }

  derive(derive: ErasedBody, ...args: [unknown, unknown, unknown, unknown]): unknown {
    const { outcome } = this.reuse(derive, args) ?? this.remember(derive, args);
    if (outcome instanceof Rejection) throw outcome;
    return outcome;
  }

  private reuse(derive: ErasedBody, args: readonly unknown[]): Entry | undefined {
    for (const entry of this.entries) {
      if (entry.usedBy === this.competitor || entry.derive !== derive) continue;
      if (!entry.args.every((arg, index) => arg === args[index])) continue;
      entry.usedBy = this.competitor;
      ambient.frame?.steps.push(...entry.recorded);
      return entry;
    }
    return undefined;
  }

  private remember(derive: ErasedBody, args: [unknown, unknown, unknown, unknown]): Entry {
    const steps = ambient.frame?.steps ?? [];
    const before = steps.length;
    ambient.shared = undefined;
    const outcome = orRejection(() => derive(...args));
    ambient.shared = this;
    const entry = { derive, args, outcome, recorded: steps.slice(before), usedBy: this.competitor };
    this.entries.push(entry);
    return entry;
  }
}
