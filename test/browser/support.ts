import { expect, type Page, test as base } from "@playwright/test";
import type { Study } from "../../src/engine/format.ts";
import { encodeLink } from "../../src/store/link.ts";

export { expect };

/** Playwright's `test`, which here also fails on any uncaught error in the page. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await use(page);
    expect(errors).toEqual([]);
  },
});

/** Opens the page on a study, or without one as on a first visit. */
export async function openStudy(page: Page, study?: Study): Promise<void> {
  await page.goto(study ? `./${encodeLink({ study })}` : "./");
  await expect(page.getByRole("tabpanel")).toBeVisible();
}

/** Waits until no job is waiting or running. */
export async function settled(page: Page): Promise<void> {
  await expect(page.locator(".view-loading")).toHaveCount(0);
  await expect(page.locator("html")).toHaveAttribute("data-busy", "false");
}

export async function showView(page: Page, title: string): Promise<void> {
  await page.getByRole("tab", { name: title }).click();
  await expect(page.getByRole("tabpanel", { name: title })).toBeVisible();
  await settled(page);
}
