import { execFile, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import type { BenchmarkBug } from "./bugs.ts";

const script = fileURLToPath(new URL("measure.rkt", import.meta.url));

/** Racket's version, if it is installed with Redex. */
export function redexVersion(): string | undefined {
  const { status, stdout } = spawnSync(
    "racket",
    ["-l", "racket/base", "-l", "redex/benchmark", "-e", "(display (version))"],
    { encoding: "utf8" },
  );
  return status === 0 ? stdout : undefined;
}

async function measure<Line>(...args: string[]): Promise<Line[]> {
  const { stdout } = await promisify(execFile)("racket", [script, ...args], { maxBuffer: 1 << 26 });
  return stdout
    .split("\n")
    .filter((line) => line.startsWith("{"))
    .map((line) => JSON.parse(line));
}

export interface RedexFinding {
  readonly generator: string;
  /** Mean time to a counterexample. */
  readonly ms: number;
}

/** Redex's best generator for a bug, or undefined if none of the four finds it. */
export async function redexOnBug(
  { redexModule }: BenchmarkBug,
  seconds: number,
): Promise<RedexFinding | undefined> {
  const lines = await measure<{ generator: string; ms: number; counterexamples: number }>(
    "bug",
    redexModule,
    String(seconds),
  );
  const found = lines
    .filter(({ counterexamples }) => counterexamples > 0)
    .map(({ generator, ms, counterexamples }) => ({ generator, ms: ms / counterexamples }));
  return found.toSorted((a, b) => a.ms - b.ms)[0];
}

export async function redexThroughput(seconds: number): Promise<{ perSecond: number; meanSize: number }> {
  const [{ distinct = 0, ms = 1, nodes = 0 } = {}] = await measure<{
    distinct?: number;
    ms?: number;
    nodes?: number;
  }>("throughput", String(seconds));
  return { perSecond: (1000 * distinct) / ms, meanSize: nodes / distinct };
}
