/** Methods whose only value in a step is the one at its end. */
import {
  NO_DELAYS,
  NO_FIRST_KIND,
  NO_SECOND_KIND,
  type StabilityDescription,
  type StepQuadrature,
  valueOf,
} from "./description.ts";

/** `count` mesh values, read backwards from `ahead` steps after the end of the step. */
function meshValues(count: number, ahead = 0): Pick<StepQuadrature, "nodes" | "values"> {
  const backs = Array.from({ length: count }, (_, i) => i - ahead);
  return { nodes: backs.map((back) => 1 - back), values: backs.map((back) => valueOf(0, back)) };
}

/** The equation at each step's end, with one rule for every cell. */
export const oneRuleStability = (rule: StepQuadrature): StabilityDescription => ({
  equations: [{ at: 1, current: rule }],
  past: rule,
  whyNotApplicable: { "two-delay": NO_DELAYS },
});

/** A cell's weights, read backwards from its right end. */
export const cellWeights = (weights: ArrayLike<number>): StepQuadrature => ({
  type: "weights",
  ...meshValues(weights.length),
  weights: Array.from(weights),
});

/** One rule for every cell of a first-kind equation. */
export function cellWeightsStability(weights: ArrayLike<number>): StabilityDescription {
  return {
    ...oneRuleStability(cellWeights(weights)),
    whyNotApplicable: {
      basic: NO_SECOND_KIND,
      convolution: NO_SECOND_KIND,
      abel: NO_SECOND_KIND,
      "two-delay": NO_SECOND_KIND,
    },
  };
}

interface ProductRule {
  order: number;
  back: number;
  /** The weight of the newest value in the last cell, where `back` leaves one to spare. */
  free?: number;
}

/** The product rule of an order on the last cell, with one node more if the newest value's weight is prescribed. */
export const lastProductCell = (order: number, free?: number): StepQuadrature => ({
  type: "product",
  to: 1,
  ...meshValues(free === undefined ? order : order + 1),
  firstWeight: free,
});

/** Product integration on back + 2 mesh values in each past cell, and of the given order in the last. */
export function productRuleStability({ order, back, free }: ProductRule): StabilityDescription {
  return {
    equations: [{ at: 1, current: lastProductCell(order, free) }],
    past: { type: "product", to: 1, ...meshValues(back + 2) },
    whyNotApplicable: { "two-delay": NO_DELAYS },
  };
}

/** Collocation at the mesh points, by the polynomial through a step's ends and some nodes before and after it. */
export function stencilStability({ before, after }: { before: number; after: number }): StabilityDescription {
  const rule: StepQuadrature = { type: "exact", to: 1, ...meshValues(before + after + 2, after) };
  return {
    equations: [{ at: 1, current: rule }],
    past: rule,
    whyNotApplicable: { "two-delay": NO_DELAYS, "first-kind": NO_FIRST_KIND },
  };
}
