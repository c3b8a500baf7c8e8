/** Small helpers on single numbers. */

export const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);

export const binomial = (n: number, k: number): number => (k === 0 ? 1 : (binomial(n - 1, k - 1) * n) / k);

/** For messages, and to shed the noise of a probe. */
export const toDigits = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** Powers come from probes and from sums of typed decimals, so they miss a whole number by up to this. */
const NEARLY_WHOLE = 1e-9;

export const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < NEARLY_WHOLE;

/** h^exponent, quickly for the commonest exponents. */
export const wholePower = (h: number, exponent: number): number =>
  exponent === 0 ? 1 : exponent === 1 ? h : exponent === 2 ? h * h : h ** exponent;

/** The fraction with the least denominator that lies within a tolerance of a value. */
export function fractionNear(
  value: number,
  tolerance: number,
  largestDenominator: number,
): [number, number] | undefined {
  for (let denominator = 1; denominator <= largestDenominator; denominator++) {
    const numerator = Math.round(value * denominator);
    if (Math.abs(numerator / denominator - value) <= tolerance) return [numerator, denominator];
  }
}
