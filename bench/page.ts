/** Measures the built page in Chromium: `npx tsx bench/page.ts [folder of the site]`. */
import { gzipSync } from "node:zlib";
import { chromium, type Page } from "@playwright/test";
import { findBrowser } from "../scripts/find-browser.js";
import { serve } from "../src/cli/serve.ts";
import type { Study } from "../src/engine/format.ts";
import { encodeLink } from "../src/store/link.ts";
import { counted, duration, median, printTable } from "./report.ts";

const WARM_UP_MOVES = 100;
const TIMED_MOVES = 100;
/** The cache of results and the undo list are full after this many edits. */
const FILLING_EDITS = 300;
const EDITS = 1000;

const LONG_STUDY: Study = {
  format: 1,
  problem: { equations: ["y(t) = 1 - integral(exp(s-t) * y(s), s, 0, t)"], domain: { t: [0, 100] } },
  methods: [{ id: "collocation", stages: 1, steps: 1_000_000 }],
};

const idle = (page: Page): Promise<unknown> =>
  page.waitForSelector("html[data-busy=false] .scatterlayer .trace", { state: "attached", timeout: 0 });

let moves = 0;

/** Moves the first slider to values that it has not had, and times each move up to the frame that shows all its curves. */
function moveSlider(page: Page, count: number): Promise<number[]> {
  const values = Array.from({ length: count }, () => -1 - ++moves / 500);
  return page.evaluate(async (targets) => {
    const slider = document.querySelector<HTMLInputElement>(".parameter input[type=range]")!;
    const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value")!.set!;
    slider.step = "any";
    const times: number[] = [];
    for (const value of targets) {
      const start = performance.now();
      setValue.call(slider, value);
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      do await new Promise(requestAnimationFrame);
      while (document.documentElement.dataset.busy === "true");
      // A task queued from an animation frame runs once that frame is painted.
      await new Promise((painted) => setTimeout(painted));
      times.push(performance.now() - start);
    }
    return times;
  }, values);
}

async function heapInMegabytes(page: Page): Promise<string> {
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize } = await session.send("Runtime.getHeapUsage");
  return (usedSize / 1e6).toFixed(1);
}

/** Opens a study in the loaded page. Gives the time to its first curve, and the longest task until its last. */
function timeOpening(page: Page, study: Study): Promise<{ first: number; longestTask: number }> {
  return page.evaluate(async (link) => {
    const tasks = [0];
    const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries().map((task) => task.duration)));
    observer.observe({ type: "longtask" });
    const root = document.documentElement;
    const start = performance.now();
    location.hash = link;
    while (root.dataset.busy !== "true") await new Promise((next) => setTimeout(next));
    let first: number | undefined;
    do {
      await new Promise(requestAnimationFrame);
      if (document.querySelector(".plot:not(.stale, [hidden]) .js-line")) first ??= performance.now() - start;
    } while (root.dataset.busy === "true");
    await new Promise((painted) => setTimeout(painted));
    const last = performance.now() - start;
    await new Promise((reported) => setTimeout(reported, 500));
    observer.disconnect();
    return { first: first ?? last, longestTask: Math.max(...tasks) };
  }, encodeLink({ study }));
}

/** Opens the page as on a first visit, and gives all that it fetches, in kilobytes after gzip. */
async function firstVisit(page: Page, address: string): Promise<number> {
  const sizes = new Map<string, number>();
  await page.context().route("**/*", async (route) => {
    const response = await route.fetch();
    sizes.set(response.url(), gzipSync(await response.body()).length);
    await route.fulfill({ response });
  });
  await page.goto(address, { waitUntil: "networkidle" });
  await idle(page);
  await page.context().unrouteAll({ behavior: "wait" });
  return [...sizes.values()].reduce((sum, size) => sum + size) / 1000;
}

const { server, address } = await serve(process.argv[2] ?? "dist/site", 0);
const browser = await chromium.launch({ executablePath: findBrowser() });
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
  const fetched = await firstVisit(page, address);
  await moveSlider(page, WARM_UP_MOVES);
  const slider = median(await moveSlider(page, TIMED_MOVES));
  await moveSlider(page, FILLING_EDITS - moves);
  const heaps = [await heapInMegabytes(page)];
  await moveSlider(page, EDITS);
  heaps.push(await heapInMegabytes(page));
  const long = await timeOpening(page, LONG_STUDY);

  printTable(
    "The page",
    ["Measure", "Result", "Aim"],
    [
      ["Fetched for the first plot, gzipped", `${Math.round(fetched)} kB`, "800 kB"],
      [`A slider move to the painted plot, median of ${TIMED_MOVES}`, duration(slider), "30 ms"],
      ["A run of a million steps: its first curve", duration(long.first), "500 ms"],
      [
        "The same: longest task on the main thread",
        long.longestTask ? duration(long.longestTask) : "under 50 ms",
        "100 ms",
      ],
      [`Main thread's heap over ${counted(EDITS)} edits`, `${heaps.join(" to ")} MB`, "flat"],
    ],
  );
} finally {
  await browser.close();
  server.close();
}
