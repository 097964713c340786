import type { Inspection } from "../kernel/inspect.ts";
import type { Derivation } from "../kernel/rules/derivation.ts";
import type { TraceState } from "../kernel/trace.ts";
import type { Results } from "../properties/engine/results.ts";
import { escapeLatex } from "./latex-text.ts";
import { describeEnding, describeProvenance, describeTotals, factsOf } from "./words.ts";

/** In characters of the small type in which derivations are set. */
const pageWidth = 100;
const longest = { conclusion: 400, term: 1500, trace: 200 };

const clip = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length)}…` : text;
const code = (text: string): string => `\\texttt{${escapeLatex(text)}}`;

function judgment(text: string): string {
  const set = code(clip(text, longest.conclusion));
  return text.length > pageWidth - 20 ? `\\parbox{0.8\\linewidth}{\\raggedright ${set}}` : `\\mbox{${set}}`;
}

/** A proof tree. A premise that is too wide for the page is named, and set as a tree of its own. */
function proofTrees(roots: readonly Derivation[]): string {
  const queue = roots.map((tree) => ({ tree, name: "" }));
  let named = 0;
  const widthOf = ({ conclusion, premises, rule }: Derivation): number =>
    Math.max(
      conclusion.length,
      premises.reduce((sum, premise) => sum + widthOf(premise) + 4, 0),
    ) + rule.length;
  const set = ({ rule, conclusion, conditions, premises }: Derivation, room: number): string => {
    const above = premises.map((premise) => {
      if (widthOf(premise) <= room) return set(premise, room);
      const name = `\\mathcal{D}_{${++named}}`;
      queue.push({ tree: premise, name });
      return name;
    });
    const all = [...above, ...conditions.map((label) => `\\mbox{${escapeLatex(label)}}`)];
    return `\\inferrule*[right={\\normalfont ${escapeLatex(rule)}}]{${all.join(" \\\\ ") || " "}}{${judgment(conclusion)}}`;
  };
  const displays: string[] = [];
  for (const { tree, name } of queue)
    displays.push(
      `\\begin{mathpar}\n${name && `${name} = `}${set(tree, pageWidth - tree.rule.length - 10)}\n\\end{mathpar}`,
    );
  return `{\\scriptsize\n${displays.join("\n")}\n}`;
}

function trace(states: readonly TraceState[], ending: string): string {
  const items = states.slice(0, longest.trace).map(({ term, added }, index) => {
    const arrow =
      index === 0
        ? ""
        : `$\\xrightarrow{\\mbox{\\scriptsize ${escapeLatex(states[index - 1]?.rule ?? "")}}}$ `;
    const store = added.map(
      (line) => `\\newline\\hspace*{2em}{\\scriptsize ${code(clip(line, longest.term))}}`,
    );
    return `\\item ${arrow}${code(clip(term, longest.term))}${store.join("")}`;
  });
  const omitted = states.length > longest.trace ? `${states.length - longest.trace} more states; then ` : "";
  return `{\\small\\raggedright\\begin{enumerate}\\setcounter{enumi}{-1}\n${items.join("\n")}\n\\end{enumerate}}\nEnding: ${escapeLatex(omitted + clip(ending, longest.term))}.`;
}

function evidence(inspection: Inspection): string[] {
  const { derivation = [], trace: states } = inspection;
  return [
    ...(derivation.length > 0 ? ["\\subsection*{Derivation}", proofTrees(derivation)] : []),
    ...(states ? ["\\subsection*{Trace}", trace(states, describeEnding(inspection))] : []),
  ];
}

function description(facts: readonly (readonly [string, string | null | undefined])[]): string {
  const prose = ["theorem", "breaks", "origin"];
  const items = facts.flatMap(([label, value]) =>
    value
      ? `\\item[{${escapeLatex(label)}}] ${(prose.includes(label) ? escapeLatex : code)(clip(value, longest.term))}`
      : [],
  );
  return `{\\raggedright\\begin{description}\n${items.join("\n")}\n\\end{description}}`;
}

function document(parts: readonly string[]): string {
  const preamble = [
    "\\documentclass{article}",
    "\\usepackage[margin=2cm]{geometry}",
    "\\usepackage{amsmath,amssymb,mathpartir}",
    "\\setlength{\\parindent}{0pt}",
  ];
  return `${preamble.join("\n")}\n\\begin{document}\n\n${parts.join("\n\n")}\n\n\\end{document}\n`;
}

/** Each counterexample, with its derivation and its trace, as a document for pdfLaTeX. */
export function renderLatex(results: Results): string {
  const refuted = [...results.results, ...results.errata.map(({ result }) => result)].filter(
    ({ counterexample }) => counterexample,
  );
  const sections = refuted.flatMap((result) => [
    `\\section*{${escapeLatex(`${result.calculus} (${result.variant}): ${result.theorem}`)}}`,
    description(
      factsOf(
        result,
        results.calculi.find(({ id }) => id === result.calculus),
      ),
    ),
    ...(result.counterexample?.evidence ? evidence(result.counterexample.evidence) : []),
  ]);
  return document([
    escapeLatex(`metacheck: ${describeTotals(results)} (${describeProvenance(results)}).`),
    ...sections,
  ]);
}

export function renderProgramLatex(text: string, inspection: Inspection): string {
  const facts = [
    ["program", text.replace(/\/\/.*/g, "").trim() || "(none)"],
    ["type", inspection.type],
    ["rejected", inspection.error?.message],
  ] as const;
  return document([description(facts), ...evidence(inspection)]);
}
