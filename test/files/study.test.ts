import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readStudyFile } from "../../src/engine/files/study-file.ts";
import { LIMITS } from "../../src/engine/limits.ts";
import { checkProblem, checkStudy } from "../../src/engine/problem/schema.ts";
import { refusal } from "./refusal.ts";

const text = readFileSync("test/fixtures/study-format-1.json", "utf8");
const study = JSON.parse(text);
const { problem } = study;
const sampled = (at: unknown[], values: unknown[]): object => ({ samples: { g: { at, values } } });

test.each([
  ["UTF-8", Buffer.from(text)],
  ["UTF-8 with a byte-order mark", Buffer.from(`\uFEFF${text}`)],
  ["UTF-16LE", Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
  ["UTF-16 without a mark", Buffer.from(text, "utf16le")],
])("a study of format 1 in %s reads unchanged", (_, bytes) => {
  expect(readStudyFile(bytes)).toEqual(study);
});

test("a bare problem is a study with no methods", () => {
  expect(readStudyFile(Buffer.from(JSON.stringify(problem)))).toEqual({ format: 1, problem, methods: [] });
});

test("a half-typed study keeps its shape", () => {
  const draft = { format: 1, problem: { equations: [""], domain: { t: ["", "1/"] } }, methods: [{ id: "later" }] };
  expect(checkStudy(draft)).toEqual(draft);
});

test.each<[object, string, string, RegExp]>([
  [{ exat: {} }, "input", "exat", /Did you mean "exact"/],
  [{ equations: undefined }, "input", "equations", /is missing/],
  [{ equations: "y(t) = 1" }, "input", "equations", /a list/],
  [{ domain: {} }, "input", "domain", /one or two variables/],
  [{ domain: { t: [0] } }, "input", "domain.t", /two ends/],
  [{ domain: { t: [0, Infinity] } }, "input", "domain.t[1]", /finite/],
  [{ parameters: { a: null } }, "input", "parameters.a", /number/],
  [{ samples: { g: { at: [0, 1], value: [0, 1] } } }, "input", "samples.g.value", /Did you mean "values"/],
  [sampled([0, 1, 2], [0, 1]), "input", "samples.g.values", /3 points .* 2 in/],
  [sampled([0], [0]), "input", "samples.g.at", /at least two/],
  [sampled([0, 1, 2], [0, null, 2]), "input", "samples.g.values[1]", /gap.*sample 2/],
  [sampled([0, 1, 1], [0, 1, 2]), "input", "samples.g.at[2]", /repeat the point 1/],
  [sampled([0, 2, 1], [0, 1, 2]), "input", "samples.g.at[2]", /out of order/],
  [{ equations: ["1".repeat(LIMITS.textLength + 1)] }, "limit", "equations[0]", /20000/],
  [{ definitions: Array(LIMITS.names + 1).fill("") }, "limit", "definitions", /200/],
  [sampled(Array(LIMITS.samples + 1), []), "limit", "samples.g.at", /200000/],
])("mistake %# in a problem is named with its field", (change, kind, field, message) => {
  const error = refusal(() => checkProblem({ ...problem, ...change }));
  expect(error).toMatchObject({ kind, field, message: expect.stringMatching(message) });
});

test.each([
  ["a newer format", JSON.stringify({ format: 2, sheets: [] }), /format 2.*newer version/],
  ["a misspelt key", JSON.stringify({ ...study, method: [] }), /Did you mean "methods"/],
  ["too many methods", JSON.stringify({ ...study, methods: Array(9).fill({ id: "automatic" }) }), /limit is 8/],
  ["broken JSON", '{\n"format": 1,\n}', /not valid JSON.*line 3/],
  ["nothing", " ", /empty/],
  ["a workbook", "PK\x03\x04", /workbook/],
  ["too many bytes", " ".repeat(LIMITS.fileBytes + 1), /20 MB/],
])("a file with %s is refused for that reason", (_, content, message) => {
  expect(refusal(() => readStudyFile(Buffer.from(content)))?.message).toMatch(message);
});

test("any value under any key gives a study or a VolterraError", () => {
  const keys = fc.constantFrom(...Object.keys(problem), "history", "transform", "__proto__", "constructor");
  const value = fc.oneof(fc.anything(), fc.record({ g: fc.record({ at: fc.anything(), values: fc.anything() }) }));
  const property = (key: string, entry: unknown, bytes: Uint8Array): void => {
    const errors = [
      refusal(() => checkStudy({ ...study, problem: { ...problem, [key]: entry } })),
      refusal(() => checkStudy({ ...study, methods: entry })),
      refusal(() => readStudyFile(bytes)),
    ];
    for (const error of errors) expect(error?.message ?? "").not.toContain("Invalid input");
  };
  fc.assert(fc.property(keys, value, fc.uint8Array(), property), { seed: 1, numRuns: 500 });
});
