/** Integrals and derivatives of every kind, from the user's coordinates to trees in time. */
import { VolterraError } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import { reciprocalGamma } from "../../numerics/special/gamma.ts";
import {
  add,
  asPower,
  call,
  coefficientOf,
  factorsOf,
  integral,
  isImproper,
  multiply,
  power,
  raise,
  scale,
  subtract,
  sum,
  termsOf,
  times,
} from "./algebra.ts";
import { isReal, type Pair, product, real } from "./complex.ts";
import { sideValue, sifted, valueAt } from "./impulses.ts";
import {
  constant,
  freshVariable,
  isConstant,
  isDefined,
  isZero,
  type Node,
  ONE,
  unknown,
  unknownsIn,
  variable,
  ZERO,
} from "./node.ts";
import { replace, substitute } from "./rewrite.ts";
import { WholeDerivative } from "./whole-derivative.ts";

/** An interval of the domain. The user's coordinate is origin + direction · time. */
export interface Axis {
  from: number;
  to: number;
  origin: number;
  direction: 1 | -1;
}

/** A function of one of the user's coordinates, and the variables that its trees may hold besides. */
export interface Operand {
  at(point: Node): Pair;
  taken: number;
}

/** Written in real and imaginary parts, or differentiated, a formula may be many times as large as it was typed. */
export const LARGEST_TREE = 40 * LIMITS.expandedSize;

export const eachPart = (z: Pair, change: (part: Node) => Node): Pair => [
  change(z[0]),
  isReal(z) ? ZERO : change(z[1]),
];

export const toUser = ({ origin, direction }: Axis, time: Node): Node => add(constant(origin), scale(direction, time));
export const toTime = ({ origin, direction }: Axis, point: Node): Node =>
  scale(direction, subtract(point, constant(origin)));

/** Shares of the domain at which an order that varies is examined. */
const EXAMINED = Array.from({ length: 65 }, (_, k) => k / 64);
/** An order that comes this near to 1 at those points may reach it between them. */
const NEAR_WHOLE = 1e-3;
/** Quadrature loses an integral of a lower order to rounding, so that is extrapolated from this order and its double. */
const LEAST_ORDER = 3e-6;

export const valuesOver = (order: Node, { from, to }: Axis): number[] =>
  isConstant(order) ? [order.value] : EXAMINED.map((share) => valueAt(order, share * (to - from)));

const refusal = (message: string): VolterraError => new VolterraError("input", message, { field: "equations" });
const inverseGamma = (order: Node): Node =>
  isConstant(order) ? constant(reciprocalGamma(order.value)) : raise(call("gamma", order), -1);

/** The derivative of an Abel integral holds ∫₀ᵗ (t − s)^(−α) y′(s) ds, which methods know best as Caputo's derivative. */
const asCaputo = (root: Node): Node =>
  replace(root, (node) => {
    if (node.type !== "integral" || !isZero(node.args[1])) return undefined;
    const [integrand, , to] = node.args;
    const s = variable(node.value);
    const value = factorsOf(integrand).find((factor) => factor.type === "unknown" && factor.args[0].id === s.id);
    const [kernel, other] = factorsOf(integrand).filter((factor) => factor !== value);
    if (!value || !(value.order >= 1) || !Number.isInteger(value.order) || !kernel || other) return undefined;
    const [lag, exponent] = asPower(kernel);
    if (lag.id !== subtract(to, s).id || !(exponent > -1 && exponent < 0)) return undefined;
    return scale(
      coefficientOf(integrand) / reciprocalGamma(1 + exponent),
      unknown(value.value, value.order - 1 - exponent, [to]),
    );
  });

export class Calculus {
  readonly notes = new Set<string>();
  readonly differentiated = new Set<number>();
  private readonly slopes: WholeDerivative;

  /** Without axes, only constants can be worked out. */
  constructor(private readonly axes: readonly Axis[]) {
    this.slopes = new WholeDerivative(axes[0]?.from ?? 0, axes[0]?.to ?? 1);
  }

  integral(f: Operand, from: Node, to: Node): Pair {
    const bound = freshVariable(f.taken | from.free | to.free);
    const { axes, slopes } = this;
    // In two variables an integral may run along either axis, so it keeps the user's coordinate.
    const [axis] = axes.length === 1 ? axes : [{ from: 0, to: 1, origin: 0, direction: 1 } as const];
    const [start, end] = [from, to].map((limit) => toTime(axis, limit));
    slopes.hasCountedStairs = false;
    return eachPart(f.at(toUser(axis, bound)), (part) => {
      const whole = axis.direction > 0 ? integral(bound, part, start, end) : integral(bound, part, end, start);
      if (isImproper(whole) && slopes.hasCountedStairs)
        throw refusal("An integral with an infinite limit cannot count endless jumps. Give it a finite limit.");
      return sifted(whole, axis.to - axis.from, () =>
        this.notes.add("An impulse at a limit of its integral was counted in full."),
      );
    });
  }

