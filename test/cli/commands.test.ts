import { execSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { metacheck, root, scratchFolder } from "../support/command.ts";

test("list describes a system", () => {
  const [{ id, rules, theorems, errata, bugs }] = metacheck(["list", "dynamic", "--json"]).json().calculi;
  expect([id, bugs[0].id]).toEqual(["dynamic", "1"]);
  expect(rules).toContainEqual(expect.objectContaining({ name: "S-Beta", ours: true }));
  expect(theorems.map((theorem) => theorem.id)).toEqual(expect.arrayContaining(errata[0].breaks));
});

describe("run", () => {
  const run = (input, ...flags) => metacheck(["run", "dynamic", "-", ...flags], { input });

  test("shows a rejected program with its line, a caret, the rule and the premise", () => {
    const { status, stdout } = run("(λf:Nat→Nat.\n  f(f))");
    expect(status).toBe(1);
    expect(stdout).toContain("<stdin>:2:5: type error: T-App needs e_arg : U\n  2 |   f(f))\n    |     ^\n");
  });

  test("locates a syntax error", () => {
    expect(run("λx:Nat\n x", "--json").json()).toMatchObject({
      accepted: false,
      outcome: null,
      error: { kind: "syntax", line: 2, column: 2 },
    });
  });

  test("shows the derivation and the trace", () => {
    const { status, stdout } = run("(λx:Nat. succ x)(0)", "--trace", "--derivation");
    expect(status).toBe(0);
    expect(stdout).toContain("└─ [T-Zero] ∅ ⊢ 0 : Nat");
    expect(stdout).toMatch(/^1 S-Beta +1$/m);
  });

  test("ends a diverging program at its fuel", () => {
    expect(
      metacheck(["run", "dynamic", "calculi/dynamic/examples/omega.mc", "--fuel", "33", "--json"]).json(),
    ).toMatchObject({ outcome: "timeout", steps: 33 });
  });

  test("reads a file with a non-ASCII path, in UTF-16", () => {
    const path = join(scratchFolder(), "größe 型.mc");
    writeFileSync(path, Buffer.from("\uFEFF(λgröße:Nat. größe)(2)\r\n", "utf16le"));
    expect(metacheck(["run", "dynamic", path, "--json"]).json()).toMatchObject({
      accepted: true,
      type: "Nat",
      value: "2",
      error: null,
    });
  });
});

test("sample repeats with its seed", () => {
  const programs = (seed) =>
    metacheck(["sample", "transient", "--count", "4", "--seed", seed, "--json"]).json().programs;
  const first = programs("5");
  expect([first.length, programs("5")]).toEqual([4, first]);
  expect(programs("6")).not.toEqual(first);
});

test("--scale multiplies each theorem's own number of cases, and is recorded", () => {
  const flags = ["--variant", "repaired", "--theorem", "progress", "--jobs", "1", "--json"];
  const { budget, results } = metacheck(["check", "dynamic", "--scale", "0.05", ...flags]).json();
  expect([budget.scale, results[0].cases]).toEqual([0.05, 50]);
  const casesAt = (scale) =>
    metacheck(["check", "dynamic", "--scale", scale, ...flags]).json().results[0].cases;
  expect(["0.01", "0.2"].map(casesAt)).toEqual([50, 200]);
  expect(metacheck(["check", "dynamic", "--scale", "2", "--runs", "5"]).status).toBe(2);
});

test("a counterexample's replay command shows it again", () => {
  const found = metacheck([
    "check",
    "dynamic",
    "--bug",
    "1",
    "--theorem",
    "soundness",
    "--no-corpus",
    "--jobs",
    "1",
  ]);
  expect(found.status).toBe(1);
  for (const label of ["theorem", "program", "breaks", "expected", "actual"])
    expect(found.stdout).toMatch(new RegExp(`^  ${label} `, "m"));
  const [, program] = /^ {2}program +(.*)$/m.exec(found.stdout);
  const [, replay] = /^ {2}replay +metacheck (.*)$/m.exec(found.stdout);
  const again = execSync(`node bin/metacheck.js ${replay} --json --jobs 1 || true`, {
    cwd: root,
    encoding: "utf8",
  });
  expect(JSON.parse(again).results[0].counterexample.program).toBe(program);
});

describe("bad usage gets one clear message and status 2", () => {
  test.each([
    ["check dinamic", 'Did you mean "dynamic"?'],
    ["check dynamic --theorem progres --jobs 1", 'Did you mean "progress"?'],
    ["check dynamic --bug 99 --jobs 1", 'Unknown bug "99"'],
    ["check --variant printd", 'Did you mean "printed"?'],
    ["check --rnus 5", "Did you mean --runs?"],
    ["check --runs 1.5", "whole number"],
    ["check --time soon", "seconds"],
    ["check --shard 3/2", "I/N"],
    ["chekc", "Did you mean check?"],
    ["run dynamic missing.mc", "no file missing.mc"],
    ["run dynamic kernel", "is a folder"],
    ["run dynamic -", "is empty"],
    ["run dynamic docs/report.png", "binary"],
    ["report package.json", "not a metacheck result file"],
    ["report LICENSE", "not JSON"],
  ])("%s", (command, message) => {
    const { status, stdout, stderr } = metacheck(command.split(" "));
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

test("new writes a short calculus that works, and never overwrites", () => {
  const cwd = scratchFolder();
  expect(metacheck(["new", "mine"], { cwd }).status).toBe(0);
  const source = readFileSync(join(cwd, "mine.ts"), "utf8");
  expect(source.split("\n").length).toBeLessThan(150);
  expect(metacheck(["check", "mine.ts", "--runs", "300"], { cwd })).toMatchObject({ status: 0, stderr: "" });
  expect(
    metacheck(["run", "mine.ts", "-", "--json"], { cwd, input: /looks like: (.*)/.exec(source)[1] }).json()
      .value,
  ).toBe("(bool false)");
  writeFileSync(join(cwd, "mine.ts"), "edited");
  expect(metacheck(["new", "mine"], { cwd }).status).toBe(2);
  expect(readFileSync(join(cwd, "mine.ts"), "utf8")).toBe("edited");
});
