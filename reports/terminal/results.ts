import {
  type CalculusDescription,
  isUnexpected,
  type Results,
  type TheoremResult,
  unexpectedResults,
} from "../../properties/engine/results.ts";
import { addTally, emptyTally, total } from "../../properties/engine/tally.ts";
import {
  describeEvidence,
  describeProvenance,
  describeSurprise,
  describeTotals,
  factsOf,
  formatNumber,
  percent,
  plural,
} from "../words.ts";
import { colors, fields, indent, paragraphs, plain, table } from "./style.ts";

export interface TerminalOptions {
  /** How the user starts metacheck, for commands that they can paste. */
  readonly command: string;
  /** Show discards and other counts for each theorem. */
  readonly verbose?: boolean | undefined;
}

function verdictCell(result: TheoremResult | undefined, partial: boolean): string {
  if (result === undefined) return "";
  if (isUnexpected(result, partial)) return colors.red(colors.bold(`✗ ${result.verdict}, unexpected`));
  const paint = {
    proved: colors.cyan,
    passed: colors.green,
    refuted: colors.yellow,
    inconclusive: colors.dim,
  }[result.verdict];
  const cause = result.counterexample?.explainedBy.join(", ") || describeEvidence(result);
  return `${paint(result.verdict)} ${colors.dim(`(${plain(cause)})`)}`;
}

/** A counterexample or a fault, with all that is needed to see it again. */
export function renderFinding(
  result: TheoremResult,
  calculus: CalculusDescription | undefined,
  command = "metacheck",
): string {
  return fields(
    factsOf(result, calculus).map(([label, value]) => [
      label,
      label === "replay" ? value?.replace(/^metacheck/, command) : value,
    ]),
  );
}

function topCounts(
  counts: Record<string, number>,
  most: number,
  show: (amount: number) => string = formatNumber,
): string {
  const sorted = Object.entries(counts).toSorted(([, a], [, b]) => b - a);
  const shown = sorted.slice(0, most).map(([cause, amount]) => `${cause} ${show(amount)}`);
  return [...shown, ...(sorted.length > most ? ["…"] : [])].join(", ");
}

function statistics(document: Results, id: string, results: readonly TheoremResult[]): string {
  const coverage = document.coverage.filter(({ calculus }) => calculus === id).at(-1);
  const counted = results.filter(({ variant }) => variant === coverage?.variant);
  const { discards } = counted.reduce(addTally, emptyTally());
  const premises = coverage?.details.flatMap((rule) => rule.premises) ?? [];
  const unfired = coverage?.unfired ?? [];
  const bounds = counted.flatMap(({ exhaustiveBound, verdict }) =>
    verdict === "passed" ? (exhaustiveBound ?? []) : [],
  );
  const shares = counted
    .filter(({ tags }) => total(tags) > 0)
    .map(
      ({ theorem, tags, cases }) => `${theorem}: ${topCounts(tags, 4, (amount) => percent(amount, cases))}`,
    );
  return fields([
    [
      "rules",
      coverage &&
        `${coverage.rules - unfired.length} of ${coverage.rules} fired${unfired.length > 0 ? `; not ${unfired.slice(0, 8).join(", ")}${unfired.length > 8 ? ", …" : ""}` : ""}`,
    ],
    [
      "premises",
      premises.length > 0
        ? `${premises.length} reached, ${premises.filter(({ held, failed }) => held > 0 && failed > 0).length} seen both to hold and to fail`
        : null,
    ],
    ["discards", topCounts(discards, 4)],
    [
      "exhaustive",
      bounds.length > 0
        ? `every closed program of up to ${plural(Math.min(...bounds), "node")}, types included`
        : null,
    ],
    ["shares", shares.join("\n")],
  ]);
}

function renderCalculus(document: Results, calculus: CalculusDescription, options: TerminalOptions): string {
  const results = document.results.filter((result) => result.calculus === calculus.id);
  if (results.length === 0) return "";
  const variants = [...new Set(results.map(({ variant }) => variant))];
  const rows = calculus.theorems.flatMap(({ id, from }) => {
    const cells = variants.map((variant) =>
      results.find((result) => result.theorem === id && result.variant === variant),
    );
    return cells.some((cell) => cell)
      ? [
          [
            plain(id),
            colors.dim(plain(from ?? "ours")),
            ...cells.map((cell) => verdictCell(cell, document.shard !== null)),
          ],
        ]
      : [];
  });
  const discards = results.map(
    (result) => [`${result.theorem} (${result.variant})`, topCounts(result.discards, 99)] as const,
  );
  return paragraphs(
    `${colors.bold(plain(calculus.id))}: ${plain(calculus.title)}`,
    indent(table(["theorem", "in the paper", ...variants.map(plain)], rows)),
    indent(statistics(document, calculus.id, results)),
    options.verbose && indent(fields(discards)),
  );
}

/** Expected counterexamples: one for each erratum, or else for each refuted theorem. */
function knownFailures(
  document: Results,
  calculusOf: (id: string) => CalculusDescription | undefined,
  command: string,
): string[] {
  if (document.errata.length === 0) {
    return document.results
      .filter(({ verdict, expected }) => verdict === "refuted" && expected === "fails")
      .map(
        (result) =>
          `${colors.yellow(plain(`${result.calculus} (${result.variant}): refuted, as expected`))}\n${indent(renderFinding(result, calculusOf(result.calculus), command))}`,
      );
  }
  return document.errata
    .filter(({ found }) => found)
    .map(({ calculus, id, class: kind, result }) => {
      const from = calculusOf(calculus)?.errata.find((erratum) => erratum.id === id)?.from;
      return `${colors.yellow(plain(`Erratum ${calculus}/${id}`))} ${colors.dim(plain(`(class ${kind}; ${from})`))}\n${indent(renderFinding(result, calculusOf(calculus), command))}`;
    });
}

function summary(document: Results, surprises: number): string {
  const verdict =
    surprises > 0
      ? colors.red(`${plural(surprises, "unexpected result")}.`)
      : colors.green("All as expected.");
  const ending = document.interrupted ? colors.yellow("Interrupted: these results are partial.") : verdict;
  const advice = document.shard ? ' Merge the shards with "metacheck report".' : "";
  return `${describeTotals(document)}. ${ending}${advice}\n${colors.dim(plain(describeProvenance(document)))}`;
}

export function renderResults(document: Results, options: TerminalOptions): string {
  const calculusOf = (id: string): CalculusDescription | undefined =>
    document.calculi.find((calculus) => calculus.id === id);
  // After an interruption, a theorem that was never reached is no surprise.
  const surprises = unexpectedResults(document).filter(
    (result) => !document.interrupted || isUnexpected(result, true),
  );
  return paragraphs(
    ...knownFailures(document, calculusOf, options.command),
    ...document.calculi.map((calculus) => renderCalculus(document, calculus, options)),
    ...surprises.map((result) => {
      const heading = colors.red(
        colors.bold(plain(`✗ ${result.calculus} (${result.variant}): ${describeSurprise(result)}`)),
      );
      return `${heading}\n${indent(renderFinding(result, calculusOf(result.calculus), options.command))}`;
    }),
    summary(document, surprises.length),
  );
}
