import { describe, expect, test } from "vitest";
import { solve } from "../../src/engine/index.ts";
import { expectTrusted, manufactured, stated } from "./support.ts";

describe("a delay that depends on the unknown", () => {
  test.each([
    [
      "crosses a jump at the start, and then its echo",
      stated("y'(t) = y(y(t))", "t < 4 ? t/2 : t < 4 + log(4) ? 2*exp(t/2 - 2) : 4 - 2*log(5 + log(4) - t)", [2, 5.5], {
        history: { y: "0.5" },
        conditions: ["y(2) = 1"],
      }),
    ],
    ["is a logarithm", stated("y'(t) = y(t)*y(log(y(t)))/t", "t < e ? t : exp(t/e)", [1, 7], { history: { y: "1" } })],
    ["runs back and forth", stated("y'(t) = cos(t)*y(y(t) - 2)", "sin(t) + 1", [0, 20], { history: { y: "1" } })],
    ["vanishes at the start", manufactured("Y'(t) + Y(t*Y(t))", "0.8*cos(t)", [0, 1], { conditions: ["y(0) = 0.8"] })],
    [
      "stands under an integral",
      manufactured("Y(t) + integral(Y(s - 1 - Y(s)^2), s, 0, t)", "cos(t)", [0, 3], { history: { y: "cos(t)" } }),
    ],
    [
      "is the width of a window",
      manufactured("Y'(t) + integral(exp(-u)*Y(t - u), u, 0, 1 + Y(t)^2)", "cos(t)", [0, 4], {
        history: { y: "cos(t)" },
      }),
    ],
    [
      "is set by a threshold",
      stated(
        ["x'(t) = 1 + x(t - r(t)) - sqrt((t + 2)^2 - 2)", "integral(x(s), s, t - r(t), t) = 1"],
        { x: "t + 2", r: "t + 2 - sqrt((t + 2)^2 - 2)" },
        [0, 3],
        { history: { x: "t + 2" } },
      ),
    ],
  ])("is solved where it %s", (_, problem) => void expectTrusted(problem));

  test("is refused where it points ahead, and declined by a method with fixed steps", () => {
    const ahead = stated("y'(t) = y(t - y(t)) - 2", undefined, [0, 2], { history: { y: "0.5" } });
    expect(() => solve(ahead)).toThrow(/lies ahead/);
    expect(() => solve(ahead, { id: "collocation" })).toThrow(/depends on the unknown/);
  });
});

describe("an integrable singularity inside the interval", () => {
  const root = (power) => `(0.3^${power} + sign(t - 0.3)*abs(t - 0.3)^${power})/${power}`;

  test.each([
    ["a kernel's root", stated("y(t) = 1 - integral(y(s)/sqrt(abs(s - 0.3)), s, 0, t)", `exp(-${root(0.5)})`)],
    ["a steeper one", stated("y(t) = 1 - integral(y(s)/abs(s - 0.3)^0.6, s, 0, t)", `exp(-${root(0.4)})`)],
    [
      "a coefficient",
      stated("y'(t) = -y(t)/sqrt(abs(t - 0.3))", `exp(-${root(0.5)})`, [0, 1], { conditions: ["y(0) = 1"] }),
    ],
    [
      "a logarithm",
      stated(
        "y(t) = 1 - integral(y(s)*log(abs(3*s - 4)), s, 1, t)",
        "exp(t - 1 - (t - 4/3)*log(abs(3*t - 4)))",
        [1, 2],
      ),
    ],
    [
      "the zeros of a sine",
      stated(
        "y(t) = 1 - integral(y(s)^2*cos(s)/sqrt(abs(sin(s))), s, 1, t)/9",
        "1/(1 + 2*(sign(sin(t))*sqrt(abs(sin(t))) - sqrt(sin(1)))/9)",
        [1, 8],
      ),
    ],
    ["a lag", manufactured("Y(t) + integral(Y(s)/sqrt(abs(t - s - 1)), s, 0, t)", "1 + sqrt(t)", [0, 2])],
    ["the solution itself", manufactured("Y(t) + integral(Y(s), s, 0, t)", "1/sqrt(abs(t - 0.3))")],
  ])("keeps nine digits in %s", (_, problem) => void expectTrusted(problem));

  test("gets an estimate that covers its error where it is too steep for nine digits", () => {
    const run = solve(stated("y(t) = 1 - integral(y(s)/abs(s - 0.3)^0.9, s, 0, t)/10"));
    expect(Math.abs(run.at(1) - Math.exp(-(0.3 ** 0.1) - 0.7 ** 0.1))).toBeLessThan(run.estimate);
    expect(run.warnings.join(" ")).toMatch(/above the tolerance/);
  });

  test("is told from one that is not integrable", () => {
    expect(() => solve(stated("y(t) = 1 - integral(y(s)/abs(s - 0.5), s, 0, t)"))).toThrow(/not integrable.*meets 0.5/);
  });
});

test.each([
  ["mod(t, 0.1) < 0.001", 30, 0.3],
  ["sin(2*pi*t) > 0.999", 200, (200 * Math.acos(0.999)) / Math.PI],
  ["(t - 7.31)^2 < 1e-8", 50, 2e-4],
])("every pulse of %s is found", (condition, end, total) => {
  const run = solve(stated(`y'(t) = ${condition} ? 1 : 0`, undefined, [0, end], { conditions: ["y(0) = 0"] }));
  expect(Math.abs(run.at(end) / total - 1)).toBeLessThan(1e-10);
});
