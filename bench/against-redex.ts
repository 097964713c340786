import { setImmediate } from "node:timers/promises";
import { markdownTable } from "../reports/markdown.ts";
import { formatNumber, percent } from "../reports/words.ts";
import { type Finding, measureBug } from "./bug-finding.ts";
import { renderChart } from "./chart.ts";
import { benchmarkBugs } from "./redex/bugs.ts";
import { type RedexFinding, redexOnBug, redexThroughput } from "./redex/racket.ts";
import { geometricMean, showMeasure } from "./statistics.ts";
import { measureThroughput } from "./throughput.ts";

export interface Race {
  readonly seeds: readonly number[];
  /** The time that each of Redex's generators gets. We get a tenth of it. */
  readonly seconds: number;
  readonly withRedex: boolean;
}

const showTime = (ms: number | undefined): string =>
  ms === undefined || !Number.isFinite(ms) ? "not found" : showMeasure(ms);

/** Each side has one core. Redex has more to do, so once we are done it gets a second process. */
export async function raceRedex({
  seeds,
  seconds,
  withRedex,
}: Race): Promise<{ text: string; chart: string | undefined }> {
  const theirs = new Map<string, RedexFinding | undefined>();
  const queue = withRedex ? [...benchmarkBugs] : [];
  const redexLane = async (): Promise<void> => {
    for (let bug = queue.shift(); bug; bug = queue.shift()) {
      theirs.set(bug.name, await redexOnBug(bug, seconds));
      console.error(`Redex: ${bug.name}`);
    }
  };
  const firstLane = redexLane();
  const ourRate = measureThroughput(200_000);
  const ours: (Finding & { name: string })[] = [];
  for (const bug of benchmarkBugs) {
    ours.push({ name: bug.name, ...(await measureBug(bug, seeds, seconds * 100)) });
    console.error(`metacheck: ${bug.name}`);
    await setImmediate();
  }
  const theirRate = withRedex ? await redexThroughput(seconds) : undefined;
  await Promise.all([firstLane, redexLane()]);

  const rows = ours.map((finding) => ({ ...finding, redex: theirs.get(finding.name) }));
  const speedUps = (time: (finding: Finding) => number): string => {
    const ratios = rows.flatMap((row) => (row.redex ? row.redex.ms / time(row) : []));
    return withRedex
      ? `${showMeasure(geometricMean(ratios))} times as fast (geometric mean over ${ratios.length} bugs)`
      : "";
  };
  const small = rows.flatMap(({ sizes, witnessSize }) => sizes.filter((size) => size <= witnessSize)).length;
  const rate = (measured: typeof theirRate): string =>
    measured
      ? `${formatNumber(Math.round(measured.perSecond))} (mean size ${measured.meanSize.toFixed(1)})`
      : "";
  const summary = markdownTable(
    ["", "Redex", "metacheck"],
    [
      [
        "Bugs found",
        withRedex
          ? `${rows.filter(({ redex }) => redex).length} of ${rows.length}, in ${seconds} s for each of four generators`
          : "",
        `${rows.filter(({ ms }) => Number.isFinite(ms)).length} of ${rows.length}, in ${seconds / 10} s`,
      ],
      ["Time to a counterexample", "", speedUps(({ ms }) => ms)],
      ["The same, with our shrinking added", "", speedUps(({ ms, shrinkMs }) => ms + shrinkMs)],
      [
        "Distinct well-typed non-values a second, stlc",
        rate(theirRate),
        `${rate(ourRate)}${theirRate ? `: ${showMeasure(ourRate.perSecond / theirRate.perSecond)} times as many` : ""}`,
      ],
      [
        "Runs that end no larger than the recorded witness",
        "",
        `${small} of ${rows.length * seeds.length} (${percent(small, rows.length * seeds.length)})`,
      ],
    ],
  );
  const perBug = markdownTable(
    [
      "Bug",
      "Redex, ms",
      "Its generator",
      "metacheck, ms",
      "Ratio",
      "Seeds that found it",
      "Shrinking, ms",
      "Largest size",
      "Witness size",
    ],
    rows.map(({ name, redex, ms, shrinkMs, sizes, witnessSize }) => [
      name,
      withRedex ? showTime(redex?.ms) : "",
      redex?.generator ?? "",
      showTime(ms),
      redex ? showMeasure(redex.ms / ms) : "",
      String(sizes.length),
      showTime(shrinkMs),
      String(Math.max(0, ...sizes)),
      String(witnessSize),
    ]),
  );
  return {
    text: `${summary}\n\n${perBug}`,
    chart: withRedex
      ? renderChart(rows.map(({ name, ms, redex }) => ({ name, ours: ms, redex: redex?.ms })))
      : undefined,
  };
}
