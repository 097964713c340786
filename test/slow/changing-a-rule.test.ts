import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchCheckout } from "../support/checkout.ts";
import { editFile, metacheck, root } from "../support/command.ts";
import { withCurrentOutput } from "../support/transcript.ts";

test("the output in changing-a-rule.md is true (update it with `npm run test:slow -- -u --project docs`)", async () => {
  const checkout = scratchCheckout();
  const page = readFileSync(join(root, "docs/changing-a-rule.md"), "utf8");
  const [, from, to] = /^-(.*)\n\+(.*)$/m.exec(page);
  editFile(join(checkout, "calculi/dynamic/typing.ts"), from, to);
  const current = withCurrentOutput(page, (args) =>
    args[0] === "diff" ? metacheck(args, { cwd: checkout, checkout }) : metacheck(args),
  );
  await expect(current).toMatchFileSnapshot(join(root, "docs/changing-a-rule.md"));
});
