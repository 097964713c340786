import type { CalculusDescription } from "../../properties/engine/results.ts";
import { colors, fields, indent, paragraphs, plain, table } from "./style.ts";

export function renderCatalogue(calculi: readonly CalculusDescription[]): string {
  const rows = calculi.map(({ id, title, rules, theorems, errata, bugs }) => [
    colors.bold(plain(id)),
    ...[rules, theorems, errata, bugs].map(({ length }) => String(length)),
    plain(title),
  ]);
  return table(["calculus", "rules", "theorems", "errata", "bugs", ""], rows);
}

function section(title: string, rows: readonly (readonly [string, string])[]): string | false {
  return rows.length > 0 && `${colors.bold(title)}\n${indent(fields(rows))}`;
}

export function renderDescription({
  id,
  title,
  paper,
  rules,
  theorems,
  errata,
  bugs,
}: CalculusDescription): string {
  const definitions = [
    ...new Set(rules.map(({ definition, role }) => (role === "function" ? "functions" : definition))),
  ];
  const namesIn = (definition: string): string =>
    rules
      .filter((rule) => (rule.role === "function" ? "functions" : rule.definition) === definition)
      .map(({ name, ours }) => (ours ? `${name}†` : name))
      .join(",  ");
  return paragraphs(
    `${colors.bold(plain(id))}: ${plain(title)}${paper ? `\n${colors.dim(plain(paper))}` : ""}`,
    section(
      "Rules († marks those that we supplied)",
      definitions.map((definition) => [definition, namesIn(definition)]),
    ),
    section(
      "Theorems",
      theorems.map((theorem) => [theorem.id, `${theorem.claim} [${theorem.from ?? "ours"}]`]),
    ),
    section(
      "Errata",
      errata.map((erratum) => [
        erratum.id,
        `${erratum.summary}\n[class ${erratum.class}; ${erratum.from}; breaks ${erratum.breaks.join(", ")}]`,
      ]),
    ),
    section(
      "Seeded bugs",
      bugs.map((bug) => [bug.id, bug.summary]),
    ),
  );
}
