/** Continuous methods on equally spaced points, which solve for a block of them at once. */
import { collocationStability } from "./collocation.ts";
import { NO_DELAYS, valueOf, type StepQuadrature, type StabilityDescription } from "./description.ts";

const fractions = (parts: number): number[] => Array.from({ length: parts }, (_, j) => (j + 1) / parts);

/** Panels of `steps` mesh steps, on each of which the whole integrand is interpolated, even beyond s = t. */
export function panelStability(steps: number): StabilityDescription {
  const points = fractions(steps);
  const values = [valueOf(steps - 1, 1), ...points.map((_, j) => valueOf(j))];
  const upTo = (to: number): StepQuadrature => ({ type: "product", to, nodes: [0, ...points], values });
  return {
    equations: points.map((at) => ({ at, current: upTo(at) })),
    past: upTo(1),
    span: steps,
    whyNotApplicable: { "two-delay": NO_DELAYS },
  };
}

const ONLY_DELAYS = "The method takes only integrals between two constant delays.";

/** The block-by-block method with each step cut into `parts`. Its rule is exact for a constant kernel. */
export const blockStability = (parts: number): StabilityDescription => ({
  ...collocationStability({ points: fractions(parts), back: 1 }),
  piecewise: { points: fractions(parts), back: 1, samples: [0, ...fractions(parts)] },
  wholeDelays: true,
  whyNotApplicable: { basic: ONLY_DELAYS, convolution: ONLY_DELAYS, abel: ONLY_DELAYS, "first-kind": ONLY_DELAYS },
});
