/** What each step of each lesson says, checked on that step's own study. */
import { describe, expect, test } from "vitest";
import { stepLimit } from "../../src/engine/analysis/stability/chart.ts";
import type { LineResult } from "../../src/engine/contract/solution.ts";
import type { MethodInput, Norm, StabilityTest, Study } from "../../src/engine/format.ts";
import {
  analyseGrowth,
  growthRate,
  measureError,
  type Solution,
  solve,
  spectralRadius,
} from "../../src/engine/index.ts";
import { plan } from "../../src/engine/planning/plan.ts";
import { checkExact } from "../../src/engine/problem/exact.ts";
import { prepare } from "../../src/engine/problem/prepare.ts";
import { LESSONS } from "../../src/gallery/lessons/index.ts";
import { decodeLink, encodeLink } from "../../src/store/link.ts";
import { BEGINNINGS, FRACTIONAL } from "./first-lessons.ts";
import { convergenceOf } from "./support.ts";

const runs = ({ problem, methods }: Study): Solution[] => methods.map((method) => solve(problem, method));
const errors = (study: Study, error: Norm = "sup"): number[] =>
  runs(study).map((run) => measureError(study.problem, run, { error }));
const ratio = ([first, second]: number[]): number => first / second;
const value = (run: Solution, t: number, unknown?: string): number => run.at(t, unknown) as number;
const stepSizes = ({ mesh }: Solution): number[] => mesh.slice(1).map((t, n) => t - mesh[n]);
const withParameters = (study: Study, parameters: Record<string, number>): Study => ({
  ...study,
  problem: { ...study.problem, parameters: { ...study.problem.parameters, ...parameters } },
});
const basic = (method: MethodInput, re: number, im = 0): number => spectralRadius(method, { id: "basic", z: [re, im] });
const FIRST_KIND: StabilityTest = { id: "first-kind" };
const LEFT_HALF_PLANE = [-0.01, -1, -100].flatMap((re) => [0, 1, 3, 5, 100].map((im) => [re, im]));
const worstOnTheLeft = (method: MethodInput): number =>
  Math.max(...LEFT_HALF_PLANE.map(([re, im]) => basic(method, re, im)));
const residuals = (study: Study): number[] => (runs(study)[0] as LineResult).run.fits![0].residuals;
const signChanges = (list: number[]): number => list.filter((entry, k) => entry * list[k - 1] < 0).length;

type Claim = (study: Study) => void;

const orders =
  (...expected: number[]): Claim =>
  (study) =>
    expect(convergenceOf(study).map(({ observed }) => observed)).toEqual(
      expected.map((order) => expect.closeTo(order, 0.7)),
    );

function expectSameSolution(study: Study, within: number): void {
  const [first, ...others] = runs(study);
  for (const run of others) {
    expect(Math.max(...first.mesh.map((t) => Math.abs(value(run, t) - value(first, t))))).toBeLessThan(within);
  }
}

