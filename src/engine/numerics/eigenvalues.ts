/**
 * Eigenvalues of complex matrices by the shifted QR algorithm. A stability region takes tens of thousands of small
 * ones, and math.js, which boxes every entry, is far too slow for that.
 */
import type { Complex } from "../format.ts";
import type { ComplexMatrix } from "./complex-matrix.ts";

/** A simple eigenvalue takes about three sweeps, and a defective one some tens. */
const MOST_SWEEPS = 200;
/** After so many sweeps without progress, an arbitrary shift breaks the symmetry that stalls a cyclic matrix. */
const SWEEPS_BEFORE_ARBITRARY_SHIFT = 10;
const MOST_BALANCING_PASSES = 20;

/** Scales rows and columns by powers of 2 until they are of like size, which spares the small eigenvalues. */
function balance(matrix: ComplexMatrix): void {
  const { rows: n, re, im } = matrix;
  for (let pass = 0, changed = true; changed && pass < MOST_BALANCING_PASSES; pass++) {
    changed = false;
    for (let i = 0; i < n; i++) {
      let row = 0;
      let column = 0;
      for (let j = 0; j < n; j++) {
        if (j === i) continue;
        row += matrix.size(i, j);
        column += matrix.size(j, i);
      }
      if (!(row > 0 && column > 0) || (row < 8 * column && column < 8 * row)) continue;
      const factor = 2 ** Math.round(Math.log2(row / column) / 2);
      for (let j = 0; j < n; j++) {
        re[i * n + j] /= factor;
        im[i * n + j] /= factor;
        re[j * n + i] *= factor;
        im[j * n + i] *= factor;
      }
      changed = true;
    }
  }
}

function reduceToHessenberg(matrix: ComplexMatrix): void {
  const { rows: n, re, im } = matrix;
  for (let k = 1; k < n - 1; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (matrix.size(i, k - 1) > matrix.size(best, k - 1)) best = i;
    if (best !== k) {
      matrix.swap(k * n, best * n, n, 1);
      matrix.swap(k, best, n, n);
    }
    const a = re[k * n + k - 1];
    const b = im[k * n + k - 1];
    const square = a * a + b * b;
    for (let i = k + 1; i < n && square > 0; i++) {
      const at = i * n + k - 1;
      if (re[at] === 0 && im[at] === 0) continue;
      const factorRe = (re[at] * a + im[at] * b) / square;
      const factorIm = (im[at] * a - re[at] * b) / square;
      re[at] = im[at] = 0;
      matrix.add(at + 1, k * n + k, n - k, 1, -factorRe, -factorIm);
      matrix.add(k, i, n, n, factorRe, factorIm);
    }
  }
}

/** The eigenvalue of the 2 × 2 block that ends in row `last` which is nearer to its last entry. */
function wilkinsonShift({ rows: n, re, im }: ComplexMatrix, last: number): Complex {
  const d = last * n + last;
  const a = d - n - 1;
  const productRe = re[a + 1] * re[d - 1] - im[a + 1] * im[d - 1];
  const productIm = re[a + 1] * im[d - 1] + im[a + 1] * re[d - 1];
  const halfRe = (re[a] - re[d]) / 2;
  const halfIm = (im[a] - im[d]) / 2;
  const x = halfRe * halfRe - halfIm * halfIm + productRe;
  const y = 2 * halfRe * halfIm + productIm;
  const larger = Math.sqrt((Math.sqrt(x * x + y * y) + Math.abs(x)) / 2);
  const smaller = larger === 0 ? 0 : y / (2 * larger);
  const rootRe = x >= 0 ? larger : smaller;
  const rootIm = x >= 0 ? smaller : larger;
  const sign = halfRe * rootRe + halfIm * rootIm < 0 ? -1 : 1;
  const p = halfRe + sign * rootRe;
  const q = halfIm + sign * rootIm;
  const square = p * p + q * q || 1;
  return { re: re[d] - (productRe * p + productIm * q) / square, im: im[d] - (productIm * p - productRe * q) / square };
}

