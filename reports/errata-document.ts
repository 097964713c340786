import { erratumClasses } from "../kernel/calculus.ts";
import type { CalculusDescription, ErratumDescription } from "../properties/engine/results.ts";
import { escapeMarkdown, fenced, markdownTable } from "./markdown.ts";

function section({ id: calculus, theorems }: CalculusDescription, erratum: ErratumDescription): string[] {
  const claims = theorems
    .filter(({ id }) => erratum.breaks.includes(id))
    .map(
      ({ id, from, claim }) =>
        `- Breaks \`${id}\` (${escapeMarkdown(from ?? "not claimed by the paper")}): ${escapeMarkdown(claim)}`,
    );
  const aligned = (label: string, text: string): string =>
    label.padEnd(10) + text.trim().replaceAll("\n", `\n${" ".repeat(10)}`);
  return [
    `### ${calculus}/${erratum.id}`,
    `Class \`${erratum.class}\`; ${escapeMarkdown(erratum.from)}. ${escapeMarkdown(erratum.summary)}`,
    [
      ...claims,
      ...(erratum.holdsInstead ? [`- There is no repair. \`${erratum.holdsInstead}\` holds instead.`] : []),
    ].join("\n"),
    fenced(
      [
        aligned("printed", erratum.printed),
        aligned("repaired", erratum.repaired),
        aligned("witness", erratum.witness),
      ].join("\n"),
    ),
  ];
}

/** The text of docs/errata.md. */
export function renderErrata(calculi: readonly CalculusDescription[]): string {
  const all = calculi.flatMap(({ errata }) => errata);
  const classes = Object.entries(erratumClasses).map(([name, meaning]) => [
    `\`${name}\``,
    String(all.filter((erratum) => erratum.class === name).length),
    meaning,
  ]);
  const parts = [
    "# Errata",
    "<!-- Generated from calculi/*/errata.ts by `npm run docs`. -->",
    "Each entry is a fault that metacheck reproduces in the rules as we read them. We worked from machine-read copies of the\n" +
      "papers, and the authors have not confirmed these findings. The classes were assigned by a model. To see one fail, run\n" +
      "`metacheck check <calculus> --without-repair <id>`.",
    markdownTable(["Class", "Count", "Meaning"], classes),
    ...calculi
      .filter(({ errata }) => errata.length > 0)
      .flatMap((calculus) => [
        `## ${calculus.id}`,
        `${escapeMarkdown(calculus.paper ?? calculus.title)}.`,
        ...calculus.errata.flatMap((erratum) => section(calculus, erratum)),
      ]),
  ];
  return `${parts.join("\n\n")}\n`;
}
