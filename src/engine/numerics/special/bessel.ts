/**
 * J and I of real order: the power series where it does not cancel, Hankel's expansion for large arguments, and
 * Miller's backward recurrence between them. Real arguments have their own loops, since kernels call them so often.
 */
import type { Complex } from "../../format.ts";
import {
  add,
  argument,
  complex,
  cosPi,
  divide,
  exp,
  modulus,
  multiply,
  NEGLIGIBLE,
  polar,
  power,
  scale,
  sinPi,
  subtract,
} from "./elementary.ts";
import { gamma, logGamma, reciprocalGamma } from "./gamma.ts";

/** Hankel's expansion has a least term near e^(−2|z|), which is negligible from here on. */
const ASYMPTOTIC = 20;
/** The recurrences take a step per unit of order or argument. Beyond this many the answer is NaN, not a long wait. */
export const MOST_STEPS = 100_000;
/** The backward recurrence grows, and is scaled down when it passes this. */
const HUGE = 2 ** 400;
/** Above this order Γ or the power may overflow although their ratio does not. */
const LARGE_ORDER = 100;

const isNegativeInteger = (order: number): boolean => order < 0 && Number.isInteger(order);
const isAsymptotic = (order: number, size: number): boolean => size >= ASYMPTOTIC && size >= (order * order) / 2;
/** Whether the terms of the power series fall from the first on. */
const isSmall = (order: number, size: number): boolean => (size * size) / 4 <= Math.max(1, order + 1);
const isOutOfReach = (order: number, size: number): boolean => !(Math.abs(order) <= MOST_STEPS && size < Infinity);

/** (x/2)^ν / Γ(ν + 1), the first term of the power series. */
const leadingTerm = (order: number, x: number): number =>
  order > LARGE_ORDER
    ? Math.exp(order * Math.log(x / 2) - logGamma(order + 1))
    : (x / 2) ** order * reciprocalGamma(order + 1);

/** The power series of I (sign 1) or of J (sign −1). */
function series(order: number, x: number, sign: number): number {
  const ratio = (sign * x * x) / 4;
  let sum = 1;
  for (let k = 1, term = 1; k < -order + 1 || Math.abs(term) > NEGLIGIBLE * Math.abs(sum); k++) {
    sum += term *= ratio / (k * (k + order));
  }
  return sum * leadingTerm(order, x);
}

/** The ratio of term k to term k − 1 in Hankel's expansion, times the argument. */
const hankelRatio = (order: number, k: number): number => (4 * order * order - (2 * k - 1) ** 2) / (8 * k);

function hankelJ(order: number, x: number): number {
  let even = 1;
  let odd = 0;
  for (let k = 1, term = 1; Math.abs(term) > NEGLIGIBLE && k < 2 * x; k += 2) {
    odd += term *= hankelRatio(order, k) / x;
    even += term *= -hankelRatio(order, k + 1) / x;
  }
  // The phase x − (ν/2 + 1/4)π is never formed, as that would round away the digits of a large x.
  const cos = cosPi(order / 2 + 0.25);
  const sin = sinPi(order / 2 + 0.25);
  return (
    Math.sqrt(2 / (Math.PI * x)) * (Math.cos(x) * (even * cos + odd * sin) + Math.sin(x) * (even * sin - odd * cos))
  );
}

/** An even index so far past the turning point that the Bessel function there is negligible. */
const millerStart = (order: number, size: number): number =>
  2 * Math.ceil((Math.max(order, size) + 12 * Math.cbrt(size) + 10) / 2);

/** Scaled by (x/2)^μ = Σ (μ + 2k) Γ(μ + k)/k! J_(μ+2k), where μ is the fractional part of the order. */
function millerJ(order: number, x: number): number {
  const whole = Math.floor(order);
  const fraction = order - whole;
  let above = 0;
  let value = 1;
  let wanted = 0;
  let sum = 0;
  for (let n = millerStart(order, x); n > Math.min(0, whole); n--) {
    if (n > 0 && n % 2 === 0) sum = (fraction + n) * value + (sum * (fraction + n / 2)) / (n / 2 + 1);
    const below = ((2 * (fraction + n)) / x) * value - above;
    above = value;
    value = below;
    if (n === 1) sum += value;
    if (n - 1 === whole) wanted = value;
    if (Math.abs(value) > HUGE) [above, value, wanted, sum] = [above / HUGE, value / HUGE, wanted / HUGE, sum / HUGE];
  }
  return (wanted / sum) * leadingTerm(fraction, x);
}

/** The forward recurrence, which is stable while the order stays below the argument. */
function forwardJ(order: number, x: number): number {
  const whole = Math.floor(order);
  const fraction = order - whole;
  let below = hankelJ(fraction - 1, x);
  let value = hankelJ(fraction, x);
  for (let n = 0; n < whole; n++) [below, value] = [value, ((2 * (fraction + n)) / x) * value - below];
  return value;
}

/** The factor that a change of the argument's sign brings. Only whole orders stay real. */
const parity = (order: number): number => (Number.isInteger(order) ? (-1) ** order : NaN);

export function besselj(order: number, x: number): number {
  if (x < 0) return parity(order) * besselj(order, -x);
  if (isNegativeInteger(order)) return parity(order) * besselj(-order, x);
  if (isOutOfReach(order, x)) return NaN;
  if (isSmall(order, x)) return series(order, x, -1);
  if (isAsymptotic(order, x)) return hankelJ(order, x);
  if (x >= ASYMPTOTIC && order > 0 && order < x) return forwardJ(order, x);
  return x <= MOST_STEPS ? millerJ(order, x) : NaN;
}

