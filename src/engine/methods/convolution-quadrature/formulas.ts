/** The linear multistep methods that generate the weights. */
import { optionError } from "../../contract/options.ts";
import { range } from "../../numerics/arrays.ts";
import { maxAbs, total } from "../../numerics/linear.ts";
import { binomial } from "../../numerics/numbers.ts";
import { mergeMultipleRoots, polynomialRoots } from "../../numerics/polynomial.ts";
import { modulus } from "../../numerics/special/elementary.ts";
import type { LagFormula } from "../../stability/description.ts";

/** Coefficients from the oldest value to the newest. */
export interface Multistep {
  rho: number[];
  sigma: number[];
}

export const FORMULAS = ["bdf", "trapezoid", "newton-gregory"] as const;
export type Formula = (typeof FORMULAS)[number] | Multistep;

/** Times this, the coefficients of each BDF are whole numbers, so that ρ(1) is exactly 0. */
const BDF_DENOMINATOR = 60;

export function lagFormula(formula: Formula, order: number): LagFormula {
  if (formula === "trapezoid") return { rho: [2, -2], sigma: [1, 1] };
  if (formula === "newton-gregory") return { rho: [1, -1], sigma: [1, 0], damping: 1 / 2 };
  if (formula !== "bdf") return { rho: formula.rho.toReversed(), sigma: formula.sigma.toReversed() };
  const rho = range(order + 1).map((j) =>
    range(order).reduce(
      (all, k) => all + (j > k + 1 ? 0 : ((-1) ** j * binomial(k + 1, j) * BDF_DENOMINATOR) / (k + 1)),
      0,
    ),
  );
  return { rho, sigma: rho.map((_, j) => (j === 0 ? BDF_DENOMINATOR : 0)) };
}

/** An order condition holds if it cancels to this share of its terms, which admits coefficients typed to ten digits. */
const CANCELS = 1e-9;

/** The highest p with Σ ρ_j j^q = q Σ σ_j j^(q−1) for all q up to p. */
export function orderOfMultistep({ rho, sigma }: Multistep): number {
  const holds = (q: number): boolean => {
    const terms = rho.flatMap((weight, j) => [weight * j ** q, q === 0 ? 0 : -q * sigma[j] * j ** (q - 1)]);
    return Math.abs(total(terms)) <= CANCELS * maxAbs(terms);
  };
  return range(2 * rho.length).findIndex((q) => !holds(q)) - 1;
}

export function checkMultistep(method: Multistep): void {
  const [rho, sigma] = [method.rho.at(-1)!, method.sigma.at(-1)!];
  if (!(rho * sigma > 0)) {
    const message =
      "The last coefficients of ρ and σ, those of the newest value, must have one sign and not be 0: the method must be implicit.";
    throw optionError("formula", message);
  }
  if (orderOfMultistep(method) < 1) {
    const message =
      "The method is not consistent: it needs ρ(1) = 0 and ρ′(1) = σ(1). Give the coefficients from the oldest value to the newest, as exact fractions.";
    throw optionError("formula", message);
  }
}

/** The largest root of σ. Beyond 1, the fractional powers of the method have weights that grow by this factor. */
export const largestZero = ({ sigma }: LagFormula): number =>
  Math.max(0, ...mergeMultipleRoots(polynomialRoots(sigma.toReversed())).map(modulus));
