/** Splits an integrand into Σ outside(t) · kernel(t, s) · density(s, y(s)), as far as it allows. */
import {
  asPower,
  call,
  choice,
  coefficientOf,
  divide,
  factorsOf,
  isCall,
  multiply,
  sum,
  termsOf,
} from "../tree/algebra.ts";
import { boundBy, constant, hasUnknown, isZero, lagOf, type Node, T, ZERO } from "../tree/node.ts";
import { multipliedOut } from "../tree/rewrite.ts";

interface Summand {
  /** Free of the variable of integration. */
  outside: Node;
  /** Free of the unknowns. */
  kernel: Node;
  /** Free of t, unless t and the unknowns cannot be parted. */
  density: Node;
}

/** An integrand that would multiply out to more summands than this is kept whole. */
const MOST_SUMMANDS = 24;

export function separate(integrand: Node, bound: Node, outer = T.free): Summand[] {
  const lag = lagOf(bound);
  const isInside = (node: Node): boolean => (node.free & boundBy(bound.value)) !== 0;
  const isMoving = (node: Node): boolean => (node.free & (outer | lag.free)) !== 0;
  const isMixed = (node: Node): boolean => hasUnknown(node) && isInside(node) && isMoving(node);
  const lagPower = (node: Node): number =>
    factorsOf(node).reduce((all, factor) => all + (asPower(factor)[0].id === lag.id ? asPower(factor)[1] : 0), 0);

  /** Each power of the lag in a sum gets a summand, and with it a Gauss rule, of its own. */
  const isSumOfPowers = (factor: Node, whole: Node): boolean =>
    factor.args.some((term) => !Number.isInteger(lagPower(term))) &&
    factor.args.every((term) => lagPower(term) + lagPower(whole) > -1);

  const opened = (factor: Node): Node[] => {
    if (!isMixed(factor)) return [factor];
    const [argument, then, otherwise] = factor.args;
    if (isCall(factor, "exp")) {
      const part = (ofUnknown: boolean): Node =>
        sum(termsOf(argument).filter((term) => hasUnknown(term) === ofUnknown));
      return [call("exp", part(false)), call("exp", part(true))];
    }
    if (factor.type !== "choice" || hasUnknown(argument) || !(isZero(then) || isZero(otherwise))) return [factor];
    // The kernel stays behind its gate, as it may have no value on the other side.
    const branch = isZero(then) ? otherwise : then;
    const known = multiply(factorsOf(branch).filter((part) => isMoving(part) && !hasUnknown(part)));
    return [
      choice(factor.name, argument, isZero(then) ? ZERO : known, isZero(then) ? known : ZERO),
      divide(branch, known),
    ];
  };

  const opens = (factor: Node, whole: Node): boolean => isMixed(factor) || isSumOfPowers(factor, whole);
  return multipliedOut(integrand, opened, opens, MOST_SUMMANDS)
    .map(multiply)
    .map((summand) => {
      const factors = factorsOf(summand);
      const isKernel = (factor: Node): boolean => isMoving(factor) && !hasUnknown(factor);
      return {
        outside: multiply([constant(coefficientOf(summand)), ...factors.filter((factor) => !isInside(factor))]),
        kernel: multiply(factors.filter((factor) => isInside(factor) && isKernel(factor))),
        density: multiply(factors.filter((factor) => isInside(factor) && !isKernel(factor))),
      };
    });
}
