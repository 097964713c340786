import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { commitAll, root, scratchFolder } from "./command.ts";

const parts = [
  "bin",
  "cli",
  "kernel",
  "calculi",
  "generators",
  "properties",
  "reports",
  "index.ts",
  "package.json",
  ".gitignore",
];

/** A copy of the source, committed to a repository of its own. */
export function scratchCheckout() {
  const checkout = scratchFolder();
  for (const part of parts) cpSync(join(root, part), join(checkout, part), { recursive: true });
  commitAll(checkout);
  symlinkSync(join(root, "node_modules"), join(checkout, "node_modules"), "junction");
  return checkout;
}
