/** Local bases on [0, 1], and the interpolatory rules that go with them. */
import { memoize } from "./memoize.ts";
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
  private readonly weights: Float64Array;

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

/** ∫ φ_j(x) weight(x) dx over [from, to], exact for a polynomial basis and a weight of degree up to 8. */
export function basisIntegrals(
  basis: Basis,
  from: number,
  to: number,
  weight: (x: number) => number = () => 1,
): Float64Array {
  const { nodes, weights } = gaussLegendre(Math.ceil(basis.size / 2) + 4);
  const integrals = new Float64Array(basis.size);
  nodes.forEach((node, q) => {
    const x = from + (to - from) * node;
    const factor = (to - from) * weights[q] * weight(x);
    basisValues(basis, x).forEach((value, j) => (integrals[j] += factor * value));
  });
  return integrals;
}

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
  const { nodes, weights } = gaussLegendre(Math.max(basis.size, degree + 1));
  const row = new Float64Array(basis.size);
  nodes.forEach((x, q) => {
    const factor = (2 * degree + 1) * weights[q] * legendreValues(degree + 1, x)[degree];
    basisValues(basis, x).forEach((value, j) => (row[j] += factor * value));
  });
  return row;
}

/** A moment counts as zero below this share of its size, which admits points typed to ten digits. */
const VANISHING_MOMENT = 1e-9;

/** The order of the interpolatory rule on the points: 2m for Gauss, 2m − 1 for Radau, at least m. */
export function ruleOrder(points: readonly number[]): number {
  const m = points.length;
  const { nodes, weights } = gaussLegendre(m + 1);
  const vanishes = (degree: number): boolean => {
    const terms = nodes.map((x, q) =>
      points.reduce((all, c) => all * (x - c), weights[q] * legendreValues(degree + 1, x)[degree]),
    );
    const total = terms.reduce((sum, term) => sum + term, 0);
    return Math.abs(total) <= VANISHING_MOMENT * terms.reduce((sum, term) => sum + Math.abs(term), 0);
  };
  let extra = 0;
  while (extra < m && vanishes(extra)) extra++;
  return m + extra;
}
