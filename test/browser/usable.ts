import type { Page } from "@playwright/test";
import axe from "axe-core";
import { expect } from "./support.ts";

/** Axe finds nothing serious, and no pane scrolls sideways. */
export async function expectUsable(page: Page, place: string): Promise<void> {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const faults = await page.evaluate(async () => {
    const { violations } = await (window as unknown as { axe: typeof axe }).axe.run({ resultTypes: ["violations"] });
    return violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(", ")}`);
  });
  expect.soft(faults, place).toEqual([]);
  const overflow = await page.evaluate(() =>
    [...document.querySelectorAll("html, .study-pane, .view-panel, .dialog-body")]
      .filter((part) => part.scrollWidth > part.clientWidth + 1)
      .map((part) => part.className || "page"),
  );
  expect.soft(overflow, `${place} scrolls sideways`).toEqual([]);
}
