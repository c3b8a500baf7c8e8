import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { type ProblemInput, type Samples, solve } from "../../src/engine/index.ts";
import { plan } from "../../src/engine/planning/plan.ts";
import { prepare } from "../../src/engine/problem/prepare.ts";
import { expectRecovered, grid, sampled } from "./support.ts";

const { sin, cos, exp, sqrt } = Math;
const posed = (equation: string, samples: Record<string, Samples>, more = {}): ProblemInput => ({
  equations: [equation],
  domain: { t: [0, 10] },
  samples,
  ...more,
});

/** A sensor that lags, and what it reads when its input is sin t. */
const LAG = "integral(exp(s-t)*y(s), s, 0, t) = f(t)";
const reading = (t: number): number => (sin(t) - cos(t) + exp(-t)) / 2;
const lagging = (f: Samples): ProblemInput => posed(LAG, { f });

test("on ten sets with five kernels it beats Tikhonov's method on average, with an honest band and no warning", () => {
  const ratios = JSON.parse(readFileSync("test/fixtures/noisy.json", "utf8")).map(
    ({ id, problem, reference, tikhonov }) => {
      const run = solve(problem);
      const errors = reference.map(({ point, value }) => Math.abs((run.at(point) as number) - value));
      const bands = reference.map(({ point }) => run.band(point));
      expect(run.warnings, id).toEqual([]);
      expect(errors.filter((error, k) => error <= bands[k]).length, id).toBeGreaterThanOrEqual(15);
      expect(Math.max(...bands), id).toBeLessThan(4 * Math.max(...errors));
      expect(Math.max(...errors), id).toBeLessThan(run.estimate!);
      return Math.max(...errors) / Math.max(...reference.map(({ value }) => value)) / tikhonov;
    },
  );
  expect(Math.max(...ratios)).toBeLessThan(1);
  expect(ratios.reduce((a, b) => a + b) / ratios.length).toBeLessThan(0.7);
});

describe("the solution is recovered, within its band,", () => {
  const wave = Math.sqrt(15) / 2;
  test.each<[string, ProblemInput, (t: number) => number, number]>([
    [
      "under a kernel that vanishes twice",
      posed("integral((t-s)^2*y(s), s, 0, t) = f(t)", { f: sampled((t) => t * t + 2 * cos(t) - 2, 0.01) }),
      sin,
      0.06,
    ],
    [
      "under Abel's kernel, where it is a constant",
      posed("integral(y(s)/sqrt(t-s), s, 0, t) = f(t)", { f: sampled((t) => 2 * sqrt(t), 0.02) }),
      () => 1,
      0.003,
    ],
    [
      "from the right",
      posed("f(t) = integral(y(s), s, t, 10)", { f: sampled((t) => cos(t) - cos(10), 0.005) }),
      sin,
      0.02,
    ],
    [
      "with a factor on the samples",
      posed("exp(t)*f(t) = integral(exp(s)*y(s), s, 0, t)", { f: sampled(reading, 0.005) }),
      sin,
      0.02,
    ],
    [
      "from samples on a log scale",
      posed("integral(y(s), s, 0, t) = f(t)", {
        f: sampled(
          (t) => Math.log1p(100 * t),
          0.003,
          grid(101, -3, 1).map((x) => 10 ** x),
        ),
      }),
      (t) => 100 / (1 + 100 * t),
      0.005,
    ],
    ["from very precise samples", lagging(sampled(reading, 1e-6)), sin, 2e-5],
    [
      "with a noisy kernel too",
      posed("integral(k(t-s)*y(s), s, 0, t) = f(t)", {
        f: sampled(reading, 0.002),
        k: sampled((t) => exp(-t), 0.005, undefined, 77777777),
      }),
      sin,
      0.02,
    ],
    [
      "as a memory kernel, from the samples' derivative",
      posed("C'(t) = -integral(K(s)*C(t-s), s, 0, t)", {
        C: sampled((t) => exp(-t / 2) * (cos(wave * t) + sin(wave * t) / (2 * wave)), 1e-4, grid(201)),
      }),
      (t) => 4 * exp(-t),
      0.002,
    ],
    [
      "through a nonlinearity",
      posed("integral(exp(s-t)*exp(y(s)), s, 0, t) = f(t)", { f: sampled((t) => reading(t) + 2 - 2 * exp(-t), 0.005) }),
      (t) => Math.log(2 + sin(t)),
      0.02,
    ],
    [
      "under a Fredholm integral",
      posed("integral(exp(-abs(t-s))*y(s), s, 0, 10) = f(t)", {
        f: sampled((t) => sin(t) + (exp(-t) - exp(t - 10) * (sin(10) + cos(10))) / 2, 0.005),
      }),
      sin,
      0.03,
    ],
    [
      "in an equation of the second kind",
      posed("y(t) = f(t) - integral(y(s), s, 0, t)", { f: sampled((t) => sin(t) + 1 - cos(t), 0.01) }),
      sin,
      0.02,
    ],
  ])("%s", (_, problem, y, within) => expectRecovered(solve(problem), y, within));

  test("for each unknown of a system, whatever its units", () => {
    const run = solve({
      equations: [LAG, "integral(y(s) + v(s)/1000, s, 0, t) = h(t)"],
      domain: { t: [0, 10] },
      samples: { f: sampled(reading, 0.003), h: sampled((t) => 1 - cos(t) + t, 0.003, undefined, 77777777) },
    });
    expectRecovered(run, sin, 0.01, "y");
    expectRecovered(run, () => 1000, 10, "v");
  });
});

