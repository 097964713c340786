import type { Results } from "../properties/engine/results.ts";
import { writeInto } from "./io.ts";

/** Writes the report into a folder, and says where. */
export async function saveResults(folder: string, results: Results): Promise<string> {
  writeInto(folder, "results.json", `${JSON.stringify(results)}\n`);
  const { renderHtml } = await import("../reports/html/index.ts");
  return `Report written to ${writeInto(folder, "index.html", renderHtml(results))}, with results.json beside it.`;
}
