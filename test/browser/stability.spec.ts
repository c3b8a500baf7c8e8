import type { Locator, Page } from "@playwright/test";
import type { MethodInput, ProblemInput } from "../../src/engine/format.ts";
import { expect, openStudy, settled, showView, test } from "./support.ts";

const ABEL: ProblemInput = { equations: ["y(t) = 1 - integral(y(s) / sqrt(t-s), s, 0, t)"], domain: { t: [0, 1] } };
const EULER = { id: "collocation", points: [1] };

async function open(page: Page, methods: MethodInput[], stability: object = {}, problem = ABEL): Promise<void> {
  await openStudy(page, { format: 1, problem, methods, view: { tab: "stability", stability } });
  await expect(page.locator(".plot-canvas .main-svg").first()).toBeVisible();
  await settled(page);
}

interface Axis {
  range: number[];
  _offset: number;
  d2p(value: number): number;
}
type Drawn = HTMLElement & {
  _fullLayout: { xaxis: Axis; yaxis: Axis };
  data: { name?: string; x: number[]; y: number[] }[];
};

const mainPlot = (page: Page): Locator => page.locator(".plot-canvas").first();

const pixelOf = (page: Page, point: number[]): Promise<[number, number]> =>
  mainPlot(page).evaluate((plot: Drawn, [x, y]): [number, number] => {
    const { xaxis, yaxis } = plot._fullLayout;
    const { left, top } = plot.getBoundingClientRect();
    return [left + xaxis._offset + xaxis.d2p(x), top + yaxis._offset + yaxis.d2p(y)];
  }, point);

/** The greatest distance of the last named curve from a circle about a point of the real axis. */
const missOfCircle = (page: Page, centre: number, radius: number): Promise<number> =>
  mainPlot(page).evaluate(
    (plot: Drawn, [c, r]) => {
      const { x, y } = plot.data.findLast(({ name }) => name)!;
      return x.length < 50 ? Infinity : Math.max(...x.map((at, k) => Math.abs(Math.hypot(at - c, y[k]) - r) || 0));
    },
    [centre, radius],
  );

const summaryOf = (page: Page): Locator => page.getByRole("table", { name: "Stability summary" });

test("the region of a one-point method is a circle that follows the point on the ruler", async ({ page }) => {
  await open(page, [EULER, { id: "automatic" }]);
  await expect.poll(() => missOfCircle(page, 1, 1)).toBeLessThan(2e-3);
  await expect(summaryOf(page).getByRole("cell")).toHaveText(["yes", "yes", "(−∞, 0)", "0"]);
  await expect(page.getByText("is left out")).toBeVisible();

  const track = (await page.locator(".ruler-track").boundingBox())!;
  await page.getByRole("slider", { name: "c₁" }).hover();
  await page.mouse.down();
  await page.mouse.move(track.x + track.width / 4, track.y, { steps: 5 });
  await page.mouse.up();
  await expect.poll(() => missOfCircle(page, -2, 2)).toBeLessThan(2e-3);
  await expect(summaryOf(page).getByRole("cell")).toHaveText(["yes", "no", "(−4, 0)", "3"]);
});

test("a point moved to where the method is declined can be moved back", async ({ page }) => {
  await open(page, [{ id: "two-step-collocation" }]);
  await page.getByRole("slider", { name: "c₂" }).press("End");
  await expect(page.locator(".stability-side .notice-warning")).toBeVisible();
  await page.getByRole("slider", { name: "c₂" }).press("PageDown");
  await expect(summaryOf(page).getByRole("cell")).toHaveText(["yes", "yes", "(−∞, 0)", /^0\.938/]);
});

test("a point shows its radius on hover, and its eigenvalues and a run on a click", async ({ page }) => {
  await open(page, [EULER], { window: [-4, 4, -3, 3], heat: true });
  const pixel = await pixelOf(page, [-3, 0]);
  await page.mouse.move(...pixel);
  await expect(page.locator(".stability-readout")).toContainText(/0\.2[45]/);
  await page.mouse.click(...pixel);
  await expect(page.getByRole("list", { name: "Radius at the chosen point" })).toContainText(/0\.2[45]\d+stable/);
  await page.getByLabel("Re z").fill("0.5");
  await page.getByLabel("Im z").fill("0");
  const run = page.getByRole("img", { name: "Runs on the test equation" });
  await expect.poll(() => run.evaluate((plot: Drawn) => plot.data.at(-1)?.y[9])).toBeCloseTo(2 ** 10, 6);
});

