import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { get, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { serve } from "../../src/cli/serve.ts";

const folder = mkdtempSync(join(tmpdir(), "volterra-serve-"));
const site = join(folder, "site");
let server: Server;
let address: string;

beforeAll(async () => {
  mkdirSync(join(site, "assets"), { recursive: true });
  writeFileSync(join(site, "index.html"), "page");
  writeFileSync(join(site, "assets", "a b.js"), "script");
  writeFileSync(join(folder, "private.txt"), "private");
  symlinkSync(folder, join(site, "link"), "junction");
  ({ server, address } = await serve(site, 0));
});

afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

/** Sends a path as it stands, which `fetch` would tidy first. */
const statusOf = (path: string): Promise<number | undefined> =>
  new Promise((resolve, reject) =>
    get(address, { path }, (response) => resolve(response.resume().statusCode)).on("error", reject),
  );

test("the server listens on this machine only", () => {
  expect((server.address() as AddressInfo).address).toBe("127.0.0.1");
});

test("the site's files come with their types", async () => {
  expect(await (await fetch(`${address}?from=link`)).text()).toBe("page");
  expect((await fetch(`${address}assets/a%20b.js`)).headers.get("content-type")).toContain("text/javascript");
});

test.each([
  "/../private.txt",
  "/%2e%2e%2fprivate.txt",
  "/..\\private.txt",
  "/link/private.txt",
  "/assets",
  "/%",
  "/%00",
])("%s is not found", async (path) => expect(await statusOf(path)).toBe(404));

test("nothing can be sent to it", async () => {
  expect((await fetch(address, { method: "POST", body: "x" })).status).toBe(405);
});

test("a port in use and a missing build are explained", async () => {
  await expect(serve(site, Number(new URL(address).port))).rejects.toThrow(/is in use/);
  await expect(serve(folder, 0)).rejects.toThrow(/npm run build/);
});

test("a server that cannot have the default port says that autosaved work will not show", async () => {
  // The first takes the default port, unless something else has it already.
  const first = await serve(site, undefined, () => {});
  const lines: string[] = [];
  const second = await serve(site, undefined, (line) => lines.push(line));
  for (const { server } of [first, second]) server.close();
  expect(lines).toEqual([expect.stringMatching(/4173 is in use.*autosaved/)]);
});
