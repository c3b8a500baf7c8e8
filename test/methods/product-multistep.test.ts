import { describe, expect, test } from "vitest";
import { type ProblemInput, solve } from "../../src/engine/index.ts";
import { errorOf, example, expectationOf, expectErrors, expectOrder, NODES, statusOf } from "./support.ts";
import * as classes from "./classes.ts";

const id = "product-multistep";
const { abel, abelFirstKind, posed } = classes;
const FINE = { measure: NODES, steps: [64, 128] as [number, number] };

const AT_END = { ...FINE, measure: { error: "at" as const, point: [3] } };

const check = (alpha: number): ProblemInput => ({
  equations: [`integral((1+t-s)*y(s)/(t-s)^${alpha}, s, 0, t) = integral((1+t-s)*exp(-s)/(t-s)^${alpha}, s, 0, t)`],
  domain: { t: [0, 1] },
  exact: { y: "exp(-t)" },
});

describe("the product multistep rule", () => {
  test("has the errors that were recomputed for a kernel that does not vanish at the start", () => {
    expectErrors(check(0.5), { id, back: 1 }, NODES, { 20: 7.36e-4, 40: 1.86e-4, 80: 4.67e-5 });
    expectErrors(check(0.5), { id, back: 1 }, { error: "at", point: [1] }, { 40: 1.27e-6, 80: 1.59e-7 });
    expectErrors(check(0.5), { id, back: 2 }, NODES, { 20: 1.49e-5, 40: 1.92e-6, 80: 2.44e-7 });
  });

  test.each([
    [2, 0, 2, 2],
    [3, 1, 2, 2.5],
    [3, 2, 3, 3.5],
    [4, 3, 4, 4.5],
  ])(
    "of order %i with %i back has the orders %f and %f at the nodes in the two kinds",
    (order, back, first, second) => {
      expectOrder(abelFirstKind(), { id, order, back }, first, FINE);
      expectOrder(abel(), { id, order, back }, second, { ...FINE, slack: 0.35 });
    },
  );

  test("has its full order far from the start", () => {
    expectOrder(abelFirstKind(), { id, order: 3, back: 1 }, 3, AT_END);
    expectOrder(abelFirstKind(), { id, order: 3, back: 2 }, 3.5, AT_END);
  });

  test("loses nothing at the first nodes if the solution starts flat", () => {
    expectOrder(example("000-1"), { id }, 3, FINE);
  });

  test("loses an order at the first nodes if the kernel vanishes at the start", () => {
    expectOrder(
      posed((u) => `integral((r - 1) * ${u}(r) / sqrt(x - r), r, 1, x)`),
      { id, back: 2 },
      2,
      FINE,
    );
  });

  test("of order 3 has only order 2 on a smooth kernel of the first kind", () => {
    expectOrder(classes.firstKind(), { id, back: 2 }, 2, FINE);
  });

  test("keeps its order on nonlinear equations, systems and complex values", () => {
    const cubic = posed((u) => `integral((${u}(r) + x*${u}(r)^3/4) / sqrt(x - r), r, 1, x)`);
    expectOrder(cubic, { id, back: 2 }, 3, FINE);
    expectOrder(classes.SYSTEM, { id, back: 2 }, 4, FINE);
    expectOrder(classes.COMPLEX, { id, order: 2 }, 2, FINE);
  });

  test("falls to the order that a square root in the solution allows", () => {
    expectOrder(abelFirstKind(classes.ROUGH), { id }, 0.5, FINE);
    expectOrder(abelFirstKind(classes.ROUGH), { id }, 2, AT_END);
    expectOrder(abel(classes.ROUGH), { id }, 1, FINE);
  });

  test("diverges, with a warning, for a spare weight that passes the root condition on σ", () => {
    const method = { id, back: 2, free: [0.56] };
    expect(statusOf(check(0.1), method).preRunWarnings[0]).toMatch(/diverge/);
    expect(expectationOf(check(0.1), method)).toBeUndefined();
    expect(errorOf(check(0.1), { ...method, steps: 160 }, NODES)).toBeGreaterThan(100);
    expect(statusOf(check(0.4), { id }).preRunWarnings).toEqual([]);
  });

  test("sums a convolution by FFT, and gets what the direct sum gets", () => {
    const withKernel = (factor: string): ProblemInput => ({
      equations: [`y(t) = 1 - integral(${factor} * y(s)^2 / sqrt(t - s), s, 0, t)`],
      domain: { t: [0, 2] },
    });
    const [fast, direct] = ["1", "(1 + 1e-30*sin(t*s*y(s)))"].map((factor) =>
      solve(withKernel(factor), { id, steps: 500 }),
    );
    expect(fast.at(2)).toBeCloseTo(direct.at(2) as number, 13);
    expect(fast.evaluations).toBeLessThan(direct.evaluations / 10);
  });

  test("warns of the zigzag on an equation that is too stiff for it, but not of a jump", () => {
    const stiff = { equations: ["y(t) = 1 - 1e4 * integral(y(s) - cos(s), s, 0, t)"], domain: { t: [0, 1] } };
    expect(solve(stiff, { id, steps: 400 }).warnings.join()).toMatch(/zigzag/);
    const jump = { ...stiff, equations: ["y(t) = (t < 0.4 ? 1 : 5) + integral(y(s), s, 0, t)"] };
    expect(solve(jump, { id }).warnings).toEqual([]);
  });

  test("stops at a blow-up and does not go on along another root", () => {
    const run = solve(
      { equations: ["y(t) = 1 + integral(y(s)^3, s, 0, t)"], domain: { t: [0, 1] } },
      { id, steps: 100 },
    );
    expect(Math.abs(run.reached - 0.5)).toBeLessThan(0.03);
    expect(run.warnings.join()).toMatch(/stopped/);
  });

  test.each([
    [classes.differential(), /derivatives/],
    [classes.delayed(0.5), /left end/],
    [classes.LOGARITHMIC, /another singularity/],
    [classes.thirdKind(), /third-kind/],
    [posed((u) => `integral((x - 2) * ${u}(r) / sqrt(x - r), r, 1, x)`), /vanishes on the diagonal at x = 2/],
    [posed((u) => `${u}(x) + integral(${u}(r) / sqrt(r - 1), r, 1, x)`), /infinite at x = 1/],
  ])("declines an equation outside its class (%#)", (problem, reason) => {
    expect(statusOf(problem, { id }).declined).toMatch(reason);
  });

  test("refuses options that do not go together", () => {
    expect(() => solve(abel(), { id, order: 4, back: 1 })).toThrow(/2 or 3/);
    expect(() => solve(abel(), { id, free: [1] })).toThrow(/spare only/);
    expect(() => solve(abel(), { id, back: 2, steps: 2 })).toThrow(/at least 3/);
    expect(() => solve({ ...abel(), exact: undefined }, { id, start: "exact" })).toThrow(/exact solution/);
  });
});
