import { describe, expect, test } from "vitest";
import { type Convergence, type ConvergenceRequest, studyConvergence } from "../../src/engine/analysis/convergence.ts";
import { studyCost } from "../../src/engine/analysis/cost.ts";
import { profileError } from "../../src/engine/analysis/display/error-profile.ts";
import { solutionViewData, valuesInFull } from "../../src/engine/analysis/display/solution-view-data.ts";
import { roughness } from "../../src/engine/analysis/roughness.ts";
import type { MethodInput, ProblemInput } from "../../src/engine/format.ts";
import { plan } from "../../src/engine/planning/plan.ts";
import { prepare } from "../../src/engine/problem/prepare.ts";

const COSINE: ProblemInput = {
  equations: ["y(t) = 1 - omega^2 * integral((t-s)*y(s), s, 1, t)"],
  domain: { t: [1, 4] },
  parameters: { omega: 2 },
  exact: { y: "cos(omega*(t-1))" },
};
const ABEL: ProblemInput = { equations: ["y(t) = 1 - integral(y(s)^2/(t-s)^(1/3), s, 0, t)"], domain: { t: [0, 1] } };
const BLOW_UP: ProblemInput = { equations: ["y(t) = 1 + integral(y(s)^2, s, 0, t)"], domain: { t: [0, 2] } };
const GAUSS: MethodInput = { id: "collocation", stages: 2, points: "gauss" };
const AUTOMATIC: MethodInput = { id: "automatic" };

const study = (problem: ProblemInput, method: MethodInput, more: Partial<ConvergenceRequest> = {}): Convergence =>
  studyConvergence({
    problem,
    method,
    measure: { norm: "nodes" },
    sweep: { against: "steps", coarsest: 2, finest: 128 },
    ...more,
  });

describe("convergence", () => {
  test("Gauss collocation doubles its order at the nodes when iterated", () => {
    for (const [iterated, order] of [
      [false, 2],
      [true, 4],
    ] as const) {
      const { observed, expected, explanation } = study(COSINE, { ...GAUSS, iterated });
      expect([observed, expected?.order, explanation]).toEqual([expect.closeTo(order, 1), order, undefined]);
    }
  });

  test("order 8 is read although the finer levels are all rounding", () => {
    const { observed, levels } = study(COSINE, { ...GAUSS, stages: 4, iterated: true });
    expect(levels.at(-1)?.noise).toBe(true);
    expect(observed).toBeCloseTo(8, 0);
  });

  test("a rough solution lowers the order, and the mend gets it back", () => {
    const measure = { norm: "sup" } as const;
    const { observed, expected, provenance } = study(ABEL, GAUSS, { measure });
    expect(provenance?.kind).toBe("automatic");
    expect([observed, expected?.order]).toEqual([expect.closeTo(2 / 3, 0.6), expect.closeTo(2 / 3, 10)]);
    expect(study(ABEL, expected!.orderReduction!.remedy!.method, { measure }).observed).toBeCloseTo(2, 0.6);
  });

  test("an exact solution that does not satisfy the equation is set aside, and the order is still right", () => {
    const { provenance, observed } = study({ ...COSINE, exact: { y: "cos(t-1)" } }, GAUSS);
    expect(provenance).toMatchObject({ kind: "automatic", doubt: expect.any(String) });
    expect(observed).toBeCloseTo(2, 1);
  });

  test("each further stage lowers the error, until it is rounding", () => {
    const { levels } = study(
      COSINE,
      { id: "collocation", points: "lobatto", steps: 4 },
      { measure: { norm: "sup" }, sweep: { against: "stages" } },
    );
    expect(levels[0].x).toBe(2);
    for (let k = 1; k < 9; k++) expect(levels[k].error).toBeLessThan(levels[k - 1].error! / 2);
    expect(levels.at(-1)!.error).toBeLessThan(1e-12);
  });

  test("automatic meets each tolerance, and has no place in a sweep of the steps", () => {
    const { levels } = study(COSINE, AUTOMATIC, { sweep: { against: "tolerance" } });
    expect(levels.length).toBeGreaterThan(3);
    for (const { x, error } of levels) expect(error).toBeLessThan(10 * x);
    expect(study(COSINE, AUTOMATIC).skipped).toMatch(/own steps/);
  });

  test("the error of linear pieces grows with the square of the frequency", () => {
    const sweep = { against: "parameter", name: "omega", values: [1, 2, 3, 4, 6, 8], logarithmic: true } as const;
    const { observed } = study(COSINE, { ...GAUSS, steps: 256 }, { sweep: { ...sweep, values: [...sweep.values] } });
    expect(observed).toBeCloseTo(2, 1);
  });

  test("past a blow-up there is no error over the interval", () => {
    expect(() => study(BLOW_UP, GAUSS)).toThrow(/ends at t = (1|0\.99)/);
  });
});

