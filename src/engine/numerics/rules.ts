/** Gauss rules and collocation points, all on [0, 1]. */
import { total } from "./linear.ts";
import { memoize } from "./memoize.ts";

export interface Rule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/** The Jacobi polynomial P_n^(a,b) on [−1, 1] and its derivative, for n ≥ 1 and |x| < 1. */
function jacobiPolynomial(n: number, a: number, b: number, x: number): [number, number] {
  let before = 1;
  let value = (a - b + (a + b + 2) * x) / 2;
  for (let k = 2; k <= n; k++) {
    const sum = 2 * k + a + b;
    const next =
      (sum - 1) * (sum * (sum - 2) * x + a * a - b * b) * value - 2 * (k + a - 1) * (k + b - 1) * sum * before;
    before = value;
    value = next / (2 * k * (k + a + b) * (sum - 2));
  }
  const sum = 2 * n + a + b;
  return [value, (n * (a - b - sum * x) * value + 2 * (n + a) * (n + b) * before) / (sum * (1 - x) * (1 + x))];
}

/** The zeros of P_n^(a,b), increasing. Newton's method from the left of a polynomial's zeros cannot pass the first. */
function jacobiZeros(n: number, a: number, b: number): number[] {
  const zeros: number[] = [];
  for (let k = 0; k < n; k++) {
    // The zeros found so far are divided out, so the search may restart just right of the last one.
    let x =
      k === 0
        ? -1 + Math.min(1, b + 1) / (n * (n + a + b + 2) + 2)
        : zeros[k - 1] + (1 - zeros[k - 1]) / (4 * n + a) ** 2;
    for (let iteration = 0, change = 1; iteration < 200 && Math.abs(change) > 1e-16; iteration++) {
      const [value, slope] = jacobiPolynomial(n, a, b, x);
      change = value / (slope - value * zeros.reduce((sum, zero) => sum + 1 / (x - zero), 0));
      x -= change;
    }
    zeros.push(x);
  }
  return zeros;
}

/** ∫₀¹ (1−x)^a x^b dx, from the binomial series on each half. */
function weightIntegral(a: number, b: number): number {
  if (a === 0 || b === 0) return 1 / (a + b + 1);
  const half = (p: number, q: number): number => {
    let sum = 0;
    for (let k = 0, coefficient = 0.5 ** (q + 1); k < 200; coefficient *= (k - p) / (2 * ++k))
      sum += coefficient / (q + k + 1);
    return sum;
  };
  return half(a, b) + half(b, a);
}

/** The n-point Gauss rule for the weight (1−x)^a x^b, with a, b > −1. */
export const gaussJacobi = memoize(256, (n: number, a: number, b: number): Rule => {
  const zeros = jacobiZeros(n, a, b);
  const shape = zeros.map((x) => 1 / ((1 - x) * (1 + x) * jacobiPolynomial(n, a, b, x)[1] ** 2));
  const scale = weightIntegral(a, b) / total(shape);
  return {
    nodes: Float64Array.from(zeros, (x) => (1 + x) / 2),
    weights: Float64Array.from(shape, (weight) => weight * scale),
  };
});

export const gaussLegendre = (n: number): Rule => gaussJacobi(n, 0, 0);

export const POINT_FAMILIES = ["gauss", "radau", "lobatto", "chebyshev", "equidistant", "gauss-end"] as const;
export type PointFamily = (typeof POINT_FAMILIES)[number];

const interior = (n: number, a: number, b: number): number[] => (n > 0 ? [...gaussJacobi(n, a, b).nodes] : []);

/** The m points of a family, increasing. Lobatto points need m ≥ 2. */
export function familyPoints(family: PointFamily, m: number): number[] {
  switch (family) {
    case "gauss":
      return interior(m, 0, 0);
    case "radau":
      return [...interior(m - 1, 1, 0), 1];
    case "lobatto":
      return [0, ...interior(m - 2, 1, 1), 1];
    case "chebyshev":
      return Array.from({ length: m }, (_, i) => (1 - Math.cos(((2 * i + 1) * Math.PI) / (2 * m))) / 2);
    case "equidistant":
      return Array.from({ length: m }, (_, i) => (i + 1) / m);
    case "gauss-end":
      return [...interior(m - 1, 0, 0), 1];
  }
}

export interface Tableau {
  c: number[];
  a: number[][];
  b: number[];
}
