import type { Page } from "@playwright/test";
import { addToProblem, button, curves, expectCurveToEndAt, field, GROWTH, studyOf } from "./page-parts.ts";
import { expect, openStudy, test } from "./support.ts";

const start = (page: Page, problem = GROWTH): Promise<void> => openStudy(page, studyOf(problem, { id: "automatic" }));

test("a mistake is marked where it stands, the last good plot stays, and undo mends it", async ({ page }) => {
  await start(page);
  await expectCurveToEndAt(page, Math.E);
  await expect(page.locator(".traits")).toContainText("second kind · linear");
  await field(page, "Equation").fill("y(t) = 1 + integral(y(s), s, 0, t) § 2");
  await expect(page.locator(".expression mark")).toHaveText("§");
  await expect(field(page, "Equation")).toHaveAccessibleDescription(/§/);
  await expect(page.getByRole("tabpanel").locator(".stale").first()).toBeVisible();
  await expect(curves(page).first()).toBeAttached();
  await page.keyboard.press("ControlOrMeta+z");
  await expect(field(page, "Equation")).toHaveValue(GROWTH.equations[0]);
  await expect(page.locator(".stale, .mistake")).toHaveCount(0);
});

test("a new name becomes a slider, which goes with the name and comes back with its value", async ({ page }) => {
  await start(page);
  const withRate = "y(t) = 1 + rho * integral(y(s), s, 0, t)";
  await field(page, "Equation").fill(withRate);
  await page.getByRole("slider", { name: "rho" }).fill("-2");
  await expectCurveToEndAt(page, Math.exp(-2));
  await field(page, "Equation").fill(GROWTH.equations[0]);
  await expect(page.getByRole("slider", { name: "rho" })).toHaveCount(0);
  await field(page, "Equation").fill(withRate);
  await expect(field(page, "Value of rho")).toHaveValue("-2");
});

test("a pasted LaTeX equation brings its own variable and a field for its initial value", async ({ page }) => {
  await start(page);
  await field(page, "Equation").fill(String.raw`\[ u'(x) = -\int_0^x u(z)\,\mathrm{d}z . \]`);
  await expect(field(page, "x to")).toHaveValue("1");
  await expect(field(page, "Condition")).toHaveValue(/^u\(0\) =\s*$/);
  await field(page, "Condition").fill("u(0) = 1");
  await expectCurveToEndAt(page, Math.cos(1));
});

test("a delay gets a field for its history", async ({ page }) => {
  await start(page);
  await field(page, "Equation").fill("y(t) = integral(y(s), s, t-2, t-1)");
  await field(page, "history y").fill("t");
  await expectCurveToEndAt(page, -1 / 2);
});

test("function names are completed from the keyboard, and the guide is one click away", async ({ page }) => {
  await start(page);
  await field(page, "exact y").pressSequentially("mit");
  await expect(page.getByRole("option", { name: /mittagLeffler/ })).toBeVisible();
  await page.keyboard.press("Enter");
  await page.keyboard.type("1, 1, t)");
  await expect(field(page, "exact y")).toHaveValue("mittagLeffler(1, 1, t)");
  await button(page, "Syntax guide").click();
  await expect(page.getByRole("dialog").locator(".katex").first()).toBeVisible();
});

test("an exact solution that does not satisfy the equation is flagged", async ({ page }) => {
  await start(page);
  await field(page, "exact y").fill("1 + t + t^2/2");
  await expect(page.locator(".editor .notice-warning")).toContainText("satisf");
  await field(page, "exact y").fill("exp(t)");
  await expectCurveToEndAt(page, Math.E);
  await expect(page.locator(".editor .notice-warning")).toHaveCount(0);
});

test("a chosen solution becomes the solution", async ({ page }) => {
  await start(page, { ...GROWTH, equations: ["y(t) = 1 - integral(exp(s-t) * y(s)^2, s, 0, t)"] });
  await button(page, "Choose the solution").click();
  await field(page, "Chosen y").fill("cos(3*t)");
  await button(page, "Use this solution").click();
  await expectCurveToEndAt(page, Math.cos(3));
  await expect(field(page, "exact y")).toHaveValue("cos(3*t)");
});

test("a form leaves only its functions to type", async ({ page }) => {
  await start(page);
  await page.getByRole("combobox", { name: "Form" }).selectOption("Abel, first kind");
  await field(page, "g(t)").fill("t");
  await expect(page.locator(".traits")).toContainText("first kind");
  // Abel's inversion formula gives y = 2√t/π.
  await expectCurveToEndAt(page, (2 * Math.SQRT2) / Math.PI);
});

test("a forcing comes from a file with decimal commas, after a slip in pasted cells is named by its row", async ({
  page,
}) => {
  await start(page, { ...GROWTH, equations: ["y(t) = g(t) + integral(y(s), s, 0, t)"], definitions: ["g(t) = 0"] });
  await addToProblem(page, "Measured data…");
  await field(page, "Pasted cells").fill("t\tg\n0\t1\n0.5\tx\n0.7\t2\n1\t3");
  await expect(page.getByRole("dialog")).toContainText(/row 3/i);
  await expect(button(page, "Use the data")).toBeDisabled();

  // With this forcing the solution is cos t.
  const rows = Array.from({ length: 21 }, (_, k) => `${k / 20};${Math.cos(k / 20) - Math.sin(k / 20)}`);
  const buffer = Buffer.from(`\uFEFFt;g\r\n${rows.join("\r\n").replaceAll(".", ",")}`, "utf16le");
  await page.getByLabel("CSV or TSV file").setInputFiles({ name: "forcing.csv", mimeType: "text/csv", buffer });
  await expect(page.getByRole("region", { name: "Preview" })).toContainText("21 rows");
  await button(page, "Use the data").click();
  await expectCurveToEndAt(page, Math.cos(1));
});

test("the field for a history goes when an equation without a delay is pasted", async ({ page }) => {
  await start(page);
  await field(page, "Equation").fill("y(t) = integral(y(s), s, t-2, t-1)");
  await field(page, "history y").fill("t");
  await field(page, "history y").fill("");
  await expect(field(page, "history y")).toBeFocused();
  await field(page, "Equation").fill(GROWTH.equations[0]);
  await expect(field(page, "history y")).toHaveCount(0);
});

test("an impulse and a matrix typed key by key leave no stray slider, and the vector is solved for", async ({
  page,
}) => {
  await openStudy(
    page,
    studyOf({ equations: ["y'(t) = 0"], conditions: ["y(0) = 0"], domain: { t: [0, 2] } }, { id: "automatic" }),
  );
  await field(page, "Equation").fill("y'(t) = delta");
  await expect(field(page, "Value of delta")).toBeVisible();
  await field(page, "Equation").pressSequentially("(t - 1)*[0, 1] + [[0, 1], [-1, 0]]*y(t)");
  await expectCurveToEndAt(page, Math.sin(1));
  await expect(field(page, "Value of delta")).toHaveCount(0);
});
