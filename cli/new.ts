import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { messageOf, UsageError } from "../kernel/errors.ts";
import { packageRoot } from "../properties/engine/provenance.ts";
import { commandName, print, printJson } from "./io.ts";

export default async function newCalculus(name: string, flags: { json?: boolean }): Promise<number> {
  const file = name.endsWith(".ts") ? name : `${name}.ts`;
  const id = basename(file, ".ts");
  if (!/^[\p{L}\p{N}][\p{L}\p{M}\p{N}._-]*$/u.test(id)) {
    throw new UsageError(
      `"${id}" cannot name a calculus. Use letters, digits, dots, dashes and underscores.`,
    );
  }
  const source = readFileSync(join(packageRoot, "templates/calculus.ts"), "utf8").replace("my-calculus", id);
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, source, { flag: "wx" });
  } catch (error) {
    const exists = error instanceof Error && "code" in error && error.code === "EEXIST";
    throw new UsageError(
      exists ? `${file} already exists, and was left as it is.` : `Cannot write ${file}: ${messageOf(error)}`,
    );
  }
  if (flags.json) printJson({ file });
  else print(`Wrote ${file}. Test its theorems with:\n\n  ${commandName()} check ${file}`);
  return 0;
}
