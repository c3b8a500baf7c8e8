/** Dirac's impulses: the values of a tree on either side of a jump, and integrals that an impulse picks a value from. */
import { VolterraError } from "../../errors.ts";
import {
  add,
  byUnknowns,
  call,
  choice,
  coefficientOf,
  divide,
  factorsOf,
  infiniteSide,
  integral,
  isCall,
  negate,
  subtract,
  sum,
  termsOf,
  times,
} from "./algebra.ts";
import { asAffine, differentiate } from "./differentiate.ts";
import {
  collect,
  constant,
  dependsOn,
  hasUnknown,
  isConstant,
  isDefined,
  isJump,
  isZero,
  mentions,
  type Node,
  T,
  variable,
  ZERO,
} from "./node.ts";
import { mapArgs, rewriter, substitute, withPart } from "./rewrite.ts";

/** Places and values that differ by less than this share are the same but for rounding. */
const ROUNDING = 1e-13;
/** Shares of the domain at which the order of two limits is tried. */
const TRIED = [0.13, 0.62, 0.97];

export const isImpulse = (node: Node): boolean => isCall(node, "delta");
export const impulsesIn = (roots: readonly Node[]): Node[] =>
  collect(roots, (node) => isImpulse(node) || isCall(node, "deltaSlope"));

export const impulseError = (message: string): VolterraError =>
  new VolterraError("input", message, { field: "equations" });

export const TIMES_A_JUMP =
  "An impulse multiplies something that jumps at the same point, so the product has no value.";

/** The node with every variable at a value. A variable of integration stands before those outside it. */
export function valueAt(node: Node, value: number): number {
  const variables = collect([node], (x) => x.type === "variable" && dependsOn(node, x));
  const result = substitute(node, ...variables.map((x): [Node, Node] => [x, constant(value / (1 + x.value / 5))]));
  return isConstant(result) ? result.value : NaN;
}

/** The limit of a tree as x tends to a point, from the right for side 1 and from the left for −1. */
export function sideValue(root: Node, x: Node, point: Node, side: number): Node {
  const settled = rewriter((original, visit) => {
    if (!dependsOn(original, x) || original.type === "integral") return original;
    const node = mapArgs(original, visit);
    if (!isJump(node) || !dependsOn(node.args[0], x)) return node;
    const [height, slope] = [node.args[0], differentiate(node.args[0], x)].map((part) => substitute(part, [x, point]));
    const level = node.name === "floor" ? Math.round(height.value) : 0;
    const slack = ROUNDING * Math.abs(isConstant(point) ? slope.value * point.value : slope.value);
    if (!isConstant(height) || !isConstant(slope) || isZero(slope) || Math.abs(height.value - level) > slack)
      return node;
    const rises = slope.value * side > 0;
    if (node.type === "choice") return node.args[rises && node.name !== "==" ? 1 : 2];
    return constant(node.name === "floor" ? level - Number(!rises) : rises ? 1 : -1);
  })(root);
  return substitute(settled, [x, point]);
}

/** By how much a tree jumps at a point. Where it has no value on one side, that is no jump. */
export function jumpAt(root: Node, x: Node, point: Node): Node {
  const [left, right] = [-1, 1].map((side) => sideValue(root, x, point, side));
  const jump = subtract(right, left);
  if (isZero(jump) || !isDefined(jump)) return ZERO;
  const nearby = [-0.3, 0.3].map((share) => substitute(root, [x, add(point, constant(share * (point.value || 1)))]));
  const size = Math.max(...[left, right, ...nearby].flatMap(termsOf).map((term) => Math.abs(coefficientOf(term)) || 0));
  return termsOf(jump).every((term) => Math.abs(coefficientOf(term)) <= ROUNDING * size) ? ZERO : jump;
}

/** Where along x an impulse stands, and the weight by which a tree multiplies the impulse δ(x − point). */
export function impulseIn(root: Node, impulse: Node, x: Node): { point: Node; weight: Node } {
  if (!isImpulse(impulse))
    throw impulseError("The derivative of an impulse, or the second one of a jump, is not supported.");
  const line = hasUnknown(impulse) ? undefined : asAffine(impulse.args[0], x);
  if (!line)
    throw impulseError(
      "The argument of delta must be linear in the variable, as in delta(t - 1), and free of the unknowns. For a coefficient, write delta*(…).",
    );
  const weight = differentiate(root, impulse);
  if (mentions(weight, impulse))
    throw impulseError("An impulse can only be a factor of a term. It has no square, and no function takes it.");
  return { point: negate(divide(line.rest, line.slope)), weight: divide(weight, call("abs", line.slope)) };
}

