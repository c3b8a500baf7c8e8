import { describe, expect, it } from "vitest";
import { testProblem } from "../../src/engine/analysis/stability/test-equation.ts";
import {
  analyseGrowth,
  growthRate,
  type MethodInput,
  type ProblemInput,
  solve,
  spectralRadius,
  type StabilityTest,
} from "../../src/engine/index.ts";
import cases from "../fixtures/growth.json";

const problem = (equations: string | string[], more: Partial<ProblemInput> = {}): ProblemInput => ({
  equations: [equations].flat(),
  domain: { t: [0, 20] },
  ...more,
});
/** The kernel is written in x, the lag. */
const withKernel = (kernel: string, more?: Partial<ProblemInput>) =>
  problem(`y(t) = exp(-t) + integral((${kernel.replace(/\bx\b/g, "(t-s)")}) * y(s), s, 0, t)`, more);
const STARTED = { conditions: ["y(0) = 1"] };
const PAST = { history: { y: "1" } };
const sampled = (f: (x: number) => number, end = 20) => {
  const at = Array.from({ length: 401 }, (_, k) => (k * end) / 400);
  return { domain: { t: [0, end] }, samples: { k: { at, values: at.map(f) } } };
};
const refusal = (message: RegExp) =>
  expect.objectContaining({ kind: "not-applicable", message: expect.stringMatching(message) });

