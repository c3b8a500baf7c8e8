/** A short visit to the built page, for the browsers that the main tests do not use. It needs `npm run build`. */
import type { Server } from "node:http";
import { afterAll, beforeAll, expect, test } from "vitest";
import { serve } from "../../src/cli/serve.ts";
import { encodeLink } from "../../src/store/link.ts";
import type { Driver } from "./drivers.ts";

const WAIT = { timeout: 40_000, interval: 100 };
const FAULT = /stopped unexpectedly|stopped working|could not be loaded/;
const GROWTH = encodeLink({
  study: {
    format: 1,
    problem: { equations: ["y(t) = 1 + integral(y(s), s, 0, t)"], domain: { t: [0, 1] } },
    methods: [{ id: "automatic" }],
  },
});

// These run in the page.
function pageState() {
  const plot = document.querySelector(".plot-canvas") as { data?: { y?: ArrayLike<number> }[] } | null;
  return {
    isIdle: document.documentElement.dataset.busy === "false" && !document.querySelector(".view-loading"),
    isDrawn: document.querySelector(".plot-canvas .main-svg") !== null,
    lastValue: Array.from(plot?.data?.find(({ y }) => y && y.length > 2)?.y ?? []).at(-1) ?? null,
    tabs: Array.from(document.querySelectorAll("[role=tab]"), ({ id }) => id),
    shownTab: document.querySelector("[role=tabpanel]")?.getAttribute("aria-labelledby") ?? null,
    text: document.body.textContent,
  };
}

function typeEquation(text: string) {
  const field = document.querySelector<HTMLTextAreaElement>("textarea[aria-label=Equation]")!;
  field.focus();
  field.select();
  return document.execCommand("insertText", false, text);
}

const click = (id: string) => document.getElementById(id)!.click();

export function smokeTests(browser: string, start: () => Promise<Driver>): void {
  let driver: Driver | undefined;
  let server: Server | undefined;
  let address: string;
  const inPage = <Args extends unknown[], Result>(run: (...args: Args) => Result, ...args: Args) =>
    driver!.evaluate(`(${run})(...${JSON.stringify(args)})`) as Promise<Result>;
  const state = () => inPage(pageState);

  beforeAll(async () => {
    ({ server, address } = await serve(process.env.SITE_DIR ?? "dist/site", 0));
    driver = await start();
  }, 120_000);

  afterAll(async () => {
    server?.close();
    await driver?.close();
  }, 60_000);

  test(`${browser} draws the opening example in every view`, async () => {
    await driver!.open(address);
    await expect.poll(state, WAIT).toMatchObject({ isIdle: true, isDrawn: true });
    const { tabs } = await state();
    expect(tabs.length).toBeGreaterThan(1);
    for (const tab of tabs) {
      await inPage(click, tab);
      await expect.poll(state, WAIT).toMatchObject({ shownTab: tab, isIdle: true, isDrawn: true });
      expect((await state()).text, tab).not.toMatch(FAULT);
    }
  });

  test(`${browser} opens a link, follows an edit, and gives the reason for a refusal`, async () => {
    await driver!.open(`${address}?link${GROWTH}`);
    await expect.poll(state, WAIT).toMatchObject({ lastValue: expect.closeTo(Math.E, 8) });
    await inPage(typeEquation, "y(t) = 1 + 2*integral(y(s), s, 0, t)");
    await expect.poll(state, WAIT).toMatchObject({ lastValue: expect.closeTo(Math.exp(2), 8) });
    await inPage(typeEquation, "integral(y(s), s, 0, t) = 1 + t");
    await expect.poll(state, WAIT).toMatchObject({ isIdle: true, text: expect.stringContaining("No function solves") });
    expect((await state()).text).not.toMatch(FAULT);
  });
}
