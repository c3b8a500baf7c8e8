/** What the lessons of a first course say, in their captions and their answers. */
import { expect } from "vitest";
import { stepViewData } from "../../src/engine/analysis/steps/step-view-data.ts";
import { measureError, solve, spectralRadius } from "../../src/engine/index.ts";
import { convergenceOf } from "./support.ts";

const run = ({ problem, methods }, k = 0, change = {}) => solve(problem, { ...methods[k], ...change });
const shown = ({ problem, methods, view }, n = view.steps.n, k = 0) => stepViewData({ problem, method: methods[k], n });
const worst = (solution, f, times) => Math.max(...times.map((t) => Math.abs(solution.at(t) - f(t))));
const nodeError = (study, k = 0) => measureError(study.problem, run(study, k), { error: "nodes" });
const changed = (study, change) => ({ ...study, problem: { ...study.problem, ...change } });
const orders =
  (...expected) =>
  (study) =>
    expect(convergenceOf(study).map(({ observed }) => observed)).toEqual(
      expected.map((order) => expect.closeTo(order, 0.7)),
    );
const TIMES = [0.5, 1, 2, 3];

export const BEGINNINGS = {
  "What a Volterra equation is": [
    (study) => expect(worst(run(study), Math.exp, TIMES)).toBeLessThan(1e-8),
    (study) => expect(worst(run(study), Math.cos, [...TIMES, 10])).toBeLessThan(1e-8),
    (study) => {
      const terms = Array.from({ length: 20 }, (_, k) => shown(study, k + 1).equations[0].summands.length);
      expect(terms.reduce((all, count) => all + count)).toBe(230);
    },
    (study) => {
      expect(run(study).at(3.6)).toBeLessThan(-0.1);
      expect(worst(run(changed(study, { parameters: { a: 100 } })), (t) => Math.exp(-t), TIMES)).toBeLessThan(0.01);
    },
    (study) => expect(run(study).at(20) * Math.PI * Math.sqrt(20)).toBeCloseTo(1, 1),
  ],
  "Picard iteration and the resolvent": [
    (study) =>
      expect(shown(study, 3).values.map(({ value }) => value[0])).toEqual(
        [1, 4, 8.5, 13].map((y) => expect.closeTo(y, 10)),
      ),
    (study) => {
      const sixth = run(study, 0, { steps: study.view.steps.n });
      expect(worst(sixth, Math.cos, [2, 4])).toBeLessThan(0.01);
      expect(worst(sixth, Math.cos, [10])).toBeGreaterThan(200);
    },
    (study) => {
      const errors = convergenceOf(study)[0]
        .levels.filter(({ x }) => x % 4 === 0 && x <= 20)
        .map(({ error }) => error);
      const falls = errors.slice(1).map((error, k) => errors[k] / error);
      expect(errors[0]).toBeGreaterThan(1000);
      expect(falls).toEqual(falls.toSorted((a, b) => a - b));
    },
    (study) => expect(nodeError(study)).toBeLessThan(1e-9),
    (study) => {
      for (const solution of [run(study), run(changed(study, { definitions: ["g(t) = cos(3*t)"] }))]) {
        expect(worst(solution, (t) => solution.at(t, "z"), [...TIMES, 10])).toBeLessThan(1e-8);
      }
    },
  ],
  "The trapezoidal rule by hand": [
    (study) =>
      expect([0.1, 0.2].map((t) => run(study).at(t))).toEqual([expect.closeTo(0.9, 12), expect.closeTo(0.80095, 5)]),
    (study) => {
      const [first, second] = [1, 2].map((n) => shown(study, n).equations[0].summands);
      expect([first[0].kernel[0], second[0].kernel[0]]).toEqual([expect.closeTo(-1.1), expect.closeTo(-1.2)]);
      expect(second.map(({ weight }) => weight)).toEqual([0.05, 0.1, 0.05]);
    },
    (study) => expect(nodeError(study)).toBeLessThan(1e-3),
    (study) =>
      expect([0, 1].map((k) => nodeError(study, k) / nodeError(study, k + 1))).toEqual([
        expect.closeTo(4, 1),
        expect.closeTo(4, 1),
      ]),
    orders(1, 2, 4),
  ],
  "Why Simpson's rule can fail": [
    (study) => {
      const [last, first] = [0, 1].map((k) => shown(study, 7, k).equations[0].summands.map(({ weight }) => 3 * weight));
      expect(last.slice(-3)).toEqual([9 / 8, 9 / 8, 3 / 8].map((weight) => expect.closeTo(weight)));
      expect(first).toEqual(last.toReversed());
    },
    orders(4, 4),
    (study) => {
      expect(nodeError(study)).toBeLessThan(0.01);
      expect([run(study, 1).at(10) * run(study, 1).at(9.8) < 0, nodeError(study, 1) > 100]).toEqual([true, true]);
    },
    (study) => {
      const radius = (z) => spectralRadius(study.methods[1], { id: "basic", z: [z, 0] });
      expect(radius(study.view.stability.point[0])).toBeCloseTo(1.29, 2);
      expect(Math.min(...[-1e-3, -0.1, -10, -1e3].map(radius))).toBeGreaterThan(1);
      const fine = run(study, 1, { steps: 400 });
      expect(Math.log(fine.at(10) / fine.at(9))).toBeCloseTo(4 / 3, 2);
    },
    (study) => {
      const [simpson, midpoint] = convergenceOf(study);
      expect(simpson.levels.at(-1).error).toBeGreaterThan(1000 * simpson.levels.at(-2).error);
      expect(midpoint.observed).toBeCloseTo(2, 1);
    },
  ],
};

export const FRACTIONAL = {
  "Fractional equations": [
    (study) => {
      expect(run(study).at(10)).toBeCloseTo(0.12, 2);
      expect(run(study).at(0.1)).toBeLessThan(Math.exp(-0.1));
    },
    (study) => {
      const { summands, outside } = shown(study).equations[0];
      expect([outside[0], summands[0].kernel[0]]).toEqual([1, expect.closeTo(-1 / 1.4891922, 6)]);
      expect(summands.reduce((all, { weight }) => all + weight, 0)).toBeCloseTo(1.25 ** 0.6 / 0.6, 10);
    },
    (study) => {
      orders(0.6, 1.2)(study);
      const first = measureError(study.problem, run(study), { error: "at", point: 1 / 16 });
      expect(first).toBeCloseTo(nodeError(study), 12);
    },
    orders(1.4, 2),
    orders(2, 1),
  ],
};
