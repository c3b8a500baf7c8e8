import { expect, test } from "vitest";
import { solve } from "../../src/engine/index.ts";
import { expectTrusted, manufactured, stated } from "./support.ts";

test("an endless solve ends with the part that it has, and that part is right", () => {
  const run = solve(
    stated("y'(t) = cos(1/(1 - t)^2)*2/(1 - t)^3", undefined, [0, 1], { conditions: ["y(0) = sin(1)"] }),
    { id: "automatic", seconds: 1 },
  );
  expect(run.warnings.join(" ")).toMatch(/time was up/);
  expect(run.reached).toBeLessThan(1);
  expect(run.at(run.reached / 2)).toBeCloseTo(Math.sin(1 / (1 - run.reached / 2) ** 2), 7);
});

test("data that cannot be evaluated in the time allowed are refused as a limit", () => {
  const endless = "y(t) = integral(integral(integral(sin(1/(a*b*c)), a, 0, b), b, 0, c), c, 0, t)";
  expect(() => solve(stated(endless), { id: "automatic", seconds: 0.2 })).toThrow(
    expect.objectContaining({ kind: "limit" }),
  );
});

test("a chaotic solution is vouched for up to a time, and drawn beyond it", () => {
  const run = solve({
    equations: ["x'(t) = 10*(y(t) - x(t))", "y'(t) = x(t)*(28 - z(t)) - y(t)", "z'(t) = x(t)*y(t) - 8/3*z(t)"],
    conditions: ["x(0) = -9", "y(0) = -8", "z(0) = 28"],
    domain: { t: [0, 60] },
  });
  expect(run.warnings.join(" ")).toMatch(/seems chaotic/);
  expect(run.reached).toBeGreaterThan(20);
  expect(run.reached).toBeLessThan(60);
  expect(run.estimate).toBeLessThan(0.01);
});

test.each([
  ["Y(t) - integral(Y(s)/sqrt(abs(t - s)), s, 0, 1)/5", "1 + sqrt(t) + sqrt(1 - t)"],
  ["Y(t) - integral(exp(t*s)*Y(s), s, 0, 1)/5", "sqrt(1 - t)*cos(t)"],
  ["Y(t) + integral(t*Y(s)^2, s, 0, 1)/9", "sqrt(abs(t - 0.4))"],
])("the Fredholm equation %s keeps its digits beside the roots of %s", (operator, solution) => {
  expectTrusted(manufactured(operator, solution, [0, 1], { guess: { y: "1" } }));
});
