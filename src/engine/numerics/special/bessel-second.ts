/** K and Y of real order, from K_ν(z) = ½ ∫ exp(νw − z cosh w) dw, on which the trapezoidal rule converges geometrically. */
import type { Complex } from "../../format.ts";
import { besselj, besselK, MOST_STEPS } from "./bessel.ts";
import { add, complex, cosPi, multiply, NEGLIGIBLE, polar, sinPi } from "./elementary.ts";
import { gamma } from "./gamma.ts";

/** The rule's step on the real line, and on the bent path that an imaginary z needs. A narrow peak shortens both. */
const STEPS = { real: 0.2, bent: 0.08 };
/** Above this order the peak on the bent path is narrow, and the recurrence takes over. */
const HIGHEST_BENT = 2;
/** From here on Temme's continued fraction converges. */
const TEMME = 2;
/** Below this the series of sin(x)/x and its relatives has no cancellation. */
const SINC_SERIES = 2;

export function besselk(order: number, x: number): number {
  const nu = Math.abs(order);
  if (!(x > 0 && x < Infinity && nu <= MOST_STEPS)) return x === 0 ? Infinity : x === Infinity ? 0 : NaN;
  const step = Math.min(STEPS.real, 0.5 / Math.sqrt(x + nu));
  const peak = Math.asinh(nu / x);
  let sum = 0.5;
  for (let k = 1, term = 1; (term > NEGLIGIBLE * sum || k * step < peak) && sum < Infinity; k++) {
    const decay = 2 * x * Math.sinh((k * step) / 2) ** 2;
    sum += term = (Math.exp(nu * k * step - decay) + Math.exp(-nu * k * step - decay)) / 2;
  }
  return step * sum * Math.exp(-x);
}

/** K_ν(−ix), along w = u + (iπ/2) tanh u. */
function onBentPath(order: number, x: number): Complex {
  const last = Math.ceil((Math.asinh(1 / x) + 4.5) / STEPS.bent);
  let sum = complex(0);
  for (let k = -last; k <= last; k++) {
    const [u, v] = [k * STEPS.bent, (Math.PI / 2) * Math.tanh(k * STEPS.bent)];
    const value = polar(
      Math.exp(order * u - x * Math.sinh(u) * Math.sin(v)),
      order * v + x * Math.cosh(u) * Math.cos(v),
    );
    sum = add(sum, multiply(value, complex(STEPS.bent / 2, (Math.PI * STEPS.bent) / (4 * Math.cosh(u) ** 2))));
  }
  return sum;
}

/** The imaginary part of Hankel's function, (2/πi) e^(−iπν/2) K_ν(−ix). */
export function bessely(order: number, x: number): number {
  if (!(x > 1e-300 && x < Infinity && Math.abs(order) <= MOST_STEPS)) return x === 0 ? -Infinity : NaN;
  if (order < 0) return (cosPi(order) && cosPi(order) * bessely(-order, x)) - sinPi(order) * besselj(-order, x);
  if (order >= HIGHEST_BENT) {
    let nu = (order % 1) + 1;
    let [below, value] = [bessely(nu - 1, x), bessely(nu, x)];
    for (; nu < order - 0.5 && value > -Infinity; nu++) [below, value] = [value, ((2 * nu) / x) * value - below];
    return value;
  }
  const { re, im } = x < TEMME ? onBentPath(order, x) : besselK(order, complex(0, -x));
  return (-2 / Math.PI) * (cosPi(order / 2) * re + sinPi(order / 2) * im);
}

/** The spherical Bessel function j_n(x) over x^n. It is sin(x)/x for n = 0, and its derivative is −x times the next. */
export function sincOfOrder(n: number, x: number): number {
  const size = Math.abs(x);
  if (n === 0) return x === 0 ? 1 : Math.sin(x) / x;
  if (!(size < SINC_SERIES)) return (Math.sqrt(Math.PI / 2) * besselj(n + 0.5, size)) / size ** (n + 0.5);
  let [sum, term] = [1, 1];
  for (let k = 1; Math.abs(term) > NEGLIGIBLE; k++) sum += term *= -(x * x) / (2 * k * (2 * n + 2 * k + 1));
  return (sum * Math.sqrt(Math.PI)) / (2 ** (n + 1) * gamma(n + 1.5));
}
