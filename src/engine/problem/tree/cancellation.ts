/**
 * Rewrites that keep digits. A sum that vanishes on the diagonal s = t, or at the start, is mostly rounding error near
 * there, and a singular kernel magnifies that. So t² − s² becomes lag · (t + s), and 1 − exp(−t) becomes −expm1(−t).
 */
import {
  add,
  asPower,
  call,
  factorsOf,
  isCall,
  multiply,
  negate,
  raise,
  scale,
  subtract,
  sum,
  times,
} from "./algebra.ts";
import { differentiate } from "./differentiate.ts";
import { constant, dependsOn, hasUnknown, isConstant, isZero, lagOf, type Node, ONE, variable, ZERO } from "./node.ts";
import { mapArgs, rewriter, substitute } from "./rewrite.ts";
import { withSeries } from "./series.ts";

/** Whole powers up to this one have their difference factored, which shows the lag as a factor. */
const LARGEST_FACTORED_POWER = 4;

/** A place where sums may vanish: each variable with its value there, and its accurately known distance from that. */
type Approach = { variable: Node; base: Node; change: Node }[];

const atBase = (node: Node, approach: Approach): Node =>
  substitute(node, ...approach.map(({ variable, base }): [Node, Node] => [variable, base]));

function changeOfPower(x: Node, base: Node, change: Node, p: number): Node {
  if (!Number.isInteger(p) || Math.abs(p) > LARGEST_FACTORED_POWER) {
    return call("powerChange", x, base, change, constant(p));
  }
  if (p < 0) return multiply([constant(-1), changeOfPower(x, base, change, -p), raise(x, p), raise(base, p)]);
  return times(change, sum(Array.from({ length: p }, (_, k) => times(raise(x, k), raise(base, p - 1 - k)))));
}

function changeOfCall(name: string, x: Node, base: Node, change: Node): Node | undefined {
  const [middle, half] = [scale(0.5, add(x, base)), scale(0.5, change)];
  switch (name) {
    case "exp":
      return isZero(base) ? call("expm1", change) : call("expChange", x, base, change);
    case "log":
      return call("logChange", x, base, change);
    case "sin":
      return scale(2, times(call("cos", middle), call("sin", half)));
    case "cos":
      return scale(-2, times(call("sin", middle), call("sin", half)));
    case "sinh":
      return scale(2, times(call("cosh", middle), call("sinh", half)));
    case "cosh":
      return scale(2, times(call("sinh", middle), call("sinh", half)));
  }
}

/** node − (node at the base), without cancellation where a formula allows. */
function changeOf(node: Node, approach: Approach): Node {
  if (!approach.some(({ variable }) => dependsOn(node, variable))) return ZERO;
  if (node.type === "variable") return approach.find(({ variable }) => variable.id === node.id)!.change;
  if (node.type === "sum") return sum(node.args.map((term) => changeOf(term, approach)));
  const base = atBase(node, approach);
  if (isZero(base)) return node;
  if (node.type === "product") {
    const [first, ...others] = node.args;
    const rest = multiply([constant(node.value), ...others]);
    return add(times(changeOf(first, approach), rest), times(atBase(first, approach), changeOf(rest, approach)));
  }
  const [x, p] = asPower(node);
  if (p !== 1) return changeOfPower(x, atBase(x, approach), changeOf(x, approach), p);
  const [argument] = node.args;
  const isUnary = node.type === "call" && node.args.length === 1;
  const known = isUnary && changeOfCall(node.name, argument, atBase(argument, approach), changeOf(argument, approach));
  return known || subtract(node, base);
}

const sizeOf = (terms: readonly Node[]): Node => sum(terms.map((term) => call("abs", term)));

/** A sum, or a logarithm, in a form that is accurate near the base, if it vanishes there. */
function steadied(node: Node, approach: Approach): Node {
  if (isCall(node, "log")) {
    const [x] = node.args;
    return isConstant(atBase(x, approach), 1) ? call("logChange", x, ONE, changeOf(x, approach)) : node;
  }
  if (!isZero(atBase(node, approach))) return node;
  const changes = node.args.map((term) => changeOf(term, approach));
  if (changes.every((change, k) => change.id === node.args[k].id)) return node;
  const changed = sum(changes);
  // Far from the base the changes may cancel where the terms do not, as in exp(−t) − exp(−2t).
  return changed.type === "sum" && changed.size > 3
    ? call("steadier", changed, sizeOf(changes), node, sizeOf(node.args))
    : changed;
}

const mayVanish = (node: Node): boolean => (node.type === "sum" || isCall(node, "log")) && !hasUnknown(node);

/** Joins exp(x) · erfc(z), the usual solution of an Abel equation, which would be ∞ · 0 on a long interval. */
function joinErfc(node: Node): Node {
  const growing = node.args.find((factor) => isCall(factor, "exp"));
  const vanishing = node.args.find((factor) => isCall(factor, "erfc"));
  if (!growing || !vanishing || hasUnknown(growing) || hasUnknown(vanishing)) return node;
  const others = node.args.filter((factor) => factor !== growing && factor !== vanishing);
  return multiply([constant(node.value), call("expErfc", growing.args[0], vanishing.args[0]), ...others]);
}

/** The slopes of a sum's terms cancel at 0 as well, or all vanish there while the terms are not plain powers. */
function cancelsTwice(node: Node, x: Node): boolean {
  if (node.args.every((term) => factorsOf(term).every((factor) => asPower(factor)[0].id === x.id))) return false;
  return isZero(substitute(differentiate(node, x), [x, ZERO]));
}

/** Makes the sums of a single variable accurate where that variable is near 0. */
export const withoutCancellation = (root: Node): Node =>
  rewriter((original, visit) => {
    if (original.type === "integral" || original.type === "unknown" || original.name === "steadier") return original;
    const node = mapArgs(original, visit);
    if (node.type === "product") return joinErfc(node);
    const index = Math.log2(node.free);
    if (!mayVanish(node) || !Number.isInteger(index)) return node;
    const x = variable(index);
    if (node.type === "sum" && !isZero(substitute(original, [x, ZERO]))) return node;
    return (
      (node.type === "sum" && cancelsTwice(original, x) && withSeries(original, x, node)) ||
      steadied(node, [{ variable: x, base: ZERO, change: x }])
    );
  })(root);

/** Writes an integrand with the lag, anchor − bound, wherever it depends on that alone or vanishes with it. */
export function withLag(integrand: Node, bound: Node, anchor: Node): Node {
  const lag = lagOf(bound);
  const approach = [
    { variable: bound, base: anchor, change: negate(lag) },
    { variable: lag, base: ZERO, change: lag },
  ];
  return rewriter((original, visit) => {
    if (!dependsOn(original, bound)) return original;
    if (original.type === "integral") {
      // A kernel that is itself an integral may still be a function of the lag alone.
      const isKernel = anchor.type === "variable" && dependsOn(original, anchor) && !hasUnknown(original);
      const inLag = isKernel ? substitute(original, [bound, subtract(anchor, lag)]) : original;
      return dependsOn(inLag, anchor) ? original : inLag;
    }
    const node = mapArgs(original, visit);
    if (!mayVanish(node) || !dependsOn(node, bound) || (anchor.free && !dependsOn(node, anchor))) return node;
    if (anchor.free && node.type === "sum") {
      const inLag = substitute(node, [bound, subtract(anchor, lag)]);
      if (!dependsOn(inLag, anchor)) return inLag;
    }
    return steadied(node, approach);
  })(integrand);
}
