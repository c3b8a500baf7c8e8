/** Weights on the first nodes that make each row exact for the powers with which a solution starts. */
import { Convolution } from "../../history/convolution.ts";
import { unitVector } from "../../numerics/arrays.ts";
import { factorRows, maxAbs } from "../../numerics/linear.ts";
import { gamma } from "../../numerics/special/gamma.ts";

/** The system for more powers than this has no digit left. */
export const MOST_POWERS = 24;

const rowsOf = (powers: number[]): number[][] => powers.map((power) => powers.map((_, node) => node ** power));

/** The logarithm of the system's condition number, with its rows scaled alike. */
export function digitsLost(powers: number[]): number {
  const lu = factorRows(rowsOf(powers).map((row) => row.map((entry) => entry / maxAbs(row))));
  if (!lu) return Infinity;
  return Math.log10(powers.length * Math.max(...powers.map((_, k) => maxAbs(lu.solve(unitVector(powers.length, k))))));
}

/**
 * By row and then by node. The defect on t^γ is a share n^(−1−γ) of row n's sum, whose rounding error is a share nε.
 * From where they meet it is left out, since the weights would magnify mere noise.
 */
export function startingWeights(omega: Float64Array, beta: number, powers: number[]): Float64Array {
  const size = powers.length;
  const weights = new Float64Array(omega.length * size);
  powers.forEach((power, k) => {
    const rows = Math.min(omega.length, Math.floor(Number.EPSILON ** (-1 / (2 + power))));
    const factor = gamma(power + 1) / gamma(power + 1 + beta);
    const past = new Convolution({
      steps: rows,
      inputs: 1,
      outputs: 1,
      weightsAt: (lag, out) => void (out[0] = lag ** power),
    });
    for (let row = 1; row < rows; row++) {
      past.push(omega, row - 1);
      weights[row * size + k] = factor * row ** (power + beta) - past.sums[0] - (power === 0 ? omega[row] : 0);
    }
  });
  const lu = factorRows(rowsOf(powers))!;
  for (let row = 1; row < omega.length; row++) lu.solve(weights.subarray(row * size, (row + 1) * size));
  return weights;
}
