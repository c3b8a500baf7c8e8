import type { Complex } from "../../format.ts";
import {
  add,
  complex,
  complexHorner,
  cosPi,
  divide,
  exp,
  horner,
  log,
  multiply,
  scale,
  sinPi,
  subtract,
} from "./elementary.ts";

/** The Taylor coefficients of 1/Γ(1 + x), enough for |x| ≤ 1/2. */
const RECIPROCAL_SERIES = [
  1.0, 0.5772156649015329, -0.6558780715202539, -0.04200263503409524, 0.16653861138229148, -0.04219773455554433,
  -0.009621971527876973, 0.0072189432466631, -0.0011651675918590652, -0.00021524167411495098, 0.0001280502823881162,
  -2.013485478078824e-5, -1.2504934821426706e-6, 1.133027231981696e-6, -2.056338416977607e-7, 6.116095104481416e-9,
  5.002007644469223e-9, -1.18127457048702e-9, 1.0434267116911005e-10, 7.782263439905071e-12, -3.696805618642206e-12,
  5.100370287454476e-13,
];
/** B₂, B₄, … */
const BERNOULLI = [1 / 6, -1 / 30, 1 / 42, -1 / 30, 5 / 66, -691 / 2730, 7 / 6, -3617 / 510, 43867 / 798];
const STIRLING_SERIES = BERNOULLI.map((b, k) => b / ((2 * k + 2) * (2 * k + 1)));
const DIGAMMA_SERIES = BERNOULLI.map((b, k) => b / (2 * k + 2));
/** From here on, the asymptotic series with those Bernoulli numbers reach rounding level. */
const ASYMPTOTIC = 10;
/** Up to here the recurrence is used, which gives every factorial that a double holds exactly. */
const RECURRENCE_END = 24;
/** Γ overflows a little beyond this. */
const LARGEST = 171;
const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

const isPole = (x: number): boolean => x <= 0 && Number.isInteger(x);

/** log Γ(x) less its leading terms (x − ½) log x − x + ½ log 2π. */
const stirlingRemainder = (x: number): number => horner(STIRLING_SERIES, 1 / (x * x)) / x;

export function gamma(x: number): number {
  if (isPole(x)) return x === 0 ? Infinity : NaN;
  if (x > LARGEST + 1) return Infinity;
  if (x > RECURRENCE_END) {
    const root = x ** (x / 2 - 0.25);
    return root * Math.exp(-x) * root * ROOT_TWO_PI * Math.exp(stirlingRemainder(x));
  }
  if (x < -0.5) return -Math.PI / (x * sinPi(x)) / gamma(-x);
  if (x < 0.5) return 1 / (x * horner(RECIPROCAL_SERIES, x));
  let product = 1;
  while (x > 1.5) product *= --x;
  return product / horner(RECIPROCAL_SERIES, x - 1);
}

/** 1/Γ(x), which is zero at the poles. */
export const reciprocalGamma = (x: number): number => (isPole(x) ? 0 : 1 / gamma(x));

/** log Γ(x) for x > 0. */
export const logGamma = (x: number): number =>
  x < LARGEST ? Math.log(gamma(x)) : (x - 0.5) * Math.log(x) - x + Math.log(ROOT_TWO_PI) + stirlingRemainder(x);

/** log |Γ(x)|, with its digits near the zeros at 1 and 2. */
export function lgamma(x: number): number {
  if (x === Infinity || isPole(x)) return Infinity;
  if (x < 0) return Math.log(Math.PI / Math.abs(sinPi(x))) - lgamma(1 - x);
  if (x < 0.5 || x > 2.5) return logGamma(x);
  const near = x - Math.round(Math.min(x, 2));
  return (x >= 1.5 ? Math.log1p(near) : 0) - Math.log1p(near * horner(RECIPROCAL_SERIES.slice(1), near));
}