test("the units of the data and of time do not matter", () => {
  const f = sampled(reading, 0.005);
  const small = { at: f.at.map((t) => t * 1e-6), values: f.values.map((value) => value * 1e-20), noise: 5e-23 };
  const run = solve(posed("integral(exp(1e6*(s-t))*y(s), s, 0, t) = f(t)", { f: small }, { domain: { t: [0, 1e-5] } }));
  const plain = solve(lagging(f));
  expect([1e14 * (run.at(4e-6) as number), 1e14 * run.band(4e-6)]).toEqual([
    expect.closeTo(plain.at(4) as number, 6),
    expect.closeTo(plain.band(4), 6),
  ]);
});

test("an Abel transform up to infinity is inverted with no alarm, from samples that go on beyond the domain", () => {
  const f = sampled((t) => 3 * sqrt(Math.PI) * exp(-(t * t) / 9), 0.02, grid(131, 0, 13));
  const run = solve(posed("2*integral(y(r)*r/sqrt(r^2 - t^2), r, t, Infinity) = f(t)", { f }));
  expectRecovered(run, (r) => exp(-(r * r) / 9), 0.01);
  expect(run.warnings).toEqual([]);
});

test("the band widens at the far end", () => {
  const run = solve(lagging(sampled(reading, 0.005)));
  expect(run.band(10)).toBeGreaterThan(3 * run.band(5));
});

test("ten times the samples narrow the band, and need no more values of the kernel", () => {
  const [few, many] = [2000, 20_000].map((count) =>
    plan(prepare(lagging(sampled(reading, 0.005, grid(count)))), { id: "automatic" }).run(),
  );
  expectRecovered(many, sin, 0.002);
  expect(many.band(5)).toBeLessThan(few.band(5) / 2);
  expect(many.evaluations).toBeLessThan(1.1 * few.evaluations);
});

test("more smoothing or less leaves the truth within a wider band", () => {
  const problem = lagging(sampled(reading, 0.005));
  for (const regularisation of [1e-4, 1e3]) {
    const run = solve(problem, { id: "automatic", regularisation });
    expectRecovered(run, sin, 0.5);
    expect(run.estimate).toBeGreaterThan(solve(problem).estimate!);
  }
});

test("a solution that may not be negative is nowhere so, and still finds a pulse on a zero background", () => {
  const pulse = (t: number): number => (Math.abs(t - 5) < Math.PI / 2 ? cos(t - 5) : 0);
  const f = sampled((t) => 1 + sin(Math.max(-Math.PI / 2, Math.min(Math.PI / 2, t - 5))), 0.01);
  const [free, held] = [false, true].map((nonnegative) => {
    const run = solve(posed("integral(y(s), s, 0, t) = f(t)", { f }), { id: "automatic", nonnegative });
    expectRecovered(run, pulse, 0.1);
    return Math.min(...grid(501).map((t) => run.at(t) as number));
  });
  expect([free < 0, held >= 0]).toEqual([true, true]);
});

test("samples that look noisy and state no noise are regularised, with a suggestion from every method", () => {
  const problem = lagging({ ...sampled(reading, 0.005), noise: undefined });
  const run = solve(problem);
  expectRecovered(run, sin, 0.02);
  expect(run.warnings).toEqual([expect.stringMatching(/f look noisy, by about 0\.00[3-7]/)]);
  expect(solve(problem, { id: "collocation" }).warnings).toContain(run.warnings[0]);
});

test.each<[string, (t: number) => number]>([
  ["a smooth curve", reading],
  ["a curve rounded to five decimals", (t) => Number(reading(t).toFixed(5))],
  ["a wave with four samples a period", (t) => sin(15 * t)],
  ["a curve with kinks", (t) => Math.abs(sin(t))],
])("exact samples of %s do not look noisy", (_, f) => {
  const problem = lagging({ ...sampled(f, 0), noise: undefined });
  expect(plan(prepare(problem), { id: "automatic" }).status().preRunWarnings).toEqual([]);
});

test("exact samples keep nine digits, and have a band of no width", () => {
  const run = solve(lagging({ ...sampled(reading, 0), noise: undefined }));
  expect([run.at(5), run.band(5)]).toEqual([expect.closeTo(sin(5), 9), 0]);
});

test("a method with no band says so", () => {
  expect(() => solve(lagging(sampled(reading, 0.005)), { id: "collocation" }).band(1)).toThrow(/Only automatic/);
});

test.each<[string, ProblemInput, RegExp, object?]>([
  ["too small a noise", lagging({ ...sampled(reading, 0.005), noise: 0.0005 }), /scatter about the fit by 0\.00[45]/],
  ["a faulty sample", lagging(sampled((t) => reading(t) + (t === 4 ? 0.2 : 0), 0.005, grid(41))), /at t = 4, far more/],
  ["a baseline", lagging(sampled((t) => reading(t) + 0.3, 0.005)), /Subtract any baseline/],
  ["nothing but noise", lagging(sampled(() => 0, 0.005)), /too little above their noise/],
  ["a bound that the data contradict", lagging(sampled(reading, 0.005)), /negative solution/, { nonnegative: true }],
  [
    "two solutions",
    posed("integral(y(s)^2, s, 0, t) = f(t)", { f: sampled((t) => 1 - exp(-t / 5), 0.002) }),
    /more than one solution/,
  ],
])("%s gets a warning", (_, problem, warning, options) => {
  expect(solve(problem, { id: "automatic", ...options }).warnings).toEqual([expect.stringMatching(warning)]);
});
