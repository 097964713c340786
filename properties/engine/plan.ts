import type { Strategy } from "../../generators/engine/strategies.ts";
import { examplesOf } from "../../kernel/examples.ts";
import { baselineOf, changesOf, openErrata, type Variant } from "../../kernel/variant.ts";
import { readCorpus } from "./corpus.ts";
import type { Shard } from "./results.ts";
import type { System } from "./system.ts";
import type { Plan } from "./task.ts";
import type { Theorem } from "./theorem.ts";

export interface SearchOptions {
  readonly seed: number;
  /** Cases for each theorem. The default is the system's own. */
  readonly runs?: number | undefined;
  /** Multiplies the default number of cases. */
  readonly scale?: number | undefined;
  /** Seconds for each theorem, in place of `runs`. */
  readonly seconds?: number | undefined;
  readonly strategy?: Strategy | undefined;
  readonly shard?: Shard | undefined;
  /** False to use no saved program, witness or example. */
  readonly corpus?: boolean | undefined;
  /** Checks just this program. */
  readonly program?: string | undefined;
  /** From 0 to 1: how hard to look for a smaller counterexample once greedy shrinking has stopped. */
  readonly shrinkEffort?: number | undefined;
  /** False to leave an expected counterexample as it was found, when nobody will read it. */
  readonly shrinkExpected?: boolean | undefined;
}

/** Where a counterexample is known to exist, the default budget is this many times larger. */
export const patience = 100;

/** A search starts with tiny programs, so scaling down stops here. */
const fewestScaledRuns = 50;

export function defaultRuns({ runs }: System, { effort = 1 }: Theorem, scale = 1): number {
  const usual = Math.ceil(runs * effort);
  return Math.max(Math.ceil(usual * scale), Math.min(usual, fewestScaledRuns));
}

/** Makes the plans for one system. */
export class Planner {
  /** Messages about corpus files that could not be used. */
  readonly problems: readonly string[];
  private readonly locator: string;
  private readonly system: System;
  private readonly options: SearchOptions;
  private readonly saved: ReturnType<typeof readCorpus>["entries"];
  private readonly examples: readonly string[];

  constructor(locator: string, system: System, options: SearchOptions) {
    const usesCorpus = options.corpus !== false;
    const { entries, problems } = usesCorpus ? readCorpus(system) : { entries: [], problems: [] };
    this.locator = locator;
    this.system = system;
    this.options = options;
    this.saved = entries;
    this.problems = problems;
    this.examples = usesCorpus ? examplesOf(system.calculus).map(({ text }) => text) : [];
  }

  plan(variant: Variant, theorem: Theorem): Plan {
    const { locator, system } = this;
    const { seed, runs, seconds, shard, program, strategy = "mixed", scale = 1 } = this.options;
    const { shrinkEffort = 1, shrinkExpected = true } = this.options;
    // An unknown bug or repair should be refused here, before any worker starts on it.
    changesOf(system.calculus, variant);
    // Under a bug, only failures that the bug causes count, and none of those is expected.
    const fails =
      !baselineOf(variant) &&
      openErrata(system.calculus, variant).some(({ breaks }) => breaks.includes(theorem.id));
    const hunted =
      fails ||
      system.calculus.bugs?.some(({ id, caughtBy }) => id === variant.bug && caughtBy.includes(theorem.id));
    return {
      locator,
      system,
      variant,
      theorem,
      expected: fails ? "fails" : "holds",
      seed,
      strategy,
      runs:
        seconds === undefined
          ? (runs ?? defaultRuns(system, theorem, scale) * (hunted ? patience : 1))
          : Number.POSITIVE_INFINITY,
      seconds,
      shard,
      shrinkEffort: fails && !shrinkExpected ? null : shrinkEffort,
      replay:
        program === undefined
          ? { texts: this.pinned(theorem), origin: "corpus" }
          : { texts: [program], origin: "given" },
    };
  }

  private pinned({ id, over }: Theorem): string[] {
    const { calculus } = this.system;
    if (this.options.corpus === false || over.generatedOnly) return [];
    return [
      ...(calculus.errata ?? []).filter(({ breaks }) => breaks.includes(id)).map(({ witness }) => witness),
      ...this.saved.filter(({ theorem }) => theorem === id).map(({ text }) => text),
      ...(over.language === calculus.language ? this.examples : []),
    ];
  }
}
