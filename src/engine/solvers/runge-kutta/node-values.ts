/** Values that are laid out by node and then by component. */
import type { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import type { Basis } from "../../numerics/basis.ts";

/** Σ weights[node] · values[node] in each of `size` components. */
export function combination(weights: ArrayLike<number>, values: Float64Array, size: number): Float64Array {
  const sum = new Float64Array(size);
  for (let node = 0; node < weights.length; node++) {
    for (let k = 0; k < size; k++) sum[k] += weights[node] * values[node * size + k];
  }
  return sum;
}

export const difference = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, k) => value - b[k]);

/** Adds a finished step with these coefficients. */
export function appendPiece(pieces: PiecewiseSolution, end: number, basis: Basis, values: Float64Array): void {
  const { components } = pieces.problem.channels;
  const step = pieces.append(end, basis);
  for (let component = 0; component < components; component++) {
    const offset = pieces.offsetOf(step, component);
    for (let j = 0; j < basis.size; j++) pieces.values[offset + j] = values[j * components + component];
  }
}
