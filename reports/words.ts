import type { Inspection } from "../kernel/inspect.ts";
import type { Budget, CalculusDescription, Results, TheoremResult } from "../properties/engine/results.ts";

// Wording that every format shares.

export const formatNumber = (value: number): string => value.toLocaleString("en-US");

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : nouns}`;
}

export function percent(part: number, whole: number): string {
  const share = whole === 0 ? 0 : (100 * part) / whole;
  return `${share > 0 && share < 10 ? share.toFixed(1) : Math.round(share)}%`;
}

function describeBudget({ runs, scale, seconds, strategy, corpus }: Budget): string {
  const amount =
    seconds !== null
      ? `${seconds} s for each theorem`
      : runs !== null
        ? `${plural(runs, "case")} for each theorem`
        : `default budget${scale === 1 ? "" : ` × ${scale}`}`;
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

export function describeTotals({ results, errata }: Results): string {
  const verdicts = (["proved", "passed", "refuted", "inconclusive"] as const).flatMap((verdict) => {
    const count = results.filter((result) => result.verdict === verdict).length;
    return count > 0 ? `${count} ${verdict}` : [];
  });
  const cases = results.reduce((sum, result) => sum + result.cases, 0);
  const found =
    errata.length > 0
      ? `; ${errata.filter((erratum) => erratum.found).length} of ${plural(errata.length, "erratum", "errata")} found`
      : "";
  return `${verdicts.join(", ")} in ${plural(cases, "case")}${found}`;
}

export function describeProvenance({ seed, budget, version, commit, shard }: Results): string {
  const part = shard ? `; shard ${shard.index}/${shard.count}` : "";
  return `seed ${seed}; ${describeBudget(budget)}${part}; version ${version}${commit ? `; commit ${commit.replace(/(?<=^\w{10})\w+/, "")}` : ""}`;
}

export function describeEnding({ outcome, value, failure, steps }: Inspection): string {
  if (outcome === "timeout") return `still running after ${plural(steps, "step")}`;
  return outcome === "value"
    ? `the value ${value}`
    : outcome === "stuck"
      ? "stuck: no rule applies"
      : `the error ${failure?.message}`;
}

/** The labelled facts of a counterexample or a fault. Facts that it lacks are null. */
export function factsOf(
  result: TheoremResult,
  calculus: CalculusDescription | undefined,
): [string, string | null | undefined][] {
  const theorem = calculus?.theorems.find(({ id }) => id === result.theorem);
  const statement = `${result.theorem}${theorem?.from ? ` (${theorem.from})` : ""}${theorem ? `: ${theorem.claim}` : ""}`;
  const { counterexample: found, fault } = result;
  if (found === null)
    return [
      ["theorem", statement],
      ["program", fault?.program],
      ["rule", fault?.rule],
      ["problem", fault?.message],
    ];
  const place = describeBreak(found.step, found.rule);
  const shrunk = found.sizeBeforeShrinking > found.size ? `, shrunk from ${found.sizeBeforeShrinking}` : "";
  return [
    ["theorem", statement],
    ["program", found.program],
    [found.related?.label ?? "", found.related?.program],
    ["schedule", found.schedule?.join(",")],
    ["breaks", place ? `${place}: ${found.reason}` : found.reason],
    ["expected", found.expected],
    ["actual", found.actual],
    ["origin", `${describeOrigin(found.foundBy)}; size ${found.size}${shrunk}`],
    ["replay", found.replay],
  ];
}

/** The same facts as plain lines. */
export function findingAsText(document: Results, result: TheoremResult): string {
  const facts = factsOf(
    result,
    document.calculi.find(({ id }) => id === result.calculus),
  );
  return facts
    .flatMap(([label, value]) =>
      value ? `${`${label}:`.padEnd(9)} ${value.replaceAll("\n", `\n${" ".repeat(10)}`)}` : [],
    )
    .join("\n");
}
