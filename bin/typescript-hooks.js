// Module hooks that compile TypeScript with esbuild. Ready-made loaders wrap every closure to keep its
// name, which the search would pay for on each rule.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { threadId } from "node:worker_threads";
import { fromSource } from "./layout.js";

const cacheFolder = new URL("../node_modules/.cache/metacheck/", import.meta.url);
const options = { loader: "ts", format: "esm", target: "node20", charset: "utf8" };

export async function resolve(specifier, context, next) {
  // A user's calculus must share one kernel with the running command, wherever the file lives.
  if (/^metacheck(\/|$)/.test(specifier)) {
    const conditions = fromSource ? ["metacheck-source", ...context.conditions] : context.conditions;
    return next(specifier, { ...context, conditions, parentURL: import.meta.url });
  }
  try {
    return await next(specifier, context);
  } catch (error) {
    if (!specifier.startsWith(".") || !context.parentURL?.endsWith(".ts")) throw error;
    const asTypeScript = `${specifier.replace(/\.js$/, "")}.ts`;
    return next(asTypeScript, context).catch(() => Promise.reject(error));
  }
}

export async function load(url, context, next) {
  if (!url.startsWith("file:") || !/\.m?ts$/.test(new URL(url).pathname)) return next(url, context);
  return { format: "module", source: await compile(fileURLToPath(url)), shortCircuit: true };
}

async function compile(path) {
  const source = readFileSync(path, "utf8");
  const key = createHash("sha256").update(JSON.stringify(options)).update(source).digest("hex");
  const cached = new URL(key, cacheFolder);
  try {
    return readFileSync(cached, "utf8");
  } catch {
    const { transform } = await import("esbuild");
    const { code } = await transform(source, { ...options, sourcefile: path });
    remember(cached, code);
    return code;
  }
}

function remember(file, code) {
  try {
    const draft = new URL(`${file.href}.${process.pid}.${threadId}`);
    mkdirSync(cacheFolder, { recursive: true });
    writeFileSync(draft, code);
    renameSync(draft, file);
  } catch {
    // A read-only install works without the cache.
  }
}
