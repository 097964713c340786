import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { editFile, metacheck, root, scratchFolder } from "../support/command.ts";
import { withCurrentOutput } from "../support/transcript.ts";

test("the tutorial's calculus passes, and its bug is found as shown", async () => {
  const path = join(root, "docs/tutorial.md");
  const page = readFileSync(path, "utf8");
  const cwd = scratchFolder();
  const file = join(cwd, "gtlc.ts");
  writeFileSync(file, [...page.matchAll(/^```ts\n([\s\S]*?)^```/gm)].map(([, code]) => code).join("\n"));
  expect(metacheck(["check", "gtlc.ts", "--variant", "repaired"], { cwd })).toMatchObject({
    status: 0,
    stderr: "",
  });
  expect(
    metacheck(["run", "gtlc.ts", "-", "--json"], { cwd, input: /echo '(.*)'/.exec(page)[1] }).json().blame,
  ).toHaveLength(1);

  editFile(file, .../^-(.*)\n\+(.*)$/m.exec(page).slice(1));
  const current = withCurrentOutput(page, (args) => metacheck(args, { cwd }));
  expect(current).toContain("refuted, though it should hold");
  await expect(current).toMatchFileSnapshot(path);
});
