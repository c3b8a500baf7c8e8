import fc from "fast-check";
import { expect, test } from "vitest";
import { abscissaColumn, functionName } from "../../src/engine/files/columns.ts";
import { toCsv } from "../../src/engine/files/csv.ts";
import { readTable } from "../../src/engine/files/table.ts";
import { samplesFromTable } from "../../src/engine/files/table-samples.ts";
import { decodeText } from "../../src/engine/files/text.ts";
import type { Samples } from "../../src/engine/format.ts";
import { LIMITS } from "../../src/engine/limits.ts";
import { normals } from "../noisy/support.ts";
import { refusal } from "./refusal.ts";

const PLAIN = "t,C\n0,1\n0.5,-0.25\n1,1250.5\n";
const SAMPLES = { at: [0, 0.5, 1], values: [1, -0.25, 1250.5] };

function read(content: string | Uint8Array): Samples & { name: string } {
  const table = readTable(typeof content === "string" ? content : decodeText(content));
  const values = table.numeric.at(-1)!;
  return {
    ...samplesFromTable(table, { at: abscissaColumn(table), values }).samples,
    name: functionName(table.columns[values]),
  };
}

test.each<[string, string | Uint8Array]>([
  ["a byte-order mark", Buffer.from(`\uFEFF${PLAIN}`)],
  ["UTF-16", Buffer.from(`\uFEFF${PLAIN}`, "utf16le")],
  ["a legacy code page", Buffer.from(PLAIN.replace("t,C", "t (µs),C (°)"), "latin1")],
  ["Windows line ends", PLAIN.replaceAll("\n", "\r\n")],
  ["old Mac line ends", PLAIN.replaceAll("\n", "\r")],
  ["empty rows", `\n${PLAIN.replaceAll("\n", "\n,\n\n")}`],
  ["tabs", PLAIN.replaceAll(",", "\t")],
  ["aligned columns", "  t (s)   C (V)\n  0.0   1.00\n  0.5  -0.25\n  1.0 1250.5\n"],
  ["semicolons and decimal commas", PLAIN.replaceAll(",", ";").replaceAll(".", ",")],
  ["tabs and decimal commas", PLAIN.replaceAll(",", "\t").replaceAll(".", ",")],
  ["quoted decimal commas", 't,C\n0,1\n"0,5","-0,25"\n1,"1.250,5"'],
  ["grouped thousands", PLAIN.replace("1250.5", '"1,250.5"')],
  ["Excel's separator line", `sep=;\n${PLAIN.replaceAll(",", ";")}`],
  ["a title", `Run 7, measured in 2024\n\n${PLAIN}`],
  ["settings above the header", `Temperature,300\nOperator,none\n${PLAIN}`],
  ["a row of units", PLAIN.replace("C\n", "C\n[s],[V]\n")],
  ["NumPy's comment header", "# made by a script\n# t C\n0e0 1e0\n5.0e-01 -2.5e-01\n1 1.2505e+03\n"],
  ["Fortran's exponents and a typeset minus", "t,C\n0,1.0D0\n.5,−2.5D-1\n1,+1250.5"],
  ["full-width digits", PLAIN.replace("0.5,-", "０．５,－")],
  ["a row index", ",t,C\n0,0,1\n1,0.5,-0.25\n2,1,1250.5"],
  ["a column of words", "run,t,C\na,0,1\nb,0.5,-0.25\nc,1,1250.5"],
  ["a footer", `${PLAIN}End of data\n`],
  ["a quoted word in its title", `"Run 7" of the 3" pipe\n${PLAIN}`],
  ["plotting commands", `# t C\n@ title "Run"\n@TYPE xy\n${PLAIN.slice(4).replaceAll(",", " ")}`],
  ["its functions in rows", "Run 7\nt;0;0,5;1\nC;1;-0,25;1250,5"],
  ["a named row index", "No.,x,C\n1,0,1\n2,0.5,-0.25\n3,1,1250.5"],
  ["two files joined", "t,C\n0,1\n0.5,-0.25\nt,C\n1,1250.5"],
  ["falling abscissae", "t,C\n1,1250.5\n0.5,-0.25\n0,1"],
])("a table with %s gives the same samples", (_, content) => {
  expect(read(content)).toEqual({ ...SAMPLES, name: "C" });
});

test("a table with no header keeps its first row", () => {
  expect(read(PLAIN.slice(4))).toEqual({ ...SAMPLES, name: "column 2" });
});

test("the choices made in reading are noted", () => {
  expect(readTable("Title\nt;C\n0;1,5\n1;2").notes).toEqual([
    expect.stringMatching(/Row 1/),
    expect.stringMatching(/decimal/),
  ]);
});

