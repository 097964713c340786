import type { Strategy } from "../../generators/engine/strategies.ts";
import type { ErratumClass } from "../../kernel/calculus.ts";
import type { Inspection } from "../../kernel/inspect.ts";
import type { Variant } from "../../kernel/variant.ts";

export type Verdict = "proved" | "passed" | "refuted" | "inconclusive";
export type Counts = Record<string, number>;

export interface Counterexample {
  program: string;
  size: number;
  reason: string;
  step: number | null;
  rule: string | null;
  expected: string | null;
  actual: string | null;
  related: { label: string; program: string } | null;
  schedule: number[] | null;
  /** The strategy that found it; or "corpus", "given" or "solver". */
  foundBy: string;
  sizeBeforeShrinking: number;
  /** The errata whose repair alone makes this program pass. */
  explainedBy: string[];
  /** The command that checks this program again. */
  replay: string;
  /** Its derivation and trace, when it is a program of the calculus. */
  evidence: Inspection | null;
}

/** A case on which the calculus's own code threw, hung or killed its worker. */
export interface Fault {
  kind: "threw" | "hung" | "killed";
  rule: string | null;
  message: string;
  /** Null if it was the generator that failed. */
  program: string | null;
}

/** The counts of a search. They add up across batches and shards. */
export interface Tally {
  cases: number;
  nonVacuous: number;
  /** Time spent searching, summed over workers. */
  ms: number;
  discards: Counts;
  tags: Counts;
  /** Histograms, keyed by program size, by number of steps and by outcome. */
  sizes: Counts;
  steps: Counts;
  outcomes: Counts;
  /** For each rule: in how many cases it fired, and in how many each premise held and failed. */
  rules: Record<string, { fired: number; premises: Record<string, { held: number; failed: number }> }>;
}

export interface TheoremResult extends Tally {
  calculus: string;
  variant: string;
  selection: Variant;
  theorem: string;
  expected: "holds" | "fails";
  verdict: Verdict;
  /** Why the verdict is "inconclusive" or "proved". */
  note: string | null;
  /** Every closed program with at most this many nodes, types included, was tried. */
  exhaustiveBound: number | null;
  counterexample: Counterexample | null;
  fault: Fault | null;
}

/** The search for one erratum, with every other repair on. */
export interface ErratumResult {
  calculus: string;
  id: string;
  class: ErratumClass;
  found: boolean;
  result: TheoremResult;
}

export interface Coverage {
  calculus: string;
  variant: string;
  rules: number;
  unfired: string[];
  details: { name: string; fired: number; premises: { label: string; held: number; failed: number }[] }[];
}

export interface ErratumDescription {
  id: string;
  class: ErratumClass;
  from: string;
  summary: string;
  printed: string;
  repaired: string;
  breaks: string[];
  witness: string;
  /** Null when there is a repair. */
  holdsInstead: string | null;
  /** The witness, run as printed and as repaired. */
  runs?: { printed: Inspection; repaired: Inspection } | undefined;
}

export interface CalculusDescription {
  id: string;
  title: string;
  paper: string | null;
  rules: {
    name: string;
    definition: string;
    role: "rule" | "context" | "function";
    from: string;
    ours: boolean;
  }[];
  theorems: { id: string; claim: string; from: string | null; nonVacuousWhen: string }[];
  errata: ErratumDescription[];
  bugs: { id: string; summary: string; caughtBy: string[] }[];
}

export interface Budget {
  /** Null means each calculus's default, or that `seconds` is set. */
  runs: number | null;
  /** What each default was multiplied by. */
  scale: number;
  seconds: number | null;
  strategy: Strategy;
  corpus: boolean;
}

export interface Shard {
  index: number;
  count: number;
}

export interface MutantResult {
  calculus: string;
  id: string;
  kind: "seeded" | "premise" | "rule";
  killed: boolean;
  /** The theorem that killed it; or "crash" or "example" if nothing better did. */
  by: string | null;
  counterexample: { program: string; size: number; reason: string } | null;
  /** For a survivor: a program on which it differs from the original. */
  difference: { program: string; original: string; mutant: string } | null;
  /** For a survivor: the recorded reason. */
  explanation: string | null;
}

/** The document that `check` prints and saves. */
export interface Results {
  schema: 1;
  seed: number;
  budget: Budget;
  version: string;
  commit: string | null;
  shard: Shard | null;
  interrupted: boolean;
  calculi: CalculusDescription[];
  results: TheoremResult[];
  errata: ErratumResult[];
  coverage: Coverage[];
  mutants: MutantResult[];
}

/**
 * One shard sees only part of a search. It may miss a known counterexample, or get too few cases, so
 * only what it did find can be unexpected.
 */
export function isUnexpected({ expected, verdict, fault }: TheoremResult, partial: boolean): boolean {
  if (verdict === "refuted") return expected === "holds";
  if (partial) return fault !== null;
  return verdict === "inconclusive" || expected === "fails";
}

export function unexpectedResults({ results, errata, shard }: Results): TheoremResult[] {
  return [...results, ...errata.map(({ result }) => result)].filter((result) =>
    isUnexpected(result, shard !== null),
  );
}
