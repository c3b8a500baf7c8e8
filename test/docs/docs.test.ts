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

test("the README lists every page", () => {
  for (const page of pages) expect(read("README.md")).toContain(`(${page})`);
});

test.each(["README.md", ...pages])("every link in %s leads to a file", (page) => {
  const targets = [...read(page).matchAll(/\]\((?!https?:)([\w./-]+\.\w+)[)#]/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(new URL(target, new URL(page, root))))).toEqual([]);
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
  expect(situations).toHaveLength(10);
  for (const limit of ["steps", "storedValues", "denseSize", "work", "methods", "samples", "fileBytes"]) {
    expect(accuracy).toContain(`| ${LIMITS[limit].toLocaleString("en-US")} `);
  }
});