const EVERY = Array.from({ length: 21 }, (_, k) => k / 10);
const [EVEN, ODD] = [0, 1].map((parity) => EVERY.filter((_, k) => k % 2 === parity));
const nearSine = (t: number): number => 1.02 * Math.sin(t);
const rowsOf = (points: number[], f: (t: number) => number): number[][] => points.map((t) => [t, f(t)]);
const lines = (rows: number[][]): string => toCsv([["t", "C"], ...rows]);

test.each([
  ["empty cells and marks", "t,C\n0,\n1,2\n2,NA\n3,4\n#N/A,5\n5", [1, 3], [2, 4], /missing value: 4 rows .*row 2/],
  ["a repeated point", "t,C\n0,1\n1,2\n1,3", [0, 1], [1, 2.5], /Averaged.*1 row \(row 4\).*up to 1/],
  ["disorder", "t,C\n0,1\n3,4\n1,2\n2,3", [0, 1, 2, 3], [1, 2, 3, 4], /sorted.*2 rows .*row 4/],
])("a table with %s is mended, and a note counts the rows", (_, text, at, values, note) => {
  expect(samplesFromTable(readTable(text), { at: 0, values: 1 })).toEqual({
    samples: { at, values },
    notes: [expect.stringMatching(note)],
  });
});

test("one noisy run that is measured twice, in batches or in any order, is not taken for two", () => {
  for (let seed = 1; seed <= 50; seed++) {
    const normal = normals(7654321 * seed);
    const noisy = (points: number[]): string => lines(rowsOf(points, (t) => Math.sin(t) + 0.01 * normal()));
    const shuffled = EVERY.map((t) => [normal(), t])
      .sort(([a], [b]) => a - b)
      .map(([, t]) => t);
    for (const points of [[...EVERY, ...EVERY], [...EVEN, ...ODD], shuffled])
      expect(read(noisy(points)).at).toEqual(EVERY);
  }
});

test.each([
  ["a slip", "t,C\n0,1\n1,2.O\n2,3", /Row 3 has "2.O"/],
  ["a slip in the first row", "t,C\nabout 0,1\n1,2\n2,3", /Row 2 has "about 0"/],
  ["a slip in a row", "t,0,1,2,3\nC,1,2.O,3,4", /Column 3 has "2.O"/],
  [
    "a second run at the same points",
    lines([...rowsOf(EVERY, Math.sin), ...rowsOf(EVERY, nearSine)]),
    /two different runs: from row 23/,
  ],
  [
    "a second run between the points",
    lines([...rowsOf(EVEN, Math.sin), ...rowsOf(ODD, nearSine)]),
    /two different runs: from row 13/,
  ],
  [
    "two runs row by row",
    lines(
      EVERY.flatMap((t) => [
        [t, Math.sin(t)],
        [t, nearSine(t)],
      ]),
    ),
    /two different runs/,
  ],
  ["unquoted decimal commas", "t,C\n0,1\n0,5,0,25\n1,2", /Row 3 has 4 cells/],
  ["a doubtful comma", "t\tC\n0\t1,250\n1\t2,500", /"[12],\d+" may have a decimal comma/],
  ["an open quotation", 't,C\n0,1\n1,2\n2,"3\n3,4', /Row 4 has a quotation mark/],
  ["one column", "C\n1\n2\n3", /two columns/],
  ["too many rows", "1,2\n".repeat(2 * LIMITS.samples), /limit/],
  ["too many columns", "1,".repeat(3e6), /limit is \d+ cells/],
])("a table with %s is refused for that reason", (_, text, message) => {
  expect(refusal(() => read(text))?.message).toMatch(message);
});

test("written numbers read back exactly", () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0);
  const property = (values: number[]): void => {
    expect(read(toCsv([["t", "y"], ...values.map((value, k) => [k, value])])).values).toEqual(values);
  };
  fc.assert(fc.property(fc.array(finite, { minLength: 2 }), property), { seed: 1 });
});

test("text cannot become a formula, and negative numbers stay numbers", () => {
  expect(toCsv([["=1+1", " @a", "-y\n+1", "a;=b", -2, -Infinity, NaN, undefined]])).toBe(
    `"'=1+1","' @a","'-y\n+1","a;=b",-2,"'-Infinity",,\n`,
  );
});

test("a damaged table gives finite, increasing samples or a VolterraError", () => {
  const scrap = fc.constantFrom(...',;\t "\n\r#.-e0195t\0\uFEFF', "", "1e999", "NaN");
  const edits = fc.array(fc.tuple(fc.nat(PLAIN.length), fc.nat(2), scrap), { maxLength: 8 });
  const property = (changes: [number, number, string][]): void => {
    const text = changes.reduce((old, [at, cut, put]) => old.slice(0, at) + put + old.slice(at + cut), PLAIN);
    refusal(() => {
      const { at, values } = read(Buffer.from(text));
      expect([...at, ...values].every(Number.isFinite) && at.every((x, k) => k === 0 || x > at[k - 1])).toBe(true);
    });
  };
  fc.assert(fc.property(edits, property), { seed: 1, numRuns: 2000 });
});
