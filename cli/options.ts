import { availableParallelism } from "node:os";
import { type Command, InvalidArgumentError, Option } from "commander";
import { type Strategy, strategies } from "../generators/engine/strategies.ts";
import { unknownName } from "../kernel/suggest.ts";
import type { Variant } from "../kernel/variant.ts";
import type { SearchOptions } from "../properties/engine/plan.ts";
import type { Shard } from "../properties/engine/results.ts";

export function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^-?\d[\d_]*(e\d+)?$/.test(text) ? Number(text.replaceAll("_", "")) : Number.NaN;
    if (value >= min && value <= max) return value;
    const range =
      min === Number.MIN_SAFE_INTEGER
        ? ""
        : max === Number.MAX_SAFE_INTEGER
          ? `, ${min} or more`
          : ` from ${min} to ${max}`;
    throw new InvalidArgumentError(`Expected a whole number${range}.`);
  };
}

function positive(what: string): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (value > 0 && Number.isFinite(value)) return value;
    throw new InvalidArgumentError(`Expected a positive ${what}.`);
  };
}

function shard(text: string): Shard {
  const [index = 0, count = 0] = /^\d+\/\d+$/.test(text) ? text.split("/").map(Number) : [];
  if (index >= 1 && index <= count && count <= 10_000) return { index, count };
  throw new InvalidArgumentError("Expected I/N with I from 1 to N, such as 2/4.");
}

export function schedule(text: string): number[] {
  if (/^[\d\s,]*$/.test(text)) return (text.match(/\d+/g) ?? []).map(Number);
  throw new InvalidArgumentError("Expected whole numbers with commas between them, such as 1,0,2.");
}

/** An option with a fixed set of values, which suggests the nearest on a slip. */
export function choice(flags: string, description: string, what: string, values: readonly string[]): Option {
  return new Option(flags, description).choices(values).argParser((text) => {
    if (values.includes(text)) return text;
    throw unknownName(what, text, values);
  });
}

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export interface VariantFlags {
  variant?: Variant["base"];
  withoutRepair?: string[];
  bug?: string;
}

export function addVariantOptions(command: Command): Command {
  return command
    .addOption(
      choice("--variant <name>", "the rules as the paper prints them, or with every repair", "variant", [
        "printed",
        "repaired",
      ]),
    )
    .option("--without-repair <id>", "switch one repair off (repeatable)", collect)
    .option("--bug <id>", "switch one seeded bug on");
}

/** The selected rules, or undefined if no flag selects any. */
export function variantFrom({ variant, withoutRepair, bug }: VariantFlags): Variant | undefined {
  if (variant === undefined && withoutRepair === undefined && bug === undefined) return undefined;
  return {
    base: variant ?? "repaired",
    ...(withoutRepair && { withoutRepairs: withoutRepair }),
    ...(bug !== undefined && { bug }),
  };
}

export const seedOption = (): Option =>
  new Option("--seed <n>", "the seed of every random choice")
    .argParser(wholeNumber(Number.MIN_SAFE_INTEGER))
    .default(1);
export const scaleOption = (): Option =>
  new Option("--scale <factor>", "multiply each theorem's default number of cases")
    .argParser(positive("number"))
    .conflicts(["runs", "time"]);
export const jsonOption = (): Option => new Option("--json", "print one JSON document and nothing else");

export interface SearchFlags extends VariantFlags {
  theorem?: string[];
  runs?: number;
  time?: number;
  seed: number;
  strategy?: Strategy;
  jobs: number;
  shard?: Shard;
  corpus: boolean;
  json?: boolean;
  out?: string;
}

export function addSearchOptions(command: Command): Command {
  command
    .option("--theorem <id>", "only this theorem (repeatable)", collect)
    .addOption(
      new Option("--runs <n>", "cases for each theorem (default: the calculus's own)")
        .argParser(wholeNumber(0))
        .conflicts("time"),
    )
    .option("--time <seconds>", "time for each theorem", positive("number of seconds"))
    .addOption(seedOption())
    .addOption(choice("--strategy <name>", "how to search (default: mixed)", "strategy", strategies))
    .addOption(
      new Option("--jobs <n>", "worker threads")
        .argParser(wholeNumber(1, 256))
        .default(availableParallelism(), "all cores"),
    )
    .option("--shard <i/n>", "do only part i of n of the work", shard)
    .option("--no-corpus", "use no saved or pinned program: search unaided");
  return addVariantOptions(command).addOption(jsonOption());
}

export function searchOptionsFrom({ seed, runs, time, strategy, shard, corpus }: SearchFlags): SearchOptions {
  return { seed, runs, seconds: time, strategy, shard, corpus };
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  metacheck ${line}`).join("\n")}`;
}
