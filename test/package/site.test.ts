/** What the build must and must not put in its files. It needs `npm run build`. */
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const read = (path) => readFileSync(path, "utf8");

test("no chunk imports the worker's entry, which WebKit would then run twice", () => {
  const chunks = readdirSync("dist/site/assets").filter((file) => file.endsWith(".js"));
  const texts = chunks.map((file) => read(`dist/site/assets/${file}`));
  const entries = texts.flatMap((text) =>
    [...text.matchAll(/new Worker\(.{0,40}?([\w-]+\.js)/g)].map(([, file]) => file),
  );
  expect(entries).toHaveLength(1);
  expect(chunks).toContain(entries[0]);
  const imported = new RegExp(`(?:from|import\\(?)\\s*["'\`]\\./${entries[0]}`);
  expect(chunks.filter((_, k) => imported.test(texts[k]))).toEqual([]);
});

test.each([
  ["dist/site/third-party-licenses.txt", ["react", "plotly.js", "katex", "@fontsource/stix-two-text", "papaparse"]],
  ["dist/lib/third-party-licenses.md", ["zod", "papaparse"]],
])("%s has the licence of each bundled package, and the notice of math.js", (file, packages) => {
  const list = read(file);
  for (const name of [...packages, "mathjs"]) expect(list).toContain(`\n## ${name} - `);
  for (const text of ["LICENSE", "NOTICE"]) expect(list).toContain(read(`node_modules/mathjs/${text}`).trim());
});
