/**
 * Equations whose integrals run from the variable up to infinity. They are solved backward from a cut so far out that
 * the data there no longer matter, in a time whose steps grow with the distance: x = from + scale · sinh(sinh(length − time)).
 */
import type { Cut } from "./half-line-cut.ts";
import { overArgument } from "./normal/over-argument.ts";
import {
  call,
  divide,
  infiniteSide,
  integral,
  multiply,
  negate,
  raise,
  scale,
  subtract,
  sum,
  termsOf,
  times,
} from "./tree/algebra.ts";
import { differentiate } from "./tree/differentiate.ts";
import { constant, hasUnknown, isUnknownIntegral, type Node, T, unknown, variable, ZERO } from "./tree/node.ts";
import { mapArgs, multipliedOut, replace, rewriter, substitute, withUnknownsAt } from "./tree/rewrite.ts";

/** Beyond the cut, the data are switched on smoothly from this many times as far, so that every equation starts from rest. */
const RAMP = 1.5;

/** Sums are multiplied out into at most this many more products. */
const ROOM = 16;

/** ∫ k · (f + y) becomes ∫ k f + ∫ k y, so that the data are switched on and weighed apart from the unknown. */
export const withDataApart = (root: Node): Node =>
  replace(root, (node) => {
    if (!isUnknownIntegral(node)) return undefined;
    const [body, from, to] = node.args;
    const isMixed = (factor: Node): boolean => hasUnknown(factor) && !factor.args.every(hasUnknown);
    const products = multipliedOut(body, (factor) => [factor], isMixed, ROOM).map(multiply);
    const parts = [true, false].map((side) => sum(products.filter((product) => hasUnknown(product) === side)));
    return sum(parts.map((part) => integral(variable(node.value), part, from, to)));
  });

export class HalfLineTime {
  readonly length: number;
  /** A power of two, so that multiplying and dividing by it cancel exactly. */
  private readonly scale: number;
  private readonly ramp: number;

  /** The solver's unknowns are the user's over exp(rate · distance). */
  constructor(
    { distance, nearer }: Cut,
    domainLength: number,
    private readonly rate = 0,
  ) {
    this.scale = 2 ** Math.round(Math.log2(domainLength));
    const timeFrom = (far: number): number => Math.asinh(Math.asinh(far / this.scale));
    this.length = timeFrom(nearer === undefined ? distance : RAMP * distance);
    this.ramp = this.length - timeFrom(distance);
  }

  distanceAt(time: number): number {
    return this.scale * Math.sinh(Math.sinh(this.length - time));
  }

  timeAt(distance: number): number {
    return this.length - Math.asinh(Math.asinh(distance / this.scale));
  }

  /** A tree in the distance from the left end, as a tree in this time. */
  retimed(root: Node): Node {
    const visit = rewriter((original, inner): Node => {
      if (!hasUnknown(original)) return original;
      if (original.type === "unknown") return this.value(original);
      const node = original.type === "integral" ? overArgument(original) : original;
      if (node.type !== "integral") return mapArgs(node, inner);
      const [integrand, from, to] = node.args;
      const s = variable(node.value);
      const slope = negate(differentiate(this.distance(s), s));
      // The weight goes inside, where it keeps the integral's size even.
      const body = multiply([slope, this.weight(T, -1), substitute(inner(integrand), [s, this.distance(s)])]);
      return times(this.weight(T), integral(s, body, this.time(to), this.time(from)));
    });
    return substitute(visit(root), [T, this.distance(T)]);
  }

  /** The same for an equation, whose forcing is switched on. */
  equation(root: Node): Node {
    const whole = sum(termsOf(withDataApart(root)).map((term) => this.weighted(this.retimed(term))));
    if (this.ramp === 0) return whole;
    const forcing = withUnknownsAt(whole, ZERO);
    const switched = negate(call("expm1", negate(raise(scale(2 / this.ramp, T), 6))));
    return sum([whole, negate(forcing), times(switched, forcing)]);
  }

  /** A tree in this time, in the units of the solver's unknowns. */
  weighted(root: Node): Node {
    return times(this.weight(this.distance(T), -1), root);
  }

  private weight(distance: Node, power = 1): Node {
    return raise(call("exp", scale(this.rate, distance)), power);
  }

  private distance(time: Node): Node {
    return scale(this.scale, call("sinh", call("sinh", subtract(constant(this.length), time))));
  }

  private time(distance: Node): Node {
    return infiniteSide(distance)
      ? ZERO
      : subtract(constant(this.length), call("asinh", call("asinh", scale(1 / this.scale, distance))));
  }

  /** An unknown, or its derivative by the distance. */
  private value({ value, order, args: [distance] }: Node): Node {
    const speed = differentiate(this.distance(T), T);
    let tree = times(this.weight(this.distance(T)), unknown(value, 0, [T]));
    for (let k = 0; k < order; k++) tree = divide(differentiate(tree, T), speed);
    return substitute(tree, [T, this.time(distance)]);
  }
}
