import {
  type CalculusDescription,
  type Results,
  unexpectedResults,
  type Verdict,
} from "../../properties/engine/results.ts";
import { describeScore } from "../mutation-score.ts";
import { describeEvidence, describeSurprise, describeTotals, plural } from "../words.ts";
import { badge, calculusAnchor, erratumAnchor, findingAnchor, glyphs, hasFinding } from "./links.ts";
import { type Content, type Html, html, table } from "./markup.ts";

export function theoremTable(document: Results, calculus: CalculusDescription): Content {
  const results = document.results.filter((result) => result.calculus === calculus.id);
  const variants = [...new Set(results.map(({ variant }) => variant))];
  const surprising = new Set(
    unexpectedResults(document)
      .filter((result) => results.includes(result))
      .map(({ theorem }) => theorem),
  );
  const tested = calculus.theorems.filter(({ id }) => results.some(({ theorem }) => theorem === id));
  const rows = tested
    .toSorted((a, b) => Number(surprising.has(b.id)) - Number(surprising.has(a.id)))
    .map(({ id, from, claim }) => [
      html`${id} <span class="tag">${from ?? "not in the paper"}</span><small>${claim}</small>`,
      ...variants.map((variant) => {
        const result = results.find((other) => other.theorem === id && other.variant === variant);
        const causes =
          result?.counterexample?.explainedBy.map(
            (erratum) => html`<a href="#${erratumAnchor(calculus.id, erratum)}">${erratum}</a> `,
          ) ?? [];
        return (
          result &&
          html`${badge(result, document)}<small>${causes.length > 0 ? causes : describeEvidence(result)}</small>`
        );
      }),
    ]);
  return rows.length > 0 && table(["Theorem", ...variants], rows, "theorems");
}

function headline(document: Results, surprises: number): string {
  if (document.interrupted) return "Interrupted: these results are partial";
  if (surprises > 0) return plural(surprises, "unexpected result");
  if (document.results.length === 0) return "Mutation results";
  if (document.shard) return `Shard ${document.shard.index} of ${document.shard.count}: nothing unexpected`;
  const refuted = document.results.filter(({ verdict }) => verdict === "refuted");
  if (refuted.length === 0) return "No theorem was refuted";
  const printed = refuted.filter(({ variant }) => variant === "printed").length;
  return `${plural(printed || refuted.length, "property fails", "properties fail")}${printed ? " as printed" : ""}, each for a known reason`;
}

const legend: Record<Verdict, string> = {
  proved: "proved",
  passed: "passed: tested, not proved",
  refuted: "refuted by a known erratum",
  inconclusive: "inconclusive",
};

export function overview(document: Results): Html {
  const surprises = unexpectedResults(document);
  const isSurprising = ({ id }: CalculusDescription): number =>
    Number(surprises.some(({ calculus }) => calculus === id));
  const calculi = document.calculi.toSorted((a, b) => isSurprising(b) - isSurprising(a));
  const variants = [...new Set(document.results.map(({ variant }) => variant))];
  const link = ({ id }: CalculusDescription): Html => html`<a href="#${calculusAnchor(id)}">${id}</a>`;
  const rows = calculi.map((calculus) => [
    link(calculus),
    ...variants.map((variant) =>
      document.results
        .filter((result) => result.calculus === calculus.id && result.variant === variant)
        .map((result) => badge(result, document, "cell")),
    ),
  ]);
  const alarms = surprises.map((result) => {
    const name = `${result.calculus} (${result.variant}): ${result.theorem}`;
    return html`<li><a href="#${hasFinding(result) ? findingAnchor(result) : calculusAnchor(result.calculus)}">${name}</a>: ${describeSurprise(result)}</li>`;
  });
  const keys = Object.entries(legend).map(
    ([verdict, words]) =>
      html`<span><span class="cell ${verdict}">${glyphs[verdict as Verdict]}</span> ${words}</span>`,
  );
  const details = calculi.map((calculus) => {
    const mutants = document.mutants.filter((mutant) => mutant.calculus === calculus.id);
    return html`<h2>${link(calculus)}: ${calculus.title}</h2>${theoremTable(document, calculus)}${mutants.length > 0 && html`<p>${describeScore(mutants)}</p>`}`;
  });
  return html`<section class="view" id="overview"><h1 tabindex="-1">${headline(document, surprises.length)}</h1>
    ${alarms.length > 0 && html`<div class="alarm"><h2>Look at these first</h2><ul>${alarms}</ul></div>`}
    ${
      variants.length > 0 &&
      html`<p class="lead">${describeTotals(document)}. Each square is one theorem.</p>
    ${table(["Calculus", ...variants], rows, "matrix")}
    <p class="legend">${keys}<span><span class="cell unexpected">✗</span> unexpected</span></p>`
    }
    ${details}</section>`;
}
