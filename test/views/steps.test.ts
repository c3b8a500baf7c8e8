import katex from "katex";
import { describe, expect, test } from "vitest";
import { stepViewData, stepsInFull } from "../../src/engine/analysis/steps/step-view-data.ts";
import { solve } from "../../src/engine/index.ts";
import { describeMethods } from "../../src/engine/planning/plan.ts";
import { newtonOf, resultsOf, typesetEquation } from "../../src/ui/views/steps/step-tex.ts";
import { workedSolution } from "../../src/ui/views/steps/worked-solution.ts";
import { stateProblem } from "../../src/worker/editor/statement.ts";
import { statusOf } from "../methods/support.ts";

const on = (equations, rest = {}) => ({ equations: [equations].flat(), domain: { t: [1, 3] }, ...rest });
const PROBLEMS = {
  linear: on("2*y(t) = t - 3*integral((1 + t*s/4) * y(s), s, 1, t)"),
  nonlinear: on("y(t) = 1 + integral(cos(t*y(s) - s) - y(s)^2, s, 1, t)"),
  implicit: on("y(t)^3 + y(t) * integral(y(s), s, 1, t) = t"),
  complex: on("y(t) = 1 + i*integral(exp(i*(t-s)) * y(s), s, 1, t)"),
  system: on(["u(t) = 1 - integral(v(s), s, 1, t)", "v(t) = u(t)/2 + integral(u(s), s, 1, t)"]),
  "first kind": on("integral(exp(t-s) * y(s), s, 1, t) = sin(t-1)"),
  Abel: on("y(t) = 1 - integral(t * y(s) / sqrt(t-s), s, 1, t)/2"),
  derivative: on("y'(t) = -y(t)^2 + integral((t-s) * y(s), s, 1, t)", { conditions: ["y(1) = 1"] }),
  Caputo: on("caputo(y(t), 0.6) = t - y(t)^2", { conditions: ["y(1) = 1"] }),
  delay: on("y(t) = y(t - 0.7)/2 + integral(y(s), s, t - 1, t)", { history: { y: "t" } }),
  backward: on("y(t) = 1 + integral(exp(t-s) * y(s), s, t, 3)"),
};

const direct = (rule) => ({ id: "direct-quadrature", rule });
const FAMILIES = [
  ...["trapezoid", "left-rectangle", "midpoint", "simpson-end", "gregory"].map(direct),
  ...["trapezoid", "predictor-corrector", "l1"].map((rule) => ({ id: "product-integration", rule })),
  { id: "convolution-quadrature" },
  { id: "product-multistep" },
  { id: "collocation", points: "radau" },
  { id: "collocation", points: "lobatto", stages: 3, quadrature: "collocation" },
  { id: "multistep-collocation" },
  { id: "spectral-collocation" },
  { id: "runge-kutta", stages: 2 },
  { id: "runge-kutta", tableau: "rk4" },
  { id: "fast-runge-kutta" },
  { id: "fast-collocation", points: "radau" },
];

const parts = (value) => (typeof value === "number" ? [value] : [value.re, value.im]);

/** Reads a line of numbers as a student with a calculator would. */
function calculated(pieces, unknown) {
  const text = pieces
    .join(" ")
    .replace(/\\tfrac\{(\d+)\}\{(\d+)\}/g, "($1/$2)")
    .replace(/\\underbrace\{(.*?)\}_\{\d+\\text\{ terms\}\}/g, "$1")
    .replace(/ \\times 10\^\{(-?\d+)\}/g, "e$1")
    .replace(/\{y\}_\{[\d/]+\}/g, `(${unknown})`)
    .replace(/\\,/g, "")
    .replace(/\\bigl\[/g, "(")
    .replace(/\\bigr\]/g, ")")
    .replace(/([\d)])\(/g, "$1*(");
  return Function(`return ${text}`)();
}

describe.each(FAMILIES)("the numbers shown for %j add up to the value computed", (family) => {
  const method = { ...family, steps: 10 };
  test.each(Object.entries(PROBLEMS).filter(([, problem]) => !statusOf(problem, method).declined))(
    "%s",
    (_, problem) => {
      const run = solve(problem, method);
      for (const n of [2, 9]) {
        const data = stepViewData({ problem, method, n });
        expect(data.equations).not.toEqual([]);
        for (const equation of data.equations) {
          const { left, outside, summands } = equation;
          left.forEach((part, k) => {
            const total = summands.reduce(
              (sum, { kind, weight, value, share }) => sum + (kind === "sample" ? weight * value[k] : share[k]),
              outside[k],
            );
            expect(total).toBeCloseTo(part, 8);
          });
          const { left: head, lines } = typesetEquation(data, equation);
          for (const tex of [head, ...lines.flat(), ...newtonOf(data, equation), ...resultsOf(data)])
            katex.renderToString(tex);
        }
        const found = data.equations.findLast(({ name }) => name === data.name);
        const place = found?.node === undefined ? found?.t : data.to + (found.node - n) * (data.to - data.from);
        if (found) expect(found.value).toEqual(parts(run.at(place)).map((part) => expect.closeTo(part, 9)));
        expect(data.values.at(-1).value).toEqual(
          parts(run.at(data.values.at(-1).t)).map((part) => expect.closeTo(part, 9)),
        );
      }
    },
  );
});

