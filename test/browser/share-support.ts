import { readFile } from "node:fs/promises";
import type { Locator, Page } from "@playwright/test";
import type { Study } from "../../src/engine/format.ts";
import { decodeLink, isLink } from "../../src/store/link.ts";
import { expect } from "./support.ts";

/** y = exp(rate · t). */
export const growth = (rate: number, view?: Study["view"]): Study => ({
  format: 1,
  problem: {
    equations: ["y(t) = 1 + a * integral(y(s), s, 0, t)"],
    domain: { t: [0, 1] },
    parameters: { a: rate },
    exact: { y: "exp(a*t)" },
  },
  methods: [{ id: "collocation", stages: 2, points: "gauss", steps: 8 }],
  ...(view && { view }),
});

export const rateField = (page: Page): Locator => page.getByLabel("Value of a", { exact: true });

export function studyInAddress(page: Page): Study | undefined {
  const { hash } = new URL(page.url());
  return isLink(hash) ? decodeLink(hash).study : undefined;
}

/** Types a rate, and waits until the address has it. */
export async function setRate(page: Page, rate: number): Promise<void> {
  await rateField(page).fill(String(rate));
  await expect.poll(() => studyInAddress(page)?.problem.parameters?.a).toBe(rate);
}

export const press = (page: Page, name: string): Promise<void> =>
  page.getByRole("button", { name, exact: true }).click();

export async function downloaded(page: Page, button: string): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return readFile(await download.path());
}