export function beta(a: number, b: number): number {
  if (a < b) return beta(b, a);
  const sum = a + b;
  if (a < RECURRENCE_END || sum < ASYMPTOTIC) return gamma(a) * reciprocalGamma(sum) * gamma(b);
  // Stirling's formula with the large terms of Γ(a)/Γ(a + b) cancelled by hand.
  const exponent = stirlingRemainder(a) - stirlingRemainder(sum) - (a - 0.5) * Math.log1p(b / a);
  if (b < ASYMPTOTIC) return gamma(b) * sum ** -b * Math.exp(exponent + b);
  return (ROOT_TWO_PI / Math.sqrt(b)) * (b / sum) ** b * Math.exp(exponent + stirlingRemainder(b));
}

export function digamma(x: number): number {
  if (isPole(x)) return x === 0 ? -Infinity : NaN;
  if (x < 0) return digamma(1 - x) - (Math.PI * cosPi(x)) / sinPi(x);
  let shift = 0;
  for (; x < ASYMPTOTIC; x++) shift += 1 / x;
  return Math.log(x) - shift - 0.5 / x - horner(DIGAMMA_SERIES, 1 / (x * x)) / (x * x);
}

/** Σ (x + k)^−s over k ≥ 0, for s > −1 (whole where x < 0), by the Euler–Maclaurin formula. */
function hurwitzZeta(s: number, x: number): number {
  if (x < 0) {
    const fraction = x - Math.floor(x);
    const sign = (-1) ** s;
    return hurwitzZeta(s, fraction) + sign * hurwitzZeta(s, 1 - fraction) - sign * hurwitzZeta(s, 1 - x);
  }
  let sum = 0;
  for (; x < ASYMPTOTIC + 2 * s; x++) sum += x ** -s;
  let tail = 1 / (s - 1) + 0.5 / x;
  for (let k = 1, factor = s / (2 * x * x); k <= BERNOULLI.length; k++) {
    tail += BERNOULLI[k - 1] * factor;
    factor *= ((s + 2 * k - 1) * (s + 2 * k)) / ((2 * k + 1) * (2 * k + 2) * x * x);
  }
  return sum + tail * x ** (1 - s);
}

/** Beyond this, 1 + 2^−s is ζ(s) to the last digit. */
const ZETA_TAIL = 40;

export function zeta(s: number): number {
  if (s > ZETA_TAIL) return 1 + 2 ** -s;
  if (!(s <= -0.5)) return s === 1 ? Infinity : hurwitzZeta(s, 1);
  return s % 2 === 0 ? 0 : ((2 * Math.PI) ** s / Math.PI) * sinPi(s / 2) * gamma(1 - s) * zeta(1 - s);
}

/** The n-th derivative of the digamma function. */
export function polygamma(n: number, x: number): number {
  if (n === 0) return digamma(x);
  if (!Number.isInteger(n) || n < 0 || n >= LARGEST || isPole(x)) return NaN;
  return (-1) ** (n + 1) * gamma(n + 1) * hurwitzZeta(n + 1, x);
}

export function complexGamma(z: Complex): Complex {
  if (z.im === 0) return complex(gamma(z.re));
  if (z.re < 0) {
    const angle = Math.PI * z.im;
    const sine = complex(sinPi(z.re) * Math.cosh(angle), cosPi(z.re) * Math.sinh(angle));
    return divide(complex(Math.PI), multiply(sine, complexGamma(subtract(complex(1), z))));
  }
  let product = complex(1);
  for (; z.re * z.re + z.im * z.im < ASYMPTOTIC ** 2; z = add(z, complex(1))) product = multiply(product, z);
  const inverse = divide(complex(1), z);
  const remainder = multiply(inverse, complexHorner(STIRLING_SERIES, multiply(inverse, inverse)));
  const leading = subtract(multiply(subtract(z, complex(0.5)), log(z)), z);
  return divide(scale(exp(add(leading, remainder)), ROOT_TWO_PI), product);
}
