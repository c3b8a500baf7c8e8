/** The functions that a "call" node may name. Generated code reaches nothing else. */
import type { Complex } from "../../format.ts";
import { sincOfOrder } from "../../numerics/special/bessel-second.ts";
import { combinations, OF_WHOLE_NUMBERS } from "../../numerics/special/whole-numbers.ts";
import * as special from "../../numerics/special/index.ts";

type RealFunction = (...args: number[]) => number;

/** Below this relative change a difference is formed from the change; above it, subtracting loses nothing. */
const SMALL_CHANGE = 0.5;

/** Real and imaginary parts of a function whose last argument is complex, given as two numbers. */
function parts<A extends [...number[], Complex]>(name: string, f: (...args: A) => Complex): [string, RealFunction][] {
  const whole = (args: number[]): Complex =>
    f(...([...args.slice(0, -2), { re: args[args.length - 2], im: args[args.length - 1] }] as A));
  return [
    [`${name}Re`, (...args) => whole(args).re],
    [`${name}Im`, (...args) => whole(args).im],
  ];
}

const FROM_MATH = [
  ...["exp", "expm1", "log", "log1p", "cbrt", "abs", "sign", "floor", "min", "max", "hypot", "atan2"],
  ...["sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh"],
];

const SPECIAL = [
  ...(["gamma", "lgamma", "beta", "digamma", "polygamma", "zeta", "gammainc", "gammaincc", "expn", "expi"] as const),
  ...(["erf", "erfc", "erfcx", "erfi", "besselj", "besseli", "bessely", "besselk", "mittagLeffler"] as const),
];

export const isFromMath = (name: string): boolean => FROM_MATH.includes(name);

export const FUNCTIONS: Record<string, RealFunction> = {
  ...Object.fromEntries(FROM_MATH.map((name) => [name, Math[name as "max"]])),
  ...Object.fromEntries(SPECIAL.map((name) => [name, special[name]])),
  sincOfOrder,
  combinations,
  ...OF_WHOLE_NUMBERS,
  infinity: () => Infinity,
  // Impulses are taken out before anything is solved. Elsewhere they only have their value away from 0.
  delta: (x) => (x === 0 ? NaN : 0),
  deltaSlope: (x) => (x === 0 ? NaN : 0),
  ...Object.fromEntries([
    ...parts("gamma", special.complexGamma),
    ...parts("erf", special.complexErf),
    ...parts("erfc", special.complexErfc),
    ...parts("besselj", special.complexBesselj),
    ...parts("besseli", special.complexBesseli),
    ...parts("mittagLeffler", special.complexMittagLeffler),
  ]),

  // Each of these is f(x) − f(base), given the accurately known change x − base.
  powerChange: (x, base, change, p) =>
    Math.abs(change) < SMALL_CHANGE * Math.abs(base)
      ? base ** p * Math.expm1(p * Math.log1p(change / base))
      : x ** p - base ** p,
  expChange: (x, base, change) =>
    Math.abs(change) < SMALL_CHANGE ? Math.exp(base) * Math.expm1(change) : Math.exp(x) - Math.exp(base),
  logChange: (x, base, change) =>
    Math.abs(change) < SMALL_CHANGE * Math.abs(base) ? Math.log1p(change / base) : Math.log(x / base),
  /** Of two sums with one value, that whose terms are smaller. */
  steadier: (first, firstSize, second, secondSize) => (firstSize <= secondSize ? first : second),
  /** exp(x) erfc(z), whose factors overflow and vanish long before it does. */
  expErfc: (x, z) => (z < 20 ? Math.exp(x) * special.erfc(z) : Math.exp(x - z * z) * special.erfcx(z)),
};
