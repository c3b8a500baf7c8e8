import type { Locator, Page } from "@playwright/test";
import type { MethodInput, ProblemInput } from "../../src/engine/format.ts";
import { DELAYED_LOGISTIC } from "../../src/gallery/thresholds.ts";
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
  await expect(page.locator(".stability-tools .notice-warning")).toBeVisible();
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

const verdictOf = (page: Page): Locator => page.getByRole("status", { name: "Verdict" });

test("a new study opens on its own chart, where the mark moves the sliders and a button mends the step", async ({
  page,
}) => {
  const methods = [{ id: "direct-quadrature", rule: "right-rectangle", steps: 160 }];
  await openStudy(page, { format: 1, problem: DELAYED_LOGISTIC.problem, methods });
  await showView(page, "Stability");
  await expect(verdictOf(page)).toContainText("The steady state y = 1 is unstable");
  await expect(page.getByText("Growth sets in at r = 2, with frequency 1 ")).toBeVisible();
  await expect(page.getByText("It damps what truly grows")).toBeVisible();
  await page.getByRole("button", { name: /^Use \d+ steps/ }).click();
  await expect(page.getByText("It damps what truly grows")).toBeHidden();

  await page.getByRole("button", { name: /^Your values/ }).hover();
  await page.mouse.down();
  await page.mouse.move(...(await pixelOf(page, [1, 0.5])), { steps: 4 });
  await page.mouse.up();
  await expect(verdictOf(page)).toContainText("y = 1 is stable");
  expect(Number(await page.getByLabel("Value of T", { exact: true }).inputValue())).toBeCloseTo(0.5, 1);

  await page.mouse.click(...(await pixelOf(page, [3, 1])));
  await expect(page.getByRole("region", { name: "Chosen point" })).toContainText("perturbations grow like");
  await expect(page.getByRole("img", { name: "Runs at the chosen point" })).toBeVisible();
  await expect(page.getByRole("img", { name: "Roots at the chosen point" })).toBeVisible();
});

test("pinned regions stay while α changes, in a picture that has most of the view", async ({ page }) => {
  await open(page, [EULER], { test: "abel" });
  await page.getByRole("button", { name: "Pin", exact: true }).click();
  await page.getByLabel("Value of α").fill("0.25");
  const legend = page.getByRole("list", { name: "Legend" }).getByRole("listitem");
  await expect(legend).toHaveText([/equation/, /α = 0.5$/, /α = 0.25$/]);
  await page.getByRole("button", { name: /^Unpin Coll/ }).click();
  await expect(legend).toHaveCount(2);
  const [plane, view] = await Promise.all(
    [page.locator(".plane-area"), page.getByRole("tabpanel")].map((part) => part.boundingBox()),
  );
  expect((plane!.width * plane!.height) / (view!.width * view!.height)).toBeGreaterThan(0.5);
});

test.describe("on a touch screen", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("one finger pans the plane and two zoom it", async ({ page }) => {
    await open(page, [EULER], { window: [-4, 4, -4, 4] });
    await page.locator(".plane-area").scrollIntoViewIfNeeded();
    const session = await page.context().newCDPSession(page);
    const swipe = async (from: number[][], to: number[][]): Promise<void> => {
      const [start, end] = await Promise.all(
        [from, to].map((places) => Promise.all(places.map((place) => pixelOf(page, place)))),
      );
      for (const [type, pixels] of [
        ["touchStart", start],
        ["touchMove", end],
        ["touchEnd", []],
      ] as const)
        await session.send("Input.dispatchTouchEvent", {
          type,
          touchPoints: pixels.map(([x, y], id) => ({ x, y, id })),
        });
    };
    const range = (): Promise<number[]> => mainPlot(page).evaluate((plot: Drawn) => plot._fullLayout.xaxis.range);
    const [, right] = await range();
    await swipe([[1, 0]], [[-1, 0]]);
    await expect.poll(range).toEqual([expect.closeTo(2 - right, 1), expect.closeTo(2 + right, 1)]);
    await swipe(
      [
        [1, 0],
        [3, 0],
      ],
      [
        [0, 0],
        [4, 0],
      ],
    );
    await expect.poll(range).toEqual([expect.closeTo(2 - right / 2, 1), expect.closeTo(2 + right / 2, 1)]);
  });
});

test("dragging the mark of an equation without parameters puts a complex factor into it", async ({ page }) => {
  await open(page, [], { show: "equation", chartWindow: [-2, 2, -2, 2] });
  await page.getByRole("button", { name: /^Your values/ }).hover();
  await page.mouse.down();
  await page.mouse.move(...(await pixelOf(page, [-1.05, 0.55])), { steps: 4 });
  await page.mouse.up();
  await expect(page.getByLabel("Value of kappa")).toHaveValue(/^-1\.0\d* \+ 0\.5\d*\*i$/);
  await expect(verdictOf(page)).toContainText("unstable");
});