const CLAIMS: Record<string, Claim[]> = {
  ...BEGINNINGS,
  "What order means": [
    (study) => {
      const swing = (run: Solution): number => Math.max(...[2.5, 2.75, 3, 3.25, 3.5].map((t) => value(run, t)));
      expect(swing(runs(study)[0])).toBeLessThan(0.7 * swing(solve(study.problem)));
    },
    (study) => {
      const found = errors(study);
      expect([ratio(found), ratio(found.slice(1))]).toEqual([expect.closeTo(2, 0.4), expect.closeTo(2, 0.4)]);
    },
    orders(1),
    orders(1, 3, 5),
    (study) => expect(ratio(errors(study))).toBeGreaterThan(1),
  ],
  Superconvergence: [
    (study) => expect(errors(study)[0] / errors(study, "nodes")[0]).toBeGreaterThan(100),
    orders(3, 3, 3),
    orders(3, 5),
    orders(3, 5),
    orders(3, 6),
  ],
  "Why a singular kernel costs order": [
    (study) => {
      expect((1 - value(solve(study.problem), 1e-6)) / Math.sqrt(1e-6)).toBeCloseTo(2, 1);
      expect(errors(study)[0]).toBeGreaterThan(5 * errors(study, "nodes")[0]);
    },
    orders(0.5, 0.5),
    orders(0.5, 3),
    orders(0.5, 4),
    (study) => {
      orders(0.5, 3)(study);
      const { mesh } = runs(study)[1];
      expect(mesh[1]).toBeGreaterThan(1000 * (1 / 8) ** 6);
    },
  ],
  ...FRACTIONAL,
  "Why first-kind equations blow up": [
    (study) => {
      const ripple = (of: Study): number => value(runs(of)[0], 0) - 1;
      expect([ripple(study), ripple(withParameters(study, { omega: 100 }))]).toEqual([
        expect.closeTo(0.5),
        expect.closeTo(1),
      ]);
    },
    (study) => {
      const [run] = runs(study);
      const [last, before] = [-1, -2].map((n) => run.mesh.at(n)!).map((t) => value(run, t) - Math.cos(t) - Math.sin(t));
      expect(last / before).toBeLessThan(-1);
      expect(spectralRadius(study.methods[0], FIRST_KIND)).toBeCloseTo(1.5);
    },
    (study) => {
      const [early, late] = convergenceOf(study);
      expect(early.levels.at(-1)!.error).toBeGreaterThan(1000 * early.levels.at(-2)!.error!);
      expect(late.observed).toBeCloseTo(1, 1);
      expect(spectralRadius(study.methods[1], FIRST_KIND)).toBeCloseTo(2 / 3);
    },
    ({ methods }) => {
      const radii = [...methods, { id: "collocation", points: [0.2, 0.6] }].map((method) =>
        spectralRadius(method, FIRST_KIND),
      );
      expect(radii).toEqual([0, 1, (0.8 * 0.4) / (0.2 * 0.6)].map((radius) => expect.closeTo(radius)));
    },
    orders(2, 1),
  ],
  "Noisy data": [
    (study) => {
      const peak = Math.max(...study.problem.samples!.f.values);
      expect(0.02 / peak).toBeCloseTo(0.03, 2);
      expect(errors(study)[0]).toBeGreaterThan(10 * 0.03);
    },
    (study) => {
      const [run] = runs(study);
      const misses = run.mesh.filter((t) => measureError(study.problem, run, { error: "at", point: t }) > run.band(t));
      expect(misses.length).toBeLessThan(0.1 * run.mesh.length);
      expect(signChanges(residuals(study))).toBeGreaterThan(30);
    },
    (study) => {
      const usual = { ...study, methods: [{ id: "automatic" }] };
      expect(Math.hypot(...residuals(study))).toBeLessThan(Math.hypot(...residuals(usual)));
      expect(errors(study, "l2")[0]).toBeGreaterThan(2 * errors(usual, "l2")[0]);
    },
    (study) => {
      expect(value(runs(study)[0], 2)).toBeLessThan(0.9);
      expect(Math.max(...residuals(study))).toBeGreaterThan(6);
      expect(signChanges(residuals(study))).toBeLessThan(25);
    },
    (study) => {
      const [run] = runs(study);
      expect(run.band(8)).toBeGreaterThan(2 * run.band(7));
      expect(Math.min(...run.mesh.map((t) => value(run, t)))).toBeGreaterThanOrEqual(0);
    },
  ],
  "Stiffness and stability": [
    (study) => expect(errors(study)[0]).toBeLessThan(0.02),
    (study) => {
      const [run] = runs(study);
      const drift = run.mesh.slice(1).map((t) => value(run, t) - Math.sin(t));
      expect(drift).toEqual(drift.toSorted((a, b) => a - b));
      expect(drift.at(-1)).toBeGreaterThan(1.5);
    },
    ({ methods: [method] }) =>
      expect([-2.784, -2.786, -2.8].map((z) => basic(method, z) < 1)).toEqual([true, false, false]),
    (study) => {
      expect(worstOnTheLeft(study.methods[0])).toBeLessThan(1);
      expect(errors(study, "nodes")[0]).toBeLessThan(0.02);
    },
    (study) => {
      const transients = runs(study).map((run) => value(run, 0.2) - Math.sin(0.2));
      expect(transients).toEqual([expect.closeTo(-0.01, 2), expect.closeTo(-0.98, 2)]);
      expect(worstOnTheLeft(study.methods[1])).toBeLessThan(1);
    },
  ],
  "When a steady state loses its stability": [
    (study) => {
      const [run] = runs(study);
      expect(value(run, 4)).toBeGreaterThan(1);
      expect(value(run, 40)).toBeCloseTo(1, 2);
    },
    (study) => {
      for (const T of [1, 2]) {
        const { problem } = withParameters(study, { r: 2 / T, T });
        expect(analyseGrowth(problem)).toMatchObject({ rate: 0, frequency: expect.closeTo(1 / T, 6) });
      }
    },
    (study) => {
      const swing = (run: Solution, from: number) =>
        Math.max(...[0, 1, 2, 3, 4, 5].map((t) => value(run, from + t) - 1));
      const [truth, euler] = runs(study).map((run) => swing(run, 34) / swing(run, 0));
      expect(truth).toBeGreaterThan(1.5);
      expect(euler).toBeLessThan(0.5);
    },
    ({ problem, methods }) => {
      expect(growthRate(problem)).toBeGreaterThan(0);
      expect(growthRate(problem, methods[1])).toBeLessThan(0);
      expect(stepLimit(problem, methods[1]).step).toBeCloseTo(0.09, 2);
    },
    (study) => {
      expect(growthRate(withParameters(study, { alpha: 0.81 }).problem)).toBe(0);
      expect(growthRate(withParameters(study, { alpha: 0.82 }).problem)).toBeGreaterThan(0);
    },
    (study) => {
      const rates = [0.49, 0.51].map((beta) => growthRate(withParameters(study, { beta }).problem));
      expect(rates.map(Math.sign)).toEqual([-1, 1]);
    },
  ],
  "Multistep against one-step": [
    (study) => expect(ratio(errors(study))).toBeGreaterThan(1000),
    orders(2, 4, 5),
    (study) => {
      expect(basic(study.methods[1], -1e-6)).toBeCloseTo(1.96);
      expect(ratio(errors(study))).toBeLessThan(1e-6);
    },
    ({ methods: [oneStep, multistep] }) => {
      expect(worstOnTheLeft(oneStep)).toBeLessThan(1);
      expect(basic(multistep, -0.1, 5)).toBeGreaterThan(1);
    },
  ],
  "Adaptive steps": [
    (study) => {
      const [fine, coarse] = runs(study);
      const gap = (t: number): number => Math.abs(value(fine, t) - value(coarse, t));
      expect(gap(3)).toBeGreaterThan(0.1);
      expect(Math.max(gap(1), gap(8))).toBeLessThan(1e-4);
    },
    (study) => {
      const [run] = runs(study);
      const sizes = stepSizes(run);
      const least = Math.min(...sizes);
      expect(run.mesh[sizes.indexOf(least)]).toBeCloseTo(3, 0);
      expect(Math.min(sizes[0], Math.max(...sizes.slice(-3)))).toBeGreaterThan(10 * least);
    },
    (study) => {
      expect(stepSizes(runs(study)[0]).length).toBeLessThan(60);
      expect(ratio(errors(study))).toBeLessThan(1 / 100);
    },
    (study) => {
      const [{ levels }] = convergenceOf(study);
      expect(levels.filter(({ x, error }) => !(error! < x))).toEqual([]);
      expect(levels[3].error).toBeLessThan(levels[0].error! / 100);
    },
    (study) => {
      const [run] = runs(study);
      expect([run.reached, value(run, 0.9)]).toEqual([expect.closeTo(1, 6), expect.closeTo(10, 6)]);
      expect(run.warnings.join()).toMatch(/blows up/);
    },
  ],
  "Long memory, fast": [
    (study) => {
      const [run] = runs(study);
      expect(value(run, 50, "z") / value(run, 50, "y")).toBeGreaterThan(3);
      expect(value(run, 50, "z")).toBeCloseTo(value(run, 25, "z"), 3);
      expect(value(run, 50, "y")).toBeLessThan(0.75 * value(run, 25, "y"));
    },
    // Times are not tested: this step's method is the plain sum, and the next one's gives the same solution.
    (study) => expect(plan(prepare(study.problem), study.methods[0]).status().label).toMatch(/direct sum/),
    (study) => expectSameSolution(study, 1e-13),
    (study) => expectSameSolution(study, 1e-9),
    (study) => {
      const [fft, contours] = convergenceOf(study).map(({ levels }) => levels.at(-3)!.error! / levels.at(-1)!.error!);
      expect(fft).toBeGreaterThan(8);
      expect(contours).toBeLessThan(2);
    },
  ],
};

test("every lesson has its claims", () => expect(LESSONS.map(({ title }) => title)).toEqual(Object.keys(CLAIMS)));

describe.each(LESSONS)("$title", ({ title, steps }) => {
  test("fits in a link, and its exact solutions satisfy their equations", () => {
    const snapshot = { study: steps[0].study, sequence: { title, steps }, step: 0 };
    expect(decodeLink(encodeLink(snapshot))).toEqual(snapshot);
    expect(steps.flatMap(({ study }) => checkExact(prepare(study.problem)) ?? [])).toEqual([]);
  });

  steps.forEach(({ caption, study }, k) => test(caption, () => CLAIMS[title][k](study)));
});
