import { expect, test } from "vitest";
import { renderHtml } from "../../reports/html/index.ts";
import { renderJUnit } from "../../reports/junit.ts";
import { renderLatex } from "../../reports/latex.ts";
import { escapeLatex } from "../../reports/latex-text.ts";
import { renderMarkdown } from "../../reports/markdown.ts";
import { parseResults } from "../../reports/schema.ts";
import { renderResults } from "../../reports/terminal/results.ts";
import { checkSample, withHostileText } from "../support/hostile.ts";

const results = await checkSample();
const hostile = withHostileText(results);
const surprising = {
  ...results,
  results: results.results.map((result) => ({ ...result, expected: "holds" })),
};

test("saved results open whole, and say how they were made", () => {
  const saved = JSON.stringify(results);
  expect(parseResults("f", saved)).toEqual(JSON.parse(saved));
  expect(results).toMatchObject({
    schema: 1,
    seed: 1,
    budget: { runs: 200 },
    version: expect.stringMatching(/^\d/),
  });
  expect(() => parseResults("f", JSON.stringify({ ...results, schema: 2 }))).toThrow("newer metacheck");
  expect(() => parseResults("f", saved.replace('"passed"', '"fine"'))).toThrow(/results\.\d\.verdict/);
});

test("HTML keeps text as text, and needs no other file", () => {
  const page = renderHtml(hostile);
  expect(page.match(/<\/script>/g)).toHaveLength(2);
  expect(page).not.toMatch(/<img|(?:src|href)="(?!#|data:)/);
});

test("JUnit fails exactly the unexpected results", () => {
  expect(renderJUnit(results)).toMatch(/<testsuites name="metacheck" tests="8" failures="0" errors="0"/);
  expect(renderJUnit(surprising).match(/<failure /g)).toHaveLength(2);
  expect(renderJUnit(hostile)).not.toMatch(/<img|\]\]>|&(?!#\d+;)/);
});

test("Markdown keeps text inside its cells and fences, and fits a comment", () => {
  const text = renderMarkdown(hostile);
  const outsideFences = text.replace(/^(`{3,})text\n[\s\S]*?\n\1$/gm, "");
  expect(outsideFences).not.toMatch(/<|(?<!\\)`/);
  for (const row of outsideFences.match(/^\|.*/gm)) expect(row.match(/(?<!\\)\|/g)).toHaveLength(4);
  const huge = renderMarkdown({ ...surprising, results: Array(200).fill(surprising.results).flat() });
  expect(huge.length).toBeLessThan(65_536);
  expect(huge).toMatch(/^## metacheck: 400 unexpected results[\s\S]*did not fit/);
});

test("LaTeX has a derivation and a trace, and no command from the text", () => {
  const text = renderLatex(hostile);
  expect(text).toMatch(/\\inferrule[\s\S]*\\xrightarrow/);
  expect(text).not.toMatch(/\\input|(?<!\\)[%&#]/);
  expect(escapeLatex("λx_1 → 型")).toBe(
    "\\ensuremath{\\lambda}x\\_1 \\ensuremath{\\rightarrow} {[}U+578B{]}",
  );
});

test("the terminal gets no control codes from the text", () => {
  expect(renderResults(hostile, { command: "metacheck" })).not.toContain("\u0007");
});
