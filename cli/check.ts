import type { Command } from "commander";
import { catalogue } from "../properties/catalogue.ts";
import { check } from "../properties/engine/check.ts";
import { saveToCorpus } from "../properties/engine/corpus.ts";
import { describeSystem } from "../properties/engine/load.ts";
import { type Results, unexpectedResults } from "../properties/engine/results.ts";
import type { System } from "../properties/engine/system.ts";
import type { Task } from "../properties/engine/task.ts";
import { renderResults } from "../reports/terminal/results.ts";
import { plural } from "../reports/words.ts";
import { commandName, prepareFolder, print, printJson, warn } from "./io.ts";
import { type SearchFlags, searchOptionsFrom, variantFrom } from "./options.ts";
import { saveResults } from "./save-results.ts";
import { interruptedStatus, withSession } from "./session.ts";

interface CheckFlags extends SearchFlags {
  program?: string;
  scale?: number;
  save?: boolean;
  verbose?: boolean;
  watch?: boolean;
}

export function progressLine(tasks: readonly Task[]): string {
  const cases = tasks.reduce((sum, { tally }) => sum + tally.cases, 0);
  const active = tasks
    .filter(({ running }) => running > 0)
    .map(({ plan }) => `${plan.system.calculus.id}/${plan.theorem.id}`);
  return `${tasks.filter(({ done }) => done).length}/${tasks.length} theorems, ${plural(cases, "case")}  ${active.slice(0, 2).join(", ")}`;
}

function saveCounterexamples(systems: readonly System[], { results, errata }: Results): string[] {
  const fresh = [...results, ...errata.map(({ result }) => result)].filter(
    ({ counterexample }) => counterexample?.foundBy !== "corpus",
  );
  const saved = systems.flatMap((system) =>
    fresh.flatMap((result) =>
      result.calculus === system.calculus.id ? (saveToCorpus(system, result) ?? []) : [],
    ),
  );
  return saved.length === 0 ? ["No new counterexample to save."] : saved.map((path) => `Saved ${path}`);
}

/** The flags that the user gave, less --watch, as words for another run. */
function flagsToRepeat(command: Command): string[] {
  const given = command.options.filter(
    (option) => option.long !== "--watch" && command.getOptionValueSource(option.attributeName()) === "cli",
  );
  return given.flatMap((option) => {
    const { shard } = command.opts<CheckFlags>();
    const value: unknown =
      option.long === "--shard"
        ? `${shard?.index}/${shard?.count}`
        : command.getOptionValue(option.attributeName());
    return option.required ? [value].flat().map((item) => `${option.long}=${item}`) : `${option.long}`;
  });
}

export default async function checkTheorems(
  named: string[],
  flags: CheckFlags,
  command: Command,
): Promise<number> {
  const locators = named.length > 0 ? named : Object.keys(catalogue);
  if (flags.watch) return (await import("./watch.ts")).watchCalculi(locators, flagsToRepeat(command));
  const systems = await Promise.all(locators.map(describeSystem));
  if (flags.out !== undefined) prepareFolder(flags.out);
  const results = await withSession(flags.jobs, ({ workers, signal, progress }) =>
    check(locators, {
      ...searchOptionsFrom(flags),
      variant: variantFrom(flags),
      theorems: flags.theorem,
      program: flags.program,
      scale: flags.scale,
      workers,
      signal,
      warn,
      onProgress: (tasks) => progress(() => progressLine(tasks)),
    }),
  );
  if (flags.json) printJson(results);
  else print(renderResults(results, { command: commandName(), verbose: flags.verbose }));
  const say = flags.json ? () => {} : print;
  if (flags.out !== undefined) say(await saveResults(flags.out, results));
  if (flags.save) say(saveCounterexamples(systems, results).join("\n"));
  return results.interrupted ? interruptedStatus : unexpectedResults(results).length > 0 ? 1 : 0;
}
