import { gzipSync } from "node:zlib";
import { curves, field } from "./page-parts.ts";
import { expect, test } from "./support.ts";

const BEFORE_EDITOR = 250_000;
const BEFORE_PLOT = 800_000;

test("250 kB make the editor work and 800 kB draw the first plot, all from the page's own host", async ({
  page,
  baseURL,
}) => {
  // Files are served in the order in which they are asked for, for as long as they fit within the allowance.
  let allowance = BEFORE_EDITOR;
  let spent = 0;
  const served = new Set<string>();
  const held: (() => Promise<void>)[] = [];
  let queue = Promise.resolve();
  await page.context().route("**/*", (route) => {
    const address = route.request().url();
    if (!address.startsWith(baseURL!)) throw new Error(`The page asked for ${address}.`);
    const serve = async (): Promise<void> => {
      const response = await route.fetch();
      const size = served.has(address) ? 0 : gzipSync(await response.body()).length;
      if (spent + size > allowance) return void held.push(serve);
      spent += size;
      served.add(address);
      await route.fulfill({ response });
    };
    queue = queue.then(serve);
  });

  await page.goto("./", { waitUntil: "commit" });
  await expect(field(page, "K(t,s)")).toBeEditable();
  await expect(page.locator(".traits")).toContainText("second kind");

  allowance = BEFORE_PLOT;
  for (const serve of held.splice(0)) queue = queue.then(serve);
  await expect(curves(page).first()).toBeAttached();
  await expect(page.locator(".typeset-problem .katex").first()).toBeVisible();
  await queue;
  await page.context().unrouteAll({ behavior: "ignoreErrors" });
});
