import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { examplesOf } from "../../kernel/examples.ts";
import { catalogue } from "../../properties/catalogue.ts";
import { describeSystem } from "../../properties/engine/load.ts";
import { renderLatex } from "../../reports/latex.ts";
import { metacheck, scratchFolder } from "../support/command.ts";
import { checkSample, withHostileText } from "../support/hostile.ts";

function expectToCompile(cwd, file) {
  const { status, stdout, error } = spawnSync(
    "pdflatex",
    ["-halt-on-error", "-no-shell-escape", "-interaction=nonstopmode", file],
    { cwd, encoding: "utf8" },
  );
  expect(status, error ? "These tests need pdflatex and mathpartir." : stdout.slice(-1500)).toBe(0);
}

test("a report with hostile text compiles", async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "report.tex"), renderLatex(withHostileText(await checkSample())));
  expectToCompile(cwd, "report.tex");
});

test.for(Object.keys(catalogue))(
  "the derivation and trace of the longest example of %s compile",
  async (id) => {
    const cwd = scratchFolder();
    const [longest] = examplesOf((await describeSystem(id)).calculus).toSorted(
      (a, b) => b.text.length - a.text.length,
    );
    metacheck(["run", id, "-", "--fuel", "300", "--out", cwd], { input: longest.text });
    expectToCompile(cwd, "program.tex");
  },
);
