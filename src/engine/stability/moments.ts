/** What a method's quadratures make of the test equations' kernels. */
import { basisIntegrals, basisValues, lagrangeBasis } from "../numerics/basis.ts";
import { gaussJacobi, gaussLegendre } from "../numerics/rules.ts";
import { combine, type Combination, type StepQuadrature } from "./description.ts";

/** Points beyond those that the polynomial needs: enough for a power of the lag on a piece where it grows threefold. */
const SPARE_POINTS = 14;
const PIECE_RATIO = 3;

/** ∫₀^to kernel(at − x) L_j(x) dx for the Lagrange basis on the nodes, with a kernel that is smooth for a positive lag. */
function smoothMoments(
  nodes: readonly number[],
  to: number,
  at: number,
  kernel: (lag: number) => number,
): Float64Array {
  const basis = lagrangeBasis(nodes);
  const rule = gaussLegendre(Math.ceil(nodes.length / 2) + SPARE_POINTS);
  const moments = new Float64Array(nodes.length);
  const values = new Float64Array(nodes.length);
  for (let near = at - to; near < at; near *= PIECE_RATIO) {
    const width = Math.min(at, near * PIECE_RATIO) - near;
    rule.nodes.forEach((node, q) => {
      const lag = near + width * node;
      const factor = width * rule.weights[q] * kernel(lag);
      basis.values(at - lag, values, 0);
      for (let j = 0; j < values.length; j++) moments[j] += factor * values[j];
    });
  }
  return moments;
}

/** ∫₀^to (at − x)^(−α) L_j(x) dx. */
function powerMoments(nodes: readonly number[], to: number, at: number, alpha: number): Float64Array {
  const basis = lagrangeBasis(nodes);
  if (alpha === 0 || to === 0) return basisIntegrals(basis, 0, to);
  if (at > to) return smoothMoments(nodes, to, at, (lag) => lag ** -alpha);
  const rule = gaussJacobi(nodes.length, -alpha, 0);
  const moments = new Float64Array(nodes.length);
  rule.nodes.forEach((node, q) =>
    basisValues(basis, to * node).forEach((value, j) => (moments[j] += to ** (1 - alpha) * rule.weights[q] * value)),
  );
  return moments;
}

function powerWeights(quadrature: StepQuadrature, at: number, alpha: number): ArrayLike<number> {
  if (quadrature.type === "weights") return quadrature.weights;
  const { nodes, to } = quadrature;
  const first = quadrature.type === "product" ? quadrature.firstWeight : undefined;
  if (first === undefined) return powerMoments(nodes, to, at, alpha);
  const atFirst = basisValues(lagrangeBasis(nodes.slice(1)), nodes[0]);
  return [first, ...powerMoments(nodes.slice(1), to, at, alpha).map((moment, j) => moment - first * atFirst[j])];
}

/** The quadrature of (at − s)^(−α) y(s). */
export const integrate = (quadrature: StepQuadrature, at = 1, alpha = 0): Combination =>
  combine(quadrature.values, powerWeights(quadrature, at, alpha));

/** The quadrature of (at − s) y(s). */
export function integrateLag(quadrature: StepQuadrature, at: number): Combination {
  const { nodes, values } = quadrature;
  if (quadrature.type === "exact") {
    return combine(
      values,
      basisIntegrals(lagrangeBasis(nodes), 0, quadrature.to, (x) => at - x),
    );
  }
  return combine(
    values,
    Array.from(powerWeights(quadrature, at, 0), (weight, j) => weight * (at - nodes[j])),
  );
}

/** The exact integral of kernel(2 − s) y(s) over a whole step. */
export const integrateSmooth = ({ nodes, values }: StepQuadrature, kernel: (lag: number) => number): Combination =>
  combine(values, smoothMoments(nodes, 1, 2, kernel));
