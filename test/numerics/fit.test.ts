import fc from "fast-check";
import { expect, test } from "vitest";
import { type Fit, fitSamples } from "../../src/engine/numerics/samples/fit.ts";
import { apparentNoise } from "../../src/engine/numerics/samples/precision.ts";

type Curve = (x: number, order: number) => number;

/** The imaginary part of exp((−1/2 + 2i) x), and its derivatives. */
const damped: Curve = (x, order) =>
  Math.hypot(0.5, 2) ** order * Math.exp(-x / 2) * Math.sin(2 * x + order * Math.atan2(2, -0.5));
const uniform = (steps: number): number[] => Array.from({ length: steps + 1 }, (_, k) => (10 * k) / steps);
const random = (count: number): number[] =>
  fc.sample(fc.noBias(fc.integer({ min: 1, max: 1e9 - 1 })), { seed: 1, numRuns: count }).map((k) => k / 1e9);
const scattered = [0, ...random(200).map((x) => 10 * x), 10].sort((a, b) => a - b);
const rounded = (x: number): number => Number(damped(x, 0).toFixed(5));
const fitOf = (at: number[], f: (x: number, k: number) => number, noise?: number): Fit =>
  fitSamples({ at, values: at.map(f), noise });
const distance = (fit: Fit, other: Curve, order = 0): number =>
  Math.max(...uniform(3001).map((x) => Math.abs(fit.value(x, order) - other(x, order))));

test.each([0, 1, 2, 3])("derivative %i of the interpolant converges with order 8 less that", (order) => {
  const [coarse, fine] = [200, 400].map((steps) =>
    distance(
      fitOf(uniform(steps), (x) => damped(x, 0)),
      damped,
      order,
    ),
  );
  expect(Math.log2(coarse / fine)).toBeGreaterThan(7.3 - order);
});

test.each([2, 3, 4, 5, 8, 9, 30])("%i samples of a straight line give that line", (count) => {
  const fit = fitOf(uniform(count - 1), (x) => 3 - x / 7);
  expect(distance(fit, (x) => 3 - x / 7)).toBeLessThan(1e-13);
  expect(fit.value(4, 1)).toBeCloseTo(-1 / 7, 12);
  expect([fit.from, fit.to]).toEqual([0, 10]);
  expect(fit.precision).toBeLessThan(1e-13);
});

test("the precision of rounded data is about their last digit", () => {
  const { precision } = fitOf(uniform(100), rounded);
  expect(precision).toBeGreaterThanOrEqual(0.49e-5);
  expect(precision).toBeLessThan(2e-5);
});

test("the apparent noise of rounded data is their last digit over √12", () => {
  const at = uniform(1000);
  expect(apparentNoise({ at, values: at.map(rounded) }) / (1e-5 / Math.sqrt(12))).toBeCloseTo(1, 0);
});

test("short numbers that are exact are not taken as rounded", () => {
  expect(fitOf(uniform(100), (x) => Number((x * x).toFixed(2))).precision).toBeLessThan(1e-12);
});

test("samples that nearly coincide do not magnify their rounding", () => {
  expect(distance(fitOf(scattered, rounded), damped)).toBeLessThan(1e-4);
});

test("more rounded samples give a better slope", () => {
  const [few, many] = [100, 3000].map((steps) => distance(fitOf(uniform(steps), rounded), damped, 1));
  expect(many).toBeLessThan(few / 3);
});

test("with smoothing, more noisy samples give a better slope; without it, a worse one", () => {
  const errors = random(4001).map((x) => 1e-3 * Math.sqrt(12) * (x - 0.5));
  const slopeError = (steps: number, noise?: number): number =>
    distance(
      fitOf(uniform(steps), (x, k) => damped(x, 0) + errors[k], noise),
      damped,
      1,
    );
  expect(slopeError(4000, 1e-3)).toBeLessThan(Math.min(0.02, slopeError(100, 1e-3)));
  expect(slopeError(4000)).toBeGreaterThan(10 * slopeError(100));
});

test.each<[string, number[], Curve, (x: number) => number, number?]>([
  ["exact samples", uniform(100), damped, (x) => damped(x, 0)],
  ["few samples", uniform(20), damped, (x) => damped(x, 0)],
  ["rounded samples", uniform(1000), damped, rounded],
  ["smoothed samples", scattered, damped, rounded, 1e-5],
  ["overstated noise", uniform(100), damped, rounded, 1e-2],
  ["a hole in the grid", uniform(100).filter((x) => x < 3 || x > 5), damped, rounded],
  ["a kink", uniform(100), (x) => Math.abs(x - 3.03), (x) => Math.abs(x - 3.03)],
  ["a square root", uniform(100), Math.sqrt, Math.sqrt],
])("variants differ by 0.5 to 50 times the true error, given %s", (_, at, truth, sampled, noise) => {
  const fit = fitOf(at, sampled, noise);
  const spread = Math.max(...[1, 2, 3].map((seed) => distance(fit.variant(seed), fit.value)));
  expect(spread / distance(fit, truth)).toBeGreaterThan(0.5);
  expect(spread / distance(fit, truth)).toBeLessThan(50);
});

test("the fit does not depend on the units", () => {
  const at = uniform(50);
  const plain = fitOf(at, (x) => damped(x, 0));
  const scaled = fitOf(
    at.map((x) => x * 1e-15),
    (_, k) => 1e20 * damped(at[k], 0),
  );
  expect(scaled.value(3.3e-15, 1) / 1e35).toBeCloseTo(plain.value(3.3, 1), 11);
});

test("data changed in place are fitted anew", () => {
  const samples = { at: uniform(10), values: uniform(10) };
  expect(fitSamples(samples)).toBe(fitSamples(samples));
  samples.values[2] = 7;
  expect(fitSamples(samples).value(2, 0)).toBeCloseTo(7, 12);
});
