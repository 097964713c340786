import { catalogue } from "../properties/catalogue.ts";
import { describeCalculus } from "../properties/engine/describe.ts";
import { describeSystem } from "../properties/engine/load.ts";
import { renderCatalogue, renderDescription } from "../reports/terminal/catalogue.ts";
import { print, printJson } from "./io.ts";

export default async function list(locator: string | undefined, flags: { json?: boolean }): Promise<number> {
  const systems = await Promise.all(
    (locator === undefined ? Object.keys(catalogue) : [locator]).map(describeSystem),
  );
  const calculi = systems.map(describeCalculus);
  if (flags.json) printJson({ calculi });
  else print(locator === undefined ? renderCatalogue(calculi) : calculi.map(renderDescription).join("\n"));
  return 0;
}
