import { messageOf, UsageError } from "../kernel/errors.ts";
import { changesOf, repaired } from "../kernel/variant.ts";
import { stageBase } from "../properties/engine/diff/base.ts";
import { diff } from "../properties/engine/diff/diff.ts";
import { describeSystem } from "../properties/engine/load.ts";
import { renderDiff } from "../reports/terminal/diff.ts";
import { plural } from "../reports/words.ts";
import { progressLine } from "./check.ts";
import { print, printJson, warn } from "./io.ts";
import { type SearchFlags, searchOptionsFrom, variantFrom } from "./options.ts";
import { interruptedStatus, withSession } from "./session.ts";

export default async function diffRules(
  locator: string,
  flags: SearchFlags & { base: string },
): Promise<number> {
  const head = { locator, variant: variantFrom(flags) ?? repaired };
  changesOf((await describeSystem(locator)).calculus, head.variant);
  const baseVariant = flags.base === "printed" || flags.base === "repaired" ? flags.base : undefined;
  const staged = baseVariant ? undefined : stageBase(locator, flags.base);
  const base = { locator: staged?.locator ?? locator, variant: { base: baseVariant ?? head.variant.base } };
  try {
    await describeSystem(base.locator).catch((error) => {
      throw new UsageError(
        `The base ${flags.base} does not load: ${messageOf(error).replace(`${base.locator} failed to load: `, "")}`,
      );
    });
    const result = await withSession(flags.jobs, ({ workers, signal, progress }) =>
      diff(base, head, {
        ...searchOptionsFrom(flags),
        theorems: flags.theorem,
        workers,
        signal,
        warn,
        onCompared: (programs) => progress(() => `${plural(programs, "program")} compared`),
        onProgress: (tasks) => progress(() => progressLine(tasks)),
      }),
    );
    if (flags.json) printJson(result);
    else print(renderDiff(result, flags.base));
    return result.interrupted
      ? interruptedStatus
      : result.differences.length + result.theorems.length > 0
        ? 1
        : 0;
  } finally {
    staged?.remove();
  }
}
