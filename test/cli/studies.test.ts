import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { runCommand } from "../../src/cli/command.ts";

const folder = mkdtempSync(join(tmpdir(), "volterra-studies-"));
afterAll(() => rmSync(folder, { recursive: true }));

const EULER = { id: "direct-quadrature", rule: "left-rectangle", steps: 8 };
const DECAY = {
  equations: ["y(t) = 1 + lambda * integral(y(s), s, 0, t)"],
  domain: { t: [0, 2] },
  parameters: { lambda: -1 },
  exact: { y: "exp(lambda*t)" },
};

async function run(command: string, problem: object, methods: object[], ...options: string[]) {
  const path = join(folder, "study.json");
  writeFileSync(path, JSON.stringify({ format: 1, problem, methods }));
  let [output, messages] = ["", ""];
  const code = await runCommand([command, path, ...options], {
    print: (text) => (output += text),
    report: (line) => (messages += `${line}\n`),
    site: "",
  });
  const [heading, ...rows] = output
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const of = (name: string) => rows.filter(([first]) => first === name).map((row) => row.slice(1).map(Number));
  return { code, messages, heading, of };
}

test("convergence prints each method's errors and orders, and says which it leaves out", async () => {
  const methods = [{ id: "automatic" }, EULER, { id: "collocation", points: "radau" }];
  const { code, heading, of, messages } = await run("convergence", DECAY, methods, "--finest", "128");
  expect([code, heading]).toEqual([0, ["method", "steps", "error", "order", "expected order"]]);
  expect(of("direct-quadrature").at(-1)).toEqual([128, expect.closeTo(1 / 128 / Math.E, 4), expect.closeTo(1, 1), 1]);
  expect(of("collocation").at(-1)!.slice(2)).toEqual([expect.closeTo(3, 1), 3]);
  expect(messages).toMatch(/automatic: Left out/);
  expect((await run("convergence", DECAY, [{ id: "automatic" }])).code).toBe(1);
});

test("stability prints the boundaries in the plane of the study's own parameter", async () => {
  const { heading, of, messages } = await run(
    "stability",
    DECAY,
    [EULER],
    "--axes",
    "lambda,lambda.im",
    "--window=-9,1,-5,5",
  );
  expect(heading).toEqual(["region", "curve", "Re lambda", "Im lambda"]);
  expect(of("direct-quadrature").length).toBeGreaterThan(100);
  for (const [, re, im] of of("direct-quadrature")) expect(Math.hypot(re + 4, im)).toBeCloseTo(4, 1.8);
  for (const [, re] of of("equation")) expect(re).toBeCloseTo(0, 1.8);
  expect(messages).toContain("equation: Stable: the growth rate is -1.");
});

test("stability takes a test equation when asked, or when the kernel is no convolution", async () => {
  const other = { equations: ["y(t) = 1 - integral(t*s*y(s), s, 0, t)"], domain: { t: [0, 1] } };
  for (const { heading, of } of [
    await run("stability", DECAY, [EULER], "--test", "basic"),
    await run("stability", other, [EULER]),
  ]) {
    expect(heading.slice(2)).toEqual(["Re z", "Im z"]);
    expect(of("direct-quadrature").length).toBeGreaterThan(100);
    for (const [, re, im] of of("direct-quadrature")) expect(Math.hypot(re + 1, im)).toBeCloseTo(1, 2);
  }
});

test.each([
  ["stability", ["--axes", "lambda,mu"], /takes two of lambda, lambda.im, step/],
  ["stability", ["--window", "1,0,0,1"], /increasing/],
  ["stability", ["--alpha", "0.5"], /need --test/],
  ["convergence", ["--measure", "max"], /one of nodes/],
  ["convergence", ["--mesh"], /does not apply/],
])("%s %s is a mistake in the command line", async (command, options, message) => {
  expect(await run(command, DECAY, [EULER], ...options)).toMatchObject({
    code: 2,
    messages: expect.stringMatching(message),
  });
});
