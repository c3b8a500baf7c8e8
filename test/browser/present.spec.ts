import { growth, press, studyInAddress } from "./share-support.ts";
import { expect, openStudy, test } from "./support.ts";

test("Present fills the screen, keys change the step, and Play lands the points one by one", async ({ page }) => {
  const lineWidth = (): Promise<number> =>
    page
      .locator(".js-line")
      .first()
      .evaluate((line) => parseFloat(getComputedStyle(line).strokeWidth));
  const steps = (): unknown => studyInAddress(page)?.methods[0].steps;
  await openStudy(page, growth(1, { convergence: { finest: 16 } }));
  const usualWidth = await lineWidth();
  await press(page, "Present");
  await expect(page.locator("html:fullscreen")).toHaveCount(1);
  await expect(page.locator(".stage .katex").first()).toBeVisible();
  await expect(page.getByRole("slider")).toHaveCount(2);
  await expect(page.locator(".plot-canvas:visible")).toBeInViewport({ ratio: 1 });
  await expect.poll(lineWidth).toBeGreaterThan(usualWidth);

  await page.keyboard.press("ArrowDown");
  await expect.poll(steps).toBe(16);
  await page.keyboard.press("ArrowUp");
  await expect.poll(steps).toBe(8);

  const points = page
    .locator(".scatterlayer .trace")
    .filter({ has: page.locator(".js-line") })
    .locator(".point");
  const drawn = page.getByRole("status", { name: "Steps drawn" });
  await page.keyboard.press("p");
  await page.keyboard.press("p");
  await expect(page.getByRole("tabpanel", { name: "Convergence" })).toBeVisible();
  await expect(drawn).toHaveText("2 steps");
  await expect(page.locator(".mesh-ruler path")).toHaveAttribute("d", /M0\.5 0v2/);
  const first = await points.count();
  expect(first).toBeLessThanOrEqual(1);
  await page.keyboard.press("p");
  await expect(drawn).toHaveCount(0);
  await expect(points).toHaveCount(4);

  await page.keyboard.press("Escape");
  await expect(page.getByRole("button", { name: "Export" })).toBeVisible();
  await expect(page.locator("html:fullscreen")).toHaveCount(0);
});
