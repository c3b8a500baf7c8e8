import { addMethod, button, curves, expectCurveToEndAt, field, GROWTH, lastCell, studyOf } from "./page-parts.ts";
import { expect, openStudy, showView, test } from "./support.ts";

test("on a typed kernel, two-point Gauss collocation has order 2, order 4 when iterated, and is A-stable", async ({
  page,
}) => {
  await openStudy(page);
  await expect(curves(page).first()).toBeAttached();
  for (const name of ["Explicit Euler", "Trapezoidal rule", "Automatic"]) await button(page, `Remove ${name}`).click();

  await field(page, "K(t,s)").fill("t*exp(-s) + s");
  await field(page, "g(t)").fill("t*exp(t) + t^2 + 1");
  await field(page, "Value of lambda").fill("-1");
  await field(page, "t to").fill("1");
  await field(page, "exact y").fill("exp(t)");
  await addMethod(page, "Collocation");
  await field(page, "Stages").fill("2");
  await page.getByRole("combobox", { name: "Points" }).selectOption("gauss");

  await showView(page, "Convergence");
  await page
    .getByRole("tabpanel")
    .getByRole("combobox", { name: /measure|error/i })
    .selectOption("nodes");
  const order = async (): Promise<number> => Number(await lastCell(page, "Orders", "order seen"));
  await expect.poll(order).toBeCloseTo(2, 1);
  await expect(page.locator(".editor .notice")).toHaveCount(0);
  await page.getByRole("checkbox", { name: "Iterated" }).check();
  await expect.poll(order).toBeCloseTo(4, 0);
  expect(await lastCell(page, "Orders", "expected")).toBe("4");

  await showView(page, "Stability");
  await expect.poll(() => lastCell(page, "Stability summary", "A-stable")).toBe("yes");
});

test("methods are copied, hidden and removed, and share a steps slider", async ({ page }) => {
  await openStudy(page, studyOf(GROWTH, { id: "collocation", stages: 1, points: "radau", steps: 4 }));
  // This is the implicit Euler method, which multiplies by 1/(1 − h) at each step.
  await expectCurveToEndAt(page, (4 / 3) ** 4);
  await page.getByRole("slider", { name: "Steps of all methods" }).press("ArrowRight");
  await expectCurveToEndAt(page, (6 / 5) ** 6);

  for (let count = 1; count < 8; count++) await button(page, /^Copy/).first().click();
  await expect(page.locator(".method")).toHaveCount(8);
  await expect(button(page, "+ Add a method")).toBeDisabled();
  await field(page, "Stages").fill("8");
  await button(page, /^Hide/).first().click();
  await expectCurveToEndAt(page, Math.E);
  await button(page, /^Remove/)
    .nth(1)
    .click();
  await expectCurveToEndAt(page, (6 / 5) ** 6);
  await button(page, "Undo").click();
  await expectCurveToEndAt(page, Math.E);
});

test("typed collocation points are used, and wrong ones are refused in words", async ({ page }) => {
  await openStudy(page, studyOf(GROWTH, { id: "collocation", stages: 2, steps: 4 }));
  await page.locator(".method-name").click();
  await page.getByRole("combobox", { name: "Points" }).selectOption("a list…");
  await field(page, "Points, typed").fill("0, 1");
  // The trapezoidal rule multiplies by (2 + h)/(2 − h).
  await expectCurveToEndAt(page, (9 / 7) ** 4);
  await field(page, "Points, typed").fill("1");
  await expectCurveToEndAt(page, (4 / 3) ** 4);
  await field(page, "Points, typed").fill("0, 7");
  await expect(page.locator(".method").getByRole("alert")).toContainText("points");
});

test("a typed Runge-Kutta tableau is the one that runs", async ({ page }) => {
  await openStudy(page, studyOf(GROWTH, { id: "runge-kutta", variant: "explicit", steps: 4 }));
  await page.locator(".method-name").click();
  await page.getByRole("combobox", { name: "Tableau" }).selectOption("your own tableau…");
  await field(page, "Tableau, typed").fill("0 |\n1/2 | 1/2\n | 0 1");
  // The explicit midpoint rule multiplies by 1 + h + h²/2.
  await expectCurveToEndAt(page, (41 / 32) ** 4);
});

test("the picker lists a method that does not apply after those that do, with the reason and its card", async ({
  page,
}) => {
  await openStudy(page, studyOf(GROWTH));
  await button(page, "+ Add a method").click();
  const declined = page.getByRole("region", { name: "Not for this equation" });
  await expect(declined.getByRole("listitem").filter({ hasText: "Hybrid collocation" })).toContainText("singular");
  await declined.getByRole("button", { name: "Hybrid collocation", exact: true }).click();
  await expect(declined.locator(".katex")).toBeVisible();
  await expect(declined.getByRole("list", { name: "Sources" })).toContainText("Cao");
});

test("a method's value is held against the automatic one, and what holds for both is said once", async ({ page }) => {
  const problem = { ...GROWTH, equations: ["y(t) = 1 + integral(y(s), s, 0, t) + 0 * sin t t"] };
  await openStudy(
    page,
    studyOf(problem, { id: "automatic" }, { id: "collocation", stages: 1, points: "radau", steps: 4 }),
  );
  // The implicit Euler method gives (4/3)⁴ = e + 0.44.
  await expect.poll(() => lastCell(page, "Values at the point", "off by")).toMatch(/^4\.4\s×\s10⁻¹$/);
  await expect(page.getByText("was read as")).toHaveCount(1);
});
