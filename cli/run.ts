import { inspect } from "../kernel/inspect.ts";
import { repaired, withVariant } from "../kernel/variant.ts";
import { loadSystem } from "../properties/engine/load.ts";
import { renderInspection } from "../reports/terminal/inspection.ts";
import { print, printJson, readText } from "./io.ts";
import { type VariantFlags, variantFrom } from "./options.ts";

interface RunFlags extends VariantFlags {
  trace?: boolean;
  derivation?: boolean;
  fuel?: number;
  unchecked?: boolean;
  json?: boolean;
}

export default async function run(locator: string, path: string, flags: RunFlags): Promise<number> {
  const { calculus } = await loadSystem(locator);
  const source = await readText(path);
  const inspection = withVariant(calculus, variantFrom(flags) ?? repaired, () =>
    inspect(calculus, source.text, flags),
  );
  if (flags.json) printJson(inspection);
  else print(renderInspection(source, inspection));
  return inspection.error === null ? 0 : 1;
}
