import { range } from "../numerics/arrays.ts";
import { basisValues, lagrangeBasis } from "../numerics/basis.ts";
import { combine, valueOf, type Combination, type StepQuadrature, type StabilityDescription } from "./description.ts";

export type StepPolynomial = Pick<StepQuadrature, "nodes" | "values">;

export const evaluated = ({ nodes, values }: StepPolynomial, x: number): Combination =>
  combine(values, basisValues(lagrangeBasis(nodes), x));

/** The integral of a polynomial over a part of its step: exact, or by the rule on `samples`, scaled to that part. */
export function ruleOn(
  polynomial: StepPolynomial,
  from: number,
  to: number,
  samples?: readonly number[],
): StepQuadrature {
  if (!samples || from === to) return { type: "exact", from, to, ...polynomial };
  const nodes = samples.map((c) => from + c * (to - from));
  return { type: "product", from, to, nodes, values: nodes.map((x) => evaluated(polynomial, x)) };
}

interface Collocation {
  points: readonly number[];
  /** The past mesh values that the polynomial passes through: 0 for classical collocation, 1 for continuous. */
  back?: number;
  /** "collocation" takes every integral by the interpolatory rule on the points, scaled to its interval. */
  quadrature?: "exact" | "collocation";
}

/** Piecewise polynomial collocation. A step's values are its stages, and then its end value if later steps use it. */
export function collocationStability({ points, back = 0, quadrature = "exact" }: Collocation): StabilityDescription {
  const polynomial = {
    nodes: [...range(back).map((k) => -k), ...points],
    values: [...range(back).map((k) => valueOf(points.length, k + 1)), ...points.map((_, j) => valueOf(j))],
  };
  const samples = quadrature === "exact" ? undefined : points;
  const stages = points.map((at) => ({ at, current: ruleOn(polynomial, 0, at, samples) }));
  return {
    equations: back > 0 ? [...stages, { equals: evaluated(polynomial, 1) }] : stages,
    past: ruleOn(polynomial, 0, 1, samples),
    piecewise: { points, back, samples },
  };
}
