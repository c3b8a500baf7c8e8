/**
 * A Fourier transform for convolutions: the values of a complex polynomial at the n roots of xⁿ = i. A real polynomial
 * of 2n terms, with its upper half as the imaginary parts, needs no other packing, and products need no reordering.
 * Arrays hold real and imaginary parts in turn, and n is a power of 2. Long runs spend most of their time here,
 * and their sums take 1.7 times as long through a general FFT library.
 */

/** Node k of a binary tree splits x²ᵐ − r² into xᵐ − r and xᵐ + r, its children 2k and 2k + 1. This holds each r. */
let roots = new Float64Array(0);

function rootsFor(n: number): Float64Array {
  if (roots.length >= 2 * n) return roots;
  const angles = new Float64Array(n);
  roots = new Float64Array(2 * n);
  for (let k = 1; k < n; k++) {
    angles[k] = k === 1 ? 1 / 4 : (angles[k >> 1] + (k & 1)) / 2;
    roots[2 * k] = Math.cos(Math.PI * angles[k]);
    roots[2 * k + 1] = Math.sin(Math.PI * angles[k]);
  }
  return roots;
}

/** Levels are taken two at a time, so an odd number of them leaves the first to be taken alone. */
const hasOddLevels = (n: number): boolean => Math.clz32(n) % 2 === 0;

/** Overwrites n coefficients with the values, in the tree's order. */
export function transform(x: Float64Array, n: number): void {
  const table = rootsFor(n);
  const isOdd = hasOddLevels(n);
  for (let a = 0, b = n; isOdd && a < n; a += 2, b += 2) {
    const re = (x[b] - x[b + 1]) * Math.SQRT1_2;
    const im = (x[b] + x[b + 1]) * Math.SQRT1_2;
    x[b] = x[a] - re;
    x[b + 1] = x[a + 1] - im;
    x[a] += re;
    x[a + 1] += im;
  }
  for (let nodes = isOdd ? 2 : 1; nodes < n; nodes *= 4) split(x, table, nodes, (n / nodes) >> 1);
}

/** Undoes `transform`, but for a factor n. */
export function transformBack(x: Float64Array, n: number): void {
  const table = rootsFor(n);
  for (let nodes = n >> 2; nodes >= 1; nodes >>= 2) join(x, table, nodes, (n / nodes) >> 1);
  for (let a = 0, b = n, end = hasOddLevels(n) ? n : 0; a < end; a += 2, b += 2) {
    const re = x[a] - x[b];
    const im = x[a + 1] - x[b + 1];
    x[a] += x[b];
    x[a + 1] += x[b + 1];
    x[b] = (re + im) * Math.SQRT1_2;
    x[b + 1] = (im - re) * Math.SQRT1_2;
  }
}

/** Splits each node of a level in four. With w its first child's root, its quarters are weighted by 1, w, w², w³. */
function split(x: Float64Array, table: Float64Array, nodes: number, quarter: number): void {
  for (let k = nodes, a = 0; k < 2 * nodes; k++, a += 3 * quarter) {
    const w1r = table[4 * k];
    const w1i = table[4 * k + 1];
    const w2r = table[2 * k];
    const w2i = table[2 * k + 1];
    const w3r = w1r * w2r - w1i * w2i;
    const w3i = w1r * w2i + w1i * w2r;
    for (const end = a + quarter; a < end; a += 2) {
      const b = a + quarter;
      const c = b + quarter;
      const d = c + quarter;
      const br = x[b] * w1r - x[b + 1] * w1i;
      const bi = x[b] * w1i + x[b + 1] * w1r;
      const cr = x[c] * w2r - x[c + 1] * w2i;
      const ci = x[c] * w2i + x[c + 1] * w2r;
      const dr = x[d] * w3r - x[d + 1] * w3i;
      const di = x[d] * w3i + x[d + 1] * w3r;
      const ar = x[a];
      const ai = x[a + 1];
      x[a] = ar + cr + (br + dr);
      x[a + 1] = ai + ci + (bi + di);
      x[b] = ar + cr - (br + dr);
      x[b + 1] = ai + ci - (bi + di);
      x[c] = ar - cr - (bi - di);
      x[c + 1] = ai - ci + (br - dr);
      x[d] = ar - cr + (bi - di);
      x[d + 1] = ai - ci - (br - dr);
    }
  }
}

function join(x: Float64Array, table: Float64Array, nodes: number, quarter: number): void {
  for (let k = nodes, a = 0; k < 2 * nodes; k++, a += 3 * quarter) {
    const w1r = table[4 * k];
    const w1i = table[4 * k + 1];
    const w2r = table[2 * k];
    const w2i = table[2 * k + 1];
    const w3r = w1r * w2r - w1i * w2i;
    const w3i = w1r * w2i + w1i * w2r;
    for (const end = a + quarter; a < end; a += 2) {
      const b = a + quarter;
      const c = b + quarter;
      const d = c + quarter;
      const pr = x[a] + x[b];
      const pi = x[a + 1] + x[b + 1];
      const qr = x[a] - x[b];
      const qi = x[a + 1] - x[b + 1];
      const ur = x[c] + x[d];
      const ui = x[c + 1] + x[d + 1];
      const vr = x[c + 1] - x[d + 1];
      const vi = x[d] - x[c];
      x[a] = pr + ur;
      x[a + 1] = pi + ui;
      x[b] = (qr + vr) * w1r + (qi + vi) * w1i;
      x[b + 1] = (qi + vi) * w1r - (qr + vr) * w1i;
      x[c] = (pr - ur) * w2r + (pi - ui) * w2i;
      x[c + 1] = (pi - ui) * w2r - (pr - ur) * w2i;
      x[d] = (qr - vr) * w3r + (qi - vi) * w3i;
      x[d + 1] = (qi - vi) * w3r - (qr - vr) * w3i;
    }
  }
}

/** Adds the products of n pairs of values to `sum`. */
export function addProduct(sum: Float64Array, a: Float64Array, b: Float64Array, n: number): void {
  for (let k = 0; k < 2 * n; k += 2) {
    const re = a[k] * b[k] - a[k + 1] * b[k + 1];
    const im = a[k] * b[k + 1] + a[k + 1] * b[k];
    sum[k] += re;
    sum[k + 1] += im;
  }
}
