import type { Page } from "@playwright/test";
import { SENSOR } from "../../src/gallery/sensor.ts";
import { addToProblem, button, expectCurveToEndAt, field, lastCell, studyOf } from "./page-parts.ts";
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

test("a pasted column under another heading takes a function's place, and brings its range", async ({ page }) => {
  const problem = { equations: ["f(t) = integral(y(s), s, 0, t)"], definitions: ["f(t) = t"], domain: { t: [0, 1] } };
  await openStudy(page, studyOf(problem, { id: "automatic" }));
  await addToProblem(page, "Measured data…");
  await field(page, "Pasted cells").fill("Time\tSignal\n0\t0\n1\t1\n2\t4\n3\t9\n4\t16");
  await button(page, "Call Signal “f”").click();
  await page.getByRole("checkbox", { name: "Solve for t from 0 to 4" }).check();
  await button(page, "Use the data").click();
  await expectCurveToEndAt(page, 8, 3);
});
