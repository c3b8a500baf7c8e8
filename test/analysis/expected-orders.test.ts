import { expect, test } from "vitest";
import { studyConvergence } from "../../src/engine/analysis/convergence.ts";
import { findExample } from "../../src/gallery/cases.ts";

const study = (problem, norm) =>
  studyConvergence({
    problem,
    method: { id: "collocation", stages: 3, points: "radau" },
    measure: { norm },
    sweep: { against: "steps", coarsest: 16, finest: 256 },
  });

// A break inside a step makes the error fall unevenly, so the order is read across all the levels.
test.each([
  ["a switch of the integrand in s", "y = 1 + integral((s < 0.3 ? 1 : 2)*y(s), s, 0, t)", undefined, 2],
  ["a switch of the kernel in the lag", "y = 1 + integral((t - s < 0.3 ? 1 : 0)*y(s), s, 0, t)", undefined, 2],
  ["a kink of the kernel in the lag", "y = 1 + integral(abs(t - s - 0.3)*y(s), s, 0, t)", undefined, 3],
  ["a jump in the history", "y = 1 + y(t - 0.7)/2 + integral(y(s), s, 0, t)", { y: "t < -0.4 ? 2 : 1" }, 0],
])("%s lowers the expected order to the one that is seen", (_, equation, history, order) => {
  const { expected, levels } = study({ equations: [equation], history, domain: { t: [0, 1] } }, "at");
  expect(expected.order).toBe(order);
  expect(Math.log2(levels[0].error / levels[4].error) / 4).toBeCloseTo(order, 0);
});

test.each([
  ["an integrand whose slope vanishes with the solution", "004-2"],
  ["a rough start whose error is largest at the far end", "013-1"],
  ["a cordial solution that starts with a high power", "010-7"],
  ["a stiff equation", "019-2"],
])("the expected order is the observed one on %s", (_, id) => {
  for (const norm of ["nodes", "at"]) {
    const { expected, observed } = study(findExample(id).problem, norm);
    expect(Math.abs(observed - expected.order)).toBeLessThan(0.1);
  }
});
