import { describe, expect, test } from "vitest";
import { UsageError } from "../kernel/errors.ts";
import { printed, repaired } from "../kernel/variant.ts";
import { check } from "../properties/engine/check.ts";
import { unexpectedResults } from "../properties/engine/results.ts";
import type { System } from "../properties/engine/system.ts";
import { renderFinding } from "./terminal/results.ts";
import { describeSurprise } from "./words.ts";

export interface TestOptions {
  /** Default: METACHECK_SEED, or 1. */
  readonly seed?: number;
  /** Cases for each theorem. Default: METACHECK_RUNS, or the system's own number. */
  readonly runs?: number;
  /** The id or path to name in replay commands. Default: the calculus's id. */
  readonly name?: string;
}

export function numberFromEnvironment(name: string): number | undefined {
  const text = process.env[name];
  if (text === undefined || text === "") return undefined;
  if (!Number.isSafeInteger(Number(text)))
    throw new UsageError(`${name} must be a whole number, but is "${text}".`);
  return Number(text);
}

/**
 * Declares one vitest test for each variant and theorem. A test fails if a theorem that should hold is
 * refuted, if a known counterexample stops failing, or if the verdict is inconclusive.
 */
export function testTheorems(system: System, options: TestOptions = {}): void {
  const { calculus, theorems } = system;
  const {
    seed = numberFromEnvironment("METACHECK_SEED") ?? 1,
    runs = numberFromEnvironment("METACHECK_RUNS"),
  } = options;
  describe(calculus.id, () => {
    for (const variant of calculus.errata?.length ? [printed, repaired] : [repaired]) {
      describe(variant.base, () => {
        for (const { id } of theorems) {
          // The search has a watchdog of its own, and a large budget may rightly take hours.
          test(id, { timeout: 0 }, async () => {
            const problems: string[] = [];
            const document = await check([system], {
              seed,
              runs,
              variant,
              theorems: [id],
              brief: true,
              shrinkExpected: false,
              warn: (message) => problems.push(message),
            });
            for (const result of unexpectedResults(document)) {
              const finding = renderFinding(result, document.calculi[0]).replace(
                `check ${calculus.id} `,
                `check ${options.name ?? calculus.id} `,
              );
              problems.push(`${describeSurprise(result)} (seed ${seed})\n${finding}`);
            }
            if (problems.length > 0) expect.fail(problems.join("\n\n"));
          });
        }
      });
    }
  });
}
