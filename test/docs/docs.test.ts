import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import * as api from "../../index.ts";
import { catalogue } from "../../properties/catalogue.ts";
import { generatedDocs } from "../../reports/generated-docs.ts";
import { scratchCheckout } from "../support/checkout.ts";
import { editFile, metacheck, root } from "../support/command.ts";
import { withCurrentOutput } from "../support/transcript.ts";

const read = (path) => readFileSync(join(root, path), "utf8");

test("the generated docs are current (run `npm run docs`)", async () => {
  for (const [name, text] of Object.entries(await generatedDocs())) expect(read(`docs/${name}`)).toBe(text);
});

test("the output in changing-a-rule.md is true (update it with `npm test -- -u docs`)", async () => {
  const checkout = scratchCheckout();
  const page = read("docs/changing-a-rule.md");
  const [, from, to] = /^-(.*)\n\+(.*)$/m.exec(page);
  editFile(join(checkout, "calculi/dynamic/typing.ts"), from, to);
  const current = withCurrentOutput(page, (args) =>
    args[0] === "diff" ? metacheck(args, { cwd: checkout, checkout }) : metacheck(args),
  );
  await expect(current).toMatchFileSnapshot(join(root, "docs/changing-a-rule.md"));
});

test("the README lists every system", () => {
  for (const id of Object.keys(catalogue)) expect(read("README.md")).toContain(`(calculi/${id}/README.md)`);
});

test("the reference names every export", () => {
  const words = new Set(
    [...read("docs/writing-a-calculus.md").matchAll(/`[^`\n]+`/g)].flatMap(([code]) => code.split(/\W+/)),
  );
  expect(Object.keys(api).filter((name) => !words.has(name))).toEqual([]);
});

test("links between the docs lead somewhere", () => {
  const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)].filter(
    (page) => page.endsWith(".md") && !page.endsWith("errata.md"),
  );
  const links = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https:)([^)#\s]+)[^)]*\)/g)].map(([, link]) => join(dirname(page), link)),
  );
  expect(links.filter((link) => !existsSync(join(root, link)))).toEqual([]);
});
