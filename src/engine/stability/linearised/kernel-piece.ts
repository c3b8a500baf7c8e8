/** A kernel on one interval as a polynomial, which is integrated against exp(−px) exactly, however large p is. */
import type { Complex } from "../../format.ts";
import { lagrangeBasis, legendreRow } from "../../numerics/basis.ts";
import { dot, maxAbs } from "../../numerics/linear.ts";
import { lazy } from "../../numerics/memoize.ts";
import { factorial } from "../../numerics/numbers.ts";
import { GAUSS, NODES } from "../../numerics/quadrature/panel.ts";
import { range } from "../../numerics/arrays.ts";

/** Up to this size of p times the half width, the power series serves; beyond it, integration by parts. */
const SERIES_REACH = 6;
const SERIES_TERMS = 38;
/** A Legendre coefficient below this share of the largest says nothing of how fast the kernel turns. */
const FAINT = 0.03;

const TABLES = lazy(() => ({
  /** From the values at the nodes to each Legendre coefficient, and to each term of the series. */
  legendre: range(NODES).map((n) => legendreRow(lagrangeBasis(GAUSS.nodes), n)),
  series: range(SERIES_TERMS).map((k) =>
    GAUSS.nodes.map((x, q) => (2 * GAUSS.weights[q] * (1 - 2 * x) ** k) / factorial(k)),
  ),
  /** The k-th derivative of each Legendre polynomial at 1. */
  slopes: range(NODES).map((k) =>
    range(NODES).map((n) => (n < k ? 0 : factorial(n + k) / (2 ** k * factorial(k) * factorial(n - k)))),
  ),
}));

/** Adds exp(exponent) · Σ coefficients[k] z^k to a sum. */
function addSeries(sum: Complex, coefficients: Float64Array, terms: number, z: Complex, exponent: Complex): void {
  let re = 0;
  let im = 0;
  for (let k = terms - 1; k >= 0; k--) {
    const next = re * z.re - im * z.im + coefficients[k];
    im = re * z.im + im * z.re;
    re = next;
  }
  const size = Math.exp(exponent.re);
  const cos = size * Math.cos(exponent.im);
  const sin = size * Math.sin(exponent.im);
  sum.re += re * cos - im * sin;
  sum.im += re * sin + im * cos;
}

export class KernelPiece {
  readonly peak: number;
  /** What the polynomial leaves unresolved. */
  readonly error: number;
  /** About how fast the kernel turns here, in radians. */
  readonly frequency: number;
  /** Its width is not just what its distance from 0 allows. */
  isSplit = false;
  private readonly values: Float64Array;
  private readonly coefficients: Float64Array;
  private series?: Float64Array;
  private ends?: [Float64Array, Float64Array];

  constructor(
    kernel: (x: number) => number,
    readonly from: number,
    readonly to: number,
  ) {
    this.values = GAUSS.nodes.map((x) => kernel(from + (to - from) * x));
    this.coefficients = Float64Array.from(TABLES().legendre, (row) => dot(row, this.values));
    this.peak = maxAbs(this.values);
    this.error = maxAbs(this.coefficients, NODES - 2);
    const faint = FAINT * maxAbs(this.coefficients);
    const degree = this.coefficients.findLastIndex((c) => Math.abs(c) > faint);
    this.frequency = (2 * Math.max(0, degree)) / (to - from);
  }

  get mass(): number {
    return this.coefficients[0] * (this.to - this.from);
  }

  /** A bound on the integral of the modulus. */
  get size(): number {
    return this.peak * (this.to - this.from);
  }

  addTransform(sum: Complex, { re, im }: Complex): void {
    const half = (this.to - this.from) / 2;
    const z = { re: re * half, im: im * half };
    const square = z.re * z.re + z.im * z.im;
    if (square <= SERIES_REACH ** 2) {
      this.series ??= Float64Array.from(TABLES().series, (row) => half * dot(row, this.values));
      const terms = square < 1e-8 ? 4 : square < 1e-2 ? 10 : square < 1 ? 18 : SERIES_TERMS;
      return addSeries(sum, this.series, terms, z, { re: -re * (this.from + half), im: -im * (this.from + half) });
    }
    const [left, right] = (this.ends ??= [this.derivativesAt(-1), this.derivativesAt(1)]);
    const inverse = { re: z.re / square, im: -z.im / square };
    addSeries(sum, left, NODES + 1, inverse, { re: -re * this.from, im: -im * this.from });
    addSeries(sum, right, NODES + 1, inverse, { re: -re * this.to, im: -im * this.to });
  }

  /** The coefficients of the powers of 1/z that integration by parts leaves at an end. */
  private derivativesAt(side: 1 | -1): Float64Array {
    const signed = this.coefficients.map((c, n) => c * side ** n);
    const terms = TABLES().slopes.map((row, k) => (-(side ** (k + 1)) * dot(row, signed) * (this.to - this.from)) / 2);
    return Float64Array.of(0, ...terms);
  }
}
