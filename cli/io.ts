import { randomUUID } from "node:crypto";
import { accessSync, constants, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { messageOf, UsageError } from "../kernel/errors.ts";
import { decodeText } from "../kernel/text/decode.ts";

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function printJson(document: unknown): void {
  print(JSON.stringify(document, null, process.stdout.isTTY ? 2 : 0));
}

export function warn(message: string): void {
  process.stderr.write(`${message}\n`);
}

/** How this process was started, for commands that the user can paste. */
export function commandName(): string {
  const byScript =
    ["metacheck", "start"].includes(process.env.npm_lifecycle_event ?? "") &&
    process.env.npm_package_name === "metacheck";
  return byScript
    ? "npm run -s metacheck --"
    : process.env.npm_command === "exec"
      ? "npx metacheck"
      : "metacheck";
}

const largestFile = 256 * 1024 * 1024;

function readBytes(path: string): Buffer {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats === undefined) throw new UsageError(`There is no file ${path}.`);
  if (stats.isDirectory()) throw new UsageError(`${path} is a folder, not a file.`);
  if (stats.size > largestFile) throw new UsageError(`${path} is too large to read.`);
  return readFileSync(path);
}

/** The text of a file, or of standard input for "-". */
export async function readText(path: string): Promise<{ name: string; text: string }> {
  const name = path === "-" ? "<stdin>" : path;
  let bytes: Buffer;
  try {
    bytes = path === "-" ? await buffer(process.stdin) : readBytes(path);
  } catch (error) {
    throw error instanceof UsageError ? error : new UsageError(`Cannot read ${name}: ${messageOf(error)}`);
  }
  const text = decodeText(bytes, name);
  if (text.trim() === "") throw new UsageError(`${name} is empty.`);
  return { name, text };
}

/** Makes sure of the output folder before any work that would be lost. */
export function prepareFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw new UsageError(`Cannot write to the folder ${folder}: ${messageOf(error)}`);
  }
}

/** Replaces a file whole or not at all, and gives its full path. */
export function writeInto(folder: string, name: string, content: string): string {
  const draft = join(folder, `.${randomUUID()}.draft`);
  try {
    writeFileSync(draft, content);
    renameSync(draft, join(folder, name));
  } catch (error) {
    throw new UsageError(`Cannot write ${join(folder, name)}: ${messageOf(error)}`);
  }
  return resolve(folder, name);
}
