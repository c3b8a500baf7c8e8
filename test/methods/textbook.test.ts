import { describe, expect, test } from "vitest";
import { solve, spectralRadius } from "../../src/engine/index.ts";
import * as classes from "./classes.ts";
import { errorOf, expectationOf, expectMend, expectOrder, NODES, statusOf } from "./support.ts";

const direct = (rule, rest = {}) => ({ id: "direct-quadrature", rule, ...rest });
const product = (rule, rest = {}) => ({ id: "product-integration", rule, ...rest });
const lubich = (rest = {}) => ({ id: "convolution-quadrature", ...rest });
const ADAMS_MOULTON = { rho: [0, -12, 12], sigma: [-1, 8, 5] };
const AT_NODES = { measure: NODES, steps: [48, 96] };

const relaxation = (order, rate = -1, end = 1) => ({
  equations: [`caputo(y(t), ${order}) = ${rate} * y(t)`],
  domain: { t: [0, end] },
  conditions: ["y(0) = 1"],
  exact: { y: `mittagLeffler(${order}, 1, ${rate} * t^${order})` },
});
const OSCILLATOR = {
  equations: ["y(t) = 1 - integral((t-s)*y(s), s, 0, t)"],
  domain: { t: [0, 10] },
  exact: { y: "cos(t)" },
};
const FIRST_KIND = classes.firstKind();

describe.each([
  [direct("left-rectangle"), 1],
  [direct("midpoint"), 2],
  [direct("simpson-end"), 4],
  [direct("gregory", { order: 5 }), 5],
  [product("predictor-corrector"), 2],
  [lubich({ order: 3 }), 3],
])("%j has order %d", (method, order) => {
  test.each(["SYSTEM", "COMPLEX", "SECOND_ORDER"])("on %s", (name) =>
    expectOrder(classes[name], method, order, AT_NODES),
  );
});

test.each([
  [direct("left-rectangle"), 1],
  [direct("right-rectangle"), 1],
  [direct("trapezoid"), 2],
  [direct("midpoint"), 2],
  [lubich({ order: 3 }), 3],
])("%j has order %d on a nonlinear equation of the first kind", (method, order) =>
  expectOrder(classes.NONLINEAR_FIRST_KIND, method, order, AT_NODES),
);

test.each([direct("simpson-end"), direct("simpson-start"), direct("gregory"), lubich({ formula: ADAMS_MOULTON })])(
  "%j diverges on the first kind, and says so beforehand",
  (method) => {
    expect(statusOf(FIRST_KIND, method).preRunWarnings.join()).toContain("diverge");
    expect(errorOf(FIRST_KIND, { ...method, steps: 64 }, NODES)).toBeGreaterThan(1);
  },
);

test("the midpoint rule is collocation at one Gauss point, with that point's rule", () => {
  const collocation = { id: "collocation", stages: 1, quadrature: "collocation", steps: 5 };
  const [rule, collocated] = [direct("midpoint", { steps: 5 }), collocation].map((method) =>
    solve(classes.NONLINEAR, method),
  );
  for (const x of [1.2, 2, 2.8]) expect(rule.at(x)).toBeCloseTo(collocated.at(x), 13);
});

test.each([
  ["a logarithm", classes.LOGARITHMIC, { grading: 1.5 }],
  ["Abel's kernel in the first kind", classes.abelFirstKind(), {}],
  ["a singular kernel beside a derivative", classes.SINGULAR_DIFFERENTIAL, {}],
])("the product trapezoidal rule has order 2 with %s", (_, problem, options) =>
  expectOrder(problem, product("trapezoid", options), 2, AT_NODES),
);

test("a start like t^β leaves the product trapezoid 2β at the nodes and 1 + β later, and grading restores 2", () => {
  const [problem, method] = [relaxation(0.7), product("trapezoid")];
  expectOrder(problem, method, 1.4, AT_NODES);
  expectOrder(problem, method, 1.7, { ...AT_NODES, measure: { error: "at", point: 1 } });
  expect(expectMend(problem, method, /power 0.7/, AT_NODES).grading).toBe(1.5);
});

