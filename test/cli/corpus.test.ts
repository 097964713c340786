import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { metacheck, start, starter, unsoundIf } from "../support/command.ts";

const args = ["check", "stlc.ts", "--variant", "repaired", "--theorem", "preservation", "--jobs", "1"];

test("two runs at once save one whole file, which is replayed before any search", async () => {
  const cwd = starter(unsoundIf);
  await Promise.all([0, 1].map(() => start([...args, "--save"], cwd).exited));
  const files = readdirSync(join(cwd, "stlc.corpus"));
  expect(files).toEqual([expect.stringMatching(/^preservation-\w+\.mc$/)]);
  expect(readFileSync(join(cwd, "stlc.corpus", files[0]), "utf8")).toMatch(
    /^\/\/ metacheck corpus 1\n\/\/ theorem: preservation\n[\s\S]*\n\(if .*\n$/,
  );
  const replayed = (...flags) =>
    metacheck([...args, "--runs", "0", "--json", ...flags], { cwd }).json().results[0];
  expect(replayed().counterexample.foundBy).toBe("corpus");
  expect(replayed("--no-corpus").verdict).toBe("inconclusive");
});

test("a damaged file, or one from a newer version, is named and never overwritten", () => {
  const cwd = starter(unsoundIf);
  metacheck([...args, "--save"], { cwd });
  const folder = join(cwd, "stlc.corpus");
  const [saved] = readdirSync(folder);
  const contents = {
    [saved]: "// metacheck corpus 2\nfrom the future",
    "cut.mc": "// metacheck corpus 1\n// theorem: preservation\n(if (bool",
    "empty.mc": "",
  };
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(contents)) writeFileSync(join(folder, name), text);
  const { stderr } = metacheck([...args, "--save"], { cwd });
  expect(stderr).toContain("newer metacheck");
  for (const [name, text] of Object.entries(contents)) {
    expect(stderr).toContain(name);
    expect(readFileSync(join(folder, name), "utf8")).toBe(text);
  }
});
