/** A dense complex matrix, row by row, with its real and imaginary parts apart. */
export class ComplexMatrix {
  readonly re: Float64Array;
  readonly im: Float64Array;

  constructor(
    readonly rows: number,
    readonly columns = rows,
  ) {
    this.re = new Float64Array(rows * columns);
    this.im = new Float64Array(rows * columns);
  }

  clear(): void {
    this.re.fill(0);
    this.im.fill(0);
  }

  /** |Re| + |Im| of an entry: cheap, and within √2 of its modulus. */
  size(row: number, column: number): number {
    const at = row * this.columns + column;
    return Math.abs(this.re[at]) + Math.abs(this.im[at]);
  }

  /** Exchanges `count` entries that lie `stride` apart, from the offsets a and b. */
  swap(a: number, b: number, count: number, stride: number): void {
    const { re, im } = this;
    for (let k = 0; k < count; k++, a += stride, b += stride) {
      const keptRe = re[a];
      const keptIm = im[a];
      re[a] = re[b];
      im[a] = im[b];
      re[b] = keptRe;
      im[b] = keptIm;
    }
  }

  /** Adds a multiple of the entries from `source` to those from `target`. */
  add(target: number, source: number, count: number, stride: number, factorRe: number, factorIm: number): void {
    const { re, im } = this;
    for (let k = 0; k < count; k++, target += stride, source += stride) {
      re[target] += factorRe * re[source] - factorIm * im[source];
      im[target] += factorRe * im[source] + factorIm * re[source];
    }
  }

  /**
   * Turns [A | B], with A square, into [· | A⁻¹B] by Gauss-Jordan elimination. Returns the determinant of A as
   * [re, im], or undefined if A is singular.
   */
  eliminate(): [number, number] | undefined {
    const { rows, columns, re, im } = this;
    let detRe = 1;
    let detIm = 0;
    for (let k = 0; k < rows; k++) {
      let best = k;
      for (let i = k + 1; i < rows; i++) if (this.size(i, k) > this.size(best, k)) best = i;
      const pivot = k * columns + k;
      if (best !== k) this.swap(pivot, best * columns + k, columns - k, 1);
      const a = re[pivot];
      const b = im[pivot];
      const square = a * a + b * b;
      if (!(square > 0 && square < Infinity)) return undefined;
      const sign = best === k ? 1 : -1;
      const nextRe = sign * (detRe * a - detIm * b);
      detIm = sign * (detRe * b + detIm * a);
      detRe = nextRe;
      for (let at = pivot + 1, end = (k + 1) * columns; at < end; at++) {
        const quotient = (re[at] * a + im[at] * b) / square;
        im[at] = (im[at] * a - re[at] * b) / square;
        re[at] = quotient;
      }
      for (let i = 0, at = k; i < rows; i++, at += columns) {
        if (i !== k && (re[at] !== 0 || im[at] !== 0))
          this.add(at + 1, pivot + 1, columns - k - 1, 1, -re[at], -im[at]);
      }
    }
    return [detRe, detIm];
  }
}
