import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** The folder of metacheck's package.json, whether this runs from source or from the build. */
export const packageRoot = fileURLToPath(
  new URL(
    existsSync(new URL("../../package.json", import.meta.url)) ? "../../" : "../../../",
    import.meta.url,
  ),
);

export const version: string = JSON.parse(readFileSync(`${packageRoot}package.json`, "utf8")).version;

/** The commit of the repository that holds `folder`, marked if it has uncommitted changes. */
export function commitOf(folder: string): string | null {
  const git = (...args: string[]): string | undefined => {
    const { status, stdout } = spawnSync("git", ["--no-optional-locks", ...args], {
      cwd: folder,
      encoding: "utf8",
    });
    return status === 0 ? stdout.trim() : undefined;
  };
  const commit = git("rev-parse", "HEAD");
  return commit === undefined
    ? null
    : commit + (git("status", "--porcelain", "--untracked-files=no") ? "-dirty" : "");
}
