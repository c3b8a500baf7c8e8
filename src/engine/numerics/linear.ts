/** Dense real linear algebra on row-major typed arrays. */
import { workspace } from "./arrays.ts";

const LARGEST_UNBLOCKED = 8;

/** LU factors with scaled partial pivoting, which is blind to the units of each equation. Reusable, to spare memory. */
export class LU {
  /** Fill this with the matrix, then call `factor`, which overwrites it. */
  readonly matrix: Float64Array;
  /** The least pivot, relative to the largest entry of its row. Near rounding level it marks a singular matrix. */
  leastPivot = 0;
  private readonly swaps: Int32Array;
  private readonly scales: Float64Array;

  constructor(readonly size: number) {
    this.matrix = workspace(size * size);
    this.swaps = new Int32Array(size);
    this.scales = workspace(size);
  }

  /** Returns false if a pivot is zero or not finite. */
  factor(): boolean {
    const { size: n, matrix: a, scales } = this;
    for (let i = 0; i < n; i++) {
      let largest = 0;
      for (let j = i * n, end = j + n; j < end; j++) if (Math.abs(a[j]) > largest) largest = Math.abs(a[j]);
      scales[i] = 1 / largest;
    }
    this.leastPivot = 1;
    for (let start = 0, end: number; start < n; start = end) {
      const isBlock = n - start > LARGEST_UNBLOCKED;
      end = isBlock ? start + 4 : n;
      for (let k = start; k < end; k++) if (!this.eliminate(k, end)) return false;
      if (isBlock) this.updateRight(start);
    }
    return true;
  }

  /** Clears column k below the diagonal, within the columns before `end`. */
  private eliminate(k: number, end: number): boolean {
    const { size: n, matrix: a } = this;
    const pivot = this.choosePivot(k);
    if (!(pivot > 0 && pivot < Infinity)) return false;
    if (pivot < this.leastPivot) this.leastPivot = pivot;
    const row = k * n;
    const inverse = 1 / a[row + k];
    for (let other = row + n; other < n * n; other += n) {
      const factor = (a[other + k] *= inverse);
      if (factor !== 0) for (let j = k + 1; j < end; j++) a[other + j] -= factor * a[row + j];
    }
    return true;
  }

  /** Applies four eliminations to the columns right of them in one pass, which is about three times as fast. */
  private updateRight(k: number): void {
    const { size: n, matrix: a } = this;
    const [r0, r1, r2, r3] = [k * n, (k + 1) * n, (k + 2) * n, (k + 3) * n];
    let end = k + 4; // Zeros beyond it are skipped, so nearly triangular matrices cost n², not n³.
    for (let j = k + 4; j < n; j++) {
      a[r1 + j] -= a[r1 + k] * a[r0 + j];
      a[r2 + j] -= a[r2 + k] * a[r0 + j] + a[r2 + k + 1] * a[r1 + j];
      a[r3 + j] -= a[r3 + k] * a[r0 + j] + a[r3 + k + 1] * a[r1 + j] + a[r3 + k + 2] * a[r2 + j];
      if (a[r0 + j] !== 0 || a[r1 + j] !== 0 || a[r2 + j] !== 0 || a[r3 + j] !== 0) end = j + 1;
    }
    for (let row = r3 + n; row < n * n; row += n) {
      const f0 = a[row + k];
      const f1 = a[row + k + 1];
      const f2 = a[row + k + 2];
      const f3 = a[row + k + 3];
      if (f0 === 0 && f1 === 0 && f2 === 0 && f3 === 0) continue;
      for (let j = k + 4; j < end; j++) a[row + j] -= f0 * a[r0 + j] + f1 * a[r1 + j] + f2 * a[r2 + j] + f3 * a[r3 + j];
    }
  }

  private choosePivot(k: number): number {
    const { size: n, matrix: a, scales } = this;
    let best = k;
    let pivot = 0;
    for (let i = k; i < n; i++) {
      const candidate = Math.abs(a[i * n + k]) * scales[i];
      if (candidate > pivot) {
        pivot = candidate;
        best = i;
      }
    }
    this.swaps[k] = best;
    if (best === k) return pivot;
    scales[best] = scales[k];
    for (let j = 0; j < n; j++) {
      const kept = a[k * n + j];
      a[k * n + j] = a[best * n + j];
      a[best * n + j] = kept;
    }
    return pivot;
  }

  /** The sign of the determinant, once it is factored. */
  get sign(): number {
    const { size, matrix, swaps } = this;
    return swaps.reduce((sign, row, k) => sign * Math.sign(matrix[k * size + k]) * (row === k ? 1 : -1), 1);
  }

  /** Overwrites the right side with the solution. */
  solve(x: Float64Array): Float64Array {
    const { size: n, matrix: a, swaps } = this;
    for (let i = 0; i < n; i++) {
      let sum = x[swaps[i]];
      x[swaps[i]] = x[i];
      for (let j = 0, row = i * n; j < i; j++) sum -= a[row + j] * x[j];
      x[i] = sum;
    }
    for (let i = n - 1; i >= 0; i--) {
      let sum = x[i];
      for (let j = i + 1, row = i * n; j < n; j++) sum -= a[row + j] * x[j];
      x[i] = sum / a[i * n + i];
    }
    return x;
  }
}

/** The factors of a matrix given by its rows, or undefined if it is singular. */
export function factorRows(rows: readonly ArrayLike<number>[]): LU | undefined {
  const lu = new LU(rows.length);
  rows.forEach((row, i) => lu.matrix.set(row, i * rows.length));
  return lu.factor() ? lu : undefined;
}

export const solveRows = (rows: readonly ArrayLike<number>[], right: ArrayLike<number>): Float64Array | undefined =>
  factorRows(rows)?.solve(Float64Array.from(right));

export function dot(a: ArrayLike<number>, b: ArrayLike<number>, offsetA = 0, offsetB = 0, count = a.length): number {
  let sum = 0;
  for (let j = 0; j < count; j++) sum += a[offsetA + j] * b[offsetB + j];
  return sum;
}

/** `dot` for inner loops. A function that also meets plain arrays is compiled several times slower. */
export function fastDot(a: Float64Array, b: Float64Array, offsetA: number, offsetB: number, count: number): number {
  let sum = 0;
  for (let j = 0; j < count; j++) sum += a[offsetA + j] * b[offsetB + j];
  return sum;
}

export function total(values: ArrayLike<number>): number {
  let sum = 0;
  for (let j = 0; j < values.length; j++) sum += values[j];
  return sum;
}

/** The terms add up to no more than this share of their moduli. */
export const cancels = (terms: number[] | Float64Array, share: number): boolean =>
  Math.abs(total(terms)) <= share * total(terms.map(Math.abs));

/** The largest modulus; NaN if any entry is. */
export function maxAbs(values: ArrayLike<number>, from = 0, to = values.length): number {
  let largest = 0;
  for (let j = from; j < to; j++) largest = Math.max(largest, Math.abs(values[j]));
  return largest;
}
