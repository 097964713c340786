import {
  type CalculusDescription,
  isUnexpected,
  type Results,
  type TheoremResult,
  unexpectedResults,
} from "../properties/engine/results.ts";
import { describeScore } from "./mutation-score.ts";
import {
  describeEvidence,
  describeProvenance,
  describeSurprise,
  describeTotals,
  findingAsText,
  plural,
} from "./words.ts";

/** GitHub refuses a comment of more than 65,536 characters. */
const longestComment = 60_000;

/** Text that stays text in a paragraph or a table cell. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/\s+/g, " ")
    .replace(/[&<>@]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\\`*_[\]|~#$]/g, "\\$&");
}

export function fenced(text: string): string {
  const fence = "`".repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}text\n${text}\n${fence}`;
}

export function markdownTable(head: readonly string[], rows: readonly (readonly string[])[]): string {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function clipped(text: string): string {
  return text.length > 3000 ? `${text.slice(0, 3000)}…` : text;
}

function verdictTable(document: Results, { id, theorems }: CalculusDescription): string[] {
  const results = document.results.filter(({ calculus }) => calculus === id);
  const variants = [...new Set(results.map(({ variant }) => variant))];
  const cell = (result: TheoremResult | undefined): string => {
    if (result === undefined) return "";
    const cause = escapeMarkdown(result.counterexample?.explainedBy.join(", ") || describeEvidence(result));
    return isUnexpected(result, document.shard !== null)
      ? `**${result.verdict}, unexpected**`
      : `${result.verdict} (${cause})`;
  };
  const rows = theorems
    .filter((theorem) => results.some((result) => result.theorem === theorem.id))
    .map((theorem) => [
      escapeMarkdown(theorem.id),
      ...variants.map((variant) =>
        cell(results.find((result) => result.theorem === theorem.id && result.variant === variant)),
      ),
    ]);
  const mutants = document.mutants.filter(({ calculus }) => calculus === id);
  const body = [
    rows.length > 0 && markdownTable(["Theorem", ...variants.map(escapeMarkdown)], rows),
    mutants.length > 0 && describeScore(mutants),
  ].filter((part) => part);
  return [`### ${escapeMarkdown(id)}\n\n${body.join("\n\n")}`];
}

/** A summary that fits a pull-request comment. What matters most comes first, and the rest is cut. */
export function renderMarkdown(document: Results): string {
  const surprises = unexpectedResults(document);
  const finding = (heading: string, result: TheoremResult): string =>
    `**${escapeMarkdown(heading)}**\n\n${fenced(clipped(findingAsText(document, result)))}`;
  const status = document.interrupted
    ? "interrupted"
    : surprises.length > 0
      ? plural(surprises.length, "unexpected result")
      : "all as expected";
  const known =
    document.errata.length > 0
      ? document.errata
          .filter(({ found }) => found)
          .map(({ calculus, id, class: kind, result }) =>
            finding(`Erratum ${calculus}/${id} (${kind})`, result),
          )
      : document.results
          .filter((result) => result.counterexample && !surprises.includes(result))
          .map((result) => finding(`${result.calculus} (${result.variant}): refuted, as expected`, result));
  const parts = [
    `## metacheck: ${status}`,
    `${document.results.length > 0 ? `${describeTotals(document)}. ` : ""}“Passed” means tested, not proved.\n\n${escapeMarkdown(describeProvenance(document))}`,
    ...surprises.map((result) =>
      finding(`${result.calculus} (${result.variant}): ${describeSurprise(result)}`, result),
    ),
    ...document.calculi.flatMap((calculus) => verdictTable(document, calculus)),
    ...known.map((text, index) => (index === 0 ? `### Known counterexamples\n\n${text}` : text)),
  ];
  let length = 0;
  const fitting = parts.filter((part) => {
    length += Buffer.byteLength(part) + 2;
    return length <= longestComment;
  });
  const cut = parts.length - fitting.length;
  return `${[...fitting, ...(cut > 0 ? [`${plural(cut, "more section")} did not fit: see the HTML report.`] : [])].join("\n\n")}\n`;
}