test("roughness is found from the automatic solution, at a start that is not 0", () => {
  const shifted = { equations: ["y(t) = 1 - integral(y(s)/(t-s)^0.25, s, 2, t)"], domain: { t: [2, 5] } };
  expect(roughness(prepare(shifted))).toBe(0.75);
  expect(roughness(prepare({ ...COSINE, exact: undefined }))).toBe(Infinity);
});

test("a cost study gives each level's error and evaluations, and outlives a method that fails", () => {
  const methods = [GAUSS, { id: "nonesuch" }].map((method, key) => ({ key, method }));
  const [{ levels }, wrong] = studyCost({
    problem: COSINE,
    methods,
    measure: { norm: "sup" },
    longestMs: 1e-6,
  }).methods;
  expect(levels.map(({ steps }) => steps)).toEqual([4, 8, 16]);
  expect(levels[2].evaluations).toBe(plan(prepare(COSINE), { ...GAUSS, steps: 16 }).run().evaluations);
  expect(Math.log2(levels[1].error / levels[2].error)).toBeCloseTo(2, 0);
  expect(wrong.failure).toMatch(/no method/);
});

describe("portraits", () => {
  test("the drawn curve, the table and the probe all lie on the solution", () => {
    const { line, table, probe } = solutionViewData({ problem: COSINE, method: AUTOMATIC, point: [2.5] });
    const solution = (t: number): unknown => expect.closeTo(Math.cos(2 * (t - 1)), 9);
    expect([...line!.curve.values[0]]).toEqual(Array.from(line!.curve.t, solution));
    expect([...table.values[0]]).toEqual(table.axes[0].map(solution));
    expect(probe.values).toEqual([solution(2.5)]);
  });

  test("a zoom into a fine mesh shows its nodes, and the export holds them all", () => {
    const method = { ...GAUSS, steps: 1500 };
    expect(solutionViewData({ problem: COSINE, method }).line!.sparse).toBe(false);
    const { sparse, nodes } = solutionViewData({ problem: COSINE, method, window: [2.001, 2.019] }).line!;
    expect([sparse, nodes!.t.length]).toEqual([true, 10]);
    expect(valuesInFull(COSINE, method).values[0]).toHaveLength(1501);
  });

  test("a blow-up is placed, and nothing is tabulated beyond it", () => {
    const { blowUp, table, probe } = solutionViewData({ problem: BLOW_UP, method: AUTOMATIC });
    expect(blowUp).toBeCloseTo(1, 3);
    expect([table.values[0][25], table.values[0][51], probe.values]).toEqual([expect.closeTo(2, 8), NaN, undefined]);
  });

  test("a wrong exact solution is not drawn", () => {
    expect(() => solutionViewData({ problem: { ...COSINE, exact: { y: "1" } } })).toThrow(/not drawn/);
  });

  test("the error curve peaks at the sup norm", () => {
    const { line, norms } = profileError({ problem: COSINE, method: GAUSS, form: "absolute" });
    expect(Math.max(...line!.curve.values[0]) / norms.sup!).toBeCloseTo(1, 2);
  });
});
