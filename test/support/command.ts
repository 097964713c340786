import { execFileSync, spawn, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";

export const root = fileURLToPath(new URL("../../", import.meta.url));
const environment = {
  ...process.env,
  NO_COLOR: "1",
  FORCE_COLOR: "0",
  npm_lifecycle_event: "",
  npm_command: "",
};

/** Runs the command line to its end. */
export function metacheck(args, { cwd = root, input = "", env = {}, checkout = root } = {}) {
  const options = { cwd, input, env: { ...environment, ...env }, encoding: "utf8", maxBuffer: 1 << 28 };
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [join(checkout, "bin/metacheck.js"), ...args],
    options,
  );
  return { status, stdout, stderr, json: () => JSON.parse(stdout) };
}

/** Starts the command line, and gathers what it prints. */
export function start(args, cwd) {
  const child = spawn(process.execPath, [join(root, "bin/metacheck.js"), ...args], { cwd, env: environment });
  const running = { child, output: "", exited: new Promise((resolve) => child.on("close", resolve)) };
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      running.output += chunk;
    });
  }
  onTestFinished(() => void child.kill());
  return running;
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "metacheck-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function replaced(text, from, to) {
  expect(text).toContain(from);
  return text.replace(from, () => to);
}

export function editFile(path, from, to) {
  writeFileSync(path, replaced(readFileSync(path, "utf8"), from, to));
}

/** Writes the starter calculus as stlc.ts, with some edits, and gives its folder. */
export function starter(...edits) {
  const folder = scratchFolder();
  const template = readFileSync(join(root, "templates/calculus.ts"), "utf8").replace("my-calculus", "stlc");
  writeFileSync(
    join(folder, "stlc.ts"),
    edits.reduce((text, [from, to]) => replaced(text, from, to), template),
  );
  return folder;
}

/** An edit to the starter calculus that breaks preservation. */
export const unsoundIf = ['premise("e₃ : T", syntax.equal(typing(no, env), type));', "typing(no, env);"];

export function git(cwd, ...args) {
  return execFileSync(
    "git",
    ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false", ...args],
    { cwd, encoding: "utf8" },
  );
}

export function commitAll(folder) {
  git(folder, "init", "--quiet");
  git(folder, "add", "--all");
  git(folder, "commit", "--quiet", "--message", "base");
}
