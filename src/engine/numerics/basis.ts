/** Local bases on [0, 1], and the interpolatory rules that go with them. */
import { cancels } from "./linear.ts";
import { memoize, memoizeWeak } from "./memoize.ts";
import { gaussLegendre } from "./rules.ts";

export interface Basis {
  readonly size: number;
  /** The functions are not smooth at 0, so integrals of them need a rule that copes with that. */
  readonly rough?: boolean;
  /** The functions are not smooth at 1. */
  readonly roughAtEnd?: boolean;
  /** A rough basis that follows any smooth function of the unknown as well as the unknown itself. */
  readonly holdsFunctions?: boolean;
  /** For a rough basis whose functions are unbounded at 0: the power of x that they grow like. */
  readonly power?: number;
  /** Writes every function's value at x to out[offset …]. */
  values(x: number, out: Float64Array, offset: number): void;
  /** Σ coefficients[offset + j] φ_j(x). */
  combine(x: number, coefficients: Float64Array, offset: number): number;
}

/** The Lagrange polynomials on distinct nodes, in a barycentric form that stays accurate outside them. */
export class LagrangeBasis implements Basis {
  readonly size: number;
  readonly nodes: Float64Array;
  readonly weights: Float64Array;

  constructor(nodes: ArrayLike<number>) {
    this.nodes = Float64Array.from(nodes);
    this.size = nodes.length;
    this.weights = this.nodes.map((x, j) => 1 / this.nodes.reduce((all, z, k) => (k === j ? all : all * (x - z)), 1));
  }

  // L_j(x) = w_j Π_{k<j}(x − x_k) Π_{k>j}(x − x_k), which needs no division.
  values(x: number, out: Float64Array, offset: number): void {
    const { nodes, weights, size } = this;
    for (let j = 0, left = 1; j < size; left *= x - nodes[j++]) out[offset + j] = weights[j] * left;
    for (let j = size - 1, right = 1; j >= 0; right *= x - nodes[j--]) out[offset + j] *= right;
  }

  combine(x: number, coefficients: Float64Array, offset: number): number {
    const { nodes, weights, size } = this;
    let sum = 0;
    for (let j = 0, left = 1; j < size; j++) {
      const distance = x - nodes[j];
      sum = sum * distance + left * weights[j] * coefficients[offset + j];
      left *= distance;
    }
    return sum;
  }
}

export const lagrangeBasis = memoize(256, (nodes: readonly number[] | Float64Array) => new LagrangeBasis(nodes));

export function basisValues(basis: Basis, x: number): Float64Array {
  const values = new Float64Array(basis.size);
  basis.values(x, values, 0);
  return values;
}

/** For each function: its sum over a Gauss rule, whose every node and weight `sample` turns into a place and a factor. */
export function basisSums(basis: Basis, count: number, sample: (x: number, weight: number) => number[]): Float64Array {
  const { nodes, weights } = gaussLegendre(count);
  const sums = new Float64Array(basis.size);
  nodes.forEach((node, q) => {
    const [place, factor] = sample(node, weights[q]);
    basisValues(basis, place).forEach((value, j) => (sums[j] += factor * value));
  });
  return sums;
}

/** ∫ φ_j(x) factor(x) dx over [from, to], exact for a polynomial basis and a factor of degree up to 8. */
export const basisIntegrals = (
  basis: Basis,
  from: number,
  to: number,
  factor: (x: number) => number = () => 1,
): Float64Array =>
  basisSums(basis, Math.ceil(basis.size / 2) + 4, (node, weight) => {
    const x = from + (to - from) * node;
    return [x, (to - from) * weight * factor(x)];
  });

/** The weights of the interpolatory rule on the points, for ∫₀^upTo. */
export const interpolatoryWeights = (points: readonly number[], upTo = 1): Float64Array =>
  basisIntegrals(lagrangeBasis(points), 0, upTo);

/** The Legendre polynomials of degree below `size`, shifted to [0, 1], at x. */
export function legendreValues(size: number, x: number): Float64Array {
  const values = new Float64Array(size).fill(1);
  const z = 2 * x - 1;
  for (let k = 1; k < size; k++)
    values[k] = ((2 * k - 1) * z * values[k - 1] - (k > 1 ? (k - 1) * values[k - 2] : 0)) / k;
  return values;
}

/** The row that turns a polynomial basis's coefficients into the coefficient of the Legendre polynomial of a degree. */
export function legendreRow(basis: Basis, degree: number): Float64Array {
  const factor = (x: number, weight: number): number =>
    (2 * degree + 1) * weight * legendreValues(degree + 1, x)[degree];
  return basisSums(basis, Math.max(basis.size, degree + 1), (x, weight) => [x, factor(x, weight)]);
}

/** The rows of the two highest degrees. What they give tells how well the basis follows a function. */
export const tailRows = memoizeWeak((basis: Basis) => [2, 1].map((back) => legendreRow(basis, basis.size - back)));

/** A moment counts as zero below this share of its size, which admits points typed to ten digits. */
const VANISHING_MOMENT = 1e-9;

/** The order of the interpolatory rule on the points: 2m for Gauss, 2m − 1 for Radau, at least m. */
export function ruleOrder(points: readonly number[]): number {
  const m = points.length;
  const { nodes, weights } = gaussLegendre(m + 1);
  const moment = (degree: number): Float64Array =>
    nodes.map((x, q) => points.reduce((all, c) => all * (x - c), weights[q] * legendreValues(degree + 1, x)[degree]));
  let extra = 0;
  while (extra < m && cancels(moment(extra), VANISHING_MOMENT)) extra++;
  return m + extra;
}
