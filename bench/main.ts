import { mkdirSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { Command, Option } from "commander";
import { seedOption, wholeNumber } from "../cli/options.ts";
import { catalogue } from "../properties/catalogue.ts";
import { markdownTable } from "../reports/markdown.ts";
import { raceRedex } from "./against-redex.ts";
import { search, subjectFor } from "./bug-finding.ts";
import { measureInference } from "./inference.ts";
import { benchmarkBugs } from "./redex/bugs.ts";
import { redexVersion } from "./redex/racket.ts";
import { measureSystem, measureWorkers, peakMemory } from "./resources.ts";
import { chainLengths, measureScaling } from "./scaling.ts";
import { measureQuery, measureSolverMemory } from "./solver.ts";
import { median, showMeasure } from "./statistics.ts";
import { measureOverhead } from "./throughput.ts";

interface Flags {
  only?: string[];
  seconds: number;
  seed: number;
  redex: boolean;
}

const seedsFrom = (first: number, count: number): number[] =>
  Array.from({ length: count }, (_, index) => first + index);

const percent = (share: number): string => `${Math.round(100 * share)}%`;

const sections: Record<string, (flags: Flags) => Promise<string> | string> = {
  kernel() {
    const { kernelMs, plainMs, programs } = measureOverhead();
    return `Typing and stepping ${programs} stlc programs: ${showMeasure(kernelMs)} ms through the kernel, ${showMeasure(plainMs)} ms by hand; ratio ${showMeasure(kernelMs / plainMs)}.`;
  },

  async workers() {
    const [one = 0, two = 0] = await measureWorkers();
    return `Cases a second on stlc: ${showMeasure(one)} with one worker, ${showMeasure(two)} with two; ratio ${(two / one).toFixed(2)}.`;
  },

  memory() {
    const [few, many] = [peakMemory(200_000), peakMemory(2_000_000)];
    return `Peak memory: ${showMeasure(few)} MB for 200,000 cases, ${showMeasure(many)} MB for 2,000,000; ratio ${(many / few).toFixed(2)}.`;
  },

  inference() {
    const rows = measureInference().map(({ shape, smallNodes, largeNodes, smallMs, largeMs }) => [
      shape,
      `${smallNodes}, ${largeNodes}`,
      `${showMeasure(smallMs)}, ${showMeasure(largeMs)}`,
      showMeasure(largeMs / smallMs),
    ]);
    return markdownTable(["Coercion inference on", "Nodes", "ms", "Ratio of times"], rows);
  },

  async redex({ seconds, seed, redex }) {
    const version = redex ? redexVersion() : undefined;
    const opening = version
      ? `Redex from Racket ${version}.`
      : `Redex is ${redex ? "not installed (Debian has it in `racket`)" : "switched off"}, so metacheck is measured alone.`;
    console.error(opening);
    const { text, chart } = await raceRedex({
      seeds: seedsFrom(seed, 10),
      seconds,
      withRedex: version !== undefined,
    });
    if (chart === undefined) return `${opening}\n\n${text}`;
    mkdirSync("metacheck-report", { recursive: true });
    writeFileSync("metacheck-report/redex.svg", chart);
    return `${opening} The chart is in metacheck-report/redex.svg.\n\n${text}`;
  },

  async "no-generator"({ seconds, seed }) {
    const locator = fileURLToPath(new URL("models/stlc/no-generator.ts", import.meta.url));
    const bugs = benchmarkBugs.filter(({ name }) => /^stlc-\d/.test(name));
    const times: string[] = [];
    for (const bug of bugs) {
      const subject = await subjectFor({ ...bug, locator });
      const ms = median(seedsFrom(seed, 3).map((each) => search(subject, each, seconds * 1000).ms));
      times.push(Number.isFinite(ms) ? showMeasure(ms) : "not found");
    }
    return markdownTable(["stlc bug", ...bugs.map(({ id }) => id)], [["ms, median of 3 seeds", ...times]]);
  },

  async systems() {
    const rows: string[][] = [];
    for (const id of Object.keys(catalogue)) {
      const { casesPerSecond, solver } = await measureSystem(id);
      const shares = solver ? [solver.timeShare, solver.hitRate].map(percent) : ["", ""];
      rows.push([id, showMeasure(casesPerSecond), ...shares]);
    }
    return markdownTable(["System", "Cases a second", "Time in Z3", "Cache hits"], rows);
  },

  async scaling() {
    const rows: string[][] = [];
    const withRatio = ([small = 0, large = 0]: number[]): string[] => [
      `${showMeasure(small)}, ${showMeasure(large)}`,
      showMeasure(large / small),
    ];
    for (const id of Object.keys(catalogue)) {
      const { ms, megabytes } = await measureScaling(id);
      rows.push([id, ...withRatio(ms), ...withRatio(megabytes)]);
    }
    return markdownTable(
      [`Chains of ${chainLengths.join(" and ")}`, "ms", "Ratio", "MB allocated", "Ratio"],
      rows,
    );
  },

  async solver() {
    const rows: string[][] = [];
    for (const holds of [true, false]) {
      const { validMs, rawMs } = await measureQuery(holds);
      rows.push([
        holds ? "valid" : "invalid, with its model",
        ...[validMs, rawMs, validMs / rawMs].map(showMeasure),
      ]);
    }
    const peaks = (await measureSolverMemory()).map(showMeasure).join(", ");
    const table = markdownTable(
      ["A new query that is", "Through the logic layer, ms", "Raw call, ms", "Ratio"],
      rows,
    );
    return `${table}\n\nPeak memory in each fifth of 100,000 distinct queries: ${peaks} MB.`;
  },
};

const flags = new Command("npm run bench --")
  .addOption(new Option("--only <section...>", "measure only these").choices(Object.keys(sections)))
  .option("--seconds <n>", "the time for each of Redex's generators", wholeNumber(1), 10)
  .addOption(seedOption())
  .option("--no-redex", "measure metacheck alone")
  .parse()
  .opts<Flags>();

console.log(`Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0]?.model}.`);
for (const [name, measure] of Object.entries(sections)) {
  if (flags.only?.includes(name) ?? true) console.log(`\n## ${name}\n\n${await measure(flags)}`);
}
