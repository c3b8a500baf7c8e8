/**
 * A double integral of data, with each factor under only the integral that it needs. It is then often a product of single
 * ones, which is hundreds of times faster, and a singular factor of the outer variable keeps its digits.
 */
import { coefficientOf, factorsOf, integral, multiply, sum, times } from "../tree/algebra.ts";
import { constant, dependsOn, hasUnknown, type Node, variable } from "../tree/node.ts";
import { rebind, replace, substitute } from "../tree/rewrite.ts";
import { factorise } from "./factorise.ts";
import { INNER, OUTER, SPARE_VARIABLE } from "./variables.ts";

function parted(node: Node): Node {
  const [first, second] = [variable(SPARE_VARIABLE), variable(SPARE_VARIABLE + 2)];
  const [body, ...outerLimits] = rebind(node, first).args;
  const factors = factorsOf(body);
  const k = factors.findIndex(({ type }) => type === "integral");
  if (k < 0) return node;
  const [innerBody, ...innerLimits] = rebind(factors[k], second).args;
  if (innerLimits.some((limit) => dependsOn(limit, first))) return node;
  const isTurned =
    outerLimits.some((limit) => dependsOn(limit, OUTER[1])) || innerLimits.some((limit) => dependsOn(limit, OUTER[0]));
  const [outer, inner] = isTurned ? [1, 0] : [0, 1];
  const whole = multiply([constant(coefficientOf(body)), ...factors.with(k, innerBody)]);
  const integrand = substitute(whole, [first, INNER[outer]], [second, INNER[inner]]);
  const summands = factorise(integrand);
  // Where the axes cannot be parted, one double integral is cheaper than several.
  const parts = summands.some(({ rest }) => rest.free) ? factorise(integrand, 0) : summands;
  const overOuter = (f: Node): Node => integral(INNER[outer], f, outerLimits[0], outerLimits[1]);
  return sum(
    parts.map(({ outside, kernels, rest }) => {
      const inside = integral(INNER[inner], times(kernels[inner], rest), innerLimits[0], innerLimits[1]);
      return times(
        outside,
        rest.free ? overOuter(times(kernels[outer], inside)) : times(overOuter(kernels[outer]), inside),
      );
    }),
  );
}

export const withDataParted = (root: Node): Node =>
  replace(root, (node) => (node.type !== "integral" ? undefined : hasUnknown(node) ? node : parted(node)));
