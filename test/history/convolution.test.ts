import { describe, expect, it } from "vitest";
import { Convolution } from "../../src/engine/history/convolution.ts";

type Sequence = (x: number) => number;

/** The largest distance from the plain sum, beside the sum of its terms' moduli. Sequences are functions on [0, 1]. */
function worstError(steps: number, weight: Sequence, value: Sequence, direct = false, outputs = 3): number {
  const inputs = 2;
  const weights = Array.from({ length: steps }, (_, lag) =>
    Float64Array.from({ length: inputs * outputs }, (_, k) => weight((lag + k / 7) / steps) * (k - 2.5)),
  );
  const values = Float64Array.from({ length: steps * inputs }, (_, k) => value(k / inputs / steps));
  const sums = new Convolution({ steps, inputs, outputs, weightsAt: (lag, out) => out.set(weights[lag]) }, direct);
  let worst = 0;
  for (let step = 1; step < steps; step++) {
    sums.push(values, (step - 1) * inputs);
    for (let i = 0; i < outputs; i++) {
      let [sum, size] = [0, 0];
      for (let k = 0; k < step * inputs; k++) {
        const term = weights[step - (k >> 1)][i * inputs + (k & 1)] * values[k];
        sum += term;
        size += Math.abs(term);
      }
      if (sums.sums[i] !== sum) worst = Math.max(worst, Math.abs(sums.sums[i] - sum) / size);
    }
  }
  return worst;
}

const wave: Sequence = (x) => Math.cos(40 * x * x) + 0.3;
const exponential =
  (rate: number): Sequence =>
  (x) =>
    Math.exp(rate * x);

describe("the blocked FFT convolution", () => {
  it.each([2, 16, 17, 33, 100, 256, 257, 700])("counts each pair of %i steps once", (steps) => {
    expect(worstError(steps, (x) => Math.sin(9 * x + 1), wave)).toBeLessThan(1e-14);
    expect(worstError(steps, (x) => Math.sin(9 * x + 1), wave, true)).toBeLessThan(1e-14);
    expect(worstError(steps, (x) => Math.sin(9 * x + 1), wave, false, 1)).toBeLessThan(1e-14);
  });

  it.each<[string, Sequence, Sequence]>([
    ["a singular kernel", (x) => x ** -0.9, wave],
    ["a growing kernel", exponential(80), wave],
    ["a growing kernel and solution", exponential(50), exponential(100)],
    ["a growing solution", wave, exponential(200)],
    ["a decaying kernel", exponential(-500), wave],
    ["a decaying kernel and solution", exponential(-150), exponential(-100)],
    ["a tall delayed bump", (x) => 1 + 1e12 * Math.exp(-1e4 * (x - 0.6) ** 2), wave],
    ["a window of lags", (x) => Number(x > 0.2 && x < 0.5), wave],
  ])("keeps each sum to the rounding error of its own terms, with %s", (_, weight, value) => {
    expect(worstError(1100, weight, value)).toBeLessThan(1e-13);
  });

  it("gives numbers up to the first lag whose weight is not one", () => {
    const sums = new Convolution({
      steps: 200,
      inputs: 1,
      outputs: 1,
      weightsAt: (lag, out) => out.fill(lag < 90 ? 1 : NaN),
    });
    for (let step = 1; step < 200; step++) {
      sums.push(Float64Array.of(1));
      if (step < 90) expect(sums.sums[0]).toBeCloseTo(step, 11);
      else expect(sums.sums[0]).toBeNaN();
    }
  });
});
