import { expect, it } from "vitest";
import { stateProblem } from "../../src/worker/editor/statement.ts";

it("an exported problem states its history, its interval and its parameters", () => {
  const problem = {
    equations: ["y(t) = lambda * integral(y(s), s, t - tau, t)"],
    domain: { t: [0, "pi"] },
    parameters: { lambda: -0.5, tau: "sqrt(2)" },
    history: { y: 1 },
  };
  expect(stateProblem({ problem }).slice(1)).toEqual([
    String.raw`y(t) = 1, \quad t < 0`,
    String.raw`0 \le t \le \pi, \quad \lambda = -0.5, \quad \tau = \sqrt{2}`,
  ]);
});

it("a problem that is solved from the right has its history beyond the right end", () => {
  const problem = { equations: ["y(t) = integral(y(s), s, t, t + 1)/2"], domain: { t: [0, 3] }, history: { y: 1 } };
  expect(stateProblem({ problem })[1]).toBe(String.raw`y(t) = 1, \quad t > 3`);
});
