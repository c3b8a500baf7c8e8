/** How solvers get the integrals of the normal form over a piecewise solution. */
import type { Basis } from "../numerics/basis.ts";
import type { Effort, Quadrature } from "../numerics/quadrature/panel.ts";
import type { Term } from "../problem/normal/term.ts";
import type { UniformSteps } from "./convolution-weights.ts";
import type { PiecewiseSolution } from "./piecewise-solution.ts";

/** A time at which an equation is imposed. */
export interface Target {
  step: number;
  fraction: number;
  /** Its index among its step's collocation points, or −1 if it is none of them. */
  stage: number;
  t: number;
  /** The limits of the integral that is being taken, where they depend on the unknown. */
  from?: number;
  to?: number;
}

/** One term's integral, in two parts. Steps from `firstOpen` on are still being solved for; earlier ones never change. */
export interface History {
  /** The integral of the modulus in the last call, which sets that call's rounding error. */
  readonly magnitude: number;
  /** The part that does not depend on the open steps. */
  closed(target: Target, firstOpen: number): number;
  /** The rest. Its derivative by each of the open steps' coefficients is added to `gradient`. */
  open(target: Target, firstOpen: number, gradient: Float64Array): number;
  /** Evaluations, or work of like cost, that a march of this many steps and stages needs at least. */
  cost(steps: number, stages: number): number;
}

/** The steps from `first` up to `end` have one width, and nearly all of them these points and this basis. */
export interface UniformMarch extends UniformSteps {
  first: number;
  end: number;
  basis: Basis;
}

/** A step's collocation points, with its basis at each. Without `elements`, its coefficients are the values there. */
export interface StepPoints {
  points: readonly number[];
  rows: Float64Array[];
  elements?: unknown;
}

export interface Integration {
  /** In a march, the step in hand. */
  openStep?: () => StepPoints;
  /** The march controls its own error, so an integral may be as inexact as the step's polynomial. */
  adaptive?: boolean;
  /** A method's own rule, applied to each whole or partial step. Without one, integrals are taken to rounding error. */
  rule?: (term: Term) => Quadrature;
  /** The Legendre tail that counts as resolved, where integrals need not be at rounding error. */
  resolved?: number;
  /** Increasing times at which every integral is cut, where a piece's degree is too high for one panel. */
  cuts?: number[];
  /** The effort spent on a nonlinear integrand over the open steps. */
  onTrials?: Effort;
  /** Where the march is known to be uniform, convolutions are summed by FFT. */
  uniform?: UniformMarch;
  /** A method's own way to take a term's whole integral. */
  history?: (term: Term, pieces: PiecewiseSolution) => History;
}
