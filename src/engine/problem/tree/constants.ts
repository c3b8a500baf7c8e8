/**
 * Constants as typed may cancel, as (exp(a) − 1)/a does for a tiny a, and no later check could notice. So each is carried
 * in two doubles with a bound on its error. That keeps the digits of the usual cases, and tells when others are lost.
 */
import { call, coefficientOf, factorsOf, scale, termsOf } from "./algebra.ts";
import { FUNCTIONS } from "./functions.ts";
import { constant, isConstant, type Node } from "./node.ts";

/** The value is high + low. */
interface Wide {
  high: number;
  low: number;
  error: number;
}

const { abs } = Math;
const EPSILON = Number.EPSILON;
/** A constant less certain than this share of itself would show at the default tolerance. */
const LOST = 1e-11;
/** A constant that rounding cannot tell from 0, as cos(π/2), matters only once it has been magnified beyond this. */
const MAGNIFIED = 1e-9;
/** Within this share of it, the wide value only repeats the plain one. */
const SAME = 1e-14;
/** Dekker's splitter, 2^27 + 1. */
const SPLITTER = 134217729;
/** The share by which a slope from one difference may be off. */
const SLOPE_ERROR = 1e-6;
const LARGEST_PRODUCT_POWER = 64;
/** Functions of these are flat between their jumps, and so pass on no error. */
const STEPPED = ["floor", "sign", "delta"];

const exact = (high: number, low = 0): Wide => ({ high, low, error: 0 });

function joined(a: number, b: number, error: number): Wide {
  const high = a + b;
  const share = high - a;
  return { high, low: a - (high - share) + (b - share) || 0, error };
}

function plus(a: Wide, b: Wide): Wide {
  const { high, low } = joined(a.high, b.high, 0);
  return joined(high, low + a.low + b.low, a.error + b.error + EPSILON * (abs(a.low) + abs(b.low)));
}

const negative = ({ high, low, error }: Wide): Wide => ({ high: -high, low: -low, error });

function times(a: Wide, b: Wide): Wide {
  const [x, y] = [a.high, b.high].map((value) => SPLITTER * value - (SPLITTER * value - value));
  const [u, v, high] = [a.high - x, b.high - y, a.high * b.high];
  const low = x * y - high + x * v + u * y + u * v + a.high * b.low + a.low * b.high || 0;
  return joined(high, low, abs(a.high) * b.error + abs(b.high) * a.error + EPSILON * abs(low));
}

function over(a: Wide, b: Wide): Wide {
  const first = a.high / b.high;
  const rest = plus(a, negative(times(b, exact(first))));
  return joined(first, rest.high / b.high || 0, (rest.error + EPSILON * abs(rest.high)) / abs(b.high));
}

/** A function at a wide argument, as far as its plain value and its slope tell. */
function through(f: (...args: number[]) => number, ...args: Wide[]): Wide {
  const point = args.map(({ high }) => high);
  const value = f(...point);
  const slopes = args.map(({ high, low, error }, k) => {
    const step = Math.sqrt(EPSILON) * (abs(high) || error);
    const slope = low === 0 && error === 0 ? 0 : (f(...point.with(k, high + step)) - value) / step;
    return Number.isFinite(slope) ? slope : 0;
  });
  const along = (part: (arg: Wide, slope: number) => number): number =>
    args.reduce((all, arg, k) => all + part(arg, slopes[k]), 0);
  const error = EPSILON * abs(value) + along((arg, slope) => abs(slope) * (arg.error + SLOPE_ERROR * abs(arg.low)));
  return joined(
    value,
    along((arg, slope) => slope * arg.low),
    error,
  );
}

/** Near 0 these are 1 and a little, and the little is known to its own last digit. */
const ABOVE_ONE: Record<string, (x: number) => number> = {
  exp: Math.expm1,
  cos: (x) => -2 * Math.sin(x / 2) ** 2,
  cosh: (x) => 2 * Math.sinh(x / 2) ** 2,
};

