import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { UsageError } from "../../../kernel/errors.ts";
import { entryFileOf, isInCatalogue, moduleFileOf } from "../load.ts";
import { packageRoot } from "../provenance.ts";

/** A rule set to compare with, perhaps in a temporary copy. */
export interface StagedBase {
  readonly locator: string;
  remove(): void;
}

/** The base runs on today's harness, so that only the calculus differs. */
const harness = ["index.ts", "kernel", "generators/engine", "properties/engine", "properties/schemas"];

function ancestorsOf(path: string): string[] {
  return dirname(path) === path ? [path] : [path, ...ancestorsOf(dirname(path))];
}

function isCheckout(folder: string): boolean {
  const manifest = join(folder, "package.json");
  return (
    existsSync(join(folder, "kernel")) &&
    existsSync(manifest) &&
    /"name":\s*"metacheck"/.test(readFileSync(manifest, "utf8"))
  );
}

function link(target: string, path: string): void {
  rmSync(path, { recursive: true, force: true });
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path, "junction");
}

/** Fills a temporary copy of `root`, and gives the copy of `file` what it needs to load. */
function stage(root: string, file: string, fill: (copy: string, scratch: string) => void): StagedBase {
  const scratch = mkdtempSync(join(tmpdir(), "metacheck-base-"));
  const remove = (): void => rmSync(scratch, { recursive: true, force: true });
  try {
    const copy = join(scratch, "tree");
    mkdirSync(copy);
    fill(copy, scratch);
    for (const folder of ancestorsOf(dirname(file)).filter(
      (ancestor) => !relative(root, ancestor).startsWith(".."),
    )) {
      const copied = join(copy, relative(root, folder));
      if (existsSync(join(folder, "node_modules")))
        link(join(folder, "node_modules"), join(copied, "node_modules"));
      if (isCheckout(copied)) for (const part of harness) link(join(packageRoot, part), join(copied, part));
    }
    return { locator: join(copy, relative(root, file)), remove };
  } catch (error) {
    remove();
    throw error;
  }
}

function stageRef(file: string, ref: string): StagedBase {
  const git = (folder: string, args: string[], env = {}): string | undefined => {
    const { status, stdout } = spawnSync("git", args, {
      cwd: folder,
      encoding: "utf8",
      env: { ...process.env, ...env },
    });
    return status === 0 ? stdout.trim() : undefined;
  };
  const root = git(dirname(file), ["rev-parse", "--show-toplevel"]);
  if (root === undefined)
    throw new UsageError(
      `${file} is not in a git repository, so "${ref}" cannot be a git ref. Give --base a path or a variant.`,
    );
  const commit = git(root, ["rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`]);
  if (commit === undefined)
    throw new UsageError(
      `Unknown base "${ref}": it is not a git ref, a variant (printed, repaired) or a path.`,
    );
  return stage(realpathSync(root), file, (copy, scratch) => {
    // An index of our own keeps the user's index and working tree untouched.
    const env = { GIT_INDEX_FILE: join(scratch, "index") };
    const exported =
      git(root, ["read-tree", commit], env) !== undefined &&
      git(root, ["checkout-index", "--all", `--prefix=${copy}/`], env) !== undefined;
    if (!exported) throw new UsageError(`git could not export ${ref}.`);
    if (!existsSync(join(copy, relative(root, file))))
      throw new UsageError(`${relative(root, file)} does not exist at ${ref}.`);
  });
}

function stagePath(head: string, base: string): StagedBase {
  const file =
    isInCatalogue(head) && isCheckout(resolve(base))
      ? resolve(base, "properties", head, "index.ts")
      : moduleFileOf(base);
  const checkout = ancestorsOf(dirname(file)).find(isCheckout);
  if (checkout === undefined || realpathSync(checkout) === realpathSync(packageRoot))
    return { locator: file, remove() {} };
  const isSource = (path: string): boolean => !/^(node_modules|\.git)\b/.test(relative(checkout, path));
  return stage(checkout, file, (copy) => cpSync(checkout, copy, { recursive: true, filter: isSource }));
}

/** Finds the base that a path or a git ref names. A path wins if it holds a module. */
export function stageBase(head: string, base: string): StagedBase {
  const holdsModule =
    /\.m?[jt]s$/.test(base) || ["index.ts", "index.js"].some((index) => existsSync(join(base, index)));
  if (holdsModule) return stagePath(head, base);
  const file = entryFileOf(head);
  if (isInCatalogue(head) && !isCheckout(packageRoot))
    throw new UsageError(
      `${head} comes with the installed package, so it has no git history. Give --base a variant or a path.`,
    );
  return stageRef(realpathSync(file), base);
}
