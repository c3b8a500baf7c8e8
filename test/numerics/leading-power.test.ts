import { expect, test } from "vitest";
import { leadingPower } from "../../src/engine/numerics/leading-power.ts";

const powerOf = (y: (t: number) => number, noise = 1e-15): number =>
  leadingPower(
    Array.from({ length: 300 }, (_, k) => y(2 ** -(k + 1)) + (noise / 2) * Math.sin(k * k)),
    noise,
    1,
  );

test.each<[string, number, (t: number) => number]>([
  ["exp(√t)", 1 / 2, (t) => Math.exp(Math.sqrt(t))],
  ["1/(1 + t^0.1)", 0.1, (t) => 1 / (1 + t ** 0.1)],
  ["cos t + t^(2/3)", 2 / 3, (t) => Math.cos(t) + t ** (2 / 3)],
  ["exp(t^0.63)", 0.63, (t) => Math.exp(t ** 0.63)],
  ["t + t^0.9", 0.9, (t) => t + t ** 0.9],
  ["exp(t) (1 + t^1.5)", 1.5, (t) => Math.exp(t) * (1 + t ** 1.5)],
  ["sin 3t + t^2.5/100", 2.5, (t) => Math.sin(3 * t) + t ** 2.5 / 100],
  ["t^(13/4)", 13 / 4, (t) => t ** 3.25],
  ["t^4.5", 4.5, (t) => t ** 4.5],
  ["1 + t log t", 1, (t) => 1 + t * Math.log(t)],
  ["exp(t) + t² log t", 2, (t) => Math.exp(t) + t * t * Math.log(t)],
  ["1 + 1/√t", -1 / 2, (t) => 1 + 1 / Math.sqrt(t)],
])("the lowest power in %s that is not whole is %d", (_, power, y) => {
  expect(powerOf(y)).toBeCloseTo(power, 10);
  if (power < 2.1) expect(powerOf(y, 1e-12)).toBeCloseTo(power, 10);
});

test.each<[string, (t: number) => number]>([
  ["0", () => 0],
  ["a cubic", (t) => 1 + t - t ** 3],
  ["cos 40t", (t) => Math.cos(40 * t)],
  ["sin 1000t", (t) => Math.sin(1000 * t)],
  ["a layer exp(−10⁴t)", (t) => Math.exp(-1e4 * t)],
  ["√(t + 0.001)", (t) => Math.sqrt(t + 0.001)],
  ["1/(1 + 1000t)", (t) => 1 / (1 + 1000 * t)],
  ["a kink at 0.1", (t) => Math.abs(t - 0.1)],
  ["(eᵗ − 1 − t)/t², which cancels", (t) => (Math.exp(t) - 1 - t) / t ** 2],
])("%s is smooth at the start", (_, y) => {
  expect(powerOf(y)).toBe(Infinity);
  expect(powerOf(y, 1e-11)).toBe(Infinity);
});