export function besseli(order: number, x: number): number {
  if (x < 0) return parity(order) * besseli(order, -x);
  if (isNegativeInteger(order)) return besseli(-order, x);
  if (isOutOfReach(order, x)) return NaN;
  return x < ASYMPTOTIC ? series(order, x, 1) : complexBesseli(order, complex(x)).re;
}

function complexSeries(order: number, z: Complex): Complex {
  const ratio = scale(multiply(z, z), 1 / 4);
  let sum = complex(1);
  for (let k = 1, term = sum; k < -order + 1 || modulus(term) > NEGLIGIBLE * modulus(sum); k++) {
    term = scale(multiply(term, ratio), 1 / (k * (k + order)));
    sum = add(sum, term);
  }
  return multiply(sum, polar(leadingTerm(order, modulus(z)), order * argument(z)));
}

function hankelI(order: number, z: Complex): Complex {
  const inverse = divide(complex(1), z);
  const mostTerms = 2 * modulus(z);
  let growing = complex(1);
  let decaying = growing;
  for (let k = 1, term = growing; Math.abs(term.re) + Math.abs(term.im) > NEGLIGIBLE && k < mostTerms; k++) {
    term = scale(multiply(term, inverse), hankelRatio(order, k));
    growing = add(growing, scale(term, k % 2 === 0 ? 1 : -1));
    decaying = add(decaying, term);
  }
  const turn = complex(cosPi(order + 0.5), Math.sign(z.im) * sinPi(order + 0.5));
  const sum = add(growing, multiply(multiply(turn, exp(scale(z, -2))), decaying));
  return multiply(multiply(sum, power(scale(z, 2 * Math.PI), -0.5)), exp(z));
}

/** Scaled by e^z (z/2)^μ / Γ(μ + 1) = I_μ + 2 Σ (μ + k) (2μ + 1)…(2μ + k − 1)/k! I_(μ+k), for Re z ≥ 0. */
function millerI(order: number, z: Complex): Complex {
  const whole = Math.floor(order);
  const fraction = order - whole;
  const inverse = divide(complex(2), z);
  let [above, value, wanted, sum] = [complex(0), complex(1), complex(0), complex(0)];
  for (let n = millerStart(order, modulus(z)); n > 0; n--) {
    sum = add(scale(value, 2 * (fraction + n)), scale(sum, (2 * fraction + n) / (n + 1)));
    [above, value] = [value, add(scale(multiply(inverse, value), fraction + n), above)];
    if (n === 1) sum = add(sum, value);
    if (n - 1 === whole) wanted = value;
    if (Math.abs(value.re) + Math.abs(value.im) > HUGE) {
      [above, value, wanted, sum] = [above, value, wanted, sum].map((entry) => scale(entry, 1 / HUGE));
    }
  }
  const leading = scale(power(scale(z, 0.5), fraction), 1 / gamma(fraction + 1));
  return multiply(multiply(divide(wanted, sum), leading), exp(z));
}

/** K of positive order for |z| ≥ 2, Re z ≥ 0: Temme's continued fraction at an order near 0, then upwards. */
export function besselK(order: number, z: Complex): Complex {
  const whole = Math.round(order);
  const fraction = order - whole;
  const coefficient = (n: number): number => (n - 0.5) ** 2 - fraction ** 2;
  let [ratio, sum] = [complex(0), complex(1)];
  for (let n = Math.ceil(ASYMPTOTIC + ASYMPTOTIC ** 2 / modulus(z)); n > 0; n--) {
    ratio = divide(complex(1), subtract(complex(2 * (n + z.re), 2 * z.im), scale(ratio, coefficient(n + 1))));
    sum = add(complex(1), scale(multiply(ratio, sum), coefficient(n) / n));
  }
  let value = divide(multiply(power(scale(z, 2 / Math.PI), -0.5), exp(scale(z, -1))), sum);
  let above = multiply(value, divide(subtract(add(z, complex(fraction + 0.5)), scale(ratio, coefficient(1))), z));
  for (let n = 1; n <= whole; n++) [value, above] = [above, add(value, scale(divide(above, z), 2 * (fraction + n)))];
  return value;
}

/** e^(iπx), turning towards the half-plane of z. The cut belongs to the upper one. */
const turnTowards = (z: Complex, x: number): Complex => complex(cosPi(x), z.im < 0 ? -sinPi(x) : sinPi(x));

export function complexBesseli(order: number, z: Complex): Complex {
  if (z.re < 0) return multiply(turnTowards(z, order), complexBesseli(order, scale(z, -1)));
  if (isNegativeInteger(order)) return complexBesseli(-order, z);
  const size = modulus(z);
  if (isOutOfReach(order, size)) return complex(NaN, NaN);
  if (isSmall(order, size)) return complexSeries(order, z);
  if (isAsymptotic(order, size)) return hankelI(order, z);
  if (order < 0) return add(complexBesseli(-order, z), scale(besselK(-order, z), (2 / Math.PI) * sinPi(-order)));
  return size <= MOST_STEPS ? millerI(order, z) : complex(NaN, NaN);
}

export function complexBesselj(order: number, z: Complex): Complex {
  if (z.im === 0 && z.re >= 0) return complex(besselj(order, z.re));
  const rotated = complex(Math.abs(z.im), z.im < 0 ? z.re : -z.re);
  return multiply(turnTowards(z, order / 2), complexBesseli(order, rotated));
}