test("panning and zooming compute the region afresh, and Fit goes back", async ({ page }) => {
  await open(page, [EULER]);
  const range = (): Promise<number[]> => mainPlot(page).evaluate((plot: Drawn) => plot._fullLayout.xaxis.range);
  const [left, right] = await range();
  await page.mouse.move(...(await pixelOf(page, [1, 0])));
  await page.mouse.down();
  await page.mouse.move(...(await pixelOf(page, [0, 0])), { steps: 4 });
  await page.mouse.up();
  await expect.poll(async () => (await range())[0]).toBeCloseTo(left + 1, 1);
  await page.getByRole("button", { name: "Zoom in" }).click();
  await expect.poll(async () => (await range()).reduce((from, to) => to - from)).toBeCloseTo((right - left) / 2, 2);
  await expect.poll(() => missOfCircle(page, 1, 1)).toBeLessThan(5e-4);
  await page.getByRole("button", { name: "Fit" }).click();
  await expect.poll(range).toEqual([expect.closeTo(left, 6), expect.closeTo(right, 6)]);
});

test("a click on the parameter map adopts the method there", async ({ page }) => {
  await open(page, [{ id: "two-step-collocation", points: [0.85, 0.95] }], { show: "map" });
  const verdicts = page.getByRole("status", { name: "The method at the cross" }).getByRole("listitem");
  await expect(verdicts.last()).toHaveText("not A-stable");
  await page.mouse.click(...(await pixelOf(page, [0.9, 0.97])));
  await expect(verdicts.last()).toHaveText("A-stable");
});

test("the root plot finds the optimal rule, with its double root", async ({ page }) => {
  await open(page, [{ id: "optimal-multistep", order: 2, back: 1, free: [0.4] }], { test: "first-kind" });
  await expect(summaryOf(page).getByRole("cell")).toHaveText(["no", "1.883", "3.563"]);
  await page.getByRole("button", { name: /Take the least/ }).click();
  await expect(summaryOf(page).getByRole("cell")).toHaveText(["yes", "0.3333", "0.2222"]);
  await expect(mainPlot(page)).toContainText("×2");
});

test("the two-delay test draws the paper's disc, and nonsense in a link falls back to the defaults", async ({
  page,
}) => {
  await open(page, [{ id: "block-by-block" }], {
    test: "two-delay",
    delays: [9, "x"],
    window: [1, 1, 0, 0],
    point: [1],
    focus: 99,
  });
  await expect.poll(() => missOfCircle(page, 0, 1)).toBeLessThan(1e-9);
  await expect(summaryOf(page)).toContainText("(−1.209, 1)");
});

test("the periodicity plot warns of a step that does not divide the period", async ({ page }) => {
  await open(page, [{ id: "collocation", steps: 10 }], { show: "periodicity", period: 0.25 });
  await expect(page.getByText("not a whole number of its steps")).toBeVisible();
  await page.getByLabel("Period", { exact: true }).fill("0.2");
  await expect(page.getByText("not a whole number of its steps")).toBeHidden();
});

test("the kernel is drawn against the lag and on its triangle, with its singularity named", async ({ page }) => {
  await openStudy(page, { format: 1, problem: ABEL, methods: [EULER] });
  await showView(page, "Kernel");
  await expect(page.getByRole("img", { name: "The kernel against the lag" })).toBeVisible();
  await page.getByLabel("Show", { exact: true }).selectOption("plane");
  await expect(
    page.getByRole("img", { name: "The kernel on its region of integration" }).locator("image"),
  ).toBeVisible();
  await expect(page.getByRole("list", { name: "Legend" }).first()).toContainText(
    "infinite on the diagonal, like the distance to the power −0.5",
  );
});
