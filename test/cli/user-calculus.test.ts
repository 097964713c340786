import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { editFile, metacheck, scratchFolder, start, starter, unsoundIf } from "../support/command.ts";

const inTIf = (code) => ['premise("e₁ : Bool"', `${code}\n  premise("e₁ : Bool"`];
const inEIf = (code) => [
  'step.rule("E-If"',
  `step.rule("E-Bad", { on: "if" }, () => { ${code} });\nstep.rule("E-If"`,
];
const patience = { timeout: 60_000, interval: 100 };

describe("a misbehaving rule is reported with the program, and the run goes on", () => {
  test.each([
    ["throws", 'throw new Error("oops");', { kind: "threw", rule: "E-Bad", message: "E-Bad threw: oops" }],
    [
      "recurses for ever",
      "const loop = () => 1 + loop(); loop();",
      { kind: "threw", rule: "E-Bad", message: "E-Bad recurses without end" },
    ],
    ["hangs", "for (;;);", { kind: "hung", rule: "E-Bad" }],
    ["ends its worker", "process.exit(3);", { kind: "killed" }],
  ])("if it %s", (_, code, fault) => {
    const flags = [
      "--theorem",
      "progress",
      "--theorem",
      "accepts-samples",
      "--variant",
      "repaired",
      "--runs",
      "200",
      "--json",
    ];
    const run = metacheck(["check", "stlc.ts", ...flags], {
      cwd: starter(inEIf(code)),
      env: { METACHECK_HANG_SECONDS: "3" },
    });
    const [broken, other] = run.json().results;
    expect(broken).toMatchObject({
      verdict: "inconclusive",
      fault: { ...fault, program: expect.stringContaining("(if ") },
    });
    expect([run.status, other.verdict]).toEqual([1, "passed"]);
  });
});

describe("a mistake in a definition is named", () => {
  test.each([
    ["two rules with one name", ['rule("T-Var"', 'rule("T-Bool"'], 'two rules named "T-Bool"'],
    [
      "a module that throws",
      ["const isValue", 'throw new Error("not today");\nconst isValue'],
      "failed to load: not today",
    ],
    ["a module that does not compile", ["const isValue =", "const isValue = ="], "stlc.ts:"],
    ["no default export", ["export default", "export const system ="], "export default defineSystem"],
    [
      "a constructor with no rule",
      ['typing.rule("T-If"', 'void ("T-If"'],
      'no typing rule for the constructor "if"',
    ],
    [
      "a generator whose programs are all rejected",
      ["programsOf(calculus);", 'programsOf(calculus, () => ({ kind: "var", name: "x" }));'],
      "rejected by T-Var",
    ],
  ])("%s", (_, edit, message) => {
    const { status, stdout, stderr } = metacheck(["check", "stlc.ts", "--runs", "300", "--jobs", "1"], {
      cwd: starter(edit),
    });
    expect(stdout + stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(status).not.toBe(0);
  });
});

test("Ctrl-C prints and saves what was found so far", async () => {
  const marker = join(scratchFolder(), "reached");
  const signalling = ["const programs =", `import { writeFileSync } from "node:fs";\nconst programs =`];
  // By the time the second theorem runs on the one worker, the first has been refuted.
  const later = [
    "determinism(calculus, { over: programs })",
    `determinism(calculus, { over: programs, nonVacuous: () => !writeFileSync(${JSON.stringify(marker)}, "") })`,
  ];
  const cwd = starter(unsoundIf, signalling, later);
  const running = start(
    [
      "check",
      "stlc.ts",
      "--variant",
      "repaired",
      "--theorem",
      "preservation",
      "--theorem",
      "determinism",
      "--time",
      "600",
      "--jobs",
      "1",
      "--out",
      "out",
    ],
    cwd,
  );
  await vi.waitUntil(() => existsSync(marker), patience);
  running.child.kill("SIGINT");
  expect(await running.exited).toBe(130);
  expect(running.output).toMatch(/a step changes the type|no type[\s\S]*Interrupted/);
  const saved = JSON.parse(readFileSync(join(cwd, "out/results.json"), "utf8"));
  expect([saved.interrupted, saved.results[0].verdict]).toEqual([true, "refuted"]);
});

test("--watch checks again only the calculus whose files changed", async () => {
  const cwd = starter();
  writeFileSync(
    join(cwd, "other.ts"),
    readFileSync(join(cwd, "stlc.ts"), "utf8").replace('"stlc"', '"other"'),
  );
  const running = start(
    [
      "check",
      "stlc.ts",
      "other.ts",
      "--watch",
      "--runs",
      "2000",
      "--theorem",
      "preservation",
      "--variant",
      "repaired",
      "--no-corpus",
      "--jobs",
      "1",
    ],
    cwd,
  );
  await vi.waitUntil(() => running.output.includes("Watching"), patience);
  running.output = "";
  editFile(join(cwd, "stlc.ts"), ...unsoundIf);
  await vi.waitUntil(() => running.output.includes("Watching"), patience);
  expect(running.output).toContain("refuted, though it should hold");
  expect(running.output).not.toContain("other");
  running.child.kill("SIGINT");
  expect(await running.exited).toBe(0);
});

test("a user replaces a rule of a catalogue calculus, and inherits its theorems", () => {
  const cwd = scratchFolder();
  const source = `
    import { extendSystem } from "metacheck";
    import { TDyn } from "metacheck/calculi/dynamic/typing";
    import dynamic from "metacheck/systems/dynamic";
    export default extendSystem(dynamic, { id: "trusting", changes: [TDyn.without("e_body : T")] });`;
  writeFileSync(join(cwd, "trusting.ts"), source);
  const { results } = metacheck(
    [
      "check",
      "trusting.ts",
      "dynamic",
      "--variant",
      "repaired",
      "--theorem",
      "soundness",
      "--jobs",
      "1",
      "--json",
    ],
    { cwd },
  ).json();
  expect(results.map(({ calculus, verdict }) => [calculus, verdict])).toEqual([
    ["trusting", "refuted"],
    ["dynamic", "passed"],
  ]);
});

test("mutate tells a gap in the theorems from a redundant premise", () => {
  const extra = inTIf('premise("always", true);\n  premise("the test is no variable", test.kind !== "var");');
  const cwd = starter(
    extra,
    ["(if x x x)", "(if (bool true) x x)"],
    [
      "export default defineSystem({",
      'export default defineSystem({\n  survivors: { "T-If without always": "It is always true." },',
    ],
  );
  const run = metacheck(["mutate", "stlc.ts", "--only", "T-If", "--runs", "1000", "--json"], { cwd });
  const mutants = Object.fromEntries(run.json().mutants.map((mutant) => [mutant.id, mutant]));
  expect(mutants["T-If without e₁ : Bool"]).toMatchObject({
    kind: "premise",
    killed: true,
    by: "progress",
    counterexample: { size: 5 },
  });
  expect(mutants["no T-If"]).toMatchObject({ kind: "rule", killed: true, by: "accepts-samples" });
  expect(mutants["T-If without always"]).toMatchObject({
    killed: false,
    difference: null,
    explanation: "It is always true.",
  });
  expect(mutants["T-If without the test is no variable"]).toMatchObject({
    killed: false,
    difference: { original: expect.stringContaining("rejected") },
    explanation: null,
  });
  expect(run.status).toBe(1);
});
