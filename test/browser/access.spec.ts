import { addToProblem, button, curves, expectCurveToEndAt, field, GROWTH, studyOf } from "./page-parts.ts";
import { expect, openStudy, settled, showView, test } from "./support.ts";
import { expectUsable } from "./usable.ts";

const VIEWS = ["Solution", "Steps", "Error", "Convergence", "Cost", "Stability", "Kernel"];
const SCREENS = [
  { name: "a projector, light", viewport: { width: 1366, height: 768 }, colorScheme: "light" },
  { name: "a phone, dark", viewport: { width: 390, height: 844 }, colorScheme: "dark" },
] as const;

for (const { name, ...screen } of SCREENS) {
  test.describe(`on ${name}`, () => {
    test.use(screen);

    test("every view and dialog fits, and axe finds nothing serious", async ({ page }) => {
      await openStudy(page);

      await expect(page.locator("html")).toHaveAttribute("data-theme", screen.colorScheme);
      await page.locator(".method-name").last().click();
      for (const view of VIEWS) {
        await showView(page, view);
        await expect(page.locator(".plot-canvas svg").first()).toBeVisible();
        await expectUsable(page, view);
      }
      await showView(page, "Solution");
      for (const entry of ["+ Add a method", "Syntax guide", "Choose the solution", "Measured data…"]) {
        await (entry === "Measured data…" ? addToProblem(page, entry) : button(page, entry).click());
        await expect(page.getByRole("dialog")).toBeVisible();
        await settled(page);
        await expectUsable(page, entry);
        await page.keyboard.press("Escape");
      }
    });
  });
}

test("the keyboard alone edits the problem, adds a method and changes the view", async ({ page }) => {
  await openStudy(page, studyOf(GROWTH, { id: "automatic" }));
  await expect(curves(page).first()).toBeAttached();
  const tabTo = async (target: ReturnType<typeof button>): Promise<void> => {
    await expect(target).toBeVisible();
    for (let presses = 0; presses < 60 && !(await target.evaluate((element) => element.matches(":focus"))); presses++) {
      await page.keyboard.press("Tab");
    }
    await expect(target).toBeFocused();
  };
  await tabTo(field(page, "t to"));
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("2");
  await expectCurveToEndAt(page, Math.exp(2));

  await tabTo(button(page, "+ Add a method"));
  await page.keyboard.press("Enter");
  await expect(page.getByRole("searchbox")).toBeFocused();
  await tabTo(button(page, "Add Collocation"));
  await page.keyboard.press("Enter");
  await expect(page.locator(".method")).toHaveCount(2);
  await expect(button(page, "+ Add a method")).toBeFocused();

  await tabTo(page.getByRole("tab", { name: "Solution" }));
  await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("tabpanel", { name: "Steps" })).toBeVisible();
});
