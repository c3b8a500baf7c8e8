import type { Page } from "@playwright/test";
import { encodeLink } from "../../src/store/link.ts";
import { downloaded, growth, press, rateField, setRate, studyInAddress } from "./share-support.ts";
import { expect, openStudy, settled, showView, test } from "./support.ts";

const chooseFile = (page: Page, buffer: Buffer): Promise<void> =>
  page
    .getByRole("dialog")
    .locator("[type=file]")
    .setInputFiles({ name: "study.json", mimeType: "application/json", buffer });

test("Share copies the address, draws its QR code, and gives a frame that works", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await openStudy(page, growth(2));
  await press(page, "Share");
  await press(page, "Copy: Link");
  await expect(page.getByText("Copied")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());
  await expect(page.getByRole("img", { name: "QR code" })).toBeVisible();

  const snippet = await page.getByRole("textbox", { name: "Embed" }).inputValue();
  const course = await context.newPage();
  await course.goto("./manifest.webmanifest");
  await course.setContent(snippet);
  const frame = course.frameLocator("iframe");
  await expect(frame.locator(".scatterlayer .trace").first()).toBeVisible();
  await expect(frame.getByRole("button", { name: "Export" })).toHaveCount(0);
  await frame.getByLabel("Value of a").fill("3");
  const [whole] = await Promise.all([
    context.waitForEvent("page"),
    frame.getByText("Open in Volterra Explorer").click(),
  ]);
  await expect(rateField(whole)).toHaveValue("3");
  expect(await whole.evaluate(() => localStorage.length)).toBe(0);
});

test("a study saves to a file and opens from it, and a bad file changes nothing", async ({ page }) => {
  const at = Array.from({ length: 500 }, (_, index) => index / 499);
  const study = growth(2);
  study.problem.samples = { g: { at, values: at.map(Math.sin) } };
  await openStudy(page, study);
  await press(page, "Share");
  await expect(page.getByText("too long for a QR code")).toBeVisible();
  const file = await downloaded(page, "Save to a file");
  expect(JSON.parse(file.toString())).toEqual(study);
  await press(page, "Close");

  await setRate(page, 3);
  await press(page, "Share");
  await chooseFile(page, file.subarray(0, 100));
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("not valid JSON");
  await chooseFile(page, Buffer.from(JSON.stringify({ ...study, format: 2 })));
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("newer version");
  await expect(rateField(page)).toHaveValue("3");
  await chooseFile(page, file);
  await expect.poll(() => studyInAddress(page)).toEqual(study);
  await page.goBack();
  await expect(rateField(page)).toHaveValue("3");
});

test("a study too large for a link says so, and autosave carries it through a reload", async ({ page }) => {
  const at = Array.from({ length: 70_000 }, (_, index) => Math.sqrt(index));
  const study = growth(7);
  study.problem.samples = { g: { at, values: at.map(Math.sin) } };
  await openStudy(page, growth(1));
  await press(page, "Share");
  await chooseFile(page, Buffer.from(JSON.stringify(study)));
  await expect(page.getByText("too large for a link")).toBeVisible();
  expect(studyInAddress(page)).toBeUndefined();
  await page.reload();
  await expect(rateField(page)).toHaveValue("7");
});

test("Export gives print images, every mesh value at full precision, LaTeX and BibTeX", async ({ page }) => {
  const steps = 3000;
  await page.emulateMedia({ colorScheme: "dark" });
  await openStudy(page, {
    ...growth(1, { convergence: { finest: 32 } }),
    methods: [{ id: "collocation", stages: 4, steps }],
  });
  await settled(page);
  await press(page, "Export");
  const svg = (await downloaded(page, "Solution as SVG")).toString();
  expect(svg).toMatch(/^<svg.*fill: rgb\(255, 255, 255\).*Collocation/s);
  expect(svg).toMatch(/@font-face\{font-family:STIXTwoText-Latin;font-style:italic;src:url\(data:/);
  expect((await downloaded(page, "Solution as PDF")).toString("latin1")).toMatch(/^%PDF.*FontFile2.*%%EOF\n$/s);
  const png = await downloaded(page, "Solution as PNG");
  expect([png.toString("ascii", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(["PNG", 3200, 2000]);

  const lines = (await downloaded(page, "Table of values as CSV")).toString().split("\n");
  expect(lines[0]).toMatch(/^\uFEFFmethod,/);
  const points = lines
    .filter((line) => line.includes("Collocation"))
    .map((line) => line.split(",").slice(-2).map(Number));
  expect(points.length).toBeGreaterThan(steps);
  expect(Math.max(...points.map(([t, y]) => Math.abs(y - Math.exp(t))))).toBeLessThan(1e-12);
  await expect(page.getByRole("textbox", { name: "The equation in LaTeX" })).toHaveValue(/\\begin\{gather\*\}.*\\int/s);
  expect((await downloaded(page, "Save .bib")).toString()).toMatch(/^@\w+\{.*Volterra/s);
  await press(page, "Close");

  await showView(page, "Convergence");
  await press(page, "Export");
  await press(page, "Convergence as LaTeX");
  await expect(page.getByRole("textbox", { name: "Convergence in LaTeX" })).toHaveValue(
    /\\midrule.*\$4\$ & \$\d\.\d\d \\times 10\^\{-\d+\}\$/s,
  );
});

test("markup in a link stays text, and the page's policy forbids inline script", async ({ page }) => {
  const markup = '<b id="injected">x</b>';
  const study = growth(1, { tab: markup, solution: { unknown: markup } });
  study.problem.parameters![markup] = markup;
  study.problem.definitions = [markup, "f(t) = \\htmlId{injected}{t}"];
  study.methods.push({ id: markup }, { id: "collocation", points: markup });
  await page.goto(`./${encodeLink({ study, sequence: { title: markup, steps: [{ caption: markup, study }] } })}`);
  await expect(rateField(page)).toHaveValue("1");
  await settled(page);
  await expect(page.locator("#injected")).toHaveCount(0);

  const ran = await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement("script"), { text: "document.title = 'ran'" }));
    return document.title === "ran";
  });
  expect(ran).toBe(false);
  await expect(page.locator("meta[http-equiv]")).toHaveAttribute("content", /script-src 'self';/);
});
