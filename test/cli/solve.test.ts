import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { version } from "../../package.json";
import { runCommand } from "../../src/cli/command.ts";

const STUDY = "test/fixtures/study-format-1.json";
/** The functions C and dC = C′ of an oscillator with the memory kernel 4 exp(−t), rounded to five decimals. */
const DATA = "test/fixtures/autocorrelation.csv";
const MEMORY = { equations: ["dC(t) = -integral(K(s)*C(t-s), s, 0, t)"], domain: { t: [0, 10] } };
/** The tables in test/fixtures/tables hold its g = 1 + sin t. */
const FORCED = { equations: ["y(t) = g(t) - integral(y(s), s, 0, t)"], domain: { t: [0, 2] } };
const DECAY = { equations: ["y(t) = 1 - integral(y(s), s, 0, t)"], domain: { t: [0, 1] } };

const folder = mkdtempSync(join(tmpdir(), "volterra-solve-"));
afterAll(() => rmSync(folder, { recursive: true }));

let files = 0;
function save(content: string | Buffer): string {
  const path = join(folder, `file-${files++}`);
  writeFileSync(path, content);
  return path;
}
const study = (problem: object, ...methods: object[]): string => save(JSON.stringify({ format: 1, problem, methods }));

async function run(...args: string[]) {
  let [output, messages] = ["", ""];
  const code = await runCommand(args, {
    print: (text) => (output += text),
    report: (line) => (messages += `${line}\n`),
    site: folder,
  });
  const [header, ...lines] = output.trimEnd().split("\n");
  return { code, output, messages, header, rows: lines.map((line) => line.split(",").map(parseFloat)) };
}

test("a study of format 1 is solved by each of its methods", async () => {
  const { code, header, rows } = await run("solve", STUDY);
  expect([code, header, rows.length]).toEqual([0, "t,y (automatic),y (collocation)", 101]);
  for (const [t, automatic, collocation] of rows) {
    expect(automatic).toBeCloseTo(Math.sin(t), 9);
    expect(collocation).toBeCloseTo(Math.sin(t), 5);
  }
});

test("--mesh prints the points of every method's mesh", async () => {
  const { header, rows } = await run(
    "solve",
    study(DECAY, { id: "collocation", steps: 2 }, { id: "collocation", steps: 4 }),
    "--mesh",
  );
  expect(header).toBe("t,y (collocation 1),y (collocation 2)");
  expect(rows.map(([t]) => t)).toEqual([0, 0.25, 0.5, 0.75, 1]);
});

test("a complex unknown has two columns", async () => {
  const { header, rows } = await run("solve", study({ ...DECAY, equations: ["y(t) = 1 + i*integral(y(s), s, 0, t)"] }));
  expect(header).toBe("t,Re y,Im y");
  expect(rows.at(-1)).toEqual([1, expect.closeTo(Math.cos(1), 9), expect.closeTo(Math.sin(1), 9)]);
});

test("two variables give a grid", async () => {
  const problem = {
    equations: ["u(x,y) = x*y - x^2*y^2/4 + integral(integral(u(s,r), s, 0, x), r, 0, y)"],
    domain: { x: [0, 1], y: [0, 2] },
  };
  const { header, rows } = await run("solve", study(problem), "--points", "3");
  expect([header, rows.length]).toEqual(["x,y,u", 9]);
  for (const [x, y, u] of rows) expect(u).toBeCloseTo(x * y, 8);
});

test("the table ends at a blow-up, with a warning", async () => {
  const { code, rows, messages } = await run(
    "solve",
    study({ equations: ["y(t) = 1 + integral(y(s)^2, s, 0, t)"], domain: { t: [0, 2] } }),
  );
  expect([code, rows.at(-1)![0]]).toEqual([0, expect.closeTo(1, 2)]);
  expect(messages).toMatch(/blow/i);
});

