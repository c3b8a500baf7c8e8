import type { Page } from "@playwright/test";
import { SENSOR } from "../../src/gallery/sensor.ts";
import { button, field, lastCell, studyOf } from "./page-parts.ts";
import { expect, openStudy, settled, test } from "./support.ts";
import { expectUsable } from "./usable.ts";

/** The least and the largest value of a trace, in the plot with a given name. */
const rangeOf = (page: Page, plot: string, trace: string): Promise<number[]> =>
  page.getByRole("img", { name: plot, exact: true }).evaluate((element, wanted) => {
    const { y = [] } =
      (element as { data?: { name: string; y: number[] }[] }).data?.find(({ name }) => name.startsWith(wanted)) ?? {};
    return [Math.min(...y), Math.max(...y)];
  }, trace);

test("noisy samples get a suggestion, a band, residuals, and controls that survive a reload", async ({ page }) => {
  const { at, values } = SENSOR.problem.samples!.f;
  await openStudy(
    page,
    studyOf({ ...SENSOR.problem, exact: undefined, samples: { f: { at, values } } }, { id: "automatic" }),
  );
  await button(page, "Use this noise").click();
  await expect(field(page, "Noise in f")).toHaveValue(/^0\.02/);
  await expect(page.getByText("look noisy")).toHaveCount(0);
  expect(await lastCell(page, "Values at the point", "y(8)")).toMatch(/± 0\.1/);
  await expect
    .poll(() => rangeOf(page, "Residuals of f", "residual"))
    .toEqual([expect.closeTo(-2, -0.3), expect.closeTo(2, -0.3)]);
  expect((await rangeOf(page, "Solution", "95 % band"))[0]).toBeLessThan(-0.1);
  await expectUsable(page, "a regularised solution");

  await page.getByRole("checkbox", { name: "Not negative" }).check();
  await expect.poll(async () => (await rangeOf(page, "Solution", "95 % band"))[0]).toBe(0);
  await page.getByRole("slider", { name: "Smoothing of the solution" }).fill("3");
  await settled(page);
  await page.reload();
  await expect
    .poll(() => rangeOf(page, "Solution", "Automatic, smoothing × 1000, not negative"))
    .toEqual([expect.closeTo(0, 0.7), expect.closeTo(0.6, 0.7)]);
});
