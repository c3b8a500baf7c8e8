/**
 * A method on a uniform mesh as plain data. Each step has a few values, and each value has one equation. Positions are
 * in steps, from the start of the step that they belong to. Every stability test derives from this alone.
 */
import type { StabilityTestId } from "../format.ts";

/** A multiple of the value `index` of the step that lies `back` steps before. A negative `back` looks ahead. */
export interface WeightedValue {
  index: number;
  back: number;
  weight: number;
}

export type Combination = WeightedValue[];

/** The integral over [from, to] of a step, from the solution's `values` at the `nodes`. `from` is 0 unless given. */
export type StepQuadrature = { nodes: readonly number[]; values: Combination[]; from?: number } & (
  | {
      /** The kernel is integrated exactly against the polynomial through the values. */
      type: "exact";
      to: number;
    }
  | {
      /** The integrand is interpolated at the nodes, all but a factor (t − s)^(−α), which is integrated exactly. */
      type: "product";
      to: number;
      /** Prescribes the first node's weight, at the price of one degree. */
      firstWeight?: number;
    }
  | {
      /** The whole integrand is sampled at the nodes. */
      type: "weights";
      weights: readonly number[];
    }
);

export type ValueEquation =
  /** The integral equation holds at the position `at`, with `current` for the part of the integral in this step. */
  | {
      at: number;
      current: StepQuadrature;
      /** In place of the method's, in a `singular` description. */ past?: StepQuadrature;
    }
  /** The value is a combination of others, or z times one. */
  | { equals: Combination; timesZ?: boolean };

/**
 * The integral of (t − s)^(β−1) k is Γ(β) h^β Σ ω_{n−j} k_nj, with β = 1 for a smooth kernel, and
 * Σ ω_j ζ^j = (σ/ρ)^β (1 − β damping (1 − ζ)). The coefficients of ρ and σ go by rising powers of ζ, one step back.
 */
export interface LagFormula {
  rho: readonly number[];
  sigma: readonly number[];
  damping?: number;
}

export interface StabilityDescription {
  /** One for each value of a step. */
  equations: ValueEquation[];
  /** The integral over a finished step. */
  past: StepQuadrature;
  /** The method's weights, where it has them from a series. `equations` and `past` then hold for a constant kernel only. */
  byLag?: LagFormula;
  /** On (t − s)^(β−1) with β < 1, the rule is applied to y′ in the Caputo derivative, the inverse of that integral. */
  onDerivative?: boolean;
  /** The method on the first kind, and on a singular kernel, where it is another there. */
  firstKind?: StabilityDescription;
  singular?: StabilityDescription;
  /**
   * The method is collocation by polynomials through `back` mesh values too, so it has values between its points, for
   * delays, and integrals, for derivatives. With `samples`, every integral is by the rule on those, scaled to its interval.
   */
  piecewise?: { points: readonly number[]; back: number; samples?: readonly number[] };
  /** The method grades its own mesh, so the tests show only what its steps would do if they were equal. */
  graded?: boolean;
  /** The mesh steps that one step of this description spans, where the method solves several at once. */
  span?: number;
  /** The method is not collocation on these equations, but multiprojection built on it. */
  multiprojection?: boolean;
  /** The method needs delays that are whole numbers of steps. */
  wholeDelays?: boolean;
  /** The tests that make no sense for the method, each with its reason. "singular" is any test with α > 0. */
  whyNotApplicable?: Partial<Record<StabilityTestId | "singular", string>>;
}

/** The rows in which the integral equation is imposed, each with its rule for a finished step. */
export const sitesOf = ({ equations, past }: StabilityDescription): IntegralRow[] =>
  equations.flatMap((site, row) => ("at" in site ? [{ row, past, ...site }] : []));

export type IntegralRow = { row: number; at: number; current: StepQuadrature; past: StepQuadrature };

/** One value, as it is. */
export const valueOf = (index: number, back = 0): Combination => [{ index, back, weight: 1 }];

/** Σ weights[j] values[j]. */
export const combine = (values: readonly Combination[], weights: ArrayLike<number>): Combination =>
  values.flatMap((terms, j) =>
    weights[j] === 0 ? [] : terms.map((term) => ({ ...term, weight: term.weight * weights[j] })),
  );

export const NO_DELAYS = "The method does not take equations with delays.";
export const NO_FIRST_KIND = "The method does not take equations of the first kind.";
export const NO_SECOND_KIND = "The method takes only equations of the first kind.";
export const NO_SINGULARITY = "The method samples the kernel at or beyond s = t, where this one is infinite.";

/** The same description, with more tests ruled out. */
export const declining = (
  description: StabilityDescription,
  whyNotApplicable: StabilityDescription["whyNotApplicable"],
): StabilityDescription => ({
  ...description,
  whyNotApplicable: { ...description.whyNotApplicable, ...whyNotApplicable },
});

/** The tests that a method for the second kind without delays declines. */
export const SECOND_KIND = { "first-kind": NO_FIRST_KIND, "two-delay": NO_DELAYS };
