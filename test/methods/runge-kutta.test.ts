import { describe, expect, it } from "vitest";
import { type MethodInput, type ProblemInput, solve } from "../../src/engine/index.ts";
import { familyPoints } from "../../src/engine/numerics/rules.ts";
import { collocationTableau, tableauOrder, TABLEAUS } from "../../src/engine/solvers/runge-kutta/tableaus.ts";
import { errorOf, expectOrder, statusOf } from "./support.ts";

/** The integrand does not split into a kernel and a density. */
const NONLINEAR: ProblemInput = {
  equations: [
    "u(x) = exp(x) - (sin(x * exp(x)) - sin(x * exp(-1))) / 2 + integral(x * u(r) * cos(x * u(r)), r, -1, x) / 2",
  ],
  domain: { x: [-1, 0.5] },
  exact: { u: "exp(x)" },
};
const SYSTEM: ProblemInput = {
  equations: [
    "2 p(x) = 2 cos(1) - 2 integral(q(r), r, 1, x)",
    "q(x) = sin(1) + integral(p(r) * (p(r)^2 + q(r)^2), r, 1, x)",
  ],
  domain: { x: [1, 3] },
  exact: { p: "cos(x)", q: "sin(x)" },
};
const NODES = { measure: { error: "nodes" } } as const;
const on = (equation: string, end = 1): ProblemInput => ({ equations: [equation], domain: { t: [0, end] } });

describe("runge-kutta", () => {
  const HEUN = { c: [0, 1], a: [[], [1]], b: [0.5, 0.5] };

  it.each<[Omit<MethodInput, "id">, number]>([
    [{ stages: 2, points: "lobatto" }, 2],
    [{ stages: 3 }, 5],
    [{ stages: 2, points: "gauss" }, 4],
    [{ variant: "pouzet", stages: 2 }, 3],
    [{ variant: "pouzet", stages: 2, points: "gauss" }, 4],
    [{ variant: "explicit", tableau: "euler" }, 1],
    [{ variant: "explicit", tableau: "explicit3" }, 3],
    [{ variant: "explicit" }, 4],
    [{ tableau: HEUN }, 2],
    [{ tableau: collocationTableau([1 / 3, 1]) }, 3],
  ])("with %j has order %i at the nodes", (options, order) => {
    for (const problem of [NONLINEAR, SYSTEM]) {
      expectOrder(problem, { id: "runge-kutta", ...options }, order, { ...NODES, steps: [32, 64] });
    }
  });

  it("keeps its order between the nodes", () => {
    expectOrder(SYSTEM, { id: "runge-kutta", stages: 2 }, 3);
  });

  it("has order 3/2 where the kernel is a square root", () => {
    const problem = { ...on("y(t) = 1 - 2/3 * t^1.5 + integral(sqrt(t-s) * y(s), s, 0, t)"), exact: { y: "1" } };
    expectOrder(problem, { id: "runge-kutta" }, 1.5, NODES);
  });

  it.each(["runge-kutta", "fast-runge-kutta"])("%s takes the limit of a kernel that is 0/0 on the diagonal", (id) => {
    const problem = on("y(t) = 1 - integral(sin(t-s) / (t-s) * y(s), s, 0, t)");
    const reference = solve(problem, { id: "collocation", stages: 6 }).at(1) as number;
    expect(solve(problem, { id, variant: "explicit" }).at(1)).toBeCloseTo(reference, 7);
  });

  it("solves a complex equation from right to left", () => {
    const problem = { ...on("y(t) = 1 + i * integral(y(s), s, t, 1)"), exact: { y: "exp(i * (1 - t))" } };
    expect(errorOf(problem, { id: "runge-kutta" })).toBeLessThan(1e-10);
  });

  it("finds the order of a tableau from its rooted trees", () => {
    expect(Object.values(TABLEAUS).map(tableauOrder)).toEqual([1, 3, 4]);
    expect(tableauOrder(collocationTableau(familyPoints("gauss", 4)))).toBe(8);
    expect(tableauOrder({ ...HEUN, a: [[], [0.5]] })).toBe(1);
    expect(tableauOrder({ ...HEUN, c: [0, 0.5] })).toBe(1);
  });

  it("warns of a tableau that does not converge, and refuses stages outside the step", () => {
    expect(statusOf(SYSTEM, { id: "runge-kutta", tableau: { ...HEUN, b: [1, 1] } }).preRunWarnings[0]).toMatch(
      /converge/,
    );
    expect(() => solve(SYSTEM, { id: "runge-kutta", tableau: { ...HEUN, c: [0, 2] } })).toThrow(/from 0 to 1/);
  });

  it.each([{}, { variant: "explicit" }])("with %j stops, and says so, where the solution blows up", (options) => {
    const run = solve(on("y(t) = 1 + integral(y(s)^2, s, 0, t)", 2), { id: "runge-kutta", steps: 100, ...options });
    expect(run.warnings.join()).toMatch(/stopped/);
    expect(Math.abs(run.reached - 1)).toBeLessThan(0.1);
    expect(Number.isFinite(run.at(run.reached))).toBe(true);
  });

  it.each<[string, object, RegExp]>([
    ["t = integral(exp(t-s) * y(s), s, 0, t)", {}, /second kind/],
    ["y(t) = 1 + integral(y(s), s, 0, 1) / 2", {}, /Fredholm/],
    ["y(t) = 1 + integral(y(s) / sqrt(t-s), s, 0, t)", {}, /unbounded/],
    ["y(t) = 1 + integral((t-s)^1.5 * y(s), s, 0, t)", { variant: "pouzet" }, /not defined/],
    ["y(t) = 1 + integral(y(s) / sqrt(s), s, 0, t)", { points: "lobatto" }, /infinite at the start/],
  ])("declines %s", (equation, options, reason) => {
    expect(statusOf(on(equation), { id: "runge-kutta", ...options }).declined).toMatch(reason);
  });
});

describe("theta", () => {
  const QUADRATURES = ["accurate", "collocation", "pouzet"];

  it.each(QUADRATURES)("has order 1, and 2 at the midpoints, with the %s quadrature", (quadrature) => {
    for (const problem of [NONLINEAR, SYSTEM]) {
      for (const theta of [0, 0.7]) expectOrder(problem, { id: "theta", theta, quadrature }, 1);
      expectOrder(problem, { id: "theta", quadrature }, 2, { measure: { error: "collocation" } });
    }
  });

  it.each([
    [0.5, [0.2869760894, 0.2862300879, 0.2885428321]],
    [1, [0.3014639429, 0.3499884246, 0.3499884246]],
  ])("with θ = %d ends the seasonal epidemic at the recomputed values", (theta, values) => {
    const epidemic = on(
      "y(t) = 0.05 exp(-t) + 0.05 + 0.025 sin(2 pi t) + integral(1.2 exp(s-t) * y(s) * (1 - y(s)), s, 0, t)",
      40,
    );
    QUADRATURES.forEach((quadrature, k) => {
      expect(solve(epidemic, { id: "theta", theta, quadrature, steps: 200 }).at(40)).toBeCloseTo(values[k], 9);
    });
  });

  it("takes a singular kernel only with accurate integrals", () => {
    const abel = {
      ...on("y(t) = 1 + t + 2 sqrt(t) + 4/3 t^1.5 - integral(y(s) / sqrt(t-s), s, 0, t)"),
      exact: { y: "1 + t" },
    };
    expectOrder(abel, { id: "theta", theta: 1 }, 1, { steps: [128, 256] });
    expect(statusOf(abel, { id: "theta", quadrature: "collocation" }).declined).toMatch(/unbounded/);
  });
});
