import { createHash, randomUUID } from "node:crypto";
import { existsSync, linkSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { messageOf, UsageError } from "../../kernel/errors.ts";
import { decodeText } from "../../kernel/text/decode.ts";
import type { TheoremResult } from "./results.ts";
import type { System } from "./system.ts";

const version = 1;

export interface CorpusEntry {
  readonly theorem: string;
  readonly text: string;
}

export interface Corpus {
  readonly entries: CorpusEntry[];
  /** One message for each file that could not be used. */
  readonly problems: string[];
}

function readEntry({ theorems }: System, path: string): CorpusEntry {
  const text = decodeText(readFileSync(path), "it");
  const written = /^\s*\/\/\s*metacheck corpus (\d+)\s*$/m.exec(text)?.[1];
  if (written === undefined) throw new Error(`it lacks the header "// metacheck corpus ${version}"`);
  if (Number(written) > version)
    throw new Error(`it has format ${written}, from a newer metacheck; this one reads ${version}`);
  const id = /^\s*\/\/\s*theorem:\s*(\S+)/m.exec(text)?.[1];
  const theorem = theorems.find((known) => known.id === id);
  if (theorem === undefined)
    throw new Error(id ? `it names the unknown theorem "${id}"` : "its header names no theorem");
  theorem.over.language.parse(text);
  return { theorem: theorem.id, text };
}

export function readCorpus(system: System): Corpus {
  const corpus: Corpus = { entries: [], problems: [] };
  const folder = system.corpus && fileURLToPath(system.corpus);
  if (folder === undefined || !existsSync(folder)) return corpus;
  for (const name of readdirSync(folder).sort()) {
    if (!name.endsWith(".mc")) continue;
    const path = join(folder, name);
    try {
      corpus.entries.push(readEntry(system, path));
    } catch (error) {
      corpus.problems.push(`The corpus file ${path} was left alone and not replayed: ${messageOf(error)}.`);
    }
  }
  return corpus;
}

/**
 * Adds a result's counterexample to the corpus, and gives its path if it is new. The file is named after
 * its content and linked into place whole, so concurrent runs cannot clash and nothing is overwritten.
 */
export function saveToCorpus(
  system: System,
  { theorem, variant, counterexample }: TheoremResult,
): string | undefined {
  if (system.corpus === undefined || counterexample === null) return undefined;
  const folder = fileURLToPath(system.corpus);
  const digest = createHash("sha256").update(counterexample.program).digest("hex").slice(0, 10);
  const path = join(folder, `${theorem.replace(/[^\w.-]/g, "_")}-${digest}.mc`);
  const header = [
    `metacheck corpus ${version}`,
    `theorem: ${theorem}`,
    `found under: ${variant}`,
    `reason: ${counterexample.reason}`,
  ];
  const comments = header.map((line) => `// ${line.replace(/\s+/g, " ")}\n`).join("");
  const draft = join(folder, `.${randomUUID()}.draft`);
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(draft, `${comments}${counterexample.program}\n`, { flush: true });
    linkSync(draft, path);
    return path;
  } catch (error) {
    if (existsSync(path)) return undefined;
    throw new UsageError(`Cannot save to the corpus in ${folder}: ${messageOf(error)}`);
  } finally {
    if (existsSync(draft)) rmSync(draft);
  }
}
