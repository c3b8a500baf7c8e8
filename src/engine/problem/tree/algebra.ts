/** Constructors that simplify as they build, so that one expression has one tree however it was spelled. */
import { FUNCTIONS } from "./functions.ts";
import { constant, hasUnknown, INFINITY, isConstant, isZero, Node, ONE, ZERO } from "./node.ts";

/** Like terms whose coefficients cancel to this share of their size cancel exactly: 0.1 + 0.2 − 0.3 is 0. */
const CANCELLED = 2 * Number.EPSILON;

export const termsOf = (node: Node): readonly Node[] => (node.type === "sum" ? node.args : [node]);
export const coefficientOf = (node: Node): number => (node.type === "product" || isConstant(node) ? node.value : 1);
/** The factors other than the coefficient. */
export const factorsOf = (node: Node): readonly Node[] =>
  node.type === "product" || isConstant(node) ? node.args : [node];
export const isCall = (node: Node, name: string): boolean => node.type === "call" && node.name === name;

/** A factor as a base with a constant exponent. */
export const asPower = (node: Node): [Node, number] =>
  node.type === "power" && isConstant(node.args[1]) ? [node.args[0], node.args[1].value] : [node, 1];

function product(coefficient: number, factors: readonly Node[]): Node {
  if (factors.length === 0 || coefficient === 0) return constant(coefficient);
  if (factors.length > 1) return new Node("product", factors, coefficient);
  if (coefficient === 1) return factors[0];
  if (factors[0].type !== "sum") return new Node("product", factors, coefficient);
  return sum(factors[0].args.map((term) => scale(coefficient, term)));
}

export const scale = (factor: number, node: Node): Node =>
  factor === 1 ? node : factor === 0 ? ZERO : product(factor * coefficientOf(node), factorsOf(node));

export function sum(operands: readonly Node[]): Node {
  const groups = new Map<number, { term: Node; total: number; size: number }>();
  for (const operand of operands) {
    for (const term of termsOf(operand)) {
      const coefficient = coefficientOf(term);
      const key = isConstant(term) ? 0 : coefficient === 1 ? term.id : product(1, term.args).id;
      let group = groups.get(key);
      if (!group) groups.set(key, (group = { term, total: 0, size: 0 }));
      group.total += coefficient;
      group.size += Math.abs(coefficient);
    }
  }
  const terms: Node[] = [];
  for (const { term, total, size } of groups.values()) {
    if (Math.abs(total) <= CANCELLED * size && size < Infinity) continue;
    terms.push(total === coefficientOf(term) ? term : product(total, factorsOf(term)));
  }
  return terms.length > 1 ? new Node("sum", terms) : (terms[0] ?? ZERO);
}

export function multiply(operands: readonly Node[]): Node {
  let coefficient = 1;
  const factors: Node[] = [];
  for (const operand of operands) coefficient *= coefficientOf(operand);
  if (operands.some(isZero) && !Number.isNaN(coefficient)) return ZERO;
  for (const operand of operands) {
    for (const factor of factorsOf(operand)) {
      const index = factors.findIndex((other) => merges(other, factor));
      if (index < 0) {
        factors.push(factor);
        continue;
      }
      const merged = merge(factors[index], factor);
      coefficient *= coefficientOf(merged);
      factors.splice(index, 1, ...factorsOf(merged));
    }
  }
  return product(coefficient, factors);
}

// Exponentials of the unknown stay apart from those of the variables, so that an integrand can still be split.
const merges = (a: Node, b: Node): boolean =>
  isCall(a, "exp") && isCall(b, "exp") ? hasUnknown(a) === hasUnknown(b) : asPower(a)[0].id === asPower(b)[0].id;

function merge(a: Node, b: Node): Node {
  if (isCall(a, "exp")) return call("exp", add(a.args[0], b.args[0]));
  return power(asPower(a)[0], add(constant(asPower(a)[1]), constant(asPower(b)[1])));
}

export const add = (a: Node, b: Node): Node => (isZero(a) ? b : isZero(b) ? a : sum([a, b]));
export const negate = (node: Node): Node => scale(-1, node);
export const subtract = (a: Node, b: Node): Node => add(a, negate(b));
export const times = (a: Node, b: Node): Node => multiply([a, b]);
export const raise = (base: Node, exponent: number): Node => power(base, constant(exponent));
export const divide = (a: Node, b: Node): Node =>
  isConstant(a) && isConstant(b) ? constant(a.value / b.value) : times(a, raise(b, -1));

export function power(base: Node, exponent: Node): Node {
  if (!isConstant(exponent)) {
    const isExponential = isConstant(base) && base.value > 0;
    return isExponential ? call("exp", scale(Math.log(base.value), exponent)) : new Node("power", [base, exponent]);
  }
  const p = exponent.value;
  if (p === 0) return ONE;
  if (p === 1) return base;
  if (isConstant(base)) return constant(base.value ** p);
  if (isCall(base, "exp")) return call("exp", scale(p, base.args[0]));
  const [inner, q] = asPower(base);
  // (x²)^(1/2) is |x|, not x.
  if (q !== 1) return raise(q % 2 === 0 && !Number.isInteger(p) ? call("abs", inner) : inner, p * q);
  if (base.type !== "product") return new Node("power", [base, exponent]);
  if (Number.isInteger(p)) return multiply([constant(base.value ** p), ...base.args.map((arg) => raise(arg, p))]);
  const size = Math.abs(base.value);
  if (size === 1) return new Node("power", [base, exponent]);
  return scale(size ** p, power(product(Math.sign(base.value), base.args), exponent));
}

export function call(name: string, ...args: Node[]): Node {
  if (args.every((arg) => isConstant(arg))) return constant(FUNCTIONS[name](...args.map((arg) => arg.value)));
  if (name === "log" && isCall(args[0], "exp")) return args[0].args[0];
  if (name === "asinh" && isCall(args[0], "sinh")) return args[0].args[0];
  return new Node("call", args, 0, name);
}

/** `then` where x compares with 0 as the test says, else `otherwise`. */
export function choice(test: string, x: Node, then: Node, otherwise: Node): Node {
  if (then.id === otherwise.id) return then;
  if (!isConstant(x)) return new Node("choice", [x, then, otherwise], 0, test);
  return (test === ">" ? x.value > 0 : test === ">=" ? x.value >= 0 : x.value === 0) ? then : otherwise;
}

/** 1 or −1 for a limit that is infinite, whatever has been added to it, and 0 for any other. */
export function infiniteSide(limit: Node): number {
  const term = termsOf(limit).find((part) => factorsOf(part).some(({ id }) => id === INFINITY.id));
  return term ? Math.sign(coefficientOf(term)) : 0;
}

export const isImproper = (node: Node): boolean =>
  node.type === "integral" && (infiniteSide(node.args[1]) !== 0 || infiniteSide(node.args[2]) !== 0);

export function integral(bound: Node, integrand: Node, ...limits: [Node, Node]): Node {
  const [from, to] = limits.map((limit) => (infiniteSide(limit) ? scale(infiniteSide(limit), INFINITY) : limit));
  return isZero(integrand) || from.id === to.id ? ZERO : new Node("integral", [integrand, from, to], bound.value);
}

/** A product as its factors that are free of the unknowns, with its coefficient, and the others. */
export function byUnknowns(node: Node): [known: Node, rest: Node] {
  const known = factorsOf(node).filter((factor) => !hasUnknown(factor));
  return [multiply([constant(coefficientOf(node)), ...known]), multiply(factorsOf(node).filter(hasUnknown))];
}
