import type { Locator, Page } from "@playwright/test";
import { showView } from "../../src/store/view-settings.ts";
import { button, curves, expectCurveToEndAt, field, GROWTH, studyOf } from "./page-parts.ts";
import { expect, openStudy, settled, test } from "./support.ts";
import { expectUsable } from "./usable.ts";

const OWN_STUDY = studyOf(GROWTH, { id: "automatic" });

const cards = (page: Page): Locator => page.locator(".example-card");
const lesson = (page: Page): Locator => page.getByRole("region", { name: "Lesson", exact: true });

async function openDialog(page: Page, name: string): Promise<void> {
  await button(page, name).click();
  await expect(page.getByRole("dialog", { name })).toBeVisible();
}

test("an example is found by words, class and application, opens live, and can be undone", async ({ page }) => {
  await openStudy(page, OWN_STUDY);
  await openDialog(page, "Examples");
  await expect(cards(page).filter({ has: page.locator(".katex") })).toHaveCount(12);
  await expectUsable(page, "Examples");

  await page.keyboard.type("no such thing");
  await expect(page.getByRole("dialog")).toContainText("Try fewer words");
  const showAll = button(page, /^Show all \d+$/);
  const total = Number((await showAll.innerText()).replace(/\D/g, ""));
  expect(total).toBeGreaterThanOrEqual(104);
  await showAll.click();
  await expect(cards(page).filter({ has: page.locator(".katex") })).toHaveCount(total);
  await expect(page.locator(".katex-error")).toHaveCount(0);

  await page.getByLabel("Class").selectOption("First kind");
  await page.getByLabel("Application").selectOption("Physics and materials");
  await expect(cards(page)).toHaveCount(2);
  await cards(page).first().click();
  await expectCurveToEndAt(page, 1 - Math.exp(-5 / 2) / 2);
  await button(page, "Undo").click();
  await expectCurveToEndAt(page, Math.E);
});

test("a paper's table is computed beside the published one, and a row opens as a study", async ({ page }) => {
  await openStudy(page, OWN_STUDY);
  await openDialog(page, "Papers");
  await expect(page.getByRole("navigation", { name: "The papers" }).getByRole("button")).toHaveCount(23);
  await button(page, /^hp collocation, nonlinear/).click();
  await settled(page);
  const [atStart, asLabelled] = await page.getByRole("table", { name: "Table 1" }).locator("tbody").all();
  await expect(atStart.locator(".figure-row").first()).toContainText(/2\.47.*2\.47.*agrees/);
  await expect(asLabelled.locator(".figure-row").first()).toContainText("differs");
  await expect(asLabelled).toContainText("Recomputed as the maximum");
  await expect(page.getByRole("dialog")).not.toContainText("misses the check");
  await expectUsable(page, "Papers");

  const error = await asLabelled.locator(".figure-row").first().locator("td").nth(1).innerText();
  await asLabelled.getByRole("button", { name: "2 steps", exact: true }).click();
  await expect(page.getByRole("tabpanel", { name: "Convergence" })).toContainText(error);
  await openDialog(page, "Papers");
  await expect(button(page, /^hp collocation, nonlinear/)).toBeFocused();
});

test("the arrow keys move through a lesson, except in a field, and a reload keeps the place", async ({ page }) => {
  await openStudy(page, OWN_STUDY);
  await openDialog(page, "Lessons");
  await button(page, "Superconvergence").click();
  await expect(lesson(page)).toContainText("1 of 5");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("ArrowRight");
  await expect(lesson(page)).toContainText("2 of 5");
  await expect(page.getByRole("tabpanel", { name: "Convergence" })).toBeVisible();
  await page.locator(".study-pane textarea").first().press("ArrowRight");
  await expect(lesson(page)).toContainText("2 of 5");
  await settled(page);
  await expectUsable(page, "a lesson");

  await page.reload();
  await expect(lesson(page)).toContainText("2 of 5");
  await page.keyboard.press("PageUp");
  await expect(lesson(page)).toContainText("1 of 5");
  await button(page, "End the lesson").click();
  await expect(lesson(page)).toHaveCount(0);
  await expect(curves(page).first()).toBeVisible();
});

test("an instructor collects studies, and a student opens their link on a phone", async ({ page }) => {
  const markup = "<img src=x onerror=alert(1)> & <b>bold</b>";
  await openStudy(page, OWN_STUDY);
  await openDialog(page, "Lessons");
  await field(page, "Title of your lesson").fill("Week 3");
  await button(page, "+ Add the present study").click();
  await field(page, "Caption of step 1").fill("The solution.");
  await page.keyboard.press("Escape");
  await showView(page, "Kernel");
  await page.reload();
  await openDialog(page, "Lessons");
  await button(page, "+ Add the present study").click();
  await field(page, "Caption of step 2").fill(markup);
  await button(page, "Remove step 1").click();
  await page.getByRole("dialog").getByRole("button", { name: "Undo" }).click();
  await button(page, "Move step 2 up").click();
  await expect(field(page, "Caption of step 2")).toHaveValue("The solution.");
  await page.setViewportSize({ width: 390, height: 844 });
  await expectUsable(page, "Lessons");
  const link = await field(page, "Link to your lesson").inputValue();

  await page.evaluate(() => localStorage.clear());
  await page.goto("about:blank");
  await page.goto(link);
  await expect(lesson(page)).toContainText("Week 3");
  await expect(lesson(page)).toContainText(markup);
  await button(page, "Next →").click();
  await expectCurveToEndAt(page, Math.E);
});

test("a damaged draft is reported and set aside, and full storage loses nothing on the page", async ({ page }) => {
  await openStudy(page, OWN_STUDY);
  await page.evaluate(() => localStorage.setItem("volterra-explorer/lesson-draft", '{"steps":[7'));
  await openDialog(page, "Lessons");
  await expect(page.getByRole("dialog")).toContainText("could not be read");
  await button(page, "+ Add the present study").click();
  expect(await page.evaluate(() => Object.values(localStorage))).toContain('{"steps":[7');

  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  });
  await field(page, "Caption of step 1").fill("Still here");
  await expect(page.getByRole("dialog")).toContainText("storage is full or blocked");
  await expect(field(page, "Caption of step 1")).toHaveValue("Still here");
});
