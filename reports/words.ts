import type { Budget, TheoremResult } from "../properties/engine/results.ts";

// Wording that every format shares.

export const formatNumber = (value: number): string => value.toLocaleString("en-US");

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : nouns}`;
}

export function percent(part: number, whole: number): string {
  const share = whole === 0 ? 0 : (100 * part) / whole;
  return `${share > 0 && share < 10 ? share.toFixed(1) : Math.round(share)}%`;
}

export const verdictMeanings = {
  proved: "The solver proved it, or a finite domain was exhausted.",
  passed: "No counterexample was found. This is evidence, not proof.",
  refuted: "There is a counterexample, checked again from its printed text.",
  inconclusive: "Too little was tested, or the calculus's own code threw or hung. This is not a pass.",
};

export function describeBudget({ runs, seconds, strategy, corpus }: Budget): string {
  const amount =
    seconds !== null
      ? `${seconds} s for each theorem`
      : runs !== null
        ? `${plural(runs, "case")} for each theorem`
        : "default budget";
  return `${amount}, ${strategy} search${corpus ? "" : ", no corpus"}`;
}

/** The evidence behind a verdict, in a few words. */
export function describeEvidence({
  verdict,
  cases,
  nonVacuous,
  counterexample,
  note,
}: TheoremResult): string {
  if (counterexample) return `size ${counterexample.size}`;
  return verdict === "passed"
    ? `${plural(cases, "case")}, ${percent(nonVacuous, cases)} non-vacuous`
    : (note ?? "");
}

/** Why an unexpected result is unexpected. */
export function describeSurprise({ verdict, note, cases }: TheoremResult): string {
  if (verdict === "refuted") return "refuted, though it should hold";
  if (verdict === "inconclusive") return `inconclusive: ${note}`;
  return `expected to fail, but ${verdict === "proved" ? "it was proved" : `no counterexample was found in ${plural(cases, "case")}`}`;
}

export function describeBreak(step: number | null, rule: string | null): string | undefined {
  if (step === null) return rule === null ? undefined : `in rule ${rule}`;
  return `${step === 0 ? "at the start" : `at step ${step}`}${rule === null ? "" : `, rule ${rule}`}`;
}

export function describeOrigin(foundBy: string): string {
  const sources: Record<string, string> = {
    corpus: "replayed from the corpus",
    given: "given on the command line",
    solver: "found by the solver",
  };
  return sources[foundBy] ?? `found by ${foundBy} search`;
}