test("a jump in the forcing leaves order 1, and a factor 1/√s order 1 until the mesh is graded", () => {
  const jumping = { equations: ["y(t) = (t > 1 ? 2 : 1) - integral(y(s), s, 0, t)"], domain: { t: [0, 2] } };
  expectOrder({ ...jumping, exact: { y: "exp(-t) + (t > 1 ? exp(1-t) : 0)" } }, direct("simpson-end"), 1, AT_NODES);
  const problem = {
    equations: ["y(t) = 1 - integral(y(s)/sqrt(s), s, 0, t)"],
    domain: { t: [0, 1] },
    exact: { y: "exp(-2*sqrt(t))" },
  };
  expectOrder(problem, product("trapezoid"), 1, AT_NODES);
  expectMend(problem, product("trapezoid"), /power/, AT_NODES);
});

test.each([
  ["a root of a solution that starts at 0", "y(t) = t + integral(sqrt(y(s)), s, 0, t)", product("trapezoid")],
  ["a power that changes with t", "y(t) = 1 - integral((t-s)^(t/8 - 0.5) * y(s), s, 0, t)", product("trapezoid")],
  ["a Riemann-Liouville derivative", "riemannLiouville(y(t), 0.5) = 1 - y(t)", product("l1"), ["y(0) = 0"]],
  ["an order that changes with t", "caputo(y(t), 0.5 + t/8) = -y(t)", { id: "spectral-collocation" }, ["y(0) = 1"]],
])("%s is solved as automatic solves it", (_, equation, method, conditions = undefined) => {
  const problem = { equations: [equation], domain: { t: [0, 2] }, conditions };
  expect(solve(problem, { ...method, steps: 64 }).at(2)).toBeCloseTo(solve(problem).at(2), 2);
});

test("collocation's product rule declines a power that changes with t", () => {
  const problem = { equations: ["y(t) = 1 - integral((t-s)^(t/8 - 0.5) * y(s), s, 0, t)"], domain: { t: [0, 2] } };
  expect(() => solve(problem, { id: "collocation", quadrature: "collocation" })).toThrow(/power changes with t/);
});

test("the predictor-corrector says when its steps are too long, though its values do not zigzag", () => {
  const stiff = { equations: ["y(t) = 1 - 300*integral(y(s) - cos(s), s, 0, t)"], domain: { t: [0, 2] } };
  expect(solve(stiff, product("predictor-corrector", { steps: 200 })).warnings.join()).toContain("far apart");
  expect(solve(stiff, product("predictor-corrector", { steps: 400 })).warnings).toEqual([]);
});

test("the L1 scheme has order min(rβ, 2 − β)", () => {
  expectOrder(relaxation(0.7), product("l1"), 0.7, AT_NODES);
  expectOrder(relaxation(0.7), product("l1", { grading: 3 }), 1.3, AT_NODES);
});

test("the L1 scheme is stable just where its run decays", () => {
  const at = (z) => ({ id: "abel", z: [z, 0], alpha: 0.5 });
  expect(spectralRadius(product("l1"), at(-50))).toBe(1);
  const run = solve(relaxation(0.5, 0.3 * Math.sqrt(Math.PI), 80), product("l1", { steps: 80 }));
  expect(run.at(80) / run.at(79)).toBeCloseTo(spectralRadius(product("l1"), at(0.3)), 5);
});

test.each([direct("simpson-end"), direct("simpson-start"), direct("gregory"), lubich({ order: 4 })])(
  "%j gives the same by FFT as by direct sums",
  (method) => {
    const summed = { ...OSCILLATOR, equations: ["y(t) = 1 - integral((t-s)*(y(s) + 1e-300*sin(t*y(s))), s, 0, t)"] };
    const [fast, slow] = [OSCILLATOR, summed].map((problem) => solve(problem, { ...method, steps: 201 }));
    expect(fast.at(10)).toBeCloseTo(slow.at(10), 11);
    expect(fast.evaluations).toBeLessThan(slow.evaluations / 5);
  },
);

test("starting weights do not magnify rounding errors on a long run", () => {
  expect(errorOf(OSCILLATOR, lubich({ order: 6, steps: 20_000 }), NODES)).toBeLessThan(1e-11);
});

test("a kernel with no value beyond the diagonal gets its first values from a computed start", () => {
  const problem = classes.posed((u) => `${u}(x) + integral(${u}(r) / sqrt(x^2 - r^2), r, 1, x)`);
  expect(errorOf(problem, lubich({ steps: 64 }), NODES)).toBeLessThan(1e-3);
});

