import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchCheckout } from "../support/checkout.ts";
import { editFile, metacheck } from "../support/command.ts";
import { ruleEdits } from "../support/rule-edits.ts";
import { id } from "../support/subject.ts";

test("diff finds a real edit to a rule file, and names the rule", () => {
  const checkout = scratchCheckout();
  const { file, from, to, rule, kind } = ruleEdits[id];
  editFile(join(checkout, "calculi", id, file), from, to);
  const flags = ["--runs", "250", "--theorem", "accepts-generated", "--no-corpus", "--jobs", "1", "--json"];
  const run = metacheck(["diff", id, ...flags], { cwd: checkout, checkout });
  expect([run.status, run.stderr]).toEqual([1, ""]);
  expect(run.json().differences).toContainEqual(
    expect.objectContaining({ kind, rules: expect.arrayContaining([rule]) }),
  );
});
