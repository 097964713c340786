import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, type FSWatcher, watch } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { describeSystem, entryFileOf } from "../properties/engine/load.ts";
import { packageRoot } from "../properties/engine/provenance.ts";
import { warn } from "./io.ts";

/** Editors save in several steps. */
const settleMilliseconds = 150;

/** The source files that a calculus imports, or undefined while one of them does not compile. */
async function sourcesOf(entry: string): Promise<string[] | undefined> {
  const options = {
    bundle: true,
    write: false,
    metafile: true,
    packages: "external",
    format: "esm",
    platform: "node",
    logLevel: "silent",
  } as const;
  const built = await build({
    ...options,
    entryPoints: [entry],

    tsconfigRaw: {},
  }).catch(() => undefined);
  return built && Object.keys(built.metafile.inputs).map((path) => resolve(path));
}

class Watched {
  readonly locator: string;
  private readonly entry: string;
  private sources: string[];
  private programFolders: string[] = [];

  constructor(locator: string) {
    this.locator = locator;
    this.entry = entryFileOf(locator);
    this.sources = [this.entry];
  }

  /** Finds its files again, and gives their folders. */
  async refresh(): Promise<string[]> {
    this.sources = (await sourcesOf(this.entry)) ?? this.sources;
    const system = await describeSystem(this.locator).catch(() => undefined);
    this.programFolders = [system?.corpus, system?.calculus.examples].flatMap((url) =>
      url ? resolve(fileURLToPath(url)) : [],
    );
    return [...this.sources.map(dirname), ...this.programFolders].filter(existsSync);
  }

  uses(path: string): boolean {
    return (
      this.sources.includes(path) || (path.endsWith(".mc") && this.programFolders.includes(dirname(path)))
    );
  }
}

/** Checks the calculi, and then each one again whenever its files change. A fresh process loads the new code. */
export async function watchCalculi(locators: readonly string[], flags: readonly string[]): Promise<number> {
  const watched = locators.map((locator) => new Watched(locator));
  const stale = new Set(watched);
  const watchers = new Map<string, FSWatcher>();
  let child: ChildProcess | undefined;
  let stopped = false;
  let wake = (): void => {};
  const stop = (): void => {
    stopped = true;
    child?.kill("SIGINT");
    wake();
  };
  process.on("SIGINT", stop).on("SIGTERM", stop);

  const changed = (path: string): void => {
    for (const calculus of watched) if (calculus.uses(path)) stale.add(calculus);
    if (stale.size > 0) wake();
  };
  while (!stopped) {
    const due = [...stale];
    stale.clear();
    for (const folder of (await Promise.all(due.map((calculus) => calculus.refresh()))).flat()) {
      if (!watchers.has(folder))
        watchers.set(
          folder,
          watch(folder, (_, name) => changed(join(folder, name ?? ""))).on("error", () => {}),
        );
    }
    const names = due.map(({ locator }) => locator);
    warn(`Checking ${names.join(", ")}`);
    const env = { ...process.env, INIT_CWD: process.cwd() };
    child = spawn(
      process.execPath,
      [join(packageRoot, "bin/metacheck.js"), "check", ...flags, "--", ...names],
      { stdio: "inherit", env },
    );
    await once(child, "exit");
    if (stale.size === 0 && !stopped) {
      warn("Watching for changes. Press Ctrl-C to stop.");
      await new Promise<void>((resume) => {
        wake = resume;
      });
    }
    await setTimeout(settleMilliseconds);
  }
  for (const watcher of watchers.values()) watcher.close();
  return 0;
}
