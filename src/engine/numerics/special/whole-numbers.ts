/** math.js's functions of whole numbers. At any other number they give NaN. */
import { beta, zeta } from "./gamma.ts";

/** Bell and Stirling numbers overflow a little beyond this. */
const LARGEST_SET = 230;
/** Trial division tells a prime of this size in a few milliseconds. */
const LARGEST_PRIME = 1e12;

const ofWhole =
  (f: (...args: number[]) => number) =>
  (...args: number[]): number =>
    args.every(Number.isSafeInteger) ? f(...args) : NaN;

/** The greatest common divisor, and the multiple of a that gives it modulo b. */
function euclid(a: number, b: number): [number, number] {
  let [factor, next] = [1, 0];
  while (b !== 0) [a, b, factor, next] = [b, a % b, next, factor - Math.trunc(a / b) * next];
  return a < 0 ? [-a, -factor] : [a, factor];
}

function stirlingRow(n: number): number[] {
  let row = [n >= 0 && n <= LARGEST_SET ? 1 : NaN];
  for (let size = 0; size < n && size < LARGEST_SET; size++) {
    const before = row;
    row = [...before, 0].map((count, k) => k * count + (before[k - 1] ?? 0));
  }
  return row;
}

function isPrime(n: number): number {
  if (n > LARGEST_PRIME) return NaN;
  for (let divisor = 2; divisor * divisor <= n; divisor++) if (n % divisor === 0) return 0;
  return Number(n > 1);
}

/** The binomial coefficient, which is exact for small whole numbers and goes on smoothly between them. */
export function combinations(n: number, k: number): number {
  const shorter = Number.isInteger(n) && n >= 0 ? Math.min(k, n - k) : k;
  if (!Number.isInteger(shorter) || shorter > LARGEST_SET) return 1 / ((n + 1) * beta(k + 1, n - k + 1));
  let product = shorter < 0 ? 0 : 1;
  for (let j = 1; j <= shorter; j++) product = (product * (n - j + 1)) / j;
  return product;
}

export const OF_WHOLE_NUMBERS = {
  gcd: ofWhole((a, b) => euclid(a, b)[0]),
  invmod: ofWhole((a, b) => (euclid(a, b)[0] === 1 ? ((euclid(a, b)[1] % b) + b) % b : NaN)),
  isPrime: ofWhole(isPrime),
  bernoulli: ofWhole((n) => (n < 0 ? NaN : n < 2 ? 1 - 1.5 * n : -n * zeta(1 - n))),
  bellNumbers: ofWhole((n) => stirlingRow(n).reduce((all, count) => all + count)),
  stirlingS2: ofWhole((n, k) => stirlingRow(n)[k] ?? 0),
  bitAnd: ofWhole((a, b) => a & b),
  bitOr: ofWhole((a, b) => a | b),
  bitXor: ofWhole((a, b) => a ^ b),
  rightLogShift: ofWhole((a, b) => a >>> b),
};
