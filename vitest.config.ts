import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    // The smoke tests need WebKit and Firefox, which `npm test` does not ask for.
    include: [mode === "smoke" ? "test/smoke/*.smoke.ts" : "test/**/*.test.ts"],
    // The engine keeps no state between solves but its caches, so test files can share one module graph.
    isolate: false,
    // By default one core is left free, which on a machine of two doubles the time.
    maxWorkers: "100%",
    testTimeout: 120_000,
  },
}));
