/** Complex arithmetic on pairs of real trees. A real value has the imaginary part ZERO, and so costs nothing extra. */
import { add, call, choice, divide, negate, power, raise, scale, subtract, sum, times } from "./algebra.ts";
import { constant, isConstant, isZero, type Node, ONE, ZERO } from "./node.ts";

export type Pair = readonly [Node, Node];

export const real = (node: Node): Pair => [node, ZERO];
export const isReal = (z: Pair): boolean => isZero(z[1]);
export const I: Pair = [ZERO, ONE];

/** Whole powers up to this one are multiplied out, which keeps them smooth at 0. */
const LARGEST_PRODUCT_POWER = 16;

// A real factor may be infinite or undefined somewhere; its product with an absent part must still be absent.
const partProduct = (a: Node, b: Node): Node => (isZero(a) || isZero(b) ? ZERO : times(a, b));

export const plus = (a: Pair, b: Pair): Pair => [add(a[0], b[0]), add(a[1], b[1])];
export const minus = (a: Pair, b: Pair): Pair => [subtract(a[0], b[0]), subtract(a[1], b[1])];
export const scaled = (factor: number, z: Pair): Pair => [scale(factor, z[0]), scale(factor, z[1])];

export function product(a: Pair, b: Pair): Pair {
  if (isReal(a) && isReal(b)) return real(times(a[0], b[0]));
  return [
    subtract(partProduct(a[0], b[0]), partProduct(a[1], b[1])),
    add(partProduct(a[0], b[1]), partProduct(a[1], b[0])),
  ];
}

export function quotient(a: Pair, b: Pair): Pair {
  if (isReal(b)) return [divide(a[0], b[0]), isReal(a) ? ZERO : divide(a[1], b[0])];
  return quotient(product(a, [b[0], negate(b[1])]), real(add(raise(b[0], 2), raise(b[1], 2))));
}

const modulus = (z: Pair): Node => (isReal(z) ? call("abs", z[0]) : call("hypot", z[0], z[1]));
const exp = ([x, y]: Pair): Pair => product(real(call("exp", x)), [call("cos", y), call("sin", y)]);
const log = (z: Pair): Pair => [call("log", modulus(z)), call("atan2", z[1], z[0])];
const isNegativeNumber = (z: Pair): boolean => isReal(z) && isConstant(z[0]) && z[0].value < 0;

export function raised(base: Pair, exponent: Pair): Pair {
  const p = isReal(exponent) && isConstant(exponent[0]) ? exponent[0].value : NaN;
  if (p === 0.5 && isNegativeNumber(base)) return [ZERO, raise(negate(base[0]), 0.5)];
  if (isReal(base) && isReal(exponent)) return real(power(base[0], exponent[0]));
  if (Number.isInteger(p) && Math.abs(p) <= LARGEST_PRODUCT_POWER) {
    if (p <= 0) return p === 0 ? real(ONE) : quotient(real(ONE), raised(base, real(constant(-p))));
    const half = raised(base, real(constant(Math.floor(p / 2))));
    return p % 2 === 0 ? product(half, half) : product(product(half, half), base);
  }
  if (!isReal(exponent))
    return exp(product(exponent, isReal(base) && !isNegativeNumber(base) ? real(call("log", base[0])) : log(base)));
  return product(real(power(modulus(base), exponent[0])), exp([ZERO, times(exponent[0], log(base)[1])]));
}

const one = real(ONE);
const sqrt = (z: Pair): Pair => raised(z, real(constant(0.5)));
const rotated = (z: Pair): Pair => product(I, z);
const unrotated = (z: Pair): Pair => scaled(-1, rotated(z));
const sin = ([x, y]: Pair): Pair => [times(call("sin", x), call("cosh", y)), times(call("cos", x), call("sinh", y))];
const cos = ([x, y]: Pair): Pair => [
  times(call("cos", x), call("cosh", y)),
  negate(times(call("sin", x), call("sinh", y))),
];
const asinh = (z: Pair): Pair => log(plus(z, sqrt(plus(product(z, z), one))));
const atanh = (z: Pair): Pair => scaled(0.5, minus(log(plus(one, z)), log(minus(one, z))));
const asin = (z: Pair): Pair => unrotated(asinh(rotated(z)));

