/** One cell's weights b₀ … b_{back+1}, read backwards from its right end and exact for degrees below the order. */
import type { Complex } from "../../format.ts";
import { basisIntegrals, basisValues, lagrangeBasis } from "../../numerics/basis.ts";
import { memoize } from "../../numerics/memoize.ts";
import { binomial } from "../../numerics/numbers.ts";
import { polynomialRoots } from "../../numerics/polynomial.ts";
import { add, complex, multiply } from "../../numerics/special/elementary.ts";

export const MOST_BACK = 12;
/** A root with a smaller imaginary part is real, and one with a smaller real part lies on the axis. */
const ROOT_NOISE = 1e-9;

/** Completes the first weights by the `order` more that make the rule exact. */
export function completedWeights(order: number, free: readonly number[]): number[] {
  const basis = lagrangeBasis(Array.from({ length: order }, (_, i) => free.length + i));
  const rest = basisIntegrals(basis, 0, 1);
  free.forEach((weight, node) => basisValues(basis, node).forEach((value, j) => (rest[j] -= weight * value)));
  return [...free, ...rest];
}

/**
 * With z = (w + 1)/(w − 1), the rule's polynomial becomes τ(w) = Σ a_j w^(back + 1 − j). Exactness fixes its first
 * coefficients: they are those of the series of (1 + x)^back · x / atanh x.
 */
function fixedCoefficients(order: number, back: number): number[] {
  const a: number[] = [];
  for (let j = 0; j < order; j++) {
    a[j] = binomial(back, j);
    for (let k = 2; k <= j; k += 2) a[j] -= a[j - k] / (k + 1);
  }
  return a;
}

/** The roots of each τ that spends all its spare coefficients on one multiple real root. */
function candidates(order: number, back: number): Complex[][] {
  const spare = back + 2 - order;
  const a = fixedCoefficients(order, back);
  const derivative = a.map((value, j) => value * binomial(back + 1 - j, spare));
  return polynomialRoots(derivative.toReversed())
    .filter(({ im }) => Math.abs(im) < ROOT_NOISE)
    .map(({ re }) => {
      const quotient = a.slice(0, -1);
      for (let sweep = 0; sweep <= spare; sweep++) {
        for (let j = 1; j < quotient.length; j++) quotient[j] += re * quotient[j - 1];
      }
      return [...Array.from({ length: spare + 1 }, () => ({ re, im: 0 })), ...polynomialRoots(quotient.toReversed())];
    });
}

/** Σ |z|² over the roots. */
const squaredNorm = (roots: Complex[]): number =>
  roots.reduce((all, { re, im }) => all + ((re + 1) ** 2 + im ** 2) / ((re - 1) ** 2 + im ** 2), 0);

/** The coefficients of Π [(1 − w)/2 + ζ (1 + w)/2]. */
function weightsFromRoots(roots: Complex[]): number[] {
  const zero = complex(0);
  let product = [complex(1)];
  for (const { re, im } of roots) {
    const [low, high] = [complex((1 - re) / 2, -im / 2), complex((1 + re) / 2, im / 2)];
    product = [...product, zero].map((value, i, all) => add(multiply(value, low), multiply(all[i - 1] ?? zero, high)));
  }
  return product.map(({ re }) => re);
}

/** The stable rule that damps errors best, if there is one. Where no weight is spare, it is the only rule. */
export const optimalWeights = memoize(128, (order: number, back: number): number[] | undefined => {
  if (back === order - 2) return completedWeights(order, []);
  const stable = candidates(order, back).filter((roots) => roots.every(({ re }) => re < -ROOT_NOISE));
  const [best] = stable.sort((a, b) => squaredNorm(a) - squaredNorm(b));
  return best && weightsFromRoots(best);
});

/** The fewest steps back that leave a stable rule with a spare weight. */
export function leastBack(order: number): number {
  let back = order - 1;
  while (back < MOST_BACK && !optimalWeights(order, back)) back++;
  return back;
}
