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

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      // Every entry of the catalogue gets the same suites, and can be run alone with --project.
      ...Object.keys(catalogue).map((id) => ({
        test: {
          ...nativeModules,
          name: id,
          env: { CALCULUS: id },
          include: ["test/conformance/*.test.ts", `test/calculi/${id}/*.test.ts`],
        },
      })),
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