/** The argument t − min(t, 1) is written max(0, t − 1), in which a constant delay can be recognised. */
function atClamped(root: Node, x: Node, clamped: Node): Node {
  const argumentAt = (time: Node, point: Node): Node => {
    const slope = differentiate(time, x);
    const isClamp = isCall(point, "min") || isCall(point, "max");
    if (!isClamp || !isConstant(slope) || isZero(slope)) return substitute(time, [x, point]);
    const name = slope.value > 0 === isCall(point, "max") ? "max" : "min";
    return call(name, ...point.args.map((end) => argumentAt(time, end)));
  };
  return rewriter((node, visit) => {
    if (node.type === "unknown") return mapArgs(node, (time) => argumentAt(time, clamped));
    return node.type === "integral" || !hasUnknown(node) ? substitute(node, [x, clamped]) : mapArgs(node, visit);
  })(root);
}

/**
 * A weight at the impulse's point, switched on by a gate. Unknowns are read even while the gate is shut, so they are
 * taken at `clamped`, which is then some time at which they are known.
 */
export function gatedAt(weight: Node, x: Node, point: Node, clamped: Node, gate: (value: Node) => Node): Node {
  if (!isZero(jumpAt(weight, x, point))) throw impulseError(TIMES_A_JUMP);
  const terms = termsOf(weight).map((term) => {
    const [factor, rest] = byUnknowns(term);
    const known = sideValue(factor, x, point, 1);
    if (!isDefined(known)) throw impulseError("An impulse multiplies something that is infinite at the same point.");
    return times(gate(known), atClamped(rest, x, clamped));
  });
  return sum(terms);
}

/** Whether an amount is never negative, never positive, or neither, as far as its form shows. Time starts at 0. */
function signOf(gap: Node): number {
  if (infiniteSide(gap)) return infiniteSide(gap);
  const isPlain = termsOf(gap).every((term) => factorsOf(term).every(({ id }) => id === T.id));
  const signs = new Set(termsOf(gap).map((term) => (coefficientOf(term) >= 0 ? 1 : -1)));
  return isPlain && signs.size === 1 && (isConstant(gap) || signs.has(1)) ? [...signs][0] : 0;
}

/** What an impulse adds to an integral whose limits are in order. One that stands at a limit counts in full. */
function picked(weight: Node, x: Node, point: Node, from: Node, to: Node): Node {
  const gaps = [subtract(point, from), subtract(to, point)];
  const [after, before] = gaps.map(signOf);
  if (after < 0 || before < 0) return ZERO;
  const raised = after ? point : call("max", from, point);
  // At the moment of a switch, methods take the value from before it.
  const opens = (gap: Node): boolean => valueAt(differentiate(gap, T), 1) > 0;
  const gate = (value: Node): Node =>
    gaps.reduce((inner, gap) => (signOf(gap) ? inner : choice(opens(gap) ? ">" : ">=", gap, inner, ZERO)), value);
  const inside = isZero(gaps[0]) ? 1 : isZero(gaps[1]) ? -1 : 0;
  const oneSided = inside ? sideValue(weight, x, point, inside) : weight;
  return gatedAt(oneSided, x, point, before ? raised : call("min", to, raised), gate);
}

/** The integral without impulses under it. `length` is that of the domain. */
export function sifted(node: Node, length: number, atLimit?: () => void): Node {
  const [impulse] = node.type === "integral" ? impulsesIn([node.args[0]]) : [];
  if (!impulse) return node;
  const [integrand, from, to] = node.args;
  const x = variable(node.value);
  const over = (body: Node): Node => sifted(integral(x, body, from, to), length, atLimit);
  const rest = over(withPart(integrand, impulse, ZERO));
  if (!dependsOn(impulse, x)) return add(rest, times(impulse, over(differentiate(integrand, impulse))));
  const { point, weight } = impulseIn(integrand, impulse, x);
  if (point.id === from.id || point.id === to.id) atLimit?.();
  const width = subtract(to, from);
  const signs = TRIED.map((share) => infiniteSide(width) || valueAt(width, share * length));
  const forward = signs.every((sign) => sign < 0) ? ZERO : picked(weight, x, point, from, to);
  return sum([rest, forward, signs.some((sign) => sign < 0) ? negate(picked(weight, x, point, to, from)) : ZERO]);
}
