import { defineConfig } from "vitest/config";
import { nativeModules } from "../../vitest.config.ts";

/** For the suites that stand outside `npm test`. */
export function slowSuite(folder) {
  return defineConfig({
    test: {
      ...nativeModules,
      include: [`test/${folder}/*.test.ts`],
      testTimeout: 3_600_000,
      hookTimeout: 600_000,
      fileParallelism: false,
    },
  });
}
