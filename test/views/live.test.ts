import { afterEach, describe, expect, test, vi } from "vitest";
import { studyConvergence } from "../../src/engine/analysis/convergence.ts";
import { profileError } from "../../src/engine/analysis/display/error-profile.ts";
import { expressionViewData } from "../../src/engine/analysis/display/expression.ts";
import { solutionViewData, valuesInFull } from "../../src/engine/analysis/display/solution-view-data.ts";
import { heldRange } from "../../src/ui/views/common/provisional.ts";
import { solutionFigure } from "../../src/ui/views/solution/solution-figure.ts";

afterEach(() => vi.restoreAllMocks());

/** Every reading of the clock takes this long. */
function slowClock(milliseconds: number) {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => (now += milliseconds));
}

function partsOf(view, request) {
  const parts = [];
  view(request, (_, part) => part && parts.push(part));
  return parts;
}

const missOf = ({ t, values }, truth) => Math.max(...t.map((time, k) => Math.abs(values[0][k] - truth(time))));

const COSINE = { equations: ["y(t) = 1 - integral((t-s)*y(s), s, 2, t)"], domain: { t: [2, 8] } };

describe("a slow run's curve is handed over as it grows", () => {
  test.each([
    { id: "collocation", stages: 2, steps: 200 },
    { id: "direct-quadrature", steps: 200 },
    { id: "convolution-quadrature", steps: 200 },
    { id: "generalized-multistep", k1: 1, k2: 0, steps: 200 },
    { id: "runge-kutta", steps: 200 },
    { id: "fast-runge-kutta", steps: 200 },
    { id: "two-step-collocation", steps: 200 },
    { id: "two-step-collocation", tolerance: 1e-7 },
    { id: "adaptive-collocation", tolerance: 1e-7, maxStep: 0.05 },
    { id: "multiprojection", stages: 2, steps: 100 },
    { id: "multistep-collocation", smoothing: 2, steps: 200 },
  ])("by %j", (method) => {
    slowClock(30);
    const parts = partsOf(solutionViewData, { problem: COSINE, method });
    const ends = parts.map(({ stoppedAt }) => stoppedAt);
    expect(new Set(ends).size).toBeGreaterThan(3);
    expect(ends).toEqual(ends.toSorted((a, b) => a - b));
    expect(parts.every(({ isProvisional, probe }) => isProvisional && !probe.values)).toBe(true);
    expect(missOf(parts.at(-1).line.curve, (t) => Math.cos(t - 2))).toBeLessThan(0.01);
  });

  test("from the right end, in an expression, and as an error", () => {
    slowClock(30);
    const problem = {
      equations: ["y(t) = 1 + integral(y(s), s, t, 1)"],
      domain: { t: [0, 1] },
      exact: { y: "exp(1-t)" },
    };
    const last = (view, steps, more) =>
      partsOf(view, { problem, method: { id: "collocation", stages: 3, steps }, ...more }).at(-1);
    expect(missOf(last(solutionViewData, 50, {}).line.curve, (t) => Math.exp(1 - t))).toBeLessThan(1e-5);
    expect(missOf(last(expressionViewData, 51, { expression: "log(y(t))" }).line.curve, (t) => 1 - t)).toBeLessThan(
      1e-5,
    );
    expect(missOf(last(profileError, 52, { form: "absolute" }).line.curve, () => 0)).toBeLessThan(1e-5);
  });

  test("a quick run hands over nothing", () => {
    slowClock(0);
    expect(partsOf(solutionViewData, { problem: COSINE, method: { id: "collocation", steps: 300 } })).toEqual([]);
  });

  test("an axis stands still while the curve fits, and then moves with room to spare", () => {
    expect(heldRange([0, 3], [-1, 4])).toEqual([-1, 4]);
    expect(heldRange([0, 6], [-1, 4])).toEqual([-1, 8]);
    expect(heldRange([0, 4], [-1e6, 1e6])).toEqual([-0.2, 4.2]);
  });
});

test("a chaotic run is drawn whole, and its later part is in no table", () => {
  const problem = {
    equations: ["x'(t) = 10*(y(t) - x(t))", "y'(t) = x(t)*(28 - z(t)) - y(t)", "z'(t) = x(t)*y(t) - 8/3*z(t)"],
    conditions: ["x(0) = -8", "y(0) = 8", "z(0) = 27"],
    domain: { t: [0, 50] },
  };
  const method = { id: "automatic", tolerance: 1e-4, seconds: 600 };
  const data = solutionViewData({ problem, method });
  const { t, values } = data.line.shape;
  expect([t[0], t.at(-1)]).toEqual([data.stoppedAt, 50]);
  expect(values[0][0]).toBeCloseTo(data.line.curve.values[0].at(-1), 3);
  expect(Math.max(...valuesInFull(problem, method).axes[0])).toBe(data.stoppedAt);
  expect([data.probe.values, data.table.values[0].at(-1)]).toEqual([undefined, NaN]);
  const doubled = expressionViewData({ problem, method, expression: "2*x(t)" }).line.shape;
  expect(Math.max(...doubled.values[0])).toBeCloseTo(2 * Math.max(...values[0]), 6);
  for (const choice of [
    { show: "curves", unknown: "" },
    { show: "phase", unknown: "x", against: "z" },
  ]) {
    const { traces } = solutionFigure([{ slot: 0, data }], choice, undefined);
    expect(traces.filter(({ name, showlegend }) => showlegend && name.startsWith("shape only"))).toHaveLength(1);
  }
});

test("a reference that runs out of time says so, and goes further when it is given more", () => {
  slowClock(200);
  const problem = { equations: ["y(t) = sin(40*t) - integral(cos(t*s)*y(s), s, 0, t)"], domain: { t: [0, 6] } };
  const study = (seconds) =>
    studyConvergence({
      problem,
      method: { id: "collocation" },
      measure: { norm: "nodes", seconds },
      sweep: { against: "steps", coarsest: 8, finest: 16 },
    });
  expect(() => study(undefined)).toThrow(expect.objectContaining({ field: "reference.seconds" }));
  expect(study(86_400).levels).toHaveLength(2);
});

describe("with noisy samples", () => {
  const at = Array.from({ length: 101 }, (_, k) => k / 20);
  const values = at.map((t, k) => Math.sin(t) + 0.03 * (((k * k * Math.SQRT2) % 1) - 0.5));
  const study = (equation) =>
    studyConvergence({
      problem: { equations: [equation], domain: { t: [0, 5] }, samples: { f: { at, values, noise: 0.009 } } },
      method: { id: "collocation", stages: 1, points: "radau" },
      measure: { norm: "nodes" },
      sweep: { against: "steps", coarsest: 16, finest: 256 },
    });

  test("a method of order 1 still shows that order on an equation of the second kind", () => {
    const { observed, provenance } = study("y(t) = f(t) - integral(exp(s-t)*y(s), s, 0, t)");
    expect(provenance.noisy).toBe("fitted");
    expect(observed).toBeCloseTo(1, 1);
  });

  test("no order is read against a regularised solution, and no error is called too small", () => {
    const { observed, explanation } = study("integral(exp(s-t)*y(s), s, 0, t) = f(t)");
    expect(observed).toBeUndefined();
    expect(explanation).toContain("regularised");
  });
});