test("ill-conditioned starting weights are named, with the digits lost", () => {
  expect(statusOf(relaxation(0.3), lubich({ order: 3 })).preRunWarnings.join()).toMatch(/loses about 1\d of 16 digits/);
  expect(statusOf(relaxation(0.5), lubich()).preRunWarnings).toEqual([]);
});

test.each([
  [{ rho: [-1, 1], sigma: [1, 0] }, "must be implicit"],
  [{ rho: [-1, 1], sigma: [1, 1] }, "not consistent"],
  [{ rho: [-1, 1], sigma: [1] }, "two lists of equal length"],
])("the formula %j is refused", (formula, message) => {
  expect(() => solve(OSCILLATOR, lubich({ formula }))).toThrow(message);
});

test("a typed formula has its own order, and one that is not zero-stable is said to diverge", () => {
  expect(expectationOf(OSCILLATOR, lubich({ formula: ADAMS_MOULTON })).order).toBe(3);
  const formula = { rho: [2, -3, 1], sigma: [-2, 0, 1] };
  expect(statusOf(OSCILLATOR, lubich({ formula })).preRunWarnings.join()).toContain("factor of 2 each step");
});

describe("spectral collocation", () => {
  test.each(["SYSTEM", "COMPLEX", "BOUNDARY_VALUES", "NONLINEAR_FIRST_KIND"])(
    "reaches rounding level on %s",
    (name) => {
      expect(errorOf(classes[name], { id: "spectral-collocation", steps: 24 })).toBeLessThan(1e-10);
    },
  );

  test("resolves thirty periods with degree 128, and warns with degree 64", () => {
    const problem = { ...OSCILLATOR, domain: { t: [0, 180] } };
    expect(errorOf(problem, { id: "spectral-collocation", steps: 128 }, NODES)).toBeLessThan(1e-9);
    expect(solve(problem, { id: "spectral-collocation", steps: 64 }).warnings.join()).toContain("Raise the degree");
  });
});

describe("Picard's iterates", () => {
  test("are the partial sums of the Neumann series, for Abel's kernel too", () => {
    const problem = { equations: ["y(t) = 1 - integral(y(s)/sqrt(t-s), s, 0, t)"], domain: { t: [0, 1] } };
    const run = solve(problem, { id: "picard", steps: 3 });
    for (const t of [0, 1e-6, 0.3, 1]) {
      expect(run.at(t)).toBeCloseTo(1 - 2 * Math.sqrt(t) + Math.PI * t - (4 / 3) * Math.PI * t ** 1.5, 8);
    }
    expect(run.warnings.join()).toContain("have not settled");
  });

  test("of an ODE are the Taylor polynomials of its solution, and start from a guess", () => {
    const problem = { equations: ["y'(t) = i*y(t)"], conditions: ["y(0) = 1"], domain: { t: [0, 1] } };
    const [two, guessed] = [{ steps: 2 }, { steps: 1, guess: "exp(i*t)" }].map((options) =>
      solve(problem, { id: "picard", ...options }),
    );
    expect([two.at(1).re, two.at(1).im]).toEqual([expect.closeTo(0.5, 13), expect.closeTo(1, 13)]);
    expect(guessed.at(1).re).toBeCloseTo(Math.cos(1), 13);
  });

  test("are refused where they leave the equation's range", () => {
    const problem = { equations: ["y(t) = 1 - 3*integral(log(1 + y(s)), s, 0, t)"], domain: { t: [0, 2] } };
    expect(() => solve(problem, { id: "picard" })).toThrow("Iterate 2 has no finite value");
  });
});

test.each(["heaviside(t - 2)", "delta(t - 2)"])("a rule that integrates y′ falls to order 1 at %s", (forcing) => {
  const equations = [`y'(t) = ${forcing} - y(t) - integral(y(s), s, 0, t)`];
  const problem = { equations, conditions: ["y(0) = 1"], domain: { t: [0, 6] } };
  const trapezoid = { id: "direct-quadrature", rule: "trapezoid" };
  const [coarse, fine] = [96, 192].map((steps) => solve(problem, { ...trapezoid, steps }).at(6) - solve(problem).at(6));
  expect(Math.log2(coarse / fine)).toBeCloseTo(1, 1);
  expect(expectationOf(problem, trapezoid)?.order).toBe(1);
});
