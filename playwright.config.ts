import { defineConfig } from "@playwright/test";
import { findBrowser } from "./scripts/find-browser.js";

const port = Number(process.env.SITE_PORT ?? 4173);
const site = process.env.SITE_DIR ?? "dist/site";
const address = `http://127.0.0.1:${port}/`;

export default defineConfig({
  testDir: "test/browser",
  outputDir: `test-results/${port}`,
  reporter: "list",
  forbidOnly: true,
  // The page starts workers of its own, which fill a small machine.
  workers: 1,
  // A second try would hide a test that fails half the time.
  retries: 0,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  use: {
    baseURL: address,
    viewport: { width: 1366, height: 768 },
    serviceWorkers: "block",
    launchOptions: { executablePath: findBrowser() },
  },
  webServer: {
    command: `npx vite preview --host 127.0.0.1 --port ${port} --strictPort --outDir "${site}"`,
    url: address,
  },
});
