import type { MutantResult } from "../properties/engine/results.ts";
import { percent } from "./words.ts";

export const isKilledByTheorem = ({ killed, by }: MutantResult): boolean =>
  killed && by !== "crash" && by !== "example";

export const isUnexplainedSurvivor = ({ killed, explanation }: MutantResult): boolean =>
  !killed && explanation === null;

export function describeFate({ killed, by }: MutantResult): string {
  if (!killed) return "survived";
  return by === "crash" ? "only by a crash" : by === "example" ? "only by a worked example" : `by ${by}`;
}

export function describeScore(mutants: readonly MutantResult[]): string {
  const share = (group: readonly MutantResult[]): string =>
    `${group.filter(isKilledByTheorem).length} of ${group.length}`;
  const automatic = mutants.filter(({ kind }) => kind !== "seeded");
  const rate = percent(automatic.filter(isKilledByTheorem).length, automatic.length);
  return `Killed by a theorem or oracle: ${share(mutants.filter(({ kind }) => kind === "seeded"))} seeded bugs, ${share(automatic)} automatic mutants (${rate}).`;
}