test.each(["trapezoid", "simpson-end", "gregory", "midpoint"])(
  "each line of numbers for %s gives the result on a calculator",
  (rule) => {
    for (const n of [3, 12]) {
      const data = stepViewData({ problem: PROBLEMS.linear, method: { ...direct(rule), steps: 16 }, n });
      const [equation] = data.equations;
      const [, ...lines] = typesetEquation(data, equation).lines;
      for (const line of lines) expect(calculated(line, equation.value[0])).toBeCloseTo(equation.value[0], 4);
    }
  },
);

test("the trapezoidal rule's second step is written as a textbook writes it", () => {
  const problem = { equations: ["y(t) = 1 - integral((1 + t - s) * y(s), s, 0, t)"], domain: { t: [0, 1] } };
  const request = { problem, method: { ...direct("trapezoid"), steps: 10 } };
  const data = stepViewData({ ...request, n: 2 });
  const [symbols, numbers] = typesetEquation(data, data.equations[0]).lines.map((line) =>
    line.join(" ").replace(/\\,|\\big[lr]/g, ""),
  );
  expect(symbols).toBe("g(t_{2}) + h[\\tfrac{1}{2}K_{20}{y}_{0} + K_{21}{y}_{1} + \\tfrac{1}{2}K_{22}{y}_{2}]");
  expect(numbers).toBe("1 + 0.1[\\tfrac{1}{2}(-1.2)(1) + (-1.1)(0.9) + \\tfrac{1}{2}(-1){y}_{2}]");
  const latex = workedSolution(stateProblem({ problem }), data, stepsInFull({ ...request, steps: [1, 2] }));
  expect(latex).toContain("So ${y}_{1} = 0.9$.");
  expect(latex).toContain(`So \${y}_{2} = ${(0.841 / 1.05).toFixed(6)}$.`);
});

/** By the shoelace formula, over each closed shape. */
const areaOf = ({ x, y }) => x.reduce((sum, from, k) => sum + (((x[k + 1] - from) * (y[k] + y[k + 1])) / 2 || 0), 0);

test.each([
  direct("trapezoid"),
  direct("simpson-end"),
  direct("gregory"),
  { id: "collocation", points: "radau" },
  { id: "runge-kutta", stages: 2 },
])("the area shaded for %j is the integral that the step took", (method) => {
  const { equations, integrand } = stepViewData({ problem: PROBLEMS.nonlinear, method: { ...method, steps: 6 }, n: 5 });
  const { left, outside } = equations.at(-1);
  expect(areaOf(integrand.area)).toBeCloseTo(left[0] - outside[0], 3);
});

test("Newton's iterates of a nonlinear step start from the last value and converge quadratically", () => {
  const { equations, values } = stepViewData({
    problem: PROBLEMS.nonlinear,
    method: { ...direct("trapezoid"), steps: 6 },
    n: 2,
  });
  const [{ iterates, value }] = equations;
  const [first, second, third] = iterates.map(([iterate]) => Math.abs(iterate - value[0]));
  expect(iterates[0]).toEqual(values[1].value);
  expect(second).toBeLessThan(first ** 2);
  expect(third).toBeLessThan(second ** 2);
});

test.each(["linear", "Abel"])("Picard's error stays below its bound on the %s equation", (name) => {
  const { curves, error, bound } = stepViewData({
    problem: PROBLEMS[name],
    method: { id: "picard", steps: 5 },
    n: 4,
  }).iterates;
  expect(curves).toHaveLength(5);
  expect(error.y.filter((value, k) => !(value <= bound.y[k] + 1e-9))).toEqual([]);
});

test("every method that takes an equation in one variable has both pictures", () => {
  for (const { id } of describeMethods()) {
    const problem = Object.values(PROBLEMS).find((each) => !statusOf(each, { id }).declined);
    if (!problem || id === "picard") continue;
    const { soFar, integrand } = stepViewData({ problem, method: { id }, n: 3 });
    expect([...soFar.curve.y, ...integrand.truth.y].every(Number.isFinite), id).toBe(true);
    expect(areaOf(integrand.area), id).toBeCloseTo(areaOf(integrand.truth), 1);
  }
});

test("a kernel that vanishes on the diagonal is written as 0 there", () => {
  for (const integrand of ["(1 - exp(s-t)) * y(s)", "sin(t-s) * y(s)^2"]) {
    const problem = on(`y(t) = 1 - integral(${integrand}, s, 1, t)`);
    const { equations } = stepViewData({ problem, method: { ...direct("trapezoid"), steps: 8 }, n: 2 });
    expect(equations[0].summands.map(({ value }) => value[0] === 0)).toEqual([false, false, true]);
  }
});

test("beside an impulse, a step gives the unknown itself as well as its continuous part", () => {
  const problem = on("y'(t) = delta(t - 1.5) - y(t)", { conditions: ["y(1) = 1"] });
  const { equations, values } = stepViewData({ problem, method: { ...direct("trapezoid"), steps: 8 }, n: 4 });
  expect(equations.map(({ name }) => name)).toEqual(["w'", "y", "w"]);
  expect(equations[1].value[0]).toBeCloseTo(values.at(-1).value[0], 12);
});
