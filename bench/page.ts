/** Measures the built page in Chromium: `npx tsx bench/page.ts [folder of the site]`. */
import { chromium, type Page } from "@playwright/test";
import { findBrowser } from "../scripts/find-browser.js";
import { serve } from "../src/cli/serve.ts";
import type { Study } from "../src/engine/format.ts";
import { encodeLink } from "../src/store/link.ts";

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

async function longestTask(page: Page, address: string): Promise<number> {
  const observer = await page.evaluateHandle(() => {
    const durations = [0];
    new PerformanceObserver((list) => durations.push(...list.getEntries().map(({ duration }) => duration))).observe({
      type: "longtask",
    });
    return durations;
  });
  await page.goto(address + encodeLink({ study: LONG_STUDY }));
  await page.getByRole("progressbar").waitFor();
  await idle(page);
  await page.waitForTimeout(500);
  return Math.max(...(await observer.jsonValue()));
}

const { server, address } = await serve(process.argv[2] ?? "dist/site", 0);
const browser = await chromium.launch({ executablePath: findBrowser() });
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
  await page.goto(address);
  await idle(page);
  await moveSlider(page, WARM_UP_MOVES);
  const times = (await moveSlider(page, TIMED_MOVES)).sort((a, b) => a - b);
  console.log(`Slider to plot, median: ${times[TIMED_MOVES / 2].toFixed(0)} ms (target 50 ms)`);

  await moveSlider(page, FILLING_EDITS - moves);
  const before = await heapInMegabytes(page);
  await moveSlider(page, EDITS);
  console.log(`Main thread's heap over ${EDITS} edits: ${before} MB to ${await heapInMegabytes(page)} MB`);

  const longest = await longestTask(page, address);
  console.log(`Longest main-thread task in a run of a million steps: ${longest || "under 50"} ms (target 100 ms)`);
} finally {
  await browser.close();
  server.close();
}