const OF_COMPLEX: Record<string, (z: Pair) => Pair> = {
  exp,
  log,
  sin,
  cos,
  asin,
  asinh,
  atanh,
  abs: (z) => real(modulus(z)),
  sign: (z) => quotient(z, real(modulus(z))),
  cbrt: (z) => raised(z, real(constant(1 / 3))),
  tan: (z) => quotient(sin(z), cos(z)),
  sinh: (z) => unrotated(sin(rotated(z))),
  cosh: (z) => cos(rotated(z)),
  tanh: (z) => unrotated(quotient(sin(rotated(z)), cos(rotated(z)))),
  acos: (z) => minus(real(constant(Math.PI / 2)), asin(z)),
  atan: (z) => unrotated(atanh(rotated(z))),
  expm1: ([x, y]) => [
    subtract(times(call("expm1", x), call("cos", y)), scale(2, raise(call("sin", scale(0.5, y)), 2))),
    times(call("exp", x), call("sin", y)),
  ],
  log1p: ([x, y]) => [
    scale(0.5, call("log1p", sum([scale(2, x), raise(x, 2), raise(y, 2)]))),
    call("atan2", y, add(ONE, x)),
  ],
  sinc: (z) => quotient(sin(z), z),
  erfi: (z) => unrotated(of("erf", rotated(z))),
  erfcx: (z) => product(exp(product(z, z)), of("erfc", z)),
  acosh: (z) => log(plus(z, product(sqrt(plus(z, one)), sqrt(minus(z, one))))),
};

const of = (name: string, ...args: Pair[]): Pair => applied(name, args)!;
const ofReciprocal =
  (name: string) =>
  (z: Pair): Pair =>
    of(name, quotient(one, z));
const toBase =
  (base: number) =>
  (z: Pair): Pair =>
    scaled(1 / Math.log(base), of("log", z));

/** Functions that are written with others, so that their switches and their complex values need no rules of their own. */
const COMPOSED: Record<string, (z: Pair) => Pair> = {
  sqrt,
  re: (z) => real(z[0]),
  im: (z) => real(z[1]),
  conj: (z) => [z[0], negate(z[1])],
  arg: (z) => real(angle(z[1], z[0])),
  sec: (z) => quotient(one, of("cos", z)),
  csc: (z) => quotient(one, of("sin", z)),
  cot: (z) => quotient(one, of("tan", z)),
  acot: ofReciprocal("atan"),
  acoth: ofReciprocal("atanh"),
  asech: ofReciprocal("acosh"),
  acsch: ofReciprocal("asinh"),
  log10: toBase(10),
  log2: toBase(2),
};

const floor = (x: Node): Node => call("floor", x);
const oddly = (x: Node, f: (size: Node) => Node): Node => choice(">=", x, f(x), negate(f(negate(x))));

function angle(y: Node, x: Node): Node {
  return isZero(y) ? choice(">=", x, ZERO, constant(Math.PI)) : oddly(y, (height) => call("atan2", height, x));
}

const OF_REAL: Record<string, (...args: Node[]) => Node> = {
  atan2: angle,
  ceil: (x) => negate(floor(negate(x))),
  round: (x) => oddly(x, (size) => floor(add(size, constant(0.5)))),
  fix: (x) => oddly(x, floor),
  mod: (x, period) => (isZero(period) ? x : subtract(x, times(period, floor(divide(x, period))))),
  sinc: (x) => call("sincOfOrder", ZERO, x),
  expint: (x) => call("expn", ONE, x),
};

/** At a constant these are exact where the formulas above would round: log10(1000) is 3. */
const OF_CONSTANTS: Record<string, (...args: number[]) => number> = {
  log10: Math.log10,
  log2: Math.log2,
  round: (x) => Math.sign(x) * Math.round(Math.abs(x)),
  mod: (x, period) => (period === 0 ? x : (x % period) + ((x % period) * period < 0 ? period : 0)),
};

const COMPLEX_IN_LAST = ["gamma", "erf", "erfc", "besselj", "besseli", "mittagLeffler"];

/** A built-in function of the notation, or undefined if it takes no complex value where one is given. */
export function applied(name: string, args: Pair[]): Pair | undefined {
  const z = args[args.length - 1];
  const reals = args.map(([part]) => part);
  if (name in OF_CONSTANTS && args.every((arg) => isReal(arg) && isConstant(arg[0])))
    return real(constant(OF_CONSTANTS[name](...reals.map(({ value }) => value))));
  if (name in COMPOSED) return COMPOSED[name](z);
  if (args.every(isReal)) return real(OF_REAL[name]?.(...reals) ?? call(name, ...reals));
  if (name in OF_COMPLEX) return OF_COMPLEX[name](z);
  if (!COMPLEX_IN_LAST.includes(name) || !args.slice(0, -1).every(isReal)) return undefined;
  return [call(`${name}Re`, ...reals, z[1]), call(`${name}Im`, ...reals, z[1])];
}
