import { button, expectCurveToEndAt, field, GROWTH, studyOf } from "./page-parts.ts";
import { expect, openStudy, settled, showView, test } from "./support.ts";

test("a long job shows progress, leaves the editor working, and can be cancelled", async ({ page }) => {
  const slow = { ...GROWTH, equations: ["y(t) = 1 + integral(sin(t*s*y(s)), s, 0, t)"] };
  await openStudy(page, studyOf(slow, { id: "collocation", stages: 2, steps: 12_000 }));
  await expect(page.getByRole("progressbar")).toBeVisible();
  await field(page, "Equation").fill("y(t) = 1 + integral(cos(t*s*y(s)), s, 0, t)");
  await expect(page.locator(".typeset-problem")).toContainText("cos");
  await button(page, "Cancel").click();
  await expect(button(page, "Run again")).toBeVisible();
  await field(page, "Equation").fill(GROWTH.equations[0]);
  await expectCurveToEndAt(page, Math.E);
});

test("workers that crash are replaced", async ({ page }) => {
  await openStudy(page, studyOf(GROWTH, { id: "automatic" }));
  await expectCurveToEndAt(page, Math.E);
  const before = page.workers();
  for (const worker of before) await worker.evaluate(() => void setTimeout(() => reportError(new Error("broken"))));
  await expect.poll(() => page.workers().filter((worker) => before.includes(worker)).length).toBe(0);
  await field(page, "t to").fill("2");
  await expectCurveToEndAt(page, Math.exp(2));
});

test("a view that crashes leaves the editor and the other views working, and can be tried again", async ({ page }) => {
  await page.route("**/error-view-*.js", (route) =>
    route.fulfill({
      contentType: "text/javascript",
      body: 'export function ErrorView() { if (!window.mended) throw new Error("broken"); return "Mended"; }',
    }),
  );
  await openStudy(page, studyOf(GROWTH, { id: "automatic" }));
  await showView(page, "Error");
  await expect(page.getByRole("alert")).toContainText("This view stopped working");
  await field(page, "t to").fill("2");
  // The view is tried again on every change to the study, so the edit must be over first.
  await settled(page);
  await page.evaluate("window.mended = true");
  await button(page, "Try again").click();
  await expect(page.getByRole("tabpanel")).toHaveText("Mended");
  await showView(page, "Solution");
  await expectCurveToEndAt(page, Math.exp(2));
});

test("a solver whose code cannot be fetched asks for a reload, which mends it", async ({ page, context }) => {
  await context.route("**/assets/views-*.js", (route) => route.fulfill({ status: 404 }));
  await openStudy(page, studyOf(GROWTH, { id: "automatic" }));
  await expect(page.getByRole("tabpanel")).toContainText("The solver could not be loaded");
  await context.unrouteAll();
  await page.getByRole("tabpanel").getByRole("button", { name: "Reload" }).click();
  await expectCurveToEndAt(page, Math.E);
});

test("an export that takes long can be cancelled", async ({ page }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.argumentList?.[0]?.value !== "solutionInFull") post.call(this, message, ...rest);
    };
  });
  await openStudy(page, studyOf(GROWTH, { id: "automatic" }));
  await expectCurveToEndAt(page, Math.E);
  await button(page, "Export").click();
  await button(page, "Table of values as CSV").click();
  await button(page, "Cancel").click();
  await expect(page.getByRole("dialog")).not.toContainText(/Working|could not be made/);
});
