/**
 * Equations whose integrals run from the variable up to infinity. They are solved backward from a cut so far out that
 * the data have died away there, in a time whose steps grow with the distance: x = from + scale · sinh(sinh(length − time)).
 */
import { VolterraError } from "../errors.ts";
import { overArgument } from "./normal/over-argument.ts";
import {
  call,
  divide,
  infiniteSide,
  integral,
  isImproper,
  negate,
  raise,
  scale,
  subtract,
  sum,
  times,
} from "./tree/algebra.ts";
import type { Compiler } from "./tree/compile.ts";
import { differentiate } from "./tree/differentiate.ts";
import { valueAt } from "./tree/impulses.ts";
import { collect, constant, hasUnknown, type Node, ONE, T, unknown, variable, ZERO } from "./tree/node.ts";
import { mapArgs, rewriter, substitute, withUnknownsAt } from "./tree/rewrite.ts";
import { frequenciesOf } from "./tree/tail-integral.ts";

/** Where the half line is cut, as a distance from the domain's left end. */
export interface Cut {
  distance: number;
  /** A nearer cut. The difference that it makes tells what has been left out. Absent where the samples end. */
  nearer?: number;
}

/** The distances that are tried grow by this ratio, up to this many times the domain's length. */
const SEARCH = { ratio: 1.25, farthest: 1e40 };
/** The shares of their largest size to which the data have fallen at the cut, and at the nearer one. */
const DIED_AWAY = [1e-22, 1e-15];
/** Data that have not fallen to this share by the end of the search do not decay. */
const DECAYED = 1e-3;
/** A wave that decays slowly is followed for this many radians. */
const MOST_RADIANS = 1500;
/** Beyond the cut, the data are switched on smoothly from this many times as far, so that every equation starts from rest. */
const RAMP = 1.5;

/** `equations` are in the time that runs forward from the left end. */
export function findCut(equations: readonly Node[], compiler: Compiler, length: number): Cut {
  const forcings = equations.map((equation) => withUnknownsAt(equation, ZERO));
  const data = forcings.map((forcing) => compiler.function(forcing, [T]));
  const integrals = collect(equations, (node) => isImproper(node) && hasUnknown(node), false).map(overArgument);
  const kernels = integrals.map(({ args, value }) =>
    compiler.function(withUnknownsAt(args[0], ONE), [T, variable(value)]),
  );
  const largest = (values: number[]): number => Math.max(0, ...values.filter(Number.isFinite).map(Math.abs));
  const waves = [
    ...frequenciesOf(forcings, T),
    ...integrals.flatMap(({ args, value }) => frequenciesOf([args[0]], variable(value))),
  ];
  const farthest = Math.min(
    SEARCH.farthest * length,
    Math.max(4 * length, MOST_RADIANS / largest(waves.map((rate) => valueAt(rate, length)))),
  );
  const distances: number[] = [];
  for (let x = length / SEARCH.ratio ** 8; x <= farthest; x *= SEARCH.ratio) distances.push(x);
  const sizes = distances.map((x) => largest(data.map((f) => f(x))));
  const isBeyond = (x: number): boolean => x > Math.sqrt(SEARCH.ratio) * length;
  // Data that stay large do no harm where the kernel has died away.
  const weights = distances.map((x, k) =>
    isBeyond(x) ? x * sizes[k] * largest(kernels.flatMap((f) => [f(0, x), f(length, x)])) : 0,
  );
  const [ofSize, ofWeight] = [sizes, weights].map(largest);
  const shares = distances.map((x, k) =>
    Math.min(sizes[k] / ofSize || 0, isBeyond(x) ? weights[k] / ofWeight || 0 : 1),
  );
  if ((!(largest(shares.slice(-2)) < DECAYED) && waves.length === 0) || largest(shares.slice(-2)) > 0.5) {
    const message =
      "The integral up to infinity diverges: neither the data nor the kernel decay, so the unknown cannot.";
    throw new VolterraError("input", message, { field: "equations[0]" });
  }
  const [far, near] = DIED_AWAY.map(
    (share) => distances[shares.findLastIndex((value) => value > share) + 1] ?? farthest,
  );
  if (far === farthest) return { distance: far, nearer: Math.max(SEARCH.ratio * length, Math.min(near, far / 2)) };
  const nearer = Math.max(near, SEARCH.ratio * length);
  return { distance: Math.max(far, SEARCH.ratio * nearer), nearer };
}

export class HalfLineTime {
  readonly length: number;
  /** A power of two, so that multiplying and dividing by it cancel exactly. */
  private readonly scale: number;
  private readonly ramp: number;

  constructor({ distance, nearer }: Cut, domainLength: number) {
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
      return integral(
        s,
        times(slope, substitute(inner(integrand), [s, this.distance(s)])),
        this.time(to),
        this.time(from),
      );
    });
    return substitute(visit(root), [T, this.distance(T)]);
  }

  /** The same for an equation, whose forcing is switched on. */
  equation(root: Node): Node {
    const whole = this.retimed(root);
    if (this.ramp === 0) return whole;
    const forcing = withUnknownsAt(whole, ZERO);
    const switched = negate(call("expm1", negate(raise(scale(2 / this.ramp, T), 6))));
    return sum([whole, negate(forcing), times(switched, forcing)]);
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
    let tree = unknown(value, 0, [T]);
    for (let k = 0; k < order; k++) tree = divide(differentiate(tree, T), speed);
    return substitute(tree, [T, this.time(distance)]);
  }
}
