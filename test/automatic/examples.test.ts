import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { solve } from "../../src/engine/index.ts";
import { expectTrusted, parts } from "./support.ts";

const gallery = new URL("../../src/gallery/", import.meta.url);
const files = [...readdirSync(new URL("papers/", gallery)).map((file) => `papers/${file}`), "field.json"];
const examples = files
  .flatMap((file) => {
    const data = JSON.parse(readFileSync(new URL(file, gallery), "utf8"));
    return data.examples ?? data;
  })
  .filter(({ problem }) => Object.keys(problem.domain).length === 1);

test.each(examples.filter(({ problem }) => problem.exact))(
  "$id has nine digits, and an honest estimate",
  ({ problem }) => {
    expect(expectTrusted(problem).estimate).toBeLessThanOrEqual(1e-9);
  },
);

test.each(examples.filter(({ reference }) => reference))("$id meets its reference values", (example) => {
  const run = solve(example.problem);
  for (const { point, unknown, value } of example.reference) {
    const [[re, im], [x, y]] = [parts(value), parts(run.at(point[0], unknown))];
    const allowed = Math.max(1e-9, 10 ** -(example.accuracy ?? 15));
    const size = Math.max(
      ...example.reference
        .filter((other) => other.unknown === unknown)
        .map((other) => Math.hypot(...parts(other.value))),
    );
    expect(Math.hypot(x - re, y - im)).toBeLessThanOrEqual(allowed * size);
  }
  for (const time of example.breaks ?? []) expect(run.mesh).toContain(time);
  if (example.blowUp) expect(run.reached / example.blowUp).toBeCloseTo(1, 4);
});
