import { existsSync } from "node:fs";

/** A checkout runs its TypeScript source, so edits take effect at once. An installed package has only the build. */
export const fromSource = existsSync(new URL("../index.ts", import.meta.url));

export function importModule(path) {
  return import(fromSource ? `../${path}.ts` : `../dist/${path}.js`);
}