describe("an equation's growth rate", () => {
  it.each([
    ["y'(t) = 2 - y(t - y(t))", "y'(t) = -y(t - 2)"],
    ["caputo(y, 0.8) = 2 - y(t - y(t - 1)^2/2)", "caputo(y, 0.8) = -y(t - 2)"],
    ["y'(t) = 2 - y(t - y(t)/2)/2 - y(t - y(t - y(t)))/2", "y'(t) = -y(t - 1)/2 - y(t - 2)/2"],
    ["y'(t) = 2 - y(t) + y'(t - y(t))/2", "y'(t) = -y(t) + y'(t - 2)/2"],
    ["y'(t) = 2 - integral(exp(s-t) * y(s - y(s)/4), s, 0, t)", "y'(t) = -integral(exp(s-t) * y(s - 1/2), s, 0, t)"],
  ])("of %s is that with the delay held at its steady value", (equation, held) => {
    const near = { history: { y: 1.9 }, guess: { y: 1.9 } };
    expect(growthRate(problem(equation, near))).toBeCloseTo(growthRate(problem(held, PAST)), 9);
  });

  it("is refused where a delay is negative at the steady state", () => {
    const ahead = problem("y'(t) = 2 - y(t - 1 + y(t))", { history: { y: 0 }, guess: { y: 2 } });
    expect(() => growthRate(ahead)).toThrow(refusal(/delay is negative/));
  });

  it("is refused where a limit depends on the unknown", () => {
    const windowed = problem("y'(t) = 2 - integral(y(s), s, t - y(t), t)", PAST);
    expect(() => growthRate(windowed)).toThrow(refusal(/limit of an integral depends on the unknown/));
  });

  it.each(cases)("meets the reference rate of $id", (entry) => {
    const rate = growthRate(entry.problem as unknown as ProblemInput, entry.method);
    if (entry.rate === undefined) expect(rate).toBeLessThanOrEqual(0);
    else expect(Math.abs(rate - entry.rate)).toBeLessThan(entry.method ? 1e-4 : 1e-9);
  });

  it.each([
    ["-3", -3],
    ["1000", 1000],
    ["-x", 0],
    ["-exp(-x)", -2],
    ["-3*exp(x)", -2],
    ["3*exp(-t)*exp(s)", 2],
    ["4*(sin(t)*cos(s) - cos(t)*sin(s))", Math.sqrt(3)],
    ["2*besselj(0, x)", Math.sqrt(3)],
    ["-besselj(0, x)", 0],
    ["besseli(0, x)", Math.SQRT2],
    ["sin(x)/x", 1 / Math.tan(1)],
    ["(1 - exp(-x))/x", 1 / (Math.E - 1)],
    ["0.3*exp(-x)/sqrt(x)", 0.09 * Math.PI - 1],
    ["-exp(-x)/sqrt(x)", -1],
    ["3*mittagLeffler(0.5, 1, -sqrt(x))", ((Math.sqrt(13) - 1) / 2) ** 2],
    ["0.3/(1 + x)^8", 0],
    ["x < 1 ? 1/(e - 1) : 0", -1],
  ])("is the rightmost singularity of the resolvent's transform for the kernel %s", (kernel, rate) => {
    expect(growthRate(withKernel(kernel))).toBeCloseTo(rate, 7);
  });

  it.each<[string | string[], Partial<ProblemInput>, number]>([
    ["y'(t) = -pi/2 * y(t-1)", PAST, 0],
    ["y'(t) = -y(t-1)/e", PAST, -1],
    ["y(t) = 0.5*y(t-1)", PAST, -Math.LN2],
    ["y'(t) = 1.5*y'(t-1) - y(t)", PAST, Math.log(1.5)],
    ["y(t) = 3*integral(exp(s-t)*y(s), s, -Infinity, t)", PAST, 2],
    ["y'(t) = y(t)*(1 - integral(2*y(t-s)/(1 + s)^3, s, 0, Infinity))/10", { history: { y: 0.5 } }, 0],
    ["y(t) = 1 + integral(2*delta(t-s-1)*y(s), s, 0, t)", {}, Math.LN2],
    ["y'(t) = 2*y(t) + delta(t - 1)", STARTED, 2],
    ["y(t) = 1 + 2*fractionalIntegral(y(t), 0.5)", {}, 4],
    ["riemannLiouville(y(t), 0.5) = 2*y(t) + t", { conditions: ["y(0) = 0"] }, 4],
    ["caputo(y(t), 2.5) = 32*y(t)", { conditions: ["y(0) = 1", "y'(0) = 0", "y''(0) = 0"] }, 4],
    ["y(t) = 1 + integral(sum(k*exp(-k*(t-s)), k, 1, 2)*y(s), s, 0, t)", {}, Math.SQRT2],
    ["y'(t) = [[0, 2], [8, 0]]*y(t)", { conditions: ["y(0) = [1, 0]"] }, 4],
    ["caputo(y(t), 0.5) = 2*y(t)", STARTED, 4],
    ["caputo(y(t), 0.5) = -y(t)", STARTED, 0],
    ["y(t) = i + 2*integral(y(s), s, 0, t)", {}, 2],
    ["integral(exp(-(t-s)) * (1 - 3*(t-s)) * y(s), s, 0, t) = t", {}, 2],
    [
      [
        "u(t) = 1 + integral(exp(t-s)*(-2*u(s) - v(s)), s, 0, t)",
        "v(t) = integral(exp(t-s)*(-2*u(s) - v(s)), s, 0, t)",
      ],
      {},
      -2,
    ],
    [["u(t) = integral(exp(t-s)*v(s), s, 0, t)", "v(t) = 1"], { unknowns: ["u", "v"] }, 1],
  ])("is the known one of %s", (equations, more, rate) => {
    expect(growthRate(problem(equations, more))).toBeCloseTo(rate, 6);
  });

  it("finds a narrow resonance far up the axis", () => {
    const { rate, frequency } = analyseGrowth(withKernel("0.3 * exp(-0.01*x^2) * cos(20*x)"));
    expect(rate).toBeGreaterThan(0.05);
    expect(frequency).toBeCloseTo(20, 1);
  });

  it("takes a kernel from samples, unless what follows the last would matter", () => {
    expect(
      growthRate(
        withKernel(
          "3*k(x)",
          sampled((x) => Math.exp(-x)),
        ),
      ),
    ).toBeCloseTo(2, 7);
    expect(
      growthRate(
        withKernel(
          "-3*k(x)",
          sampled((x) => Math.exp(-x)),
        ),
      ),
    ).toBeLessThanOrEqual(0);
    expect(() =>
      growthRate(
        withKernel(
          "1.1*k(x)",
          sampled((x) => Math.exp(-x), 3),
        ),
      ),
    ).toThrow(refusal(/samples end/));
  });

  it("is that at the steady state near the guess, or else near the late solution", () => {
    const epidemic = problem("y(t) = 0.01*exp(-t) + 3*integral(exp(-(t-s)) * y(s) * (1 - y(s)), s, 0, t)");
    expect(analyseGrowth(epidemic)).toMatchObject({
      rate: expect.closeTo(-2, 8),
      steadyState: { y: expect.closeTo(2 / 3, 10) },
      foundFrom: "solution",
    });
    const free = analyseGrowth({ ...epidemic, guess: { y: 0 } });
    expect(free).toMatchObject({ rate: expect.closeTo(2, 8), steadyState: { y: 0 }, foundFrom: "guess" });
    const fractional = problem("caputo(y(t), 0.5) = 2*y(t)*(1 - y(t))", { ...STARTED, guess: { y: 0.1 } });
    expect(growthRate(fractional)).toBeCloseTo(4, 8);
  });

  it("stays near the late solution where steady states form a line", () => {
    const equations = ["S'(t) = -2*S(t)*J(t)", "J(t) = 0.01*exp(-t) + integral(2*exp(-(t-s))*S(s)*J(s), s, 0, t)"];
    const { rate, steadyState } = analyseGrowth(problem(equations, { conditions: ["S(0) = 0.99"] }));
    const left = steadyState!.S as number;
    expect(rate).toBe(0);
    expect(Math.log(0.99 / left)).toBeCloseTo(2 * (1 - left), 3);
  });

  it.each<[ProblemInput, RegExp, MethodInput?]>([
    [withKernel("t*s"), /not a function of t − s/],
    [withKernel("exp(x^2)"), /faster than any exponential/],
    [problem("y(t) = 1 + integral(y(s), s, 0, t/2)"), /delay changes/],
    [problem("y'(t) = t*y(t)", STARTED), /coefficient/],
    [problem("y(t) = 1 + integral(y(s), s, 0, 20)"), /later values/],
    [problem("y'(t) = y(t)*(1 - y(t)) + sin(t)", STARTED), /does not settle/],
    [problem("y'(t) = y(t)*(1 - integral(y(s), s, 0, t))", STARTED), /never forgets/],
    [problem("y'(t) = -2*y(t) + abs(y(t))", STARTED), /kink/],
    [withKernel("-1"), /own steps/, { id: "automatic" }],
    [withKernel("-1"), /not equal/, { id: "collocation", grading: 2 }],
  ])("is refused, with the reason, where there is none: %#", (input, reason, method) => {
    expect(() => growthRate(input, method)).toThrow(refusal(reason));
  });
});

