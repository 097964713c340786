import { describeSystem } from "../properties/engine/load.ts";
import { mutate } from "../properties/engine/mutation/mutate.ts";
import { isUnexplainedSurvivor } from "../reports/mutation-score.ts";
import { renderMutants } from "../reports/terminal/mutants.ts";
import { prepareFolder, print, printJson } from "./io.ts";
import { type SearchFlags, searchOptionsFrom, variantFrom } from "./options.ts";
import { saveResults } from "./save-results.ts";
import { interruptedStatus, withSession } from "./session.ts";

export default async function mutateRules(
  locator: string,
  flags: SearchFlags & { only?: string },
): Promise<number> {
  await describeSystem(locator);
  if (flags.out !== undefined) prepareFolder(flags.out);
  const results = await withSession(flags.jobs, ({ workers, signal, progress }) => {
    progress(() => "finding the side conditions");
    return mutate(locator, {
      ...searchOptionsFrom(flags),
      variant: variantFrom(flags),
      theorems: flags.theorem,
      only: flags.only,
      workers,
      signal,
      onMutant: (done, total) => progress(() => `${done}/${total} mutants`),
    });
  });
  if (flags.json) printJson(results);
  else print(renderMutants(results.mutants));
  const saved = flags.out === undefined ? undefined : await saveResults(flags.out, results);
  if (saved && !flags.json) print(saved);
  return results.interrupted ? interruptedStatus : results.mutants.some(isUnexplainedSurvivor) ? 1 : 0;
}
