import { describe, expect, it } from "vitest";
import { type MethodInput, type ProblemInput, solve } from "../../src/engine/index.ts";
import { plan } from "../../src/engine/planning/plan.ts";
import { prepare } from "../../src/engine/problem/prepare.ts";
import { expectOrder, statusOf } from "./support.ts";

const FAST = ["fast-runge-kutta", "fast-collocation"];

const NONLINEAR: ProblemInput = {
  equations: ["u(x) = exp(x/2) + x * (exp(x) - exp(2 - x)) / 2 - integral(x * exp(r - x) * u(r)^2, r, 1, x)"],
  domain: { x: [1, 2] },
  exact: { u: "exp(x/2)" },
};
const SYSTEM: ProblemInput = {
  equations: [
    "p(x) = cos(1) - integral(q(r), r, 1, x)",
    "q(x) = sin(1) + (x - 1) * cos(1) - integral((x - r) * q(r) * (p(r)^2 + q(r)^2), r, 1, x)",
  ],
  domain: { x: [1, 4] },
  exact: { p: "cos(x)", q: "sin(x)" },
};

const withKernel = (kernel: string, transform?: string): ProblemInput => ({
  equations: ["y(t) = 1 - 0.3 * integral(k(t-s) * sin(y(s)), s, 0, t)"],
  definitions: [`k(x) = ${kernel}`],
  domain: { t: [0, 10] },
  transform,
});

/** The largest relative distance at the nodes between a method and its direct sum. */
function fromDirect(problem: ProblemInput, method: MethodInput): { distance: number; warnings: string[] } {
  const [fast, direct] = [method, { ...method, history: "direct" }].map((chosen) =>
    solve(problem, { steps: 203, ...chosen }),
  );
  expect(fast.reached).toBe(problem.domain.t[1]);
  const distances = fast.mesh.map((t) => Math.abs((fast.at(t) as number) / (direct.at(t) as number) - 1));
  return { distance: Math.max(...distances), warnings: fast.warnings };
}

describe("fast-collocation", () => {
  it.each<[object, "sup" | "nodes" | "collocation", number]>([
    [{ stages: 2 }, "sup", 2],
    [{ stages: 3 }, "nodes", 5],
    [{ stages: 2, points: "lobatto" }, "nodes", 2],
    [{ stages: 2, points: "gauss" }, "nodes", 2],
    [{ stages: 2, points: "gauss" }, "collocation", 3],
    [{ stages: 2, points: "gauss", iterated: true }, "nodes", 4],
    [{ stages: 2, points: "gauss", iterated: true }, "sup", 3],
  ])("with %j has, in the measure %s, order %i", (options, error, order) => {
    for (const problem of [NONLINEAR, SYSTEM]) {
      expectOrder(problem, { id: "fast-collocation", ...options }, order, { measure: { error } });
    }
  });

  it("has orders 1 − α, 2 (1 − α) and 2 − α on Abel's equation", () => {
    const abel: ProblemInput = {
      equations: ["y(t) = 1 - integral(y(s) / sqrt(t-s), s, 0, t) / sqrt(pi)"],
      domain: { t: [0, 1] },
      exact: { y: "exp(t) * erfc(sqrt(t))" },
    };
    const [method, steps] = [{ id: "fast-collocation" }, [128, 256] as [number, number]];
    expectOrder(abel, method, 0.5, { steps });
    expectOrder(abel, method, 1, { steps, measure: { error: "nodes" } });
    expectOrder(abel, method, 1.5, { steps, measure: { error: "at", point: 1 } });
  });

  it("is classical collocation where the density is the unknown", () => {
    const problem: ProblemInput = {
      equations: ["y(t) = 1 + integral(log(t-s) * y(s), s, 0, t)"],
      domain: { t: [0, 2] },
    };
    const [fast, classical] = ["fast-collocation", "collocation"].map((id) =>
      solve(problem, { id, stages: 3, points: "radau", steps: 40 }),
    );
    expect(fast.at(1.23)).toBeCloseTo(classical.at(1.23) as number, 13);
  });
});

