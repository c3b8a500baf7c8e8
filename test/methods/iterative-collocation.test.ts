import { expect, test } from "vitest";
import { type MethodInput, type ProblemInput, solve } from "../../src/engine/index.ts";
import { expectErrors, expectMend, expectOrder, NODES, statusOf } from "./support.ts";
import * as on from "./classes.ts";

const iterative = (options = {}): MethodInput => ({ id: "iterative-collocation", ...options });
const cordial = (mu: number, k: (u: string) => string): ProblemInput =>
  on.posed((u) => `${u}(x) - integral((r - 1)^(${mu - 1}) / (x - 1)^${mu} * ${k(u)}, r, 1, x)`);
const linear = (mu: number, a: number): ProblemInput => cordial(mu, (u) => `(${a}) * ${u}(r)`);

const EXPONENTIAL: ProblemInput = {
  equations: ["y(t) = exp(t) - integral(s*exp(s), s, 0, t)/t^2 + integral(s/t^2 * y(s), s, 0, t)"],
  domain: { t: [0, 1] },
  exact: { y: "exp(t)" },
};

test.each<[string, ProblemInput]>([
  ["a weight with a root", on.CORDIAL],
  ["a weight that is infinite at the start", linear(0.5, 0.2)],
  ["a gain near −1", linear(2, -1.9)],
  ["a large μ", linear(30, 10)],
  ["a nonlinear equation", cordial(2.5, (u) => `sin(x*r + ${u}(r))`)],
])("three points give order 3 on %s", (_, problem) => expectOrder(problem, iterative(), 3, { steps: [32, 64] }));

test("a complex equation is solved as a system", () => {
  expectOrder(
    cordial(2, (u) => `exp(i*r) * ${u}(r)`),
    iterative({ stages: 2, guess: 1 }),
    2,
  );
});

test("sweeps to convergence give the recomputed errors", () => {
  expectErrors(EXPONENTIAL, iterative(), NODES, { 10: 4.05e-5, 40: 6.56e-7 });
});

test("a fixed number of sweeps leaves a floor, with a warning and a mend", () => {
  const method = iterative({ iterations: 5, guess: 0 });
  expectErrors(EXPONENTIAL, method, { error: "sup" }, { 10: 3.12e-2, 40: 3.12e-2 });
  expect(statusOf(EXPONENTIAL, method).preRunWarnings.join()).toMatch(/0\.031/);
  expect(expectMend(EXPONENTIAL, method, /fixed number/).iterations).toBe("converged");
});

test("sweeps that diverge on a later step stop the run, with a warning", () => {
  const run = solve(
    cordial(2, (u) => `-40 * (x - 1)^4 * ${u}(r)`),
    iterative({ steps: 8 }),
  );
  expect(run.reached).toBeLessThan(3);
  expect(run.warnings.join()).toMatch(/sweeps do not converge/);
});

test.each<[RegExp, ProblemInput, object]>([
  [/no such weight/, on.secondKind(), {}],
  [/no such weight/, on.posed((u) => `${u}(x) + integral(${u}(r)/(x + r - 2), r, 1, x)`), {}],
  [/second kind/, on.firstKind(), {}],
  [/must be smooth/, cordial(2, (u) => `(x - r)^(-1/2) * (x - 1)^(1/2) * ${u}(r)/4`), {}],
  [/multiplies the error by 1\.5/, linear(2, -3), {}],
  [/divide by 0/, on.CORDIAL, { points: "lobatto" }],
  [/beyond the diagonal/, cordial(2, (u) => `asin(r/x/1.01) * ${u}(r)/2`), {}],
])("it declines with %s", (reason, problem, options) => {
  expect(statusOf(problem, iterative(options)).declined).toMatch(reason);
});
