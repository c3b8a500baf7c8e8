/**
 * Away from 0, erfc z = (z/π) e^(−z²) ∫ e^(−u²)/(z² + u²) du over the real line, for Re z > 0. The trapezoidal rule
 * gives that integral to rounding level, once the error that the poles u = ±iz cause is added in closed form.
 */
import type { Complex } from "../../format.ts";
import { add, complex, complexHorner, divide, exp, horner, modulus, multiply, scale, subtract } from "./elementary.ts";
import { gamma } from "./gamma.ts";

/** The rule's error is exp(−π²/STEP²), or 7e-18. */
const STEP = 0.5;
/** The Gaussian has fallen below 1e-18 after this many steps. */
const NODES = 14;
/** Further from the imaginary axis, the poles cause less error than the step does. */
const POLE_REACH = Math.PI / STEP;
/** erfc underflows beyond this. */
const UNDERFLOW = 28;
/** Within this radius the Taylor series of erf is used, and has next to no cancellation. */
const SERIES_RADIUS = 0.75;
const SERIES = Array.from(
  { length: 17 },
  (_, k) => ((2 / Math.sqrt(Math.PI)) * (-1) ** k) / (gamma(k + 1) * (2 * k + 1)),
);

function rule(offset: number): { squares: number[]; weights: number[] } {
  const squares = Array.from({ length: NODES }, (_, k) => ((k + offset) * STEP) ** 2);
  return { squares, weights: squares.map((square) => ((square === 0 ? 1 : 2) * STEP * Math.exp(-square)) / Math.PI) };
}
const TRAPEZOIDAL = rule(0);
const MIDPOINT = rule(0.5);

/** e^(−x²) without the error of rounding x², which would grow with x. */
function gaussian(x: number): number {
  const head = Math.fround(x);
  return Math.exp(-head * head) * Math.exp((head - x) * (head + x));
}

function byRule(x: number): number {
  const { squares, weights } = MIDPOINT;
  let sum = 0;
  for (let k = NODES - 1; k >= 0; k--) sum += weights[k] / (x + squares[k] / x);
  return sum;
}

const ofPoles = (x: number): number => (x < POLE_REACH ? 2 / (1 + Math.exp(2 * POLE_REACH * x)) : 0);

export function erf(x: number): number {
  return Math.abs(x) < SERIES_RADIUS ? x * horner(SERIES, x * x) : Math.sign(x) * (1 - erfc(Math.abs(x)));
}

export function erfc(x: number): number {
  if (x < SERIES_RADIUS) return 1 - erf(x);
  if (x > UNDERFLOW) return 0;
  return byRule(x) * gaussian(x) + ofPoles(x);
}

/** e^(x²) erfc x. */
export function erfcx(x: number): number {
  if (x < SERIES_RADIUS) return x < -UNDERFLOW ? Infinity : erfc(x) / gaussian(x);
  return byRule(x) + (x < POLE_REACH ? ofPoles(x) / gaussian(x) : 0);
}

export const erfi = (x: number): number => (Math.abs(x) > UNDERFLOW ? x * Infinity : complexErf(complex(0, x)).im);

export function complexErf(z: Complex): Complex {
  if (modulus(z) < SERIES_RADIUS) return multiply(z, complexHorner(SERIES, multiply(z, z)));
  return z.re < 0 ? scale(complexErf(scale(z, -1)), -1) : subtract(complex(1), complexErfc(z));
}

export function complexErfc(z: Complex): Complex {
  if (z.im === 0) return complex(erfc(z.re));
  if (z.re < 0 || modulus(z) < SERIES_RADIUS) return subtract(complex(1), complexErf(z));
  // Of the two rules, take the one whose nodes lie further from the poles.
  const sign = Math.cos(2 * POLE_REACH * z.im) > 0 ? 1 : -1;
  const { squares, weights } = sign > 0 ? MIDPOINT : TRAPEZOIDAL;
  const square = complex((z.re - z.im) * (z.re + z.im), 2 * z.re * z.im);
  let sum = complex(0);
  for (let k = NODES - 1; k >= 0; k--) sum = add(sum, divide(complex(weights[k]), add(square, complex(squares[k]))));
  const value = multiply(multiply(z, sum), exp(scale(square, -1)));
  if (z.re >= POLE_REACH) return value;
  return add(value, divide(complex(2), add(complex(1), scale(exp(scale(z, 2 * POLE_REACH)), sign))));
}