  derivative(f: Operand, order: number, point: Node): Pair {
    const x = freshVariable(f.taken | point.free);
    return eachPart(f.at(x), (part) => {
      const values = part.type === "unknown" ? [] : unknownsIn(part);
      for (const { value } of values) this.differentiated.add(value);
      return substitute(asCaputo(this.repeated(part, x, order)), [x, point]);
    });
  }

  /** The integral of kernel(point − s) f(s), from the left end. */
  convolution(kernel: (lag: Node) => Pair, f: Operand, point: Node, axis: Axis): Pair {
    const at = (s: Node): Pair => product(kernel(subtract(point, s)), f.at(s));
    return this.integral({ at, taken: f.taken | point.free }, constant(axis.from), point);
  }

  fractionalIntegral(f: Operand, order: Node, point: Node, axis: Axis): Pair {
    if (isZero(order)) return f.at(point);
    const kernel = (lag: Node): Pair => real(times(inverseGamma(order), power(lag, subtract(order, ONE))));
    return this.convolution(kernel, { ...f, taken: f.taken | order.free }, point, axis);
  }

  /** `whole` is the whole number just above the order. Riemann and Liouville's derivative is Caputo's and its start terms. */
  fractionalDerivative(f: Operand, order: Node, whole: number, point: Node, axis: Axis, hasStartTerms: boolean): Pair {
    const x = freshVariable(f.taken | point.free | order.free);
    const start = constant(axis.from);
    const taken = f.taken | x.free | point.free | order.free;
    const rest = subtract(constant(whole), order);
    const integrated = (g: Node, end: Node): Node => {
      const ofOrder = (each: Node): Node =>
        this.fractionalIntegral({ at: (s) => real(substitute(g, [x, s])), taken }, each, end, axis)[0];
      if (isConstant(rest) || Math.min(...valuesOver(rest, axis)) > NEAR_WHOLE) return ofOrder(rest);
      const kept = call("max", rest, constant(LEAST_ORDER));
      const beyond = scale(1 / LEAST_ORDER, subtract(kept, rest));
      return subtract(times(add(ONE, beyond), ofOrder(kept)), times(beyond, ofOrder(add(kept, constant(LEAST_ORDER)))));
    };
    const ofTerm = (term: Node): Node => {
      const slopes = [term];
      for (let k = 0; k < whole; k++) slopes.push(this.checked(this.slopes.of(slopes[k], x, [start])));
      const values = hasStartTerms ? slopes.slice(0, -1).map((slope) => sideValue(slope, x, start, 1)) : [];
      if (!values.every(isDefined)) return substitute(this.repeated(integrated(term, x), x, whole), [x, point]);
      const startTerms = values.map((value, k) => {
        const exponent = subtract(constant(k), order);
        return multiply([value, inverseGamma(add(exponent, ONE)), power(subtract(point, start), exponent)]);
      });
      return sum([this.ofUnknown(term, x, order, point) ?? integrated(slopes[whole], point), ...startTerms]);
    };
    return eachPart(f.at(x), (part) => sum(termsOf(part).map(ofTerm)));
  }

  /** Caputo's derivative of a multiple of an unknown is that unknown, with a fraction for its order. */
  private ofUnknown(term: Node, x: Node, order: Node, point: Node): Node | undefined {
    const [value, other] = factorsOf(term);
    const [axis] = this.axes;
    if (other || value?.type !== "unknown" || !isConstant(order) || value.args[0].id !== toTime(axis, x).id)
      return undefined;
    return scale(coefficientOf(term), unknown(value.value, value.order + order.value, [toTime(axis, point)]));
  }

  private repeated(part: Node, x: Node, order: number): Node {
    for (let k = 0; k < order; k++) part = this.checked(this.slopes.of(part, x));
    return part;
  }

  private checked(slope: Node): Node {
    const orders = unknownsIn(slope).map((node) => node.order);
    if (this.axes.length > 1 && orders.some((order) => order > 0))
      throw refusal("Partial derivatives are not supported.");
    if (orders.every((order) => order <= LIMITS.derivativeOrder) && slope.size <= LARGEST_TREE) return slope;
    const message = `Derivatives go up to order ${LIMITS.derivativeOrder}, and to ${LIMITS.expandedSize} parts when written out.`;
    throw new VolterraError("limit", message, { field: "equations" });
  }
}
