/** Splines of any degree through or near data, by least squares in the B-spline basis. */
import { locate } from "../mesh.ts";

export interface Spline {
  /** Where the polynomial pieces meet, with both ends. */
  readonly breaks: Float64Array;
  /** The derivative of the given order. Past an end, the end piece goes on. */
  value(x: number, order: number): number;
}

/** The B-splines of one degree that are nonzero on a piece, from those of one degree less, in place. */
export function raiseDegree(basis: Float64Array, degree: number, knots: Float64Array, span: number, x: number): void {
  let carried = 0;
  for (let j = 0; j < degree; j++) {
    const left = knots[span + j + 1 - degree];
    const right = knots[span + j + 1];
    const share = basis[j] / (right - left);
    basis[j] = carried + (right - x) * share;
    carried = (x - left) * share;
  }
  basis[degree] = carried;
}

/** Givens rotations take in one sample at a time. Normal equations would square the condition of uneven grids. */
function leastSquares(
  at: ArrayLike<number>,
  values: ArrayLike<number>,
  knots: Float64Array,
  degree: number,
): Float64Array {
  const width = degree + 1;
  const size = knots.length - width;
  const band = new Float64Array(size * width);
  const solution = new Float64Array(size);
  const row = new Float64Array(width);
  for (let i = 0, span = degree; i < at.length; i++) {
    while (span < size - 1 && at[i] >= knots[span + 1]) span++;
    row[0] = 1;
    for (let d = 1; d <= degree; d++) raiseDegree(row, d, knots, span, at[i]);
    let right = values[i];
    for (let j = 0; j < width; j++) {
      const column = span - degree + j;
      const start = column * width;
      const length = Math.sqrt(band[start] * band[start] + row[j] * row[j]);
      if (length === 0) continue;
      const cos = band[start] / length;
      const sin = row[j] / length;
      for (let k = j; k < width; k++) {
        const kept = band[start + k - j];
        band[start + k - j] = cos * kept + sin * row[k];
        row[k] = cos * row[k] - sin * kept;
      }
      const kept = solution[column];
      solution[column] = cos * kept + sin * right;
      right = cos * right - sin * kept;
    }
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let k = 1; k < width && i + k < size; k++) solution[i] -= band[i * width + k] * solution[i + k];
    solution[i] /= band[i * width];
  }
  return solution;
}

/** Each piece's derivatives at its left end, in units of its length, so that no scale of the data can overflow them. */
function leftDerivatives(coefficients: Float64Array, knots: Float64Array, degree: number): Float64Array {
  const width = degree + 1;
  const table = new Float64Array((coefficients.length - degree) * width);
  const local = new Float64Array(width);
  const bases = Array.from({ length: width }, () => new Float64Array(width).fill(1));
  for (let span = degree; span < coefficients.length; span++) {
    const length = knots[span + 1] - knots[span];
    for (let d = 1; d <= degree; d++) {
      bases[d].set(bases[d - 1]);
      raiseDegree(bases[d], d, knots, span, knots[span]);
    }
    local.set(coefficients.subarray(span - degree, span + 1));
    for (let d = degree; d >= 0; d--) {
      let sum = 0;
      for (let j = 0; j <= d; j++) sum += local[j] * bases[d][j];
      table[(span - degree) * width + degree - d] = sum;
      for (let j = 0; j < d; j++) {
        local[j] = d * (local[j + 1] - local[j]) * (length / (knots[span + j + 1] - knots[span + j + 1 - d]));
      }
    }
  }
  return table;
}

/** The samples at which the pieces of an interpolating spline of odd degree meet: all but those next to the ends. */
export function interpolationJoints(count: number, degree: number): number[] {
  return Array.from({ length: count - degree - 1 }, (_, k) => k + (degree + 1) / 2);
}

/** The spline nearest to the data whose pieces meet at the samples `joints`, which are among `interpolationJoints`. */
export function fitSpline(
  at: ArrayLike<number>,
  values: ArrayLike<number>,
  degree: number,
  joints: readonly number[],
): Spline {
  const breaks = Float64Array.from([0, ...joints, at.length - 1], (index) => at[index]);
  const pieces = breaks.length - 1;
  const knots = new Float64Array(breaks.length + 2 * degree).fill(breaks[0]).fill(breaks[pieces], degree + pieces);
  knots.set(breaks, degree);
  const table = leftDerivatives(leastSquares(at, values, knots, degree), knots, degree);
  let piece = 0;
  return {
    breaks,
    value(x, order) {
      // Quadrature asks for neighbouring points in turn.
      if (!(x > breaks[piece] && x <= breaks[piece + 1])) piece = locate(breaks, pieces, x);
      const length = breaks[piece + 1] - breaks[piece];
      const offset = (x - breaks[piece]) / length;
      let sum = 0;
      for (let d = degree; d >= order; d--) sum = table[piece * (degree + 1) + d] + sum * (offset / (d - order + 1));
      for (let d = 0; d < order; d++) sum /= length;
      return sum;
    },
  };
}
