import type { Locator, Page } from "@playwright/test";
import type { ProblemInput } from "../../src/engine/format.ts";
import { button, curves, field, GROWTH, lastCell, studyOf } from "./page-parts.ts";
import { expect, openStudy, settled, showView, test } from "./support.ts";

const AUTOMATIC = { id: "automatic" };
const GAUSS = { id: "collocation", stages: 2, points: "gauss", steps: 16 };

const panel = (page: Page): Locator => page.getByRole("tabpanel");
const choose = (page: Page, name: string, value: string): Promise<unknown> =>
  panel(page).getByRole("combobox", { name, exact: true }).selectOption(value);
const orderSeen = async (page: Page): Promise<number> => Number(await lastCell(page, "Orders", "order seen"));

function plotted(page: Page): Promise<{ type?: string; x: number[]; y: number[]; z?: number[][] }> {
  return page
    .locator(".plot-canvas")
    .first()
    .evaluate((element) => {
      const [trace = { x: [], y: [] }] = (element as { data?: { x: number[]; y: number[] }[] }).data ?? [];
      return { ...trace, x: Array.from(trace.x), y: Array.from(trace.y) };
    });
}

test("a typed nonlinear Abel equation with no exact solution shows order 2/3, and order 2 once mended", async ({
  page,
}) => {
  await openStudy(page, studyOf(GROWTH, AUTOMATIC, GAUSS));
  await page.getByRole("textbox", { name: /^Equation/ }).fill("y(t) = 1 - integral(y(s)^2/(t-s)^(1/3), s, 0, t)");
  await showView(page, "Convergence");
  await choose(page, "Error", "sup");
  await expect.poll(() => orderSeen(page)).toBeCloseTo(2 / 3, 1);
  expect(await lastCell(page, "Orders", "expected")).toBe("0.667");
  await expect(panel(page)).toContainText("measured against the automatic solution");

  await panel(page).locator(".notice", { hasText: "Order 0.667, not 2" }).getByRole("button").click();
  await expect.poll(() => orderSeen(page)).toBeCloseTo(2, 0.5);
  expect(await lastCell(page, "Orders", "expected")).toBe("2");
});

test("the value at a typed point has the trusted digits, and a method that fails leaves the others drawn", async ({
  page,
}) => {
  await openStudy(page, studyOf(GROWTH, { id: "collocation", stages: 99 }, AUTOMATIC));
  await field(page, "Value at t =").fill("1/2");
  await expect
    .poll(async () => Number(await lastCell(page, "Values at the point", "y(0.5)")))
    .toBeCloseTo(Math.exp(0.5), 9);
  await expect(panel(page)).toContainText(/1\d digits are trusted/);
  await expect(panel(page).getByRole("alert")).toContainText("stages");
  await expect(curves(page).first()).toBeAttached();
});

test("a wrong exact solution is neither drawn nor used for errors", async ({ page }) => {
  await openStudy(page, studyOf({ ...GROWTH, exact: { y: "exp(2*t)" } }, { ...GAUSS, iterated: true }));
  await expect(panel(page)).toContainText("It is not drawn");
  await showView(page, "Error");
  await expect(panel(page)).toContainText(/does not satisfy.*measured against the automatic solution/);
  expect(await lastCell(page, "Absolute errors", "error at the nodes")).toMatch(/10⁻[⁷⁸⁹]/);
});

test("a system has a phase plot, a complex solution a path, and two variables a heat map", async ({ page }) => {
  const domain = { t: [0, 6] };
  const circles: [string, ProblemInput][] = [
    ["phase", { equations: ["u(t) = 1 - integral(v(s), s, 0, t)", "v(t) = integral(u(s), s, 0, t)"], domain }],
    ["path", { equations: ["y(t) = 1 + i*integral(y(s), s, 0, t)"], domain }],
  ];
  for (const [show, problem] of circles) {
    await openStudy(page, studyOf(problem, AUTOMATIC));
    await choose(page, "Show", show);
    await expect.poll(async () => (await plotted(page)).x.at(-1)).toBeCloseTo(Math.cos(6), 8);
    const { x, y } = await plotted(page);
    expect(Math.max(...x.map((_, k) => Math.abs(Math.hypot(x[k], y[k]) - 1)))).toBeLessThan(1e-8);
  }
  const equations = ["u(x,y) = x + y - x*y*(x + y)/2 + integral(integral(u(s,t), s, 0, x), t, 0, y)"];
  await openStudy(page, studyOf({ equations, domain: { x: [0, 1], y: [0, 2] } }, { id: "collocation", steps: 2 }));
  await expect.poll(async () => (await plotted(page)).z?.at(-1)?.[0]).toBeCloseTo(2, 8);
});

test("the Cost view times each method on finer and finer meshes", async ({ page }) => {
  await openStudy(page, studyOf(GROWTH, GAUSS));
  await showView(page, "Cost");
  await choose(page, "Plot", "steps");
  await expect.poll(async () => (await plotted(page)).x.slice(0, 3)).toEqual([4, 8, 16]);
  const { y: seconds } = await plotted(page);
  expect(seconds.at(-1)).toBeGreaterThan(seconds[0]);
});

test("a million steps of a convolution equation show progress, and are plotted thinned", async ({ page }) => {
  const problem = { equations: ["y(t) = 1 - integral((t-s)*y(s), s, 0, t)"], domain: { t: [0, 200] } };
  await openStudy(page, studyOf(problem, { ...GAUSS, stages: 1, steps: 1_000_000 }));
  await expect(panel(page).getByRole("progressbar")).toHaveAttribute("value", /0\.\d/);
  // The page answers while the run goes on.
  await panel(page).getByRole("checkbox", { name: "Mesh" }).uncheck();
  await expect(curves(page).first()).toBeAttached({ timeout: 80_000 });
  const { x, y } = await plotted(page);
  expect(x.length).toBeLessThan(1100);
  expect(Math.max(...x.map((t, k) => Math.abs(y[k] - Math.cos(t))))).toBeLessThan(2e-4);
  expect(Math.min(...y)).toBeCloseTo(-1, 6);
});

test("a zoom samples the part in view afresh", async ({ page }) => {
  await openStudy(page, studyOf(GROWTH, { ...GAUSS, steps: 1000 }));
  await expect(curves(page)).toHaveCount(1);
  const { x, y, width, height } = (await page.locator(".plot-canvas").boundingBox())!;
  await page.mouse.move(x + 0.5 * width, y + 0.3 * height);
  await page.mouse.down();
  await page.mouse.move(x + 0.6 * width, y + 0.8 * height, { steps: 4 });
  await page.mouse.up();
  await settled(page);
  // The mesh points are now few enough to be marked.
  await expect(curves(page)).toHaveCount(2);
  await button(page, "Reset zoom").click();
  await expect(curves(page)).toHaveCount(1);
});
