import { button, curves, expectCurveToEndAt, field, GROWTH, lastCell, studyOf } from "./page-parts.ts";
import { expect, openStudy, showView, test } from "./support.ts";

test("a student solves an exercise with the trapezoidal rule and h = 0.1, checks step 2, and sees order 2", async ({
  page,
}) => {
  await openStudy(page);
  await page.locator(".study-pane textarea").first().fill("y(t) = 1 - integral((1 + t - s) * y(s), s, 0, t)");
  await field(page, "t to").fill("1");
  await expect(field(page, "h")).toHaveValue("0.0417");
  await field(page, "h").fill("");
  await field(page, "h").pressSequentially("0.1");
  await expect(field(page, "Number of steps")).toHaveValue("10");

  await showView(page, "Steps");
  await button(page, "Previous step").click();
  // y₁ = 0.9, and 1.05 y₂ = 1 − 0.1 (0.6 + 0.99).
  await expect(page.getByLabel("The step’s result")).toContainText((0.841 / 1.05).toFixed(6));
  await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("slider", { name: "Step shown" })).toHaveValue("3");

  await button(page, "Export").click();
  await button(page, "Worked solution as LaTeX").click();
  await expect(field(page, "Worked solution in LaTeX")).toHaveValue(/Step 3\.[^]*\\begin\{tabular\}/);
  await page.keyboard.press("Escape");

  await button(page, "Remove Explicit Euler").click();
  await showView(page, "Convergence");
  await expect.poll(() => lastCell(page, "Orders", "order seen")).toBe("2.00");
});

test("a link opens on its step, and Present plays the steps", async ({ page }) => {
  await openStudy(page, {
    ...studyOf(GROWTH, { id: "direct-quadrature", steps: 4 }),
    view: { tab: "steps", steps: { n: 3 } },
  });
  // The trapezoidal rule multiplies by 9/7.
  const result = page.getByLabel("The step’s result");
  await expect(result).toContainText(((9 / 7) ** 3).toFixed(5));
  await button(page, "Present").click();
  await expect(page.locator(".stage").getByRole("button", { name: "Play" })).toBeFocused();
  await page.keyboard.press("p");
  await expect(result).toContainText(((9 / 7) ** 4).toFixed(5));
});

test("the picker adds a familiar rule or a comparison in one click, and a form keeps the kernel", async ({ page }) => {
  await openStudy(page);
  await button(page, "+ Add a method").click();
  await page.getByRole("button", { name: /^Simpson's rule/ }).click();
  await expect(page.locator(".method-name").last()).toHaveText("Simpson's rule");
  await button(page, "+ Add a method").click();
  await button(page, "Explicit against implicit").click();
  await expect(page.locator(".method-name")).toHaveText(["Automatic", "Explicit Euler", "Implicit Euler"]);

  await field(page, "K(t,s)").fill("cos(t-s)");
  await page.getByRole("combobox", { name: "Form" }).selectOption("Abel, second kind");
  await expect(field(page, "K(t,s)")).toHaveValue("cos(t-s)");
  await expect(page.locator(".method-name").last()).toHaveText("Product rectangle rule, implicit");
});

test("an instructor's question keeps its answer hidden until it is asked for", async ({ page }) => {
  await openStudy(page, studyOf(GROWTH, { id: "automatic" }));
  await button(page, "Lessons").click();
  await button(page, "+ Add the present study").click();
  await button(page, "Ask a question in step 1").click();
  await field(page, "Question of step 1").fill("What is y(1)?");
  await field(page, "Answer of step 1").fill("Euler's number");
  await button(page, "Start your lesson").click();
  const lesson = page.getByRole("region", { name: "Lesson", exact: true });
  await expect(lesson).toContainText("What is y(1)?");
  await expect(lesson).not.toContainText("Euler's number");
  await button(page, "Show the answer").click();
  await expect(lesson).toContainText("Euler's number");
});

test("a new study leaves out automatic's mesh, after a reload too, and a stored one keeps it", async ({ page }) => {
  const mesh = page.getByRole("checkbox", { name: "Mesh" });
  await openStudy(page);
  await field(page, "Number of steps").fill("6");
  await expect(page.getByText("Far off: by about 10 at t = 6")).toBeVisible();
  for (const name of ["Trapezoidal rule", "Explicit Euler"]) await button(page, `Remove ${name}`).click();
  await page.reload();
  await expect(curves(page)).toHaveCount(1);
  await expect(mesh).not.toBeChecked();
  await openStudy(page, studyOf(GROWTH, { id: "automatic" }));
  await expect(mesh).toBeChecked();
});

test("an equation typed over the opening one leaves none of its functions behind", async ({ page }) => {
  await openStudy(page);
  await field(page, "Equation").selectText();
  await page.keyboard.type("u(x) = x + int_0^x (t-x) u(t) dt");
  await expectCurveToEndAt(page, Math.sin(6));
  await expect(page.locator(".typeset-problem")).not.toContainText("K");
});
