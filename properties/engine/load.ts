import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { rulesOf } from "../../kernel/calculus.ts";
import { messageOf, UsageError } from "../../kernel/errors.ts";
import { Rule } from "../../kernel/rules/rule.ts";
import { unknownName } from "../../kernel/suggest.ts";
import { catalogue } from "../catalogue.ts";
import { isSystem, type System } from "./system.ts";

const loaded = new Map<string, Promise<System>>();

export function isInCatalogue(locator: string): boolean {
  return Object.hasOwn(catalogue, locator);
}

/** The module of a system, whether it is named by its id or by a path. */
export function entryFileOf(locator: string): string {
  return moduleFileOf(
    isInCatalogue(locator) ? fileURLToPath(new URL(`../${locator}`, import.meta.url)) : locator,
  );
}

/** The file that a path names: itself, or the index of a folder. */
export function moduleFileOf(locator: string): string {
  const path = resolve(locator);
  const candidates = [path, `${path}.ts`, join(path, "index.ts"), join(path, "index.js")];
  const file = candidates.find((candidate) => existsSync(candidate) && statSync(candidate).isFile());
  if (file !== undefined) return file;
  if (existsSync(path)) throw new UsageError(`The folder ${locator} has no index.ts.`);
  if (/[./\\]/.test(locator)) throw new UsageError(`There is no file or folder ${locator}.`);
  throw unknownName("calculus", locator, Object.keys(catalogue));
}

async function importModule(locator: string): Promise<System> {
  const file = moduleFileOf(locator);
  if (!/\.m?[jt]s$/.test(file))
    throw new UsageError(`${locator} is not a calculus: expected a TypeScript module.`);
  let module: { default?: unknown };
  try {
    module = await import(pathToFileURL(file).href);
  } catch (error) {
    throw new UsageError(`${locator} failed to load: ${messageOf(error)}`);
  }
  if (!isSystem(module.default))
    throw new UsageError(`${locator} must end with \`export default defineSystem({ … })\`.`);
  if (!rulesOf(module.default.calculus).every((rule) => rule instanceof Rule)) {
    throw new UsageError(
      `${locator} was built on another copy of metacheck. Import from "metacheck", or run that copy's command.`,
    );
  }
  const beside = pathToFileURL(
    file.replace(/[/\\]index\.\w+$/, "/corpus/").replace(/\.m?[jt]s$/, ".corpus/"),
  );
  return { ...module.default, corpus: module.default.corpus ?? beside };
}

async function importSystem(locator: string): Promise<System> {
  const entry = isInCatalogue(locator) ? await catalogue[locator]?.() : undefined;
  if (entry === undefined) return importModule(locator);
  return { ...entry.default, corpus: new URL(`../${locator}/corpus/`, import.meta.url) };
}

/** Loads a system's definitions by its id in the catalogue, or by the path of its module. */
export function describeSystem(locator: string): Promise<System> {
  const system = loaded.get(locator) ?? importSystem(locator);
  loaded.set(locator, system);
  return system;
}

/** Loads a system and makes its rules ready to run. */
export async function loadRules(locator: string): Promise<System> {
  const system = await describeSystem(locator);
  await system.calculus.prepare?.();
  return system;
}

/** Loads a system and makes its theorems ready too. */
export async function loadSystem(locator: string): Promise<System> {
  const system = await loadRules(locator);
  await system.prepare?.();
  return system;
}

/** A locator for a system that is already in memory. It works in this thread only. */
export function locatorFor(system: System | string): string {
  if (typeof system === "string") return system;
  const locator = `${system.calculus.id}#${loaded.size}`;
  loaded.set(locator, Promise.resolve(system));
  return locator;
}