describe("fast-runge-kutta", () => {
  it.each([{}, { variant: "pouzet", points: "gauss" }, { variant: "explicit" }])(
    "with %j is runge-kutta",
    (options) => {
      for (const problem of [NONLINEAR, SYSTEM]) {
        const [fast, plain] = ["fast-runge-kutta", "runge-kutta"].map((id) =>
          solve(problem, { id, steps: 150, ...options }),
        );
        expect(fast.at(2)).toBeCloseTo(plain.at(2) as number, 13);
      }
    },
  );

  it("evaluates the kernel N times where runge-kutta does so N² times", () => {
    const growth = (id: string): number => {
      const [few, many] = [100, 400].map((steps) => plan(prepare(NONLINEAR), { id, steps }).run().evaluations);
      return Math.log(many / few) / Math.log(4);
    };
    expect(growth("fast-runge-kutta")).toBeCloseTo(1, 1);
    expect(growth("runge-kutta")).toBeCloseTo(2, 1);
  });
});

describe.each(FAST)("the histories of %s", (id) => {
  it.each<[string, string, object]>([
    ["2 cos(x)", "2p / (1 + p^2)", { frequencies: [1] }],
    ["x^3 * (4 - x) * exp(-x)", "24p / (1 + p)^5", {}],
    ["sin(20x)", "20 / (p^2 + 400)", { frequencies: [20] }],
    ["exp(x/4) / 9", "1 / (9p - 9/4)", { shift: 0.25 }],
    ["sqrt(x) - 1 / 2", "sqrt(pi) / (2 p^1.5) - 1 / (2p)", { base: 3 }],
  ])("agree with the direct sum for the kernel %s", (kernel, transform, options) => {
    const problem = withKernel(kernel, transform);
    expect(fromDirect(problem, { id }).distance).toBeLessThan(1e-12);
    const { distance, warnings } = fromDirect(problem, { id, history: "talbot", ...options });
    expect(warnings).toEqual([]);
    expect(distance).toBeLessThan(1e-9);
  });

  it.each([
    ["a wrong transform", "exp(-x)", "1 / (p + 1.001)"],
    ["poles that are not declared", "sin(20x)", "20 / (p^2 + 400)"],
    ["a transform that overflows", "max(1 - x, 0)", "(p - 1 + exp(-p)) / p^2"],
  ])("fall back on the FFT, and say so, for %s", (_, kernel, transform) => {
    const { distance, warnings } = fromDirect(withKernel(kernel, transform), { id, history: "talbot" });
    expect(warnings.join()).toMatch(/summed by FFT instead/);
    expect(distance).toBeLessThan(1e-12);
  });

  it("keep contours that were made coarse on purpose, with a warning", () => {
    const method = { id, history: "talbot", contourPoints: 15 };
    const { distance, warnings } = fromDirect(withKernel("exp(-x)", "1 / (p + 1)"), method);
    expect(warnings.join()).toMatch(/15 points miss the kernel/);
    expect(distance).toBeGreaterThan(1e-7);
  });

  it("keep their relative accuracy where the kernel grows", () => {
    const problem: ProblemInput = {
      equations: ["y(t) = 1 + integral(exp(t-s) * y(s), s, 0, t)"],
      domain: { t: [0, 50] },
    };
    expect(fromDirect(problem, { id, steps: 1000 }).distance).toBeLessThan(1e-12);
  });

  it("are declined without a convolution, a uniform mesh or a transform", () => {
    const general = { ...withKernel("x"), equations: ["y(t) = 1 + integral(cos(t * s) * y(s), s, 0, t)"] };
    expect(statusOf(general, { id }).declined).toMatch(/needs a convolution/);
    expect(statusOf(withKernel("x"), { id, grading: 2 }).declined).toMatch(/uniform mesh/);
    expect(statusOf(withKernel("x"), { id, history: "talbot" }).declined).toMatch(/Laplace transform/);
    expect(() => solve(withKernel("x", "1/p^2"), { id, history: "talbot", contourPoints: 8 })).toThrow(/odd/);
  });
});
