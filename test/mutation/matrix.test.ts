import { availableParallelism } from "node:os";
import { afterAll, expect, test } from "vitest";
import { catalogue } from "../../properties/catalogue.ts";
import { describeSystem } from "../../properties/engine/load.ts";
import { mutate } from "../../properties/engine/mutation/mutate.ts";
import { startWorkers } from "../../properties/engine/workers.ts";
import { describeScore, isKilledByTheorem, isUnexplainedSurvivor } from "../../reports/mutation-score.ts";
import { numberFromEnvironment } from "../../reports/vitest.ts";

const workers = await startWorkers(availableParallelism());
afterAll(() => workers.close());

test.for(Object.keys(catalogue))("the theorems of %s kill its mutants", async (id) => {
  const { mutants } = await mutate(id, { seed: numberFromEnvironment("METACHECK_SEED") ?? 1, workers });
  console.log(`${id}: ${describeScore(mutants)}`);
  const ids = (group) => group.map((mutant) => mutant.id);
  const automatic = mutants.filter(({ kind }) => kind !== "seeded");
  expect
    .soft(ids(mutants.filter((mutant) => mutant.kind === "seeded" && !isKilledByTheorem(mutant))))
    .toEqual([]);
  expect.soft(ids(mutants.filter(isUnexplainedSurvivor))).toEqual([]);
  expect
    .soft(
      automatic.filter(isKilledByTheorem).length / automatic.length,
      ids(automatic.filter((mutant) => !isKilledByTheorem(mutant))).join("; "),
    )
    .toBeGreaterThanOrEqual(0.95);
  expect
    .soft(ids(mutants))
    .toEqual(expect.arrayContaining(Object.keys((await describeSystem(id)).survivors)));
});
