import fc from "fast-check";
import { expect, test } from "vitest";
import { toCsv } from "../../src/engine/files/csv.ts";
import { abscissaColumn, functionName, samplesFromTable } from "../../src/engine/files/table-samples.ts";
import { readTable } from "../../src/engine/files/table.ts";
import { decodeText } from "../../src/engine/files/text.ts";
import type { Samples } from "../../src/engine/format.ts";
import { LIMITS } from "../../src/engine/limits.ts";
import { refusal } from "./refusal.ts";

const PLAIN = "t,C\n0,1\n0.5,-0.25\n1,1250.5\n";
const SAMPLES = { at: [0, 0.5, 1], values: [1, -0.25, 1250.5] };

function read(content: string | Uint8Array): Samples & { name: string } {
  const table = readTable(typeof content === "string" ? content : decodeText(content));
  const values = table.numeric.at(-1)!;
  return {
    ...samplesFromTable(table, { at: abscissaColumn(table), values }),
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
  ["a row index", ",t,C\n0,0,1\n1,0.5,-0.25\n2,1,1250.5"],
  ["a column of words", "run,t,C\na,0,1\nb,0.5,-0.25\nc,1,1250.5"],
  ["a footer", `${PLAIN}End of data\n`],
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

test.each([
  ["an empty cell", "t,C\n0,1\n\n1,\n2,3", /Row 4 has a gap.* C/],
  ["a gap in the first row", "t,C\n0,\n1,2\n2,3", /Row 2 has a gap/],
  ["a gap in the last row", "t,C\n0,1\n1,2\n2", /Row 4 has a gap/],
  ["a missing abscissa", "t,C\n#N/A,1\n1,2\n2,3", /Row 2 has a gap.* t/],
  ["a slip", "t,C\n0,1\n1,2.O\n2,3", /Row 3 has "2.O"/],
  ["a slip in the first row", "t,C\nabout 0,1\n1,2\n2,3", /Row 2 has "about 0"/],
  ["a repeated abscissa", "t,C\n0,1\n1,2\n1,3", /repeat the point 1, in row 3 and row 4/],
  ["disorder", "t,C\n0,1\n2,2\n1,3", /out of order: 1 in row 4/],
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
