import { deflateSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { encodeLink } from "../../src/store/link.ts";
import { growth, press, rateField, setRate, studyInAddress } from "./share-support.ts";
import { expect, openStudy, test } from "./support.ts";

const stored = (page: Page): Promise<Record<string, string>> => page.evaluate(() => ({ ...localStorage }));

test("a pasted link opens, and Back, Forward and Undo each return to the study before", async ({ page }) => {
  await openStudy(page, growth(1));
  await setRate(page, 2);
  await openStudy(page, growth(3, { tab: "error" }));
  await expect(rateField(page)).toHaveValue("3");
  await expect(page.getByRole("tabpanel", { name: "Error" })).toBeVisible();
  await page.goBack();
  await expect(rateField(page)).toHaveValue("2");
  await page.goForward();
  await expect(rateField(page)).toHaveValue("3");
  await press(page, "Undo");
  await expect.poll(() => studyInAddress(page)).toEqual(growth(2));
});

test("a half-typed edit survives an instant reload, a new visit, and someone else's link", async ({
  page,
  context,
}) => {
  await openStudy(page, growth(1));
  await rateField(page).fill("1/");
  await page.reload();
  await expect(rateField(page)).toHaveValue("1/");

  const other = await context.newPage();
  await openStudy(other, growth(5));
  await openStudy(page);
  await expect(rateField(page)).toHaveValue("1/");
  await setRate(other, 6);
  await press(other, "Share");
  await expect(other.getByRole("dialog").getByRole("listitem")).toHaveCount(2);
  await other.getByRole("dialog").getByRole("listitem").last().getByRole("button").first().click();
  await expect(rateField(other)).toHaveValue("1/");

  await press(other, "Share");
  await other.getByRole("button", { name: "Delete the work" }).last().click();
  await press(other, "Close");
  await expect.poll(async () => Object.keys(await stored(other))).toHaveLength(1);
});

test("a damaged, too new or oversized link gets a message and changes nothing", async ({ page }) => {
  await openStudy(page, growth(1));
  await setRate(page, 2);
  await page.reload();
  await expect(rateField(page)).toHaveValue("2");
  const before = await stored(page);
  for (const [fragment, message] of [
    [encodeLink({ study: growth(3) }).slice(0, -9), "damaged or cut short"],
    [`#v1.${deflateSync(Buffer.alloc(2e7)).toString("base64url")}`, "5 MB"],
    ["#v2.abc", "newer version"],
  ]) {
    await page.goto(`./${fragment}`);
    await expect(page.getByRole("alert").filter({ hasText: message })).toBeVisible();
    await expect(rateField(page)).toHaveValue("2");
  }
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("newer version");
  await expect(rateField(page)).toHaveValue("2");
  expect(page.url()).toContain("#v2.abc");
  expect(await stored(page)).toEqual(before);
});

test("a damaged autosave gets a message and is not written over", async ({ page }) => {
  await openStudy(page, growth(1));
  await setRate(page, 2);
  // While the page runs it may save again, and so mend the damage.
  await page.goto("./icon.svg");
  const [[key, text]] = Object.entries(await stored(page));
  await page.evaluate(([name, cut]) => localStorage.setItem(name, cut), [key, text.slice(0, -20)]);
  await openStudy(page);
  await expect(page.getByRole("alert")).toContainText("autosaved work could not be opened");
  await openStudy(page, growth(3));
  await setRate(page, 4);
  expect((await stored(page))[key]).toBe(text.slice(0, -20));
});

test("with full storage the page says so, and keeps older work and the address", async ({ page }) => {
  await openStudy(page, growth(1));
  await setRate(page, 2);
  await page.evaluate(() => {
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem("filler", (localStorage.getItem("filler") ?? "") + "x".repeat(size));
      } catch {
        // A smaller piece may still fit.
      }
    }
  });
  await openStudy(page, growth(3));
  await setRate(page, 4);
  await expect(page.getByText("storage is full")).toBeVisible();
  await openStudy(page);
  await expect(rateField(page)).toHaveValue("2");
});

test("with blocked storage the page says so, and the address carries the work through a reload", async ({ page }) => {
  await page.addInitScript(() => {
    const get = (): never => {
      throw new DOMException("Denied", "SecurityError");
    };
    Object.defineProperties(window, { localStorage: { get }, sessionStorage: { get } });
  });
  await openStudy(page, growth(1));
  await setRate(page, 2);
  await expect(page.getByText("storage is blocked")).toBeVisible();
  await page.reload();
  await expect(rateField(page)).toHaveValue("2");
});

test("an edit survives a slow reload, during which the address catches up", async ({ page }) => {
  await openStudy(page, growth(1));
  await page.route(
    (url) => url.pathname === "/",
    (route) => void setTimeout(() => route.continue(), 1000),
  );
  await rateField(page).fill("7");
  await page.reload();
  await expect(rateField(page)).toHaveValue("7");
});
