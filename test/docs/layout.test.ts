import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { CATALOGUE } from "../../src/engine/methods/catalogue.ts";

const sources = new Map(
  readdirSync("src", { recursive: true })
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => [join("src", file), readFileSync(join("src", file), "utf8")]),
);
const linesIn = (folder) =>
  [...sources].reduce((all, [file, text]) => all + (file.startsWith(join(folder)) ? text.split("\n").length : 0), 0);

test("the methods' folder has one entry for each id, and under a third of the engine's lines", () => {
  const entries = readdirSync("src/engine/methods").map((name) => name.replace(/\.ts$/, ""));
  expect(entries.toSorted()).toEqual(["catalogue", ...CATALOGUE.map(({ id }) => id)].toSorted());
  expect(linesIn("src/engine/methods")).toBeLessThan(linesIn("src/engine") / 3);
});

test("imports run in no circle, except within the two recursive-descent readers", () => {
  const imports = new Map(
    [...sources].map(([file, text]) => [
      file,
      [...text.matchAll(/from "(\.[^"]+)"/g)].map(([, path]) => join(dirname(file), path)),
    ]),
  );
  const importsOf = (file) => imports.get(file) ?? [];
  const isInCircle = (file) => {
    const reached = new Set(importsOf(file));
    for (const next of reached) importsOf(next).forEach((further) => reached.add(further));
    return reached.has(file);
  };
  expect([...sources.keys()].filter((file) => !/notation.(spelling|meaning)/.test(file) && isInCircle(file))).toEqual(
    [],
  );
});

test("no two exported types share a name", () => {
  const names = [...sources.values()].flatMap((text) =>
    [...text.matchAll(/^export (?:interface|type|class|abstract class) (\w+)/gm)].map(([, name]) => name),
  );
  expect(names.filter((name, k) => names.indexOf(name) !== k)).toEqual([]);
});

test("the method on the architecture page is the one in the source", () => {
  const [, shown] = readFileSync("docs/architecture.md", "utf8").match(/```ts\n(.*?)```/s);
  expect(shown).toMatch(/^export const continuousCollocation/);
  expect(sources.get(join("src/engine/methods/continuous-collocation.ts")).endsWith(shown)).toBe(true);
});