/** From four late values 3 apart, by Prony's method with one term or two. */
function rateOfRun(input: ProblemInput, method: MethodInput): number {
  const run = solve(input, method);
  const [a, b, c, d] = [45, 48, 51, 54].map((t) => run.at(t) as number);
  const determinant = b * b - a * c;
  if (Math.abs(determinant) < 1e-5 * b * b) return Math.log(Math.abs(d / c)) / 3;
  const [p, q] = [(b * c - a * d) / determinant, (b * d - c * c) / determinant];
  return (p * p + 4 * q < 0 ? Math.log(-q) / 2 : Math.log((Math.abs(p) + Math.sqrt(p * p + 4 * q)) / 2)) / 3;
}

const rule = (name: string) => ({ id: "direct-quadrature", rule: name });
const product = (name: string) => ({ id: "product-integration", rule: name });
const GAUSS = { id: "collocation", stages: 1 };
const SAMPLING = { id: "collocation", quadrature: "collocation" };
const BDF = { id: "convolution-quadrature" };
const MULTISTEP = { id: "multistep-collocation", points: [1], back: 3 };

describe("a method's growth rate", () => {
  it.each<[ProblemInput, MethodInput[]]>([
    [
      withKernel("1.3*exp(-x^2) + 0.5/(1 + x)^2"),
      [GAUSS, BDF, rule("simpson-end"), rule("simpson-start"), { id: "runge-kutta" }, { id: "two-step-collocation" }],
    ],
    [
      withKernel("2.6*exp(-x)*cos(2*x)*(1 + x)"),
      [SAMPLING, BDF, rule("gregory"), { id: "hat-functions" }, { id: "multiprojection", stages: 1 }],
    ],
    [withKernel("0.8*exp(-x)/sqrt(x)"), [GAUSS, BDF, product("predictor-corrector"), { id: "product-multistep" }]],
    [problem("y'(t) = -6*integral((t-s)*exp(-(t-s))*y(s), s, 0, t)", STARTED), [GAUSS, MULTISTEP, rule("trapezoid")]],
    [problem("caputo(y(t), 0.6) = 0.7*y(t)", STARTED), [product("l1"), product("trapezoid")]],
    [problem("y'(t) = -2.5*y(t - 1.2)", PAST), [GAUSS, MULTISTEP]],
    [problem("y(t) = 2*integral(exp(-(t-s))*y(s), s, t - 1.7, t - 0.2)", PAST), [GAUSS, SAMPLING]],
    [problem("y(t) = -8*integral(exp(-(t-s))*y(s), s, t - 2, t - 0.5)", PAST), [{ id: "block-by-block" }]],
    [
      problem("integral(exp(-(t-s))*(1 - 1.5*(t-s))*y(s), s, 0, t) = t*exp(-t)"),
      [rule("left-rectangle"), rule("midpoint"), product("left-rectangle")],
    ],
  ])("is that of a long run with coarse steps: $equations", (input, methods) => {
    const long = { ...input, domain: { t: [0, 60] } };
    for (const method of methods.map((each) => ({ ...each, steps: 120 })))
      expect(growthRate(long, method) / rateOfRun(long, method), JSON.stringify(method)).toBeCloseTo(1, 3);
  });

  it("is taken about the method's own steady state", () => {
    const logistic = problem("y'(t) = 2.4*y(t)*(1 - integral((t-s)*exp(-(t-s))*y(s), s, 0, t))", {
      ...STARTED,
      guess: { y: 1 },
    });
    const h = 0.25;
    const mass = (h / 2 / Math.sinh(h / 2)) ** 2;
    expect(analyseGrowth(logistic, { ...rule("trapezoid"), steps: 20 / h }).steadyState!.y).toBeCloseTo(1 / mass, 6);
  });

  it.each<[StabilityTest, MethodInput[]]>([
    [{ id: "basic", z: [-3, 2] }, [SAMPLING, BDF, { id: "multiprojection" }, { id: "generalized-multistep" }]],
    [{ id: "convolution", z: [-0.5, -14] }, [SAMPLING, BDF, { id: "multistep-collocation" }, { id: "runge-kutta" }]],
    [{ id: "abel", alpha: 0.4, z: [-3, 0.4] }, [GAUSS, BDF, product("left-rectangle")]],
    [{ id: "two-delay", delays: [1, 2.5], z: [-1.3, 0.2] }, [GAUSS, SAMPLING]],
    [{ id: "first-kind", alpha: 0 }, [{ id: "collocation" }, { id: "collocation", points: [0.3] }]],
  ])("is the logarithm of the spectral radius on the $id test", (test, methods) => {
    for (const method of methods) {
      const rate = growthRate(testProblem(test, 24), { ...method, steps: 24 });
      expect(Math.exp(rate), JSON.stringify(method)).toBeCloseTo(spectralRadius(method, test), 4);
    }
  });
});
