import { basisValues, lagrangeBasis } from "../numerics/basis.ts";
import { combine, valueOf, type StepQuadrature, type StabilityDescription } from "./description.ts";

interface Collocation {
  points: readonly number[];
  /** The past mesh values that the polynomial passes through: 0 for classical collocation, 1 for continuous. */
  back?: number;
  /** "collocation" takes every integral by the interpolatory rule on the points, scaled to its interval. */
  quadrature?: "exact" | "collocation";
}

/** Piecewise polynomial collocation. A step's values are its stages, and then its end value if later steps use it. */
export function collocationStability({ points, back = 0, quadrature = "exact" }: Collocation): StabilityDescription {
  const past = Array.from({ length: back }, (_, k) => k);
  const nodes = [...past.map((k) => -k), ...points];
  const values = [...past.map((k) => valueOf(points.length, k + 1)), ...points.map((_, j) => valueOf(j))];
  const basis = lagrangeBasis(nodes);
  const upTo = (to: number): StepQuadrature => {
    if (quadrature === "exact" || to === 0) return { type: "exact", to, nodes, values };
    const samples = points.map((c) => c * to);
    return { type: "product", to, nodes: samples, values: samples.map((x) => combine(values, basisValues(basis, x))) };
  };
  const stages = points.map((at) => ({ at, current: upTo(at) }));
  return {
    equations: back > 0 ? [...stages, { equals: combine(values, basisValues(basis, 1)) }] : stages,
    past: upTo(1),
    piecewise: { points, back, samples: quadrature === "exact" ? undefined : points },
  };
}
