import { expect, test } from "vitest";
import { legendreMoments, Modes } from "../../src/engine/history/exponential-modes.ts";
import { solve } from "../../src/engine/index.ts";
import { legendreValues } from "../../src/engine/numerics/basis.ts";
import { gaussLegendre } from "../../src/engine/numerics/rules.ts";
import { expectTrusted, manufactured, stated } from "../automatic/support.ts";

test.each([-0.999, -0.5, -0.1, -0.005, -1e-6, 0.3, 1.5])(
  "lag^%f is its sum of exponentials over twenty decades",
  (power) => {
    const modes = new Modes({ power, decay: 0 }, 7);
    for (let lag = 7; lag > 1e-19; lag /= 3.1) {
      const sum = Array.from(
        { length: modes.countAt(lag) },
        (_, k) => modes.weights[k] * Math.exp(-modes.rates[k] * lag),
      ).reduce((a, b) => a + b);
      expect(Math.abs(sum * lag ** (modes.degree - power) - 1)).toBeLessThan(2e-14);
    }
  },
);

test.each([-30, -1e-9, 0, 1e-9, 0.7, 40, 280, 320, 5000])(
  "the Legendre moments of exp(-%f (1 - x)) agree with quadrature",
  (z) => {
    const [moments, summed] = [new Float64Array(16), new Float64Array(16)];
    const { nodes, weights } = gaussLegendre(30);
    const panels = 400;
    legendreMoments(z, 16, moments, 0);
    for (let panel = 0; panel < panels; panel++) {
      nodes.forEach((node, q) => {
        const back = (panel + node) / panels;
        legendreValues(16, 1 - back).forEach(
          (value, n) => (summed[n] += (value * weights[q] * Math.exp(-z * back)) / panels),
        );
      });
    }
    moments.forEach((moment, n) => expect(Math.abs(moment - summed[n])).toBeLessThan(1e-13 * summed[0]));
  },
);

test.each([
  ["tempered", manufactured("Y(t) + integral(exp(-3*(t-s))*(t-s)^(-0.3)*Y(s)^2, s, 0, t)", "2 + sin(3*t)", [0, 9])],
  ["growing", manufactured("Y(t) + integral(exp((t-s)/2)*Y(s)/sqrt(t-s), s, 0, t)", "2 + sin(3*t)", [0, 9])],
  ["vanishing", manufactured("Y(t) + integral((t-s)^1.4*sin(Y(s)), s, 0, t)", "cos(4*t) + sqrt(t)", [0, 4])],
  [
    "long",
    stated("y(t) = 1 - 3*integral(y(s)/sqrt(pi*(t-s)), s, 0, t)", "mittagLeffler(0.5, 1, -3*sqrt(t))", [0, 1e9]),
  ],
])("automatic keeps its digits with a %s power kernel", (_, problem) => void expectTrusted(problem));

test("the work of a fractional equation grows like its length", () => {
  const work = (end) =>
    solve(stated("caputo(y(t), 0.5) = sin(t) - y(t)", undefined, [0, end], { conditions: ["y(0) = 0"] })).evaluations;
  expect(work(4000)).toBeLessThan(11 * work(400));
});

test("a kernel that is a polynomial times an exponential keeps its digits over 200,000 steps", () => {
  const problem = stated("y(t) = 1 - integral((t-s)*exp(-(t-s))*y(s), s, 0, t)", undefined, [0, 5]);
  const run = solve(problem, { id: "collocation", stages: 3, points: "radau", steps: 200_000 });
  expect(run.at(5)).toBeCloseTo((1 + Math.exp(-5) * (Math.cos(5) + Math.sin(5))) / 2, 13);
});
