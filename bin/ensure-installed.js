// Lets the npm scripts work on a bare clone. npm's output goes to standard error, to keep --json clean.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const root = new URL("../", import.meta.url);
const manifest = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));
const needed = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });

if (needed.some((name) => !existsSync(new URL(`node_modules/${name}/package.json`, root)))) {
  console.error("Installing dependencies…");
  const install = spawnSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", {
    cwd: root,
    shell: true,
    stdio: ["ignore", 2, 2],
  });
  process.exit(install.status ?? 1);
}
