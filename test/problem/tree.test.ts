import fc from "fast-check";
import { complex, evaluate } from "mathjs";
import { expect, test } from "vitest";
import { prepare } from "../../src/engine/problem/prepare.ts";

const problem = prepare({ equations: ["y(t) = 1"], domain: { t: [0, 2] } });
const valueOf = (text, t) => problem.expression(text, "test")([t]);

const formulas = (leaves, functions) =>
  fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 3, depthSize: "medium" },
      fc.constantFrom(...leaves),
      fc.tuple(tie("formula"), fc.constantFrom("+", "-", "*"), tie("formula")).map(([a, op, b]) => `(${a} ${op} ${b})`),
      fc
        .tuple(tie("formula"), fc.constantFrom("1", "-2", "-1", "0.5", "-1.5"))
        .map(([a, p]) => `(1.3 + (${a})^2)^(${p})`),
      fc.tuple(fc.constantFrom(...functions), tie("formula")).map(([f, a]) => `${f}((${a})/9)`),
    ),
  })).formula;

test("simplified and compiled formulas agree with math.js, real or complex", () => {
  const agrees = (text) => {
    const [wanted, [re, im]] = [complex(evaluate(text, { t: 0.7 })), valueOf(text, 0.7)];
    expect(Math.hypot(re - wanted.re, im - wanted.im)).toBeLessThanOrEqual(1e-11 * (1 + wanted.abs()));
  };
  const functions = ["sin", "cos", "exp", "tan", "sinh", "cosh", "tanh", "atan", "asinh", "abs", "sec"];
  fc.assert(fc.property(formulas(["t", "1", "0.3", "(t + 0.2*i)"], functions), agrees), { seed: 1, numRuns: 300 });
});

test("derivatives agree with difference quotients", () => {
  const agrees = (text) => {
    const model = prepare({ equations: ["y(t) = 1"], definitions: [`f(t) = ${text}`], domain: { t: [0, 2] } });
    const [f, slope] = ["f(t)", "f'(t)"].map((what) => (t) => model.expression(what, "test")([t])[0]);
    const quotient = (8 * (f(0.701) - f(0.699)) - (f(0.702) - f(0.698))) / 0.012;
    expect(Math.abs(slope(0.7) - quotient)).toBeLessThanOrEqual(1e-7 * (1 + Math.abs(quotient) + Math.abs(f(0.7))));
  };
  const leaves = [
    "t",
    "0.4",
    "gamma(t)",
    "besselj(1, t)",
    "besseli(0, t)",
    "mittagLeffler(0.7, 1.2, -t)",
    "integral(cos(t*s)/sqrt(t-s), s, 0, t)",
  ];
  fc.assert(fc.property(formulas(leaves, ["sin", "exp", "tanh", "atan", "erf", "erfc"]), agrees), {
    seed: 2,
    numRuns: 100,
  });
});

test.each([
  ["(1 - exp(-t))/t", 1],
  ["(1 - cos(t))/t^2", 1 / 2],
  ["(t - sin(t))/t^3", 1 / 6],
  ["(sqrt(1 + t) - 1)/t", 1 / 2],
  ["log(1 + t)/t", 1],
  ["(1 - exp(-t)*(1 + t))/t^2", 1 / 2],
  ["(exp(-t) - exp(-2*t))/t", 1],
])("%s keeps its digits near 0", (text, limit) => {
  expect(valueOf(text, 1e-14)[0]).toBeCloseTo(limit, 13);
  expect(valueOf(text, 1.5)[0]).toBeCloseTo(evaluate(text, { t: 1.5 }), 14);
});

test.each([
  ["integral(1/sqrt(1 - s^2), s, -1, 1)", Math.PI],
  ["integral(log(s)*log(1 - s), s, 0, 1)", 2 - Math.PI ** 2 / 6],
  ["integral(s^(-0.99), s, 0, t)", 100],
  ["integral(abs(s - t/3)^(-1/2), s, 0, 1)", 2 * (Math.sqrt(1 / 3) + Math.sqrt(2 / 3))],
  ["integral(exp(-1e8*(s - 0.3)^2), s, 0, t)", Math.sqrt(Math.PI) * 1e-4],
  ["integral(1 + exp(-1e6*s), s, 0, t)", 1 + 1e-6],
  ["integral(integral(s*r, r, s, 0), s, t, 0)", 1 / 8],
])("%s is taken to rounding error", (text, value) => {
  expect(valueOf(text, 1)[0] / value).toBeCloseTo(1, 11);
});
