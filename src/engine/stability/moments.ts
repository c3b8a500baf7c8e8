/** What a method's quadratures make of the test equations' kernels. */
import { PowerMoments } from "../history/interpolatory.ts";
import { basisIntegrals, basisValues, lagrangeBasis } from "../numerics/basis.ts";
import { memoize } from "../numerics/memoize.ts";
import { gaussLegendre } from "../numerics/rules.ts";
import { combine, type Combination, type StepQuadrature } from "./description.ts";

/** Points beyond those that the polynomial needs: enough for an exponential that has not died by the lag 1. */
const SPARE_POINTS = 14;

const momentsOf = memoize(
  64,
  (nodes: readonly number[], power: number) => new PowerMoments(lagrangeBasis(nodes), power),
);

/** A rule's weights on the kernel (at − s)^power, for any `at`. The array may be reused by the next call. */
export function powerWeights(rule: StepQuadrature, power: number): (at: number) => ArrayLike<number> {
  if (rule.type === "weights") return () => rule.weights;
  const { nodes, from = 0, to } = rule;
  const first = rule.type === "product" ? rule.firstWeight : undefined;
  if (first !== undefined) {
    const others = powerWeights({ ...rule, type: "exact", nodes: nodes.slice(1) }, power);
    const atFirst = basisValues(lagrangeBasis(nodes.slice(1)), nodes[0]);
    return (at) => [first, ...Array.from(others(at), (moment, j) => moment - first * atFirst[j])];
  }
  if (power === 0 || to === from) {
    const integrals = basisIntegrals(lagrangeBasis(nodes), from, to);
    return () => integrals;
  }
  const moments = momentsOf(unitNodes(rule), power);
  return (at) => moments.over(to - from, at - from, Math.max(0, at - to));
}

/** A rule's nodes, with its interval scaled to [0, 1]. */
export const unitNodes = ({ nodes, from = 0, to }: StepQuadrature & { to: number }): number[] =>
  nodes.map((x) => (x - from) / (to - from));

/** The quadrature of (at − s)^(−α) y(s). */
export const integrate = (rule: StepQuadrature, at = 1, alpha = 0): Combination =>
  combine(rule.values, powerWeights(rule, -alpha)(at));

/** The quadrature of (at − s) y(s). */
export function integrateLag(rule: StepQuadrature, at: number): Combination {
  const weights =
    rule.type === "exact"
      ? basisIntegrals(lagrangeBasis(rule.nodes), 0, rule.to, (x) => at - x)
      : Array.from(powerWeights(rule, 0)(at), (weight, j) => weight * (at - rule.nodes[j]));
  return combine(rule.values, weights);
}

/** The exact integral of kernel(2 − s) y(s) over a whole step. */
export function integrateSmooth({ nodes, values }: StepQuadrature, kernel: (lag: number) => number): Combination {
  const [basis, gauss] = [lagrangeBasis(nodes), gaussLegendre(Math.ceil(nodes.length / 2) + SPARE_POINTS)];
  const moments = new Float64Array(nodes.length);
  gauss.nodes.forEach((x, q) => {
    const factor = gauss.weights[q] * kernel(2 - x);
    basisValues(basis, x).forEach((value, j) => (moments[j] += factor * value));
  });
  return combine(values, moments);
}
