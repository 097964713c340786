import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commitAll, metacheck, root, scratchFolder } from "../support/command.ts";
import { ruleEdits } from "../support/rule-edits.ts";
import { id } from "../support/subject.ts";

test("diff finds a real edit to a rule file, and names the rule", () => {
  const checkout = scratchFolder();
  for (const part of readdirSync(root).filter((name) =>
    /^(bin|cli|kernel|calculi|generators|properties|reports|index\.ts|package\.json|\.gitignore)$/.test(name),
  )) {
    cpSync(join(root, part), join(checkout, part), { recursive: true });
  }
  commitAll(checkout);
  symlinkSync(join(root, "node_modules"), join(checkout, "node_modules"), "junction");

  const { file, from, to, rule, kind } = ruleEdits[id];
  const path = join(checkout, "calculi", id, file);
  const source = readFileSync(path, "utf8");
  expect(source).toContain(from);
  writeFileSync(path, source.replace(from, to));
  const run = metacheck(
    ["diff", id, "--runs", "250", "--theorem", "accepts-generated", "--no-corpus", "--jobs", "1", "--json"],
    { cwd: checkout, checkout },
  );
  expect([run.status, run.stderr]).toEqual([1, ""]);
  expect(run.json().differences).toContainEqual(
    expect.objectContaining({ kind, rules: expect.arrayContaining([rule]) }),
  );
});
