import type { BuiltIn } from "./syntax.ts";

/** A name that the editor can complete. */
interface Term {
  name: string;
  usage: string;
  meaning: string;
}

const FUNCTIONS: Record<BuiltIn | "integral" | "caputo", [args: string, meaning: string]> = {
  integral: ["f, s, 0, t", "integral of f over s, from 0 to t"],
  caputo: ["y, alpha", "Caputo derivative of order alpha"],
  exp: ["x", "exponential"],
  log: ["x", "natural logarithm"],
  sqrt: ["x", "square root"],
  cbrt: ["x", "real cube root"],
  abs: ["x", "absolute value"],
  sign: ["x", "-1, 0 or 1"],
  floor: ["x", "largest whole number up to x"],
  sin: ["x", "sine"],
  cos: ["x", "cosine"],
  tan: ["x", "tangent"],
  sec: ["x", "secant"],
  csc: ["x", "cosecant"],
  cot: ["x", "cotangent"],
  asin: ["x", "inverse sine"],
  acos: ["x", "inverse cosine"],
  atan: ["x", "inverse tangent"],
  sinh: ["x", "hyperbolic sine"],
  cosh: ["x", "hyperbolic cosine"],
  tanh: ["x", "hyperbolic tangent"],
  asinh: ["x", "inverse hyperbolic sine"],
  acosh: ["x", "inverse hyperbolic cosine"],
  atanh: ["x", "inverse hyperbolic tangent"],
  min: ["a, b", "the smaller"],
  max: ["a, b", "the larger"],
  gamma: ["x", "gamma function"],
  beta: ["a, b", "beta function"],
  erf: ["x", "error function"],
  erfc: ["x", "1 - erf(x)"],
  besselj: ["n, x", "Bessel function of the first kind"],
  besseli: ["n, x", "modified Bessel function of the first kind"],
  mittagLeffler: ["a, b, x", "Mittag-Leffler function"],
  re: ["z", "real part"],
  im: ["z", "imaginary part"],
  conj: ["z", "complex conjugate"],
};

export const vocabulary: readonly Term[] = Object.entries(FUNCTIONS).map(([name, [args, meaning]]) => ({
  name,
  usage: `${name}(${args})`,
  meaning,
}));
