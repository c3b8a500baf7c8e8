/** Takes the manual's pictures from the built page: `npm run docs:pictures`. */
import { chromium } from "@playwright/test";
import { findBrowser } from "../scripts/find-browser.js";
import { serve } from "../src/cli/serve.ts";
import { SENSOR } from "../src/gallery/sensor.ts";
import { encodeLink } from "../src/store/link.ts";

/** Each shows the opening example in the view of this name. */
const VIEWS = ["Solution", "Convergence", "Stability"];
/** A view may ask for more once its first jobs are done. */
const QUIET_MS = 1500;

const { server, address } = await serve("dist/site", 0);
const browser = await chromium.launch({ executablePath: findBrowser() });
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
  const drawn = (): Promise<unknown> => page.waitForSelector("html[data-busy=false] .plot-canvas .main-svg");
  async function take(name: string): Promise<void> {
    await page.mouse.move(0, 0);
    await drawn();
    await page.waitForTimeout(QUIET_MS);
    await drawn();
    await page.screenshot({ path: `docs/pictures/${name}.png` });
  }
  await page.goto(address);
  for (const name of VIEWS) {
    await page.getByRole("tab", { name }).click();
    await take(name.toLowerCase());
  }
  await page.goto(
    address + encodeLink({ study: { format: 1, problem: SENSOR.problem, methods: [{ id: "automatic" }] } }),
  );
  await take("noisy-data");
} finally {
  await browser.close();
  server.close();
}
