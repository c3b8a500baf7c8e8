/** Times Stability's scans in Chromium: `npx tsx bench/stability.ts [folder of the site]`. */
import { chromium, type Page } from "@playwright/test";
import { findBrowser } from "../scripts/find-browser.js";
import { serve } from "../src/cli/serve.ts";
import type { MethodInput, ProblemInput } from "../src/engine/format.ts";
import { DELAYED_LOGISTIC, FRACTIONAL_SECTOR } from "../src/gallery/thresholds.ts";
import { encodeLink } from "../src/store/link.ts";
import { duration, printTable } from "./report.ts";

const RINGING: ProblemInput = {
  equations: ["y(t) = 1 + lambda * integral(exp(-a*(t-s)) * cos(3*(t-s)) * y(s), s, 0, t)"],
  domain: { t: [0, 20] },
  parameters: { lambda: -10, a: 1 },
};
const STATE_DELAY: ProblemInput = {
  equations: ["y'(t) = r * y(t) * (1 - y(t - tau - y(t)/5))"],
  domain: { t: [0, 40] },
  parameters: { r: 1, tau: 1 },
  history: { y: 0.9 },
};
const EULER = { id: "direct-quadrature", rule: "left-rectangle", steps: 200 };
const GAUSS = { id: "collocation", stages: 2, steps: 40 };

const TARGETS = { equation: [300, 2000], map: [200, 1000] };
const SCANS: [name: string, show: keyof typeof TARGETS, problem: ProblemInput, methods: MethodInput[]][] = [
  ["Chart of a ringing kernel, two methods", "equation", RINGING, [EULER, GAUSS]],
  ["Chart of the delayed logistic equation", "equation", DELAYED_LOGISTIC.problem, [EULER]],
  ["Chart of a state-dependent delay", "equation", STATE_DELAY, [{ id: "automatic" }]],
  ["Chart of a fractional system", "equation", FRACTIONAL_SECTOR.problem, [{ id: "convolution-quadrature" }]],
  ["Parameter map of collocation", "map", RINGING, [GAUSS]],
  ["Parameter map of two-step collocation", "map", RINGING, [{ id: "two-step-collocation" }]],
];

/** From the choice of a mode to the first frame that shows a region, and to the last of its jobs. */
const timeMode = (page: Page, show: string): Promise<number[]> =>
  page.getByLabel("Show", { exact: true }).evaluate(async (select: HTMLSelectElement, value) => {
    const start = performance.now();
    const times: number[] = [];
    select.value = value;
    select.dispatchEvent(new Event("change", { bubbles: true }));
    for (const sign of [".plot-canvas .js-fill[d*=L]", "html[data-busy=false]"]) {
      do await new Promise(requestAnimationFrame);
      while (!document.querySelector(sign));
      times.push(performance.now() - start);
    }
    return times;
  }, show);

const { server, address } = await serve(process.argv[2] ?? "dist/site", 0);
const browser = await chromium.launch({ executablePath: findBrowser() });
const rows: string[][] = [];
try {
  for (const [name, show, problem, methods] of SCANS) {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
    // The page opens on another mode of the view, so that its code has come and none of the scan's has run.
    const view = { tab: "stability", stability: { show: "periodicity" } };
    await page.goto(address + encodeLink({ study: { format: 1, problem, methods, view } }));
    await page.waitForSelector("html[data-busy=false] .scatterlayer .trace", { state: "attached" });
    await page.waitForTimeout(500);
    const times = await timeMode(page, show);
    rows.push([name, ...times.flatMap((time, k) => [time, TARGETS[show][k]].map(duration))]);
    await page.close();
  }
  printTable("Stability", ["Scan", "First picture", "Aim", "Finished", "Aim"], rows);
} finally {
  await browser.close();
  server.close();
}
