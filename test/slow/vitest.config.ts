import { defineConfig } from "vitest/config";
import { nativeModules, projectForEachCalculus } from "../../vitest.config.ts";

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      ...projectForEachCalculus(() => ["test/slow/{unaided,diff}.test.ts"]),
      {
        test: { ...nativeModules, name: "docs", include: ["test/slow/{tutorial,changing-a-rule}.test.ts"] },
      },
    ],
  },
});
