import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commitAll, editFile, git, metacheck, starter, unsoundIf } from "../support/command.ts";

function committedStarter() {
  const cwd = starter();
  commitAll(cwd);
  return {
    cwd,
    file: join(cwd, "stlc.ts"),
    diff: (...flags) => metacheck(["diff", "stlc.ts", "--runs", "500", ...flags], { cwd }),
  };
}

test("a dropped premise shows as one small program and a changed verdict; the tree and index are untouched", () => {
  const { cwd, file, diff } = committedStarter();
  editFile(file, ...unsoundIf);
  writeFileSync(join(cwd, "staged.txt"), "");
  git(cwd, "add", "staged.txt");
  const state = () => [
    readFileSync(join(cwd, ".git/index")).toString("hex"),
    git(cwd, "--no-optional-locks", "status", "--porcelain"),
  ];
  const before = state();
  const run = diff("--json");
  expect(run.json().differences).toEqual([
    expect.objectContaining({ kind: "newly accepted", rules: ["T-If"], size: 5 }),
  ]);
  expect(run.json().theorems).toContainEqual(
    expect.objectContaining({ theorem: "preservation", base: "passed", head: "refuted" }),
  );
  expect([run.status, state()]).toEqual([1, before]);
});

test("a changed reduction rule is placed in the trace, against a path", () => {
  const { cwd, file, diff } = committedStarter();
  cpSync(file, join(cwd, "old.ts"));
  editFile(file, "test.value ? yes : no", "test.value ? no : yes");
  expect(diff("--base", "old.ts", "--json").json()).toMatchObject({
    differences: [{ kind: "ends differently", rules: ["E-If"], size: 4 }],
    theorems: [],
  });
});

test("a refactoring of the tree and of rule names is no difference", () => {
  const { file, diff } = committedStarter();
  writeFileSync(
    file,
    readFileSync(file, "utf8")
      .replace(/\bfun\b/g, "operator")
      .replace("E-Beta", "β"),
  );
  expect(diff()).toMatchObject({ status: 0, stdout: expect.stringContaining("No difference against HEAD") });
});

test("an unknown ref, and a base that does not load, are named", () => {
  const { cwd, file, diff } = committedStarter();
  expect(diff("--base", "nowhere")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Unknown base "nowhere"'),
  });
  const good = readFileSync(file, "utf8");
  writeFileSync(file, 'throw new Error("broken then");');
  git(cwd, "commit", "--quiet", "--all", "--message", "break");
  writeFileSync(file, good);
  expect(diff()).toMatchObject({ status: 2, stderr: "error: The base HEAD does not load: broken then\n" });
});

test("variants can be compared", () => {
  const { differences } = metacheck([
    "diff",
    "dynamic",
    "--base",
    "printed",
    "--theorem",
    "progress",
    "--runs",
    "300",
    "--json",
  ]).json();
  expect(differences).toEqual([expect.objectContaining({ kind: "newly rejected", rules: ["guard"] })]);
});
