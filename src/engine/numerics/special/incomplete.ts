/** The exponential integrals and the incomplete gamma functions: a power series near 0, a continued fraction beyond. */
import { NEGLIGIBLE } from "./elementary.ts";
import { digamma, gamma, logGamma } from "./gamma.ts";

/** Near x = a, both take about √a steps. Beyond this many the answer is NaN, not a long wait. */
const MOST_STEPS = 100_000;
/** From here on the least term of Ei's asymptotic series is negligible. */
const ASYMPTOTIC = 44;
/** Below this, Γ(a) and x^a stay far from overflow, and their quotient is more accurate than by logarithms. */
const MODERATE = 100;

/** The sum of `first` and the terms after it, each the one before times a ratio. */
function series(first: number, ratio: (k: number) => number): number {
  let sum = first;
  for (let k = 1, term = first; Math.abs(term) > NEGLIGIBLE * Math.abs(sum); k++) {
    if (k > MOST_STEPS) return NaN;
    sum += term *= ratio(k);
  }
  return sum;
}

/** e^x E_p(x), by Lentz's method. */
function scaledTail(p: number, x: number): number {
  let [c, d] = [Infinity, 1 / (x + p)];
  let value = d;
  for (let k = 1; k < MOST_STEPS; k++) {
    const [above, below] = [-k * (p - 1 + k), x + p + 2 * k];
    d = 1 / (below + above * d);
    c = below + above / c;
    value *= c * d;
    if (!(Math.abs(c * d - 1) > Number.EPSILON)) return value;
  }
  return NaN;
}

/** x^a e^−x / Γ(a). */
const weight = (a: number, x: number): number =>
  a < MODERATE && x < 7 * MODERATE ? (x ** a * Math.exp(-x)) / gamma(a) : Math.exp(a * Math.log(x) - x - logGamma(a));

/** The lower incomplete gamma function over Γ(a). */
export function gammainc(a: number, x: number): number {
  if (!(a > 0 && x >= 0)) return NaN;
  return x < a + 1 ? weight(a, x) * series(1 / a, (k) => x / (a + k)) : 1 - gammaincc(a, x);
}

export function gammaincc(a: number, x: number): number {
  if (!(a > 0 && x >= 0)) return NaN;
  return x < a + 1 ? 1 - gammainc(a, x) : x === Infinity ? 0 : weight(a, x) * scaledTail(1 - a, x);
}

/** E_p(x), the integral of e^(−xu) u^(−p) from 1 to infinity. */
export function expn(p: number, x: number): number {
  if (!(x > 0 && Math.abs(p) < MOST_STEPS)) return x === 0 ? (p > 1 ? 1 / (p - 1) : Infinity) : NaN;
  if (p <= 0) return x ** (p - 1) * gamma(1 - p) * gammaincc(1 - p, x);
  if (x >= 1 || p > MODERATE) return x === Infinity ? 0 : Math.exp(-x) * scaledTail(p, x);
  let sum = Number.isInteger(p) ? 0 : gamma(1 - p) * x ** (p - 1);
  for (let k = 0, term = 1; k <= p || Math.abs(term) > NEGLIGIBLE; term *= -x / ++k)
    sum += k === p - 1 ? term * (digamma(p) - Math.log(x)) : -term / (k - p + 1);
  return sum;
}

export const expint = (x: number): number => expn(1, x);

/** Ei(x), a principal value. */
export function expi(x: number): number {
  if (!(x > 0)) return -expint(-x);
  if (x < ASYMPTOTIC) return Math.log(x) - digamma(1) + series(x, (k) => (x * k) / (k + 1) ** 2);
  return x === Infinity ? x : (Math.exp(x) / x) * series(1, (k) => (k < x ? k / x : 0));
}
