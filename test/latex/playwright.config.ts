/** `npm run test:latex`: the built page's exports, compiled by TeX Live, which `npm test` does not ask for. */
import base from "../../playwright.config.ts";

export default {
  ...base,
  testDir: ".",
  outputDir: "../../test-results/latex",
  timeout: 180_000,
  webServer: { ...base.webServer, cwd: "../.." },
};
