import { basename } from "node:path";
import { type Inspection, type InspectOptions, inspect } from "../kernel/inspect.ts";
import { repaired, withVariant } from "../kernel/variant.ts";
import { loadRules } from "../properties/engine/load.ts";
import { renderInspection } from "../reports/terminal/inspection.ts";
import { prepareFolder, print, printJson, readText, writeInto } from "./io.ts";
import { type VariantFlags, variantFrom } from "./options.ts";

interface RunFlags extends VariantFlags {
  trace?: boolean;
  derivation?: boolean;
  fuel?: number;
  schedule?: number[];
  unchecked?: boolean;
  json?: boolean;
  out?: string;
}

export default async function run(locator: string, path: string, flags: RunFlags): Promise<number> {
  const { calculus } = await loadRules(locator);
  const source = await readText(path);
  const examine = (options: InspectOptions): Inspection =>
    withVariant(calculus, variantFrom(flags) ?? repaired, () => inspect(calculus, source.text, options));
  if (flags.out !== undefined) prepareFolder(flags.out);
  const inspection = examine(flags);
  if (flags.json) printJson(inspection);
  else print(renderInspection(source, inspection));
  if (flags.out !== undefined) {
    const [{ renderProgramPage }, { renderProgramLatex }] = await Promise.all([
      import("../reports/html/page.ts"),
      import("../reports/latex.ts"),
    ]);
    const full = examine({ ...flags, trace: true, derivation: true, forReport: true });
    writeInto(flags.out, "program.tex", renderProgramLatex(source.text, full));
    const page = writeInto(
      flags.out,
      "index.html",
      renderProgramPage(calculus.id, basename(source.name), source.text, full),
    );
    if (!flags.json) print(`\nReport written to ${page}, with program.tex beside it.`);
  }
  return inspection.error === null ? 0 : 1;
}
