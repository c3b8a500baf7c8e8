import type { Page } from "@playwright/test";
import { button, curves, studyOf } from "./page-parts.ts";
import { expect, openStudy, settled, test } from "./support.ts";

const legend = (page: Page) => page.getByRole("list", { name: "Legend" }).first();

test("a long run is drawn as it grows, and stays marked as unfinished when it is cancelled", async ({ page }) => {
  const problem = { equations: ["y(t) = 1 - integral(cos(t*s)*y(s), s, 0, t)"], domain: { t: [0, 5] } };
  await openStudy(page, studyOf(problem, { id: "direct-quadrature", steps: 20_000 }));
  await expect(legend(page)).toContainText("(unfinished)");
  await button(page, "Cancel").click();
  await settled(page);
  await expect(curves(page)).toHaveCount(1);
  await expect(page.getByRole("tabpanel")).toContainText("has not been checked");
  await expect(page.getByRole("table", { name: "Values at the point" })).toContainText("unfinished");
});

test("one click gives automatic more time", async ({ page }) => {
  const problem = { equations: ["caputo(x, 0.5) = sin(t) - x(t)"], conditions: ["x(0) = 0"], domain: { t: [0, 3000] } };
  await openStudy(page, studyOf(problem, { id: "automatic", seconds: 0.1 }));
  await button(page, "Go on, for up to 10 seconds").click();
  await expect(page.getByRole("table", { name: "Values at the point" })).toContainText(/0\.\d{6}/, { timeout: 20_000 });
  await expect(button(page, /^Go on/)).toHaveCount(0);
});

test("after a small move of a slider the curve is that of a fresh drawing", async ({ page }) => {
  const problem = {
    equations: ["y(t) = 1 - a*integral((t-s)*y(s), s, 0, t)"],
    domain: { t: [0, 9] },
    parameters: { a: 1 },
  };
  const path = curves(page).locator(".js-line").first();
  const drawn = async (): Promise<string | null> => (await settled(page), path.getAttribute("d"));
  await openStudy(page, studyOf(problem, { id: "automatic" }));
  const before = await drawn();
  await page.getByRole("slider", { name: "a", exact: true }).press("ArrowRight");
  await expect.poll(drawn).not.toBe(before);
  const moved = await drawn();
  await page.getByRole("tab", { name: "Kernel" }).click();
  await page.getByRole("tab", { name: "Solution" }).click();
  await expect.poll(drawn).toBe(moved);
});