test.each([[[]], [["--noise", "3e-6"]]])(
  "rounded data give the memory kernel to a thousandth, within the estimate, with options %j",
  async (options) => {
    const { rows, messages } = await run("solve", study(MEMORY), "--data", DATA, "--points", "1001", ...options);
    const error = Math.max(...rows.map(([t, kernel]) => Math.abs(kernel / 4 - Math.exp(-t))));
    const estimate = Number(/error is (\S+)\./.exec(messages)?.[1]);
    expect(error).toBeLessThan(Math.min(1e-3, estimate));
    expect(estimate).toBeLessThan(1e-2);
  },
);

test("a spreadsheet's UTF-16 with decimal commas gives the same output", async () => {
  const text = readFileSync(DATA, "utf8").replaceAll(",", ";").replaceAll(".", ",");
  const problem = study(MEMORY, { id: "collocation", points: "radau" });
  const plain = await run("solve", problem, "--data", DATA);
  const saved = await run("solve", problem, "--data", save(Buffer.from(`\uFEFFRun 1\r\n${text}`, "utf16le")));
  expect([saved.code, saved.output]).toEqual([0, plain.output]);
});

test("--help and --version answer", async () => {
  expect(await run("--help")).toMatchObject({ code: 0, output: expect.stringContaining("--data FILE") });
  expect(await run("--version")).toMatchObject({ code: 0, output: `${version}\n` });
});

test.each<[string, string[], number, RegExp]>([
  ["a misspelt command", ["slove"], 2, /Did you mean "solve"/],
  ["a misspelt option", ["--prot", "1"], 2, /Did you mean "--port"/],
  ["a bad port", ["--port", "http"], 2, /whole number/],
  ["no study", ["solve"], 2, /one study file/],
  ["an option of the other command", ["solve", STUDY, "--port", "1"], 2, /does not apply/],
  ["a missing file", ["solve", "absent.json"], 1, /absent.json: There is no such file/],
  [
    "a mistake in an equation",
    ["solve", study({ ...DECAY, equations: ["y(t) = 1 + )"] })],
    1,
    /equations\[0\], at character 12/,
  ],
  ["an unknown option of a method", ["solve", study(DECAY, { id: "collocation", stpes: 4 })], 1, /"steps"/],
  ["data with no header, for two functions", ["solve", study(MEMORY), "--data", save("0,1\n1,2")], 1, /Add a header/],
  ["data for other functions", ["solve", study(MEMORY), "--data", save("t,f\n0,1\n1,2")], 1, /No column is named/],
  [
    "two columns that could be meant",
    ["solve", study(FORCED), "--data", save("t,a,b\n0,1,1\n2,2,3")],
    1,
    /"a", "b" could be meant for g/,
  ],
  ["data with a slip", ["solve", study(MEMORY), "--data", save("t,C\n0,1\n1,x\n2,0")], 1, /Row 3 has "x"/],
  ["too short a range", ["solve", study({ ...MEMORY, domain: { t: [0, 12] } }), "--data", DATA], 1, /row 102/],
])("%s gets a message and an exit code, and no output", async (_, args, code, message) => {
  expect(await run(...args)).toMatchObject({ code, output: "", messages: expect.stringMatching(message) });
});

test("--band adds the half width of a band that holds the solution", async () => {
  const { rows, header } = await run("solve", study(MEMORY), "--data", DATA, "--noise", "3e-6", "--band");
  expect(header).toBe("t,K,band of K");
  expect(rows.filter(([t, kernel, band]) => Math.abs(kernel - 4 * Math.exp(-t)) < band).length).toBeGreaterThan(85);
  expect(rows[50][2]).toBeLessThan(1e-4);
});

const TABLES = readdirSync("test/fixtures/tables").map((name) => `test/fixtures/tables/${name}`);

test.each([...TABLES, save(readFileSync("test/fixtures/tables/clean.csv", "utf8").replace("t,g", "x,y"))])(
  "%s gives the solution of the clean table",
  async (file) => {
    const { rows } = await run("solve", study(FORCED), "--data", file);
    expect(
      Math.max(...rows.map(([t, y]) => Math.abs(y - (Math.exp(-t) + Math.cos(t) + Math.sin(t)) / 2))),
    ).toBeLessThan(1e-5);
    expect(rows).toHaveLength(101);
  },
);
