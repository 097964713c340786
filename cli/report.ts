import { statSync } from "node:fs";
import { join } from "node:path";
import { mergeResults, type SavedResults } from "../properties/engine/merge.ts";
import { type Results, unexpectedResults } from "../properties/engine/results.ts";
import { renderHtml } from "../reports/html/index.ts";
import { renderJUnit } from "../reports/junit.ts";
import { renderLatex } from "../reports/latex.ts";
import { renderMarkdown } from "../reports/markdown.ts";
import { isUnexplainedSurvivor } from "../reports/mutation-score.ts";
import { parseResults } from "../reports/schema.ts";
import { renderMutants } from "../reports/terminal/mutants.ts";
import { renderResults } from "../reports/terminal/results.ts";
import { paragraphs } from "../reports/terminal/style.ts";
import { commandName, prepareFolder, print, readText, warn, writeInto } from "./io.ts";
import { saveResults } from "./save-results.ts";

const formats = {
  html: { file: "index.html", render: renderHtml },
  json: { file: "results.json", render: (results: Results): string => `${JSON.stringify(results)}\n` },
  junit: { file: "junit.xml", render: renderJUnit },
  markdown: { file: "report.md", render: renderMarkdown },
  latex: { file: "report.tex", render: renderLatex },
};

async function readResults(path: string): Promise<SavedResults> {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const { name: file, text } = await readText(isFolder ? join(path, "results.json") : path);
  return { file, results: parseResults(file, text) };
}

export default async function report(
  paths: string[],
  flags: { out?: string; json?: boolean; format?: keyof typeof formats },
): Promise<number> {
  const results = mergeResults(await Promise.all(paths.map(readResults)));
  const format = flags.format && formats[flags.format];
  if (flags.json) process.stdout.write(formats.json.render(results));
  else if (format === undefined)
    print(
      paragraphs(
        renderMutants(results.mutants),
        results.results.length > 0 && renderResults(results, { command: commandName() }),
      ),
    );
  else if (flags.out === undefined) process.stdout.write(format.render(results));

  if (flags.out !== undefined) {
    prepareFolder(flags.out);
    const message = format
      ? `Report written to ${writeInto(flags.out, format.file, format.render(results))}.`
      : await saveResults(flags.out, results);
    (flags.json ? warn : print)(message);
  }
  return results.interrupted ||
    unexpectedResults(results).length > 0 ||
    results.mutants.some(isUnexplainedSurvivor)
    ? 1
    : 0;
}
