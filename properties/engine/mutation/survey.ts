import { rulesOf } from "../../../kernel/calculus.ts";
import { examplesOf, unmetExpectations } from "../../../kernel/examples.ts";
import { openErrata, type Variant, withVariant } from "../../../kernel/variant.ts";
import { Batch } from "../batch.ts";
import { readCorpus } from "../corpus.ts";
import { loadSystem } from "../load.ts";
import { defaultRuns } from "../plan.ts";
import type { MutantResult } from "../results.ts";

export interface Mutant extends Pick<MutantResult, "id" | "kind"> {
  readonly variant: Variant;
  /** The theorems that could notice it, the likeliest first. */
  readonly theorems: readonly string[];
}

export interface SurveyJob {
  readonly locator: string;
  readonly variant: Variant;
  readonly theorems: readonly string[];
}

/**
 * Lists the mutants of a calculus. Side conditions are found by running the rules, on a fixed seed so that
 * the list is the same whatever seed the hunt uses.
 */
export async function survey({ locator, variant, theorems }: SurveyJob): Promise<Mutant[]> {
  const system = await loadSystem(locator);
  const { calculus } = system;
  const profiles = system.theorems.map((theorem) => {
    const batch = new Batch(system, variant, theorem);
    const { tally } = theorem.over.all
      ? batch.settle()
      : batch.search({
          seed: 0,
          strategy: "mixed",
          start: 0,
          end: Math.ceil(defaultRuns(system, theorem) / 2),
        });
    return { id: theorem.id, rules: tally.rules };
  });
  const enabled = withVariant(calculus, variant, () => {
    for (const example of examplesOf(calculus)) unmetExpectations(calculus, example, variant.base);
    // A premise that a repair has already dropped is no longer there to mutate.
    return rulesOf(calculus)
      .filter((rule) => rule.enabled)
      .map(({ name, role, premises }) => ({
        name,
        role,
        labels: premises.filter(({ droppable, dropped }) => droppable && !dropped).map(({ label }) => label),
      }));
  });

  // Any mutant that accepts more programs would refute a theorem that is false to begin with.
  const failAnyway = openErrata(calculus, variant).flatMap(({ breaks }) => breaks);

  const withSavedPrograms = new Set(readCorpus(system).entries.map(({ theorem }) => theorem));

  /** A theorem whose search never reaches a rule can notice a change to it only on a saved program. */
  const ranked = (reach: (rules: (typeof profiles)[number]["rules"]) => number): string[] => {
    const chosen = profiles.filter(({ id }) => theorems.includes(id) && !failAnyway.includes(id));
    const reaching = chosen
      .filter(({ rules }) => reach(rules) > 0)
      .toSorted((a, b) => reach(b.rules) - reach(a.rules));
    const others = chosen.filter(({ id, rules }) => reach(rules) === 0 && withSavedPrograms.has(id));
    return (reaching.length > 0 ? [...reaching, ...others] : chosen).map(({ id }) => id);
  };

  const seeded = (variant.bug === undefined ? (calculus.bugs ?? []) : []).map(({ id, caughtBy }): Mutant => {
    const order = [...new Set([...caughtBy, ...theorems])].filter((theorem) => theorems.includes(theorem));
    return { id: `bug ${id}`, kind: "seeded", variant: { ...variant, bug: id }, theorems: order };
  });
  const dropped = enabled.flatMap(({ name, labels }) =>
    labels.map((label): Mutant => {
      const reach = ranked((rules) => {
        const { held = 0, failed = 0 } = rules[name]?.premises[label] ?? {};
        // A theorem that fires the rule may reach the premise once it is dropped.
        return 1000 * failed + held + Math.min(rules[name]?.fired ?? 0, 0.5);
      });
      return {
        id: `${name} without ${label}`,
        kind: "premise",
        variant: { ...variant, mutation: { rule: name, premise: label } },
        theorems: reach,
      };
    }),
  );
  const deleted = enabled
    .filter(({ role }) => role !== "function")
    .map(
      ({ name }): Mutant => ({
        id: `no ${name}`,
        kind: "rule",
        variant: { ...variant, mutation: { rule: name } },
        theorems: ranked((rules) => rules[name]?.fired ?? 0),
      }),
    );
  return [...seeded, ...dropped, ...deleted];
}
