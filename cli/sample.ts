import { repaired, withVariant } from "../kernel/variant.ts";
import { loadRules } from "../properties/engine/load.ts";
import { sample } from "../properties/engine/sample.ts";
import { print, printJson, warn } from "./io.ts";
import { type VariantFlags, variantFrom } from "./options.ts";

export default async function samplePrograms(
  locator: string,
  flags: VariantFlags & { count: number; seed: number; json?: boolean },
): Promise<number> {
  const { calculus, programs: domain } = await loadRules(locator);
  // Few programs from the syntax alone are well typed, so those are grown by editing.
  const strategy = domain.generate ? "random" : "near-miss";
  const found = withVariant(calculus, variantFrom(flags) ?? repaired, () =>
    sample(domain, flags.count, flags.seed, strategy),
  );
  const programs = found.map((program) => domain.language.print(program));
  if (flags.json) printJson({ programs });
  else if (programs.length > 0)
    print(programs.join(programs.some((text) => text.includes("\n")) ? "\n\n" : "\n"));
  if (programs.length === flags.count) return 0;
  warn(`The generator gave only ${programs.length} different programs that the checker accepts.`);
  return 1;
}
