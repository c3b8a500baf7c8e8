/** Parts of the page that several tests reach for. */
import type { Locator, Page } from "@playwright/test";
import type { MethodInput, ProblemInput, Study } from "../../src/engine/format.ts";
import { expect, settled } from "./support.ts";

export const studyOf = (problem: ProblemInput, ...methods: MethodInput[]): Study => ({ format: 1, problem, methods });

/** Its solution is exp(t). */
export const GROWTH: ProblemInput = { equations: ["y(t) = 1 + integral(y(s), s, 0, t)"], domain: { t: [0, 1] } };

export const field = (page: Page, name: string): Locator => page.getByRole("textbox", { name, exact: true });
export const button = (page: Page, name: string | RegExp): Locator => page.getByRole("button", { name, exact: true });
export const curves = (page: Page): Locator => page.locator(".plot-canvas .scatterlayer .trace");

export async function addMethod(page: Page, name: string): Promise<void> {
  await button(page, "+ Add a method").click();
  await button(page, `Add ${name}`).click();
}

export async function addToProblem(page: Page, entry: string): Promise<void> {
  await button(page, "+ Add to the problem").click();
  await button(page, entry).click();
}

/** The text in a column of a table's last row. */
export async function lastCell(page: Page, table: string, column: string): Promise<string> {
  await settled(page);
  const element = page.getByRole("table", { name: table, exact: true });
  await expect(element).toBeVisible();
  const names = await element.locator("thead tr:last-child th").allInnerTexts();
  return element.locator("tbody tr:last-child > *").nth(names.indexOf(column)).innerText();
}

/** The value at the right end of the first curve that is drawn. */
export function lastPlotted(page: Page): Promise<number> {
  return page.evaluate(() => {
    const plot = document.querySelector(".plot-canvas") as { data?: { y?: ArrayLike<number> }[] } | null;
    const values = Array.from(plot?.data?.find(({ y }) => y && y.length > 2)?.y ?? []);
    return values.findLast(Number.isFinite) ?? NaN;
  });
}

export const expectCurveToEndAt = (page: Page, value: number, digits = 6): Promise<void> =>
  expect.poll(() => lastPlotted(page)).toBeCloseTo(value, digits);
