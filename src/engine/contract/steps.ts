/** A run's own account of one step: the equations that it solved there, term by term. */
import type { Problem } from "../problem/problem.ts";

/** A summand of an integral, which adds weight · value to it. */
export interface Part {
  /**
   * "sample": a rule's weight, and the integrand at s. "moment": a weight that holds the kernel too, and the unknown
   * at s. "span": the whole integral from s to `to`.
   */
  kind: "sample" | "moment" | "span";
  s: number;
  to?: number;
  weight: number;
  value: number;
  /** For a rule on mesh values, where its value stands, in steps. For a moment, its stage. */
  index?: number;
  /** At a sample: each component, and the integrand's derivative by each channel that it holds. */
  unknowns?: number[];
  slopes?: Record<number, number>;
  /** It depends on what the step solves for. */
  isOpen: boolean;
}

/** A stretch on which a rule integrates the polynomial through its samples at some times. */
export interface RulePanel {
  from: number;
  to: number;
  through: number[];
}

export interface IntegralAccount {
  /** Its place among the problem's terms. */
  term: number;
  parts: Part[];
  /** Absent where the rule's weights come from no polynomials. */
  panels?: RulePanel[];
  /** The singular factor that the weights hold, and that the samples leave out. */
  factor?(s: number): number;
}

export interface StageAccount {
  t: number;
  /** Its place among the step's stages; absent at a mesh node. */
  stage?: number;
  /** For a rule on mesh values: where the value that it finds stands, in steps. */
  node?: number;
  role?: "predictor" | "corrector";
  /** Each component at t. */
  values: number[];
  /** What the equations take outside their integrals, where that is not just these values. */
  probes?: number[];
  integrals: IntegralAccount[];
  /** Newton's iterates for each component's highest derivative. */
  iterates?: number[][];
}

export interface StepAccount {
  /** The equations that were solved, which may be the problem's in another form. */
  problem: Problem;
  /** None where the step's values were given as a start. */
  stages: StageAccount[];
}

/** The past of a longer run is accounted for in this many spans, and not by its samples. */
export const MOST_ITEMISED_STEPS = 256;

export function spanPart(s: number, to: number, value: number, isOpen: boolean): Part {
  return { kind: "span", s, to, weight: 1, value, isOpen };
}
