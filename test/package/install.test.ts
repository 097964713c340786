import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { catalogue } from "../../properties/catalogue.ts";
import { commitAll, editFile, git, root, scratchFolder, unsoundIf } from "../support/command.ts";

// The variables that `npm run` sets would point a nested npm back at this checkout.
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|VITEST)/.test(name))),
  NO_COLOR: "1",
};
const inFolder =
  (cwd) =>
  (command, ...args) =>
    execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 });

/** A repository with the files of the working tree. */
function snapshot() {
  const folder = scratchFolder();
  const files = git(root, "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((name) => name !== "" && existsSync(join(root, name))))
    cpSync(join(root, file), join(folder, file));
  commitAll(folder);
  return folder;
}

function packed() {
  const folder = snapshot();
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
  inFolder(folder)("npm", "pack");
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith(".tgz")),
  );
}

test.each([
  ["npm pack", packed],
  ["a git URL", () => `git+${pathToFileURL(snapshot())}`],
])("installed from %s, it does its job", (_, source) => {
  const project = scratchFolder();
  const run = inFolder(project);
  const metacheck = (...args) => run("npx", "--no", "--", "metacheck", ...args);
  const { devDependencies: versions } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  writeFileSync(join(project, ".gitignore"), "node_modules\n");
  run(
    "npm",
    "install",
    source(),
    ...["vitest", "typescript", "@types/node"].map((name) => `${name}@${versions[name]}`),
  );

  expect(JSON.parse(metacheck("list", "--json")).calculi.map(({ id }) => id)).toEqual(Object.keys(catalogue));

  // Workers, grammars, witnesses, Z3 and the report.
  const { results } = JSON.parse(
    metacheck("check", "dynamic", "ft", "--jobs", "2", "--out", "report", "--json"),
  );
  expect(new Set(results.map(({ verdict }) => verdict))).toEqual(new Set(["passed", "proved", "refuted"]));
  expect(readFileSync(join(project, "report/index.html"), "utf8")).toContain("unused-pattern-variable");
  expect(
    metacheck("run", "dynamic", "node_modules/metacheck/dist/calculi/dynamic/examples/add-one.mc"),
  ).toMatch(/value +2/);

  // A user's calculus: on the command line, under the type checker, and in their own tests.
  metacheck("new", "mine");
  expect(metacheck("mutate", "mine.ts")).toContain("(100%)");
  writeFileSync(
    join(project, "mine.test.ts"),
    'import { testTheorems } from "metacheck/vitest";\nimport mine from "./mine.ts";\ntestTheorems(mine);\n',
  );
  run(
    "npx",
    "--no",
    "--",
    "tsc",
    "--noEmit",
    "--strict",
    "--skipLibCheck",
    "--allowImportingTsExtensions",
    "--module",
    "nodenext",
    "--types",
    "node",
    "mine.test.ts",
  );
  expect(run("npx", "--no", "--", "vitest", "run")).toMatch(/4 passed/);
  commitAll(project);
  expect(metacheck("diff", "mine.ts")).toContain("No difference");
  editFile(join(project, "mine.ts"), ...unsoundIf);
  expect(() => run("npx", "--no", "--", "vitest", "run")).toThrow("refuted, though it should hold");
});
