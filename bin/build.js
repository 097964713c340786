// Builds dist/: JavaScript and declarations, with the files that the code reads from beside itself.
import { execSync } from "node:child_process";
import { cpSync, rmSync, statSync } from "node:fs";

const root = new URL("../", import.meta.url);
rmSync(new URL("dist", root), { recursive: true, force: true });
execSync("tsc --project tsconfig.build.json", { cwd: root, stdio: ["ignore", 2, 2] });
for (const folder of ["calculi", "properties", "reports"]) {
  const filter = (path) => statSync(path).isDirectory() || !path.endsWith(".ts");
  cpSync(new URL(folder, root), new URL(`dist/${folder}`, root), { recursive: true, filter });
}
