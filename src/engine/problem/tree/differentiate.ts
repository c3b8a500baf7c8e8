import {
  add,
  call,
  choice,
  divide,
  infiniteSide,
  integral,
  isImproper,
  multiply,
  negate,
  power,
  raise,
  scale,
  subtract,
  sum,
  times,
} from "./algebra.ts";
import { constant, hasUnknown, isConstant, isDefined, isJump, isZero, Node, ONE, variable, ZERO } from "./node.ts";
import { clearOf, rewriter, substitute } from "./rewrite.ts";

/** The step of the fourth-order difference that stands in where a function has no formula for its derivative. */
const DIFFERENCE_STEP = 2 ** -11;

const square = (x: Node): Node => raise(x, 2);
const gaussian = (x: Node): Node => scale(2 / Math.sqrt(Math.PI), call("exp", negate(square(x))));
const shifted = (x: Node, by: number): Node => add(x, constant(by));

const UNARY: Record<string, (x: Node, f: Node) => Node> = {
  exp: (_, f) => f,
  expm1: (x) => call("exp", x),
  log: (x) => raise(x, -1),
  log1p: (x) => raise(add(ONE, x), -1),
  cbrt: (_, f) => scale(1 / 3, raise(f, -2)),
  abs: (x) => call("sign", x),
  sign: () => ZERO,
  floor: () => ZERO,
  sin: (x) => call("cos", x),
  cos: (x) => negate(call("sin", x)),
  tan: (_, f) => add(ONE, square(f)),
  asin: (x) => raise(subtract(ONE, square(x)), -0.5),
  acos: (x) => negate(raise(subtract(ONE, square(x)), -0.5)),
  atan: (x) => raise(add(ONE, square(x)), -1),
  sinh: (x) => call("cosh", x),
  cosh: (x) => call("sinh", x),
  tanh: (x) => raise(call("cosh", x), -2),
  asinh: (x) => raise(add(square(x), ONE), -0.5),
  acosh: (x) => raise(subtract(square(x), ONE), -0.5),
  atanh: (x) => raise(subtract(ONE, square(x)), -1),
  gamma: (x, f) => times(f, call("digamma", x)),
  digamma: (x) => call("polygamma", ONE, x),
  erf: gaussian,
  erfc: (x) => negate(gaussian(x)),
  erfi: (x) => scale(2 / Math.sqrt(Math.PI), call("exp", square(x))),
  erfcx: (x, f) => shifted(scale(2, times(x, f)), -2 / Math.sqrt(Math.PI)),
  lgamma: (x) => call("digamma", x),
  expi: (x) => divide(call("exp", x), x),
  delta: (x) => call("deltaSlope", x),
  deltaSlope: (_, f) => f,
};

/** The derivative is half the sum of the orders below and above, with these signs. */
const BESSEL_SIGNS: Record<string, number[]> = {
  besselj: [1, -1],
  bessely: [1, -1],
  besseli: [1, 1],
  besselk: [-1, -1],
};

function differenceQuotient(f: Node, k: number): Node {
  const at = (steps: number): Node => call(f.name, ...f.args.with(k, shifted(f.args[k], steps * DIFFERENCE_STEP)));
  return scale(1 / (12 * DIFFERENCE_STEP), sum([at(-2), scale(-8, at(-1)), scale(8, at(1)), negate(at(2))]));
}

