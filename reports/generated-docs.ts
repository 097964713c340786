import { catalogue } from "../properties/catalogue.ts";
import { describeCalculus } from "../properties/engine/describe.ts";
import { describeSystem } from "../properties/engine/load.ts";
import { renderErrata } from "./errata-document.ts";
import { resultsJsonSchema } from "./schema.ts";

/** The files under docs/ that come from the code, by name. */
export async function generatedDocs(): Promise<Record<string, string>> {
  const systems = await Promise.all(Object.keys(catalogue).map(describeSystem));
  return {
    "errata.md": renderErrata(systems.map(describeCalculus)),
    "results.schema.json": `${JSON.stringify(resultsJsonSchema(), null, 2)}\n`,
  };
}
