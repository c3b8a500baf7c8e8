/** Methods whose weights are the coefficients of a power series, and cannot be told by a rule on one cell. */
import type { Complex } from "../format.ts";
import { range } from "../numerics/arrays.ts";
import { polynomialRoots } from "../numerics/polynomial.ts";
import { complex, multiply, power, scale, subtract } from "../numerics/special/elementary.ts";
import { type LagFormula, NO_DELAYS, type StabilityDescription, type StepQuadrature, valueOf } from "./description.ts";

const product = (a: readonly number[], b: readonly number[]): number[] =>
  range(a.length + b.length - 1).map((k) => a.reduce((all, x, j) => all + x * (b[k - j] ?? 0), 0));
/** ζ d/dζ. */
const euler = (a: readonly number[]): number[] => a.map((x, k) => k * x);
const less = (a: readonly number[], b: readonly number[]): number[] =>
  range(Math.max(a.length, b.length)).map((k) => (a[k] ?? 0) - (b[k] ?? 0));
/** ρ² ζ (σ/ρ)′. */
const slopeOf = ({ rho, sigma }: LagFormula): number[] => less(product(euler(sigma), rho), product(sigma, euler(rho)));

/** The damping as a part of σ, which is the same formula for β = 1. */
const undamped = ({ rho, sigma, damping }: LagFormula): LagFormula => ({
  rho,
  sigma: damping ? product(sigma, [1 - damping, damping]) : sigma,
});

/** ω₀ … ω_{count−1}. A fractional power f solves ρσ ζf′ = β ρ² ζ(σ/ρ)′ f, which is a short recurrence. */
export function lagWeights(formula: LagFormula, beta: number, count: number): Float64Array {
  const { rho, sigma, damping = 0 } = formula;
  const weights = new Float64Array(count);
  const [both, slope] = [product(rho, sigma), slopeOf(formula)];
  weights[0] = (sigma[0] / rho[0]) ** beta;
  for (let n = 1; n < count; n++) {
    // The recurrence for a power has a solution for each root of σ too, which may grow. A quotient has none.
    let sum = beta === 1 ? (sigma[n] ?? 0) : 0;
    for (let k = 1; k <= n && k < (beta === 1 ? rho : both).length; k++) {
      sum += (beta === 1 ? -rho[k] : beta * slope[k] - (n - k) * both[k]) * weights[n - k];
    }
    weights[n] = sum / (beta === 1 ? rho[0] : n * both[0]);
  }
  if (damping === 0) return weights;
  return weights.map((weight, n) => weight - beta * damping * (weight - (weights[n - 1] ?? 0)));
}

/** Σ ω_j ζ^j, inside the unit circle. Each root's factor has its own branch, which is 1 at ζ = 0. */
export function lagSeries({ rho, sigma, damping = 0 }: LagFormula, beta: number): (zeta: Complex) => Complex {
  const [above, below] = [sigma, rho].map((terms) => polynomialRoots(terms.toReversed()));
  const one = complex(1);
  return (zeta) => {
    const factors = (roots: Complex[], exponent: number): Complex =>
      roots.reduce((all, root) => multiply(all, power(subtract(one, multiply(root, zeta)), exponent)), one);
    const damped = subtract(one, scale(subtract(one, zeta), beta * damping));
    return scale(multiply(multiply(factors(above, beta), factors(below, -beta)), damped), (sigma[0] / rho[0]) ** beta);
  };
}

/** The growth factors on the kernel z + w · lag, where 1 = z ω(ζ) + w ζ ω′(ζ). */
export function lagKernelRoots(formula: LagFormula): (z: number, w: number) => Complex[] {
  const { rho, sigma } = undamped(formula);
  const [square, both, slope] = [product(rho, rho), product(rho, sigma), slopeOf({ rho, sigma })];
  return (z, w) => {
    const rest = both.map((term, k) => z * term + w * slope[k]);
    return polynomialRoots(less(square, rest).reverse());
  };
}

/** A step's values are y and the increase of the integral of y, which (1 − ζ)σ/ρ makes of it. ρ(1) must be 0. */
export function lagFormulaStability(formula: LagFormula): StabilityDescription {
  const { rho, sigma } = undamped(formula);
  const reduced = range(rho.length - 1).map((k) => rho.slice(0, k + 1).reduce((all, x) => all + x));
  const rule: StepQuadrature = { type: "product", to: 1, nodes: [1], values: [valueOf(1)] };
  const equals = [
    ...sigma.map((weight, back) => ({ index: 0, back, weight: weight / rho[0] })),
    ...reduced.map((weight, back) => ({ index: 1, back, weight: -weight / rho[0] })).slice(1),
  ];
  return {
    equations: [{ at: 1, current: rule }, { equals }],
    past: rule,
    byLag: formula,
    whyNotApplicable: { "two-delay": NO_DELAYS },
  };
}
