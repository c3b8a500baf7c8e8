import { readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { encodeLink } from "../../src/store/link.ts";
import { growth, press, rateField, setRate } from "./share-support.ts";
import { expect, showView, test } from "./support.ts";

const SITE = process.env.SITE_DIR ?? "dist/site";
const FOLDER = "/course/volterra/";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

let server: Server;
let address: string;
let newVersion: boolean;

/** The built site under a sub-path. Its new version has another title, and so another revision in the cache's list. */
async function contentOf(name: string): Promise<Buffer | string> {
  const content = await readFile(join(SITE, name));
  if (newVersion && name === "index.html") return content.toString().replace("<title>", "<title>New ");
  if (newVersion && name === "sw.js") return content.toString().replace(/(index\.html.,revision:.)/, "$1new");
  return content;
}

function stopServer(): void {
  server.close();
  server.closeAllConnections();
}

test.use({ serviceWorkers: "allow" });
test.beforeEach(async () => {
  newVersion = false;
  server = createServer((request, response) => {
    const name = new URL(request.url!, address).pathname.slice(FOLDER.length) || "index.html";
    contentOf(name).then(
      (content) =>
        response.writeHead(200, { "Content-Type": TYPES[extname(name)] ?? "application/octet-stream" }).end(content),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  address = `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`;
});
test.afterEach(stopServer);

test("after one visit the page takes a new version, then works with no server and asks no other host", async ({
  page,
  context,
}) => {
  const strays: string[] = [];
  context.on("request", (request) => {
    if (/^http/.test(request.url()) && !request.url().startsWith(address)) strays.push(request.url());
  });
  page.on("requestfailed", (request) => request.failure()?.errorText.includes("REFUSED") && strays.push(request.url()));
  page.on("console", (message) => message.text().includes("Content Security Policy") && strays.push(message.text()));

  await page.goto(address + encodeLink({ study: growth(1, { convergence: { finest: 16 } }) }));
  await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe("activated");
  await setRate(page, 2);

  newVersion = true;
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await press(page, "Update");
  await expect(page).toHaveTitle(/^New/);
  await expect(rateField(page)).toHaveValue("2");

  stopServer();
  await page.goto(address);
  await expect(rateField(page)).toHaveValue("2");
  await showView(page, "Convergence");
  await expect(page.locator(".scatterlayer .point").first()).toBeVisible();
  await press(page, "Export");
  await expect(page.getByRole("textbox", { name: "BibTeX" })).toBeVisible();
  const icons = await page.evaluate(async () => {
    const manifest = await (await fetch(document.querySelector<HTMLLinkElement>("[rel=manifest]")!.href)).json();
    return Promise.all(manifest.icons.map(async ({ src }: { src: string }) => (await fetch(src)).ok));
  });
  expect(icons).toEqual([true, true, true]);
  expect(strays).toEqual([]);
});