/** Replaces the pairs (x, y) by (c x + s y, c y − s̄ x). */
function rotate(
  matrix: ComplexMatrix,
  x: number,
  y: number,
  count: number,
  stride: number,
  c: number,
  sRe: number,
  sIm: number,
): void {
  const { re, im } = matrix;
  for (let k = 0; k < count; k++, x += stride, y += stride) {
    const xRe = re[x];
    const xIm = im[x];
    re[x] = c * xRe + sRe * re[y] - sIm * im[y];
    im[x] = c * xIm + sRe * im[y] + sIm * re[y];
    re[y] = c * re[y] - sRe * xRe - sIm * xIm;
    im[y] = c * im[y] - sRe * xIm + sIm * xRe;
  }
}

/** One implicitly shifted QR step on the rows and columns first … last, by chasing a bulge down the subdiagonal. */
function sweep(matrix: ComplexMatrix, first: number, last: number, shift: Complex): void {
  const { rows: n, re, im } = matrix;
  for (let k = first; k < last; k++) {
    const column = Math.max(first, k - 1);
    const top = k * n + column;
    const xRe = k === first ? re[top] - shift.re : re[top];
    const xIm = k === first ? im[top] - shift.im : im[top];
    const yRe = re[top + n];
    const yIm = im[top + n];
    const x = Math.sqrt(xRe * xRe + xIm * xIm);
    const length = Math.sqrt(x * x + yRe * yRe + yIm * yIm);
    if (length === 0) continue;
    const phaseRe = x === 0 ? 1 : xRe / x;
    const phaseIm = x === 0 ? 0 : xIm / x;
    const sRe = (phaseRe * yRe + phaseIm * yIm) / length;
    const sIm = (phaseIm * yRe - phaseRe * yIm) / length;
    rotate(matrix, top, top + n, last - column + 1, 1, x / length, sRe, sIm);
    if (k > first) re[top + n] = im[top + n] = 0;
    rotate(matrix, first * n + k, first * n + k + 1, Math.min(last, k + 2) - first + 1, n, x / length, sRe, -sIm);
  }
}

/** The eigenvalues of a square matrix, in no order. The matrix is overwritten. Entries that overflow give NaN. */
export function eigenvalues(matrix: ComplexMatrix): Complex[] {
  const { rows: n, re, im } = matrix;
  if (n > 2) {
    balance(matrix);
    reduceToHessenberg(matrix);
  }
  let norm = 0;
  for (let at = 0; at < n * n; at++) norm += Math.abs(re[at]) + Math.abs(im[at]);
  const splitsAt = (k: number): boolean =>
    !(matrix.size(k, k - 1) > Number.EPSILON * (matrix.size(k, k) + matrix.size(k - 1, k - 1) + Number.EPSILON * norm));
  const values: Complex[] = [];
  for (let last = n - 1, sweeps = 0; last >= 0;) {
    let first = last;
    while (first > 0 && !splitsAt(first)) first--;
    const corner = last * n + last;
    if (first === last || sweeps > MOST_SWEEPS) {
      values.push(norm < Infinity ? { re: re[corner], im: im[corner] } : { re: NaN, im: NaN });
      last--;
      sweeps = 0;
      continue;
    }
    const shift = wilkinsonShift(matrix, last);
    if (first === last - 1) {
      const before = corner - n - 1;
      values.push(shift, { re: re[before] + re[corner] - shift.re, im: im[before] + im[corner] - shift.im });
      last -= 2;
      sweeps = 0;
      continue;
    }
    if (++sweeps % SWEEPS_BEFORE_ARBITRARY_SHIFT === 0) {
      shift.re += Math.cos(sweeps) * matrix.size(last, last - 1);
      shift.im += Math.sin(sweeps) * matrix.size(last, last - 1);
    }
    sweep(matrix, first, last, shift);
  }
  return values;
}
