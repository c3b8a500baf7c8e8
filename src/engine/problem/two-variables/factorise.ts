/** Splits an integrand into Σ outside(x, y) · A(x, s) · B(y, t) · rest, with as little left in the rest as it allows. */
import { add, asPower, call, isCall, multiply, raise, subtract, sum, termsOf, times } from "../tree/algebra.ts";
import { constant, hasUnknown, type Node } from "../tree/node.ts";
import { multipliedOut } from "../tree/rewrite.ts";
import { AXES, INNER, INNER_BITS, OUTER, OUTER_BITS } from "./variables.ts";

interface Factorised {
  outside: Node;
  /** A and B. */
  kernels: Node[];
  rest: Node;
}

/** An integrand is multiplied out to no more summands than this. */
const MOST_SUMMANDS = 32;

const isAlong = (node: Node, axis: number): boolean => !(node.free & ~(OUTER[axis].free | INNER[axis].free));
const isOutside = (node: Node): boolean => !(node.free & INNER_BITS);
const isPlaced = (node: Node): boolean =>
  isOutside(node) || AXES.some((axis) => isAlong(node, axis)) || (hasUnknown(node) && !(node.free & OUTER_BITS));

/** The terms of a sum that belong to the first axis, those of the second, and the others. */
function byAxis(node: Node): Node[] {
  const groupOf = (term: Node): number => AXES.find((axis) => isAlong(term, axis)) ?? AXES.length;
  return [0, 1, 2].map((group) => sum(termsOf(node).filter((term) => groupOf(term) === group)));
}

/** A factor as several, or as a sum, whose parts each belong to one axis. */
function opened(factor: Node): Node[] {
  if (isPlaced(factor)) return [factor];
  if (isCall(factor, "exp")) return byAxis(factor.args[0]).map((part) => call("exp", part));
  if (isCall(factor, "sin") || isCall(factor, "cos")) {
    const [a, b, mixed] = byAxis(factor.args[0]);
    if (mixed.free) return [factor];
    const [sinA, cosA, sinB, cosB] = [a, b].flatMap((angle) => [call("sin", angle), call("cos", angle)]);
    return [
      factor.name === "sin"
        ? add(times(sinA, cosB), times(cosA, sinB))
        : subtract(times(cosA, cosB), times(sinA, sinB)),
    ];
  }
  const [base, exponent] = asPower(factor);
  if (base.type !== "product" || exponent === 1 || hasUnknown(base)) return [factor];
  return [constant(base.value), ...base.args].map((part) => raise(call("abs", part), exponent));
}

export function factorise(integrand: Node, mostSummands = MOST_SUMMANDS): Factorised[] {
  return multipliedOut(integrand, opened, (factor) => !isPlaced(factor), mostSummands).map((factors) => {
    const inside = factors.filter((factor) => !isOutside(factor));
    return {
      outside: multiply(factors.filter(isOutside)),
      kernels: AXES.map((axis) => multiply(inside.filter((factor) => isAlong(factor, axis)))),
      rest: multiply(inside.filter((factor) => !AXES.some((axis) => isAlong(factor, axis)))),
    };
  });
}
