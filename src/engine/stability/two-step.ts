import { combine, valueOf, type StabilityDescription, type ValueEquation } from "./description.ts";
import { SMOOTH_SECOND_KIND_ONLY } from "./runge-kutta.ts";

/** With m points c, the nodes are ξ = (−1, 0, c − 1, c). */
interface TwoStep {
  points: readonly number[];
  /** The basis (φ₀, φ₁, χ, ψ) at s, in the order of ξ. */
  basis: (s: number) => ArrayLike<number>;
  /** The rule for a finished step, on (0, c, 1). */
  lagWeights: ArrayLike<number>;
  /** For each stage, the rule for the current step, on all of ξ. */
  incrementWeights: readonly ArrayLike<number>[];
}

/** Two-step almost collocation, diagonally implicit or not. A step's values are G, the stages Y and its end value. */
export function twoStepStability({ points, basis, lagWeights, incrementWeights }: TwoStep): StabilityDescription {
  const m = points.length;
  const stages = points.map((_, j) => valueOf(m + j));
  const old = [valueOf(2 * m, 2), valueOf(2 * m, 1), ...points.map((_, j) => valueOf(m + j, 1))];
  const nodes = [-1, 0, ...points.map((c) => c - 1), ...points];
  const polynomialAt = (s: number): ValueEquation => ({
    equals: combine([...old, ...points.map((_, j) => valueOf(j))], basis(s)),
  });
  const rightSides = points.map((at, j): ValueEquation => ({
    at,
    current: { type: "weights", nodes, values: [...old, ...stages], weights: Array.from(incrementWeights[j]) },
  }));
  return {
    equations: [...rightSides, ...points.map(polynomialAt), polynomialAt(1)],
    past: {
      type: "weights",
      nodes: [0, ...points, 1],
      values: [valueOf(2 * m, 1), ...stages, valueOf(2 * m)],
      weights: Array.from(lagWeights),
    },
    whyNotApplicable: SMOOTH_SECOND_KIND_ONLY,
  };
}
