import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { catalogue } from "./properties/catalogue.ts";

const inRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export const nativeModules = {
  testTimeout: 300_000,
  // Node loads the source itself, as the command line does. Vitest's own module runner reaches every
  // import through a getter, which slows the search severalfold.
  execArgv: ["--stack-size=3900", "--import", new URL("bin/register.js", import.meta.url).href],
  server: {
    deps: { external: [new RegExp(`^${inRoot("./").replace(/[^\w/]/g, "\\$&")}(?!test/|reports/vitest)`)] },
  },
};

/** Every entry of the catalogue gets the same suites, and can be run alone with --project. */
export function projectForEachCalculus(suites: (id: string) => string[]) {
  return Object.keys(catalogue).map((id) => ({
    // A calculus's suites share their processes, so that its rules and Z3 are compiled once.
    test: { ...nativeModules, name: id, env: { CALCULUS: id }, isolate: false, include: suites(id) },
  }));
}

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      ...projectForEachCalculus((id) => ["test/conformance/*.test.ts", `test/calculi/${id}/*.test.ts`]),
      {
        test: {
          ...nativeModules,
          name: "harness",
          include: ["test/{kernel,generators,properties,reports,cli,bench,docs}/**/*.test.ts"],
        },
      },
    ],
  },
});