function applied(name: string, args: Wide[]): Wide {
  const [x] = args;
  if (name in ABOVE_ONE && abs(x.high) < 1) return plus(exact(1), through(ABOVE_ONE[name], x));
  if (name === "log" && abs(x.high - 1) < 0.5) return through(Math.log1p, plus(x, exact(-1)));
  return through(FUNCTIONS[name], ...args);
}

function raised(base: Wide, exponent: Wide): Wide {
  const p = exponent.high;
  if (Number.isInteger(p) && abs(p) <= LARGEST_PRODUCT_POWER && exponent.low === 0) {
    const whole = Array<Wide>(abs(p)).fill(base).reduce(times, exact(1));
    return p < 0 ? over(exact(1), whole) : whole;
  }
  const logarithm = base.high > 0 ? times(exponent, applied("log", [base])) : undefined;
  return logarithm && Math.min(abs(logarithm.high), 2 * abs(base.high - 1)) < 1
    ? applied("exp", [logarithm])
    : through(Math.pow, base, exponent);
}

const OPERATIONS: Record<string, (...args: Wide[]) => Wide> = {
  "+": plus,
  "-": (a, b) => plus(a, negative(b)),
  "*": times,
  "/": over,
  "^": raised,
  negate: negative,
  sqrt: (x) => raised(x, exact(0.5)),
};

/** A number with a short decimal form stands for that decimal, and not for the double nearest to it. */
function asTyped(value: number): Wide {
  if (value === Math.PI) return exact(value, Math.sin(value));
  const [digits, exponent] = Number.isInteger(value) ? [] : value.toExponential().split("e");
  const places = digits ? digits.replace(/\D/g, "").length - 1 : Infinity;
  if (places >= 15 || places - Number(exponent) > LARGEST_PRODUCT_POWER) return exact(value);
  const decimal = over(exact(Number(digits.replace(".", ""))), raised(exact(10), exact(places - Number(exponent))));
  return { ...exact(value, decimal.high - value + decimal.low), error: decimal.error };
}

export class Constants {
  /** The largest share of any constant that rounding has left uncertain, if that matters. */
  loss = 0;
  private readonly known = new WeakMap<Node, Wide>();

  /** The result of an operator or a function, given how plain arithmetic has worked it out. */
  result(operation: string, operands: readonly Node[], plain: Node): Node {
    if (!operands.every((operand) => isConstant(operand))) {
      if (operation === "+" || operation === "-") this.compareTerms(operands, plain);
      const base = operation === "^" ? this.known.get(operands[0]) : undefined;
      const isNearOne = base && abs(base.high - 1) < Math.sqrt(LOST);
      return isNearOne ? call("exp", scale(applied("log", [base]).high, operands[1])) : plain;
    }
    const isKnown = operation in OPERATIONS || (operation in FUNCTIONS && !STEPPED.includes(operation));
    if (!isKnown || !isConstant(plain)) return plain;
    const args = operands.map((operand) => this.known.get(operand) ?? asTyped(operand.value));
    const wide = OPERATIONS[operation]?.(...args) ?? applied(operation, args);
    const { high, error } = wide;
    if (!Number.isFinite(high + error)) return plain;
    const hasDigits = abs(high) > 4 * error;
    if (error > (hasDigits ? LOST * abs(high) : MAGNIFIED)) this.lose(error / abs(high));
    const node = constant(hasDigits && abs(high - plain.value) > SAME * abs(high) ? high : plain.value);
    this.known.set(node, wide);
    return node;
  }

  private lose(share: number): void {
    this.loss = Math.max(this.loss, Math.min(1, share));
  }

  /** The coefficients of like terms are plain numbers, as in t·exp(a) − t. */
  private compareTerms([left]: readonly Node[], result: Node): void {
    const keyOf = (term: Node): string =>
      factorsOf(term)
        .map(({ id }) => id)
        .sort()
        .join();
    const terms = termsOf(result).filter((term) => !isConstant(term));
    const before = new Map(termsOf(left).map((term) => [keyOf(term), coefficientOf(term)]));
    for (const term of terms) {
      const share = EPSILON * abs((before.get(keyOf(term)) ?? 0) / coefficientOf(term));
      if (share > LOST) this.lose(share);
    }
  }
}
