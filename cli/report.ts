import { statSync } from "node:fs";
import { join } from "node:path";
import { mergeResults } from "../properties/engine/merge.ts";
import { unexpectedResults } from "../properties/engine/results.ts";
import { parseResults } from "../reports/schema.ts";
import { renderResults } from "../reports/terminal/results.ts";
import { commandName, prepareFolder, print, printJson, readText } from "./io.ts";
import { saveResults } from "./save-results.ts";

export default async function report(
  paths: string[],
  flags: { out?: string; json?: boolean },
): Promise<number> {
  const saved = await Promise.all(
    paths.map(async (path) => {
      const { name: file, text } = await readText(
        statSync(path, { throwIfNoEntry: false })?.isDirectory() ? join(path, "results.json") : path,
      );
      return { file, results: parseResults(file, text) };
    }),
  );
  const results = mergeResults(saved);
  if (flags.out !== undefined) prepareFolder(flags.out);
  if (flags.json) printJson(results);
  else print(renderResults(results, { command: commandName() }));
  if (flags.out !== undefined) print(await saveResults(flags.out, results));
  return unexpectedResults(results).length > 0 ? 1 : 0;
}
