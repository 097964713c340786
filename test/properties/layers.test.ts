import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { catalogue } from "../../properties/catalogue.ts";
import { root } from "../support/command.ts";

const layers = ["kernel", "calculi", "generators", "properties", "reports", "cli"];
const buildsOn = { gft: "ft" };

const imports = layers.flatMap((layer) =>
  readdirSync(join(root, layer), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .flatMap((name) => {
      const file = join(layer, name);
      const specifiers = readFileSync(join(root, file), "utf8").matchAll(/(?:from |import\()"(\.[^"]+)"/g);
      return [...specifiers].map(([, specifier]) => ({
        from: file.split(/[/\\]/),
        to: join(dirname(file), specifier).split(/[/\\]/),
      }));
    }),
);

test("imports point one way", () => {
  expect(imports.length).toBeGreaterThan(100);
  expect(
    imports.filter(({ from, to }) => !layers.slice(0, layers.indexOf(from[0]) + 1).includes(to[0])),
  ).toEqual([]);
});

test("only the catalogue, and a calculus that builds on it, imports a calculus", () => {
  const foreign = imports.filter(
    ({ from, to }) =>
      to[1] in catalogue && from[1] !== to[1] && buildsOn[from[1]] !== to[1] && from[1] !== "catalogue.ts",
  );
  expect(foreign).toEqual([]);
});

test("the catalogue is written with the public API alone", () => {
  const entries = ["kernel", "kernel/logic", "generators/engine", "properties/schemas"];
  const inner = imports.filter(
    ({ from, to }) =>
      from[1] in catalogue &&
      !(to[1] in catalogue) &&
      !entries.some((entry) => to.join("/") === `${entry}/index.ts`),
  );
  expect(inner).toEqual([]);
});
