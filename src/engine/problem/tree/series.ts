/** Taylor series at 0, for sums such as t − sin t whose leading terms cancel. */
import { range } from "../../numerics/arrays.ts";
import { cancels, dot, total } from "../../numerics/linear.ts";
import { add, asPower, call, choice, divide, raise, subtract, times } from "./algebra.ts";
import { differentiate } from "./differentiate.ts";
import { constant, isConstant, isZero, type Node, ZERO } from "./node.ts";
import { substitute } from "./rewrite.ts";

type Series = number[];

const TERMS = 22;
/** A coefficient this small beside those that were added to make it has cancelled exactly. */
const CANCELLED = 1e-13;
/** The series stands in where its last terms are below this share of its first. */
const TRUNCATION = 1e-17;
/** Functions whose derivative is made of simpler ones, so that their series is an integral. */
const BY_DERIVATIVE = ["log", "log1p", "expm1", "erfi", "atan", "asin", "acos", "asinh", "atanh", "erf", "erfc"];
/** The derivatives of these repeat. */
const CYCLES: Record<string, (x: number) => number[]> = {
  exp: (x) => [Math.exp(x)],
  sin: (x) => [Math.sin(x), Math.cos(x), -Math.sin(x), -Math.cos(x)],
  cos: (x) => [Math.cos(x), -Math.sin(x), -Math.cos(x), Math.sin(x)],
  sinh: (x) => [Math.sinh(x), Math.cosh(x)],
  cosh: (x) => [Math.cosh(x), Math.sinh(x)],
};

const from = (coefficient: (k: number) => number): Series => Array.from({ length: TERMS }, (_, k) => coefficient(k));
const ofNumber = (value: number): Series => from((k) => (k === 0 ? value : 0));

function product(a: Series, b: Series): Series {
  const reversed = b.toReversed();
  return from((k) => dot(a, reversed, 0, TERMS - 1 - k, k + 1));
}

/** Σ outer[k] (inner − inner[0])^k. */
function composed(outer: Series, inner: Series): Series {
  if (inner.every((value, k) => k < 2 || value === 0)) return outer.map((value, k) => value * inner[1] ** k);
  const change = inner.with(0, 0);
  return outer.reduceRight((all, value) => product(all, change).with(0, value), ofNumber(0));
}

/** Coefficients that start at `first`, each the one before times a ratio. */
function recurring(first: number, ratio: (k: number) => number): Series {
  let value = first;
  return from((k) => (k === 0 ? value : (value *= ratio(k))));
}

function ofCall(node: Node, x: Node): Series | undefined {
  const [argument] = node.args;
  if (node.name === "tan") return seriesOf(divide(call("sin", argument), call("cos", argument)), x);
  if (node.name === "tanh") return seriesOf(divide(call("sinh", argument), call("cosh", argument)), x);
  if (node.name === "sincOfOrder" && isZero(argument) && isZero(substitute(node.args[1], [x, ZERO]))) {
    const inner = seriesOf(node.args[1], x);
    const ofSine = recurring(1, (k) => 1 / (k + 1)).map((share, k) => share * [1, 0, -1, 0][k % 4]);
    return inner && composed(ofSine, inner);
  }
  if (BY_DERIVATIVE.includes(node.name)) {
    const slope = seriesOf(differentiate(node, x), x);
    return slope && from((k) => (k === 0 ? substitute(node, [x, ZERO]).value : slope[k - 1] / k));
  }
  const inner = node.name in CYCLES ? seriesOf(argument, x) : undefined;
  if (!inner) return undefined;
  const cycle = CYCLES[node.name](inner[0]);
  const outer = recurring(1, (k) => 1 / k).map((share, k) => share * cycle[k % cycle.length]);
  return composed(outer, inner);
}

/** Undefined where the tree is not analytic at 0, or holds a function with no rule here. */
function seriesOf(node: Node, x: Node): Series | undefined {
  if (isConstant(node)) return ofNumber(node.value);
  if (node.id === x.id) return from((k) => Number(k === 1));
  if (node.type === "call") return ofCall(node, x);
  const [base, p] = asPower(node);
  if (p === 1 && node.type !== "sum" && node.type !== "product") return undefined;
  const parts = (p === 1 ? node.args : [base]).map((arg) => seriesOf(arg, x));
  if (!parts.every((part) => part !== undefined)) return undefined;
  if (node.type === "product") return parts.reduce(product, ofNumber(node.value));
  if (node.type === "sum") {
    const columns = range(TERMS).map((k) => parts.map((part) => part[k]));
    return columns.map((column) => (cancels(column, CANCELLED) ? 0 : total(column)));
  }
  const [inner] = parts;
  if (inner[0] === 0 && !(Number.isInteger(p) && p > 0)) return undefined;
  const outer =
    inner[0] === 0 ? from((k) => Number(k === p)) : recurring(inner[0] ** p, (k) => (p - k + 1) / (k * inner[0]));
  return composed(outer, inner);
}

/** A sum that vanishes at 0 as its series near there, and as `beyond` elsewhere. Undefined if it has no series. */
export function withSeries(node: Node, x: Node, beyond: Node): Node | undefined {
  const series = seriesOf(node, x);
  const first = series?.every(Number.isFinite) ? series.findIndex((value) => value !== 0) : -1;
  if (!series || first < 1 || first > TERMS / 2) return undefined;
  const reach = (k: number): number =>
    ((TRUNCATION * Math.abs(series[first])) / Math.abs(series[k])) ** (1 / (k - first));
  const radius = Math.min(...[1, 2, 3, 4].map((back) => reach(TERMS - back)));
  // Far out, even an exact series may be the less accurate form: it serves only while its first term leads.
  const lead = Math.min(
    ...series.map((value, k) => (k > first ? Math.abs(series[first] / value) ** (1 / (k - first)) : Infinity)),
  );
  if (lead === Infinity) return undefined;
  const horner = series.slice(first).reduceRight((all, value) => add(constant(value), times(x, all)), ZERO);
  return choice(
    ">",
    subtract(constant(Math.min(radius, lead / 2)), call("abs", x)),
    times(raise(x, first), horner),
    beyond,
  );
}
