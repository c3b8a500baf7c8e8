import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { methodReference, REFERENCE } from "../../docs/method-reference.ts";
import { solve } from "../../src/engine/index.ts";
import { LIMITS } from "../../src/engine/limits.ts";

const root = new URL("../../", import.meta.url);
const read = (path) => readFileSync(new URL(path, root), "utf8");
const pages = readdirSync(new URL("docs/", root))
  .filter((file) => file.endsWith(".md"))
  .map((file) => `docs/${file}`);
const accuracy = read("docs/accuracy.md");

test("the method reference is what `npm run docs` writes", async () => {
  expect(readFileSync(REFERENCE, "utf8")).toBe(await methodReference());
});

test("the README lists every page, and there are at most ten", () => {
  for (const page of pages) expect(read("README.md")).toContain(`(${page})`);
  expect(pages.length).toBeLessThanOrEqual(10);
});

const anchorsOf = (file) =>
  [...read(file).matchAll(/^#+ (.*)/gm)].map(
    ([, title]) =>
      `#${title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-")}`,
  );

test.each(["README.md", ...pages])("every link in %s leads to a file, and to a heading that it has", (page) => {
  const links = [...read(page).matchAll(/\]\(([\w./-]+\.\w+)?(#[\w-]+)?\)/g)];
  const broken = links.filter(([, path = "", anchor]) => {
    const file = new URL(path, new URL(page, root));
    return !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the README's program prints what it says", () => {
  const [, program, printed] = read("README.md").match(/```js\nimport .*\n([^`]*?)\/\/ (.*)\n```/);
  const lines = [];
  new Function("solve", "console", program)(solve, { log: (line) => lines.push(line) });
  expect(lines).toEqual([printed]);
});

const situations = [...accuracy.matchAll(/\| `(.*?)` +\| (Warns|Refuses:) `(.*?)`/g)].map((match) => match.slice(1));

test.each(situations)("%s: %s %s", (equation, outcome, words) => {
  const run = () => solve({ equations: [equation], domain: { t: [0, 2] } });
  if (outcome === "Warns") expect(run().warnings.join(" ")).toContain(words);
  else expect(run).toThrow(words);
});

test("the accuracy page has its examples, and states the limits in force", () => {
  expect(situations).toHaveLength(11);
  const stated = [...accuracy.split("## Limits")[1].matchAll(/\| ([\d,]+) +\|/g)].map(([, most]) => most);
  for (const [name, limit] of Object.entries(LIMITS)) expect(stated, name).toContain(limit.toLocaleString("en-US"));
});
