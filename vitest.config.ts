import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // The engine keeps no state between solves but its caches, so test files can share one module graph.
    isolate: false,
    testTimeout: 120_000,
  },
});
