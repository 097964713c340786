import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import * as api from "../../index.ts";
import { catalogue } from "../../properties/catalogue.ts";
import { generatedDocs } from "../../reports/generated-docs.ts";
import { root } from "../support/command.ts";

const read = (path) => readFileSync(join(root, path), "utf8");

test("the generated docs are current (run `npm run docs`)", async () => {
  for (const [name, text] of Object.entries(await generatedDocs())) expect(read(`docs/${name}`)).toBe(text);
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
