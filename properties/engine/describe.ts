import { printed, repaired, withVariant } from "../../kernel/variant.ts";
import { evidenceFor } from "./counterexample.ts";
import type { CalculusDescription } from "./results.ts";
import type { System } from "./system.ts";

export function describeCalculus({ calculus, theorems }: System): CalculusDescription {
  return {
    id: calculus.id,
    title: calculus.title,
    paper: calculus.paper ?? null,
    rules: calculus.definitions.flatMap(({ title, rules }) =>
      rules.map(({ name, role, from, ours }) => ({ name, definition: title, role, from, ours })),
    ),
    theorems: theorems.map(({ id, claim, from, nonVacuousWhen }) => ({
      id,
      claim,
      from: from ?? null,
      nonVacuousWhen,
    })),
    errata: (calculus.errata ?? []).map(({ repair: _, breaks, holdsInstead, ...text }) => ({
      ...text,
      breaks: [...breaks],
      holdsInstead: holdsInstead ?? null,
    })),
    bugs: (calculus.bugs ?? []).map(({ id, summary, caughtBy }) => ({
      id,
      summary,
      caughtBy: [...caughtBy],
    })),
  };
}

/** The description, with each erratum's witness run as printed and as repaired. */
export function describeWithWitnesses(system: System): CalculusDescription {
  const { calculus, theorems } = system;
  const description = describeCalculus(system);
  for (const erratum of description.errata) {
    const broken = theorems.find(({ id }) => id === erratum.breaks[0]);
    if (broken && broken.over.language !== calculus.language) continue;
    // Other errata may get in the witness's way, so only this one is left as printed.
    const alone = erratum.holdsInstead === null ? { ...repaired, withoutRepairs: [erratum.id] } : printed;
    erratum.runs = {
      printed: withVariant(calculus, alone, () => evidenceFor(system, erratum.witness)),
      repaired: withVariant(calculus, repaired, () => evidenceFor(system, erratum.witness)),
    };
  }
  return description;
}