/** The derivative of a call by its k-th argument. */
function partial(f: Node, k: number): Node {
  const { name, args } = f;
  if (name in UNARY) return UNARY[name](args[0], f);
  const [a, b] = args;
  if (name === "max" || name === "min") {
    const firstWins = name === "max" ? subtract(a, b) : subtract(b, a);
    return k === 0 ? choice(">=", firstWins, ONE, ZERO) : choice(">=", firstWins, ZERO, ONE);
  }
  if (name === "hypot") return divide(args[k], f);
  if (name === "atan2") return divide(k === 0 ? b : negate(a), add(square(a), square(b)));
  if (name === "beta") return times(f, subtract(call("digamma", args[k]), call("digamma", add(a, b))));
  if (name === "polygamma" && k === 1) return call(name, shifted(a, 1), b);
  if (name in BESSEL_SIGNS && k === 1)
    return sum(BESSEL_SIGNS[name].map((sign, j) => scale(sign / 2, call(name, shifted(a, 2 * j - 1), b))));
  if (name === "sincOfOrder" && k === 1) return negate(times(b, call(name, shifted(a, 1), b)));
  if (name === "expn" && k === 1) return negate(call(name, shifted(a, -1), b));
  if ((name === "gammainc" || name === "gammaincc") && k === 1) {
    const density = times(power(b, shifted(a, -1)), call("exp", negate(add(b, call("lgamma", a)))));
    return scale(name === "gammainc" ? 1 : -1, density);
  }
  if (name === "mittagLeffler" && k === 2) {
    // E′_{a,b} = (E_{a,a+b−1} + (1 − b) E_{a,a+b}) / a
    const term = (by: number): Node => call(name, a, shifted(add(a, b), by), args[2]);
    return divide(add(term(-1), times(subtract(ONE, b), term(0))), a);
  }
  return differenceQuotient(f, k);
}

/** Leibniz's rule. */
function ofIntegral(node: Node, by: Node, derive: (node: Node) => Node): Node {
  const { args, value } = clearOf(node, by);
  const [integrand, from, to] = args;
  const bound = variable(value);
  const edge = (limit: Node): Node => {
    const speed = derive(limit);
    return isZero(speed) ? ZERO : times(speed, substitute(integrand, [bound, limit]));
  };
  const edges = subtract(edge(to), edge(from));
  if (isDefined(edges) || hasUnknown(node)) return add(edges, integral(bound, derive(integrand), from, to));
  // The integrand is singular at a moving limit. Over a fixed interval it can still be differentiated.
  if (isImproper(node)) {
    const end = infiniteSide(to) ? from : to;
    const moved = substitute(integrand, [bound, add(end, bound)]);
    return integral(bound, derive(moved), subtract(from, end), subtract(to, end));
  }
  const width = subtract(to, from);
  return integral(
    bound,
    derive(times(width, substitute(integrand, [bound, add(from, times(width, bound))]))),
    ZERO,
    ONE,
  );
}

/**
 * The derivative by a variable; or the partial derivative by a value of an unknown or by an integral, with the other
 * such values and integrals held fixed. Jumps are taken to have no derivative of their own. `ofIntegrals` replaces
 * the rule for an integral.
 */
export function differentiate(root: Node, by: Node, ofIntegrals?: (node: Node) => Node): Node {
  const isTotal = by.type === "variable";
  return rewriter((node, derive) => {
    if (node.id === by.id) return ONE;
    if ((node.free & by.free) !== by.free) return ZERO;
    const { args } = node;
    const chain = (outer: (k: number) => Node): Node =>
      sum(args.map((arg, k) => (isZero(derive(arg)) ? ZERO : times(outer(k), derive(arg)))));
    switch (node.type) {
      case "sum":
        return sum(args.map(derive));
      case "product":
        return chain((k) => multiply(args.with(k, constant(node.value))));
      case "power":
        return chain((k) =>
          k === 0
            ? times(args[1], power(args[0], isConstant(args[1]) ? constant(args[1].value - 1) : shifted(args[1], -1)))
            : times(node, call("log", args[0])),
        );
      case "call":
        return chain((k) => partial(node, k));
      case "choice":
        return choice(node.name, args[0], derive(args[1]), derive(args[2]));
      case "integral":
        return isTotal ? (ofIntegrals?.(node) ?? ofIntegral(node, by, derive)) : ZERO;
      case "unknown":
      case "sampled":
        if (node.type === "unknown" && !isTotal) return ZERO;
        return chain(() => new Node(node.type, args, node.value, "", node.order + 1));
      default:
        return ZERO;
    }
  })(root);
}

/** The node as slope · by + rest, if it has that form. */
export function asAffine(node: Node, by: Node): { slope: Node; rest: Node } | undefined {
  const slope = differentiate(node, by);
  if (slope.free & by.free) return undefined;
  const isPiecewise = (part: Node): boolean =>
    (part.free & by.free) !== 0 && (isJump(part) || part.args.some(isPiecewise));
  return isPiecewise(node) ? undefined : { slope, rest: substitute(node, [by, ZERO]) };
}
