import type { Inspection, ProgramError } from "../../kernel/inspect.ts";
import type { Derivation } from "../../kernel/rules/derivation.ts";
import type { TraceState } from "../../kernel/trace.ts";
import { plural } from "../words.ts";
import { colors, fields, indent, paragraphs, plain } from "./style.ts";

export interface SourceFile {
  readonly name: string;
  readonly text: string;
}

const excerptWidth = 100;

/** The line, or the part of a long one around the column, with a caret under it. */
function excerpt({ text }: SourceFile, line: number, column: number, length: number): string {
  const characters = [...(text.split("\n")[line - 1] ?? "").replaceAll("\t", " ")];
  const start = characters.length > excerptWidth ? Math.max(0, column - 1 - excerptWidth / 2) : 0;
  const shown = characters.slice(start, start + excerptWidth);
  const offset = column - 1 - start;
  const carets = "^".repeat(Math.max(1, Math.min(length, shown.length - offset)));
  const gutter = " ".repeat(String(line).length);
  return `${colors.dim(`${line} |`)} ${plain(shown.join(""))}\n${colors.dim(`${gutter} |`)} ${" ".repeat(offset)}${colors.red(carets)}`;
}

function renderError(
  source: SourceFile,
  { kind, line, column, length, message, rule, premise, known, notes }: ProgramError,
): string {
  const title = {
    syntax: "syntax error",
    type: "type error",
    limit: "past a limit",
    crash: "error in the calculus",
  }[kind];
  const heading = `${plain(source.name)}:${line}:${column}: ${colors.red(colors.bold(title))}: ${plain(message)}`;
  if (kind === "crash" || (kind === "limit" && line === 1 && column === 1)) return heading;
  const details = fields([
    ["rule", rule],
    ["failed premise", premise],
    ["derived so far", known.join("\n")],
  ]);
  return [
    heading,
    indent(excerpt(source, line, column, length)),
    indent(details),
    indent(plain(notes.join("\n"))),
  ]
    .filter((part) => part)
    .join("\n");
}

function renderDerivation(
  { rule, conclusion, conditions, premises }: Derivation,
  lead = "",
  continuation = "",
): string[] {
  const side = conditions.length > 0 ? colors.dim(plain(`  if ${conditions.join("; ")}`)) : "";
  const below = premises.flatMap((premise, index) => {
    const [branch, trunk] = index === premises.length - 1 ? ["└─ ", "   "] : ["├─ ", "│  "];
    return renderDerivation(premise, continuation + branch, continuation + trunk);
  });
  return [`${colors.dim(lead)}${colors.cyan(plain(`[${rule}]`))} ${plain(conclusion)}${side}`, ...below];
}

function renderTrace(trace: readonly TraceState[], ending: string | undefined): string {
  const width =
    trace.reduce((widest, { rule }) => Math.max(widest, rule?.length ?? 0), 0) +
    String(trace.length).length +
    3;
  const lead = (index: number): string =>
    colors.cyan(plain(index === 0 ? "" : `${index} ${trace[index - 1]?.rule}`).padEnd(width));
  const lines = trace.flatMap(({ term, redex, added }, index) => {
    const [start, end] = redex ?? [0, 0];
    const shown =
      plain(term.slice(0, start)) + colors.underline(plain(term.slice(start, end))) + plain(term.slice(end));
    return [lead(index) + shown, ...added.map((line) => " ".repeat(width) + colors.dim(plain(line)))];
  });
  if (trace.at(-1)?.rule) lines.push(lead(trace.length) + plain(ending ?? ""));
  return lines.join("\n");
}

export function renderInspection(source: SourceFile, inspection: Inspection): string {
  const { type, details, outcome, value, failure, steps, error, derivation, trace } = inspection;
  const taken = plural(steps, "step");
  const endings = {
    value: `value, after ${taken}`,
    error: `error, after ${taken}`,
    stuck: `stuck, after ${taken}`,
    timeout: `timeout: still running after ${taken} (see --fuel)`,
  };
  const place = failure?.line && failure.column ? { line: failure.line, column: failure.column } : undefined;
  return paragraphs(
    error && renderError(source, error),
    derivation?.flatMap((tree) => renderDerivation(tree)).join("\n"),
    trace && renderTrace(trace, failure?.message),
    fields([
      ["type", type],
      ...Object.entries(details),
      ["outcome", outcome && endings[outcome]],
      ["value", value],
      [
        outcome === "stuck" ? "stuck" : "error",
        failure &&
          (place ? `${failure.message}, from ${source.name}:${place.line}:${place.column}` : failure.message),
      ],
    ]) + (place ? `\n${indent(excerpt(source, place.line, place.column, 1))}` : ""),
  );
}
