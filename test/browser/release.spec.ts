/** Links, a lesson and autosaved work as the first release wrote them. They must open whole in every later one. */
import { readFileSync } from "node:fs";
import { inflateSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { decodeLink } from "../../src/store/link.ts";
import { button, field } from "./page-parts.ts";
import { expect, test } from "./support.ts";

const { links, lesson, storage } = JSON.parse(readFileSync("test/fixtures/stored-format-1.json", "utf8"));

const contentOf = (hash: string) => JSON.parse(inflateSync(Buffer.from(hash.slice(4), "base64url")).toString());

async function expectOpened(page: Page, { problem, methods }, tab: string, choices: string[]): Promise<void> {
  const panel = page.getByRole("tabpanel", { name: tab });
  await expect(field(page, "Equation")).toHaveValue(problem.equations[0]);
  for (const definition of problem.definitions ?? []) {
    const [head, body] = definition.split(" = ");
    await expect(field(page, head)).toHaveValue(body);
  }
  for (const [name, value] of Object.entries(problem.parameters ?? {}))
    await expect(page.getByLabel(`Value of ${name}`, { exact: true })).toHaveValue(String(value));
  await expect(page.locator(".method-list > li")).toHaveCount(methods.length);
  await expect
    .poll(() =>
      panel.locator("select, :checked").evaluateAll((all) => all.map((input) => (input as HTMLInputElement).value)),
    )
    .toEqual(expect.arrayContaining(choices));
  await expect(panel.locator(".plot-canvas .main-svg").first()).toBeAttached();
  await expect(page.getByRole("alert")).toHaveCount(0);
}

test("each link opens whole, on its view and with its choices", async ({ page }) => {
  for (const { hash, tab, choices } of links) {
    await page.goto(`./${hash}`);
    await expectOpened(page, contentOf(hash).study, tab, choices);
    expect(decodeLink(new URL(page.url()).hash)).toEqual(contentOf(hash));
  }
});

test("the lesson opens at its first step, and has all its captions", async ({ page }) => {
  const { study, sequence } = contentOf(lesson);
  await page.goto(`./${lesson}`);
  await expectOpened(page, study, "Error", []);
  for (const step of sequence.steps) {
    await expect(page.getByRole("region", { name: "Lesson" })).toContainText(step.caption);
    await expect.poll(() => decodeLink(new URL(page.url()).hash).study).toEqual(step.study);
    if (step !== sequence.steps.at(-1)) await button(page, "Next →").click();
  }
});

test("the autosaved work opens whole, on its view and with its choices", async ({ page }) => {
  await page.addInitScript((entries) => Object.assign(localStorage, entries), storage);
  await page.goto("./");
  const { study } = JSON.parse(Object.values<string>(storage)[0]);
  await expectOpened(page, study, "Convergence", ["nodes", "stages"]);
  await expect.poll(() => page.url()).toContain("#v1.");
  expect(decodeLink(new URL(page.url()).hash).study).toEqual(study);
});
