/**
 * What a method returns. Methods work in the normal form's own terms: real components, and a time that runs forward
 * from 0. `Solution` translates both back for the user.
 */
import type { StepAccount } from "./steps.ts";

export interface Curve {
  /** Increasing, from 0 to where the method stopped. */
  readonly mesh: Float64Array;
  /** A component at time t, from the piece on the given step, which may be evaluated at both its ends. */
  valueIn(step: number, component: number, t: number): number;
  /** Where the curve holds a derivative too: the index under which `valueIn` gives it. */
  channelOf?(component: number, order: number): number | undefined;
}

interface Outcome {
  /** Sentences that cast doubt on the result. */
  warnings?: string[];
  /** Sentences that only inform, such as the number of subintervals. */
  remarks?: string[];
  /** Of max|error| / max|y|, the largest over the unknowns. */
  estimate?: number;
}

/** Noisy samples beside what the solution predicts for them. Where they are many, each entry stands for a group. */
export interface SampleFit {
  name: string;
  /** The standard deviation that was used. */
  noise: number;
  samples: number;
  at: number[];
  values: number[];
  fitted: number[];
  /** In units of each entry's standard deviation. */
  residuals: number[];
}

export interface Run extends Outcome {
  curve: Curve;
  /** The collocation points of a step, as times. */
  collocationPoints?: (step: number) => number[];
  /** The equations that were solved on a step. It may take as long as the run up to there. */
  account?: (step: number) => StepAccount;
  /** For a method that iterates on the whole interval: each iterate, from the first guess on. */
  iterates?: Curve[];
  /** A mesh point takes its value from the step that begins there, not from the one that ends there. */
  closedOnLeft?: boolean;
  /** The error at the nodes counts the first mesh point too. */
  firstNodeCounts?: boolean;
  /** "markers" for a method that gives mesh values only, "steps" for a step function. */
  drawAs?: "line" | "markers" | "steps";
  /** The times that `estimate` covers, where it leaves out a sliver at an end. */
  trusted?: [number, number];
  /** The time at which the solution becomes infinite. */
  blowUp?: number;
  /** Of a chaotic run: the whole curve. Beyond the end of `curve`, only its shape means anything. */
  shape?: Curve;
  /** It ended early for want of time, so more time would take it further. */
  isOutOfTime?: boolean;
  /** With noisy samples: half the width of a component's 95 % band. */
  band?: (component: number, t: number) => number;
  /** With samples: the estimate without their share, as if the curve fitted to them were exact. */
  solverEstimate?: number;
  /** Present if the solution was regularised. */
  fits?: SampleFit[];
}

export interface Surface {
  /** The mesh of each axis, in the user's coordinates. */
  readonly meshes: [Float64Array, Float64Array];
  /** A component at (x, y), from the piece on the given cell. */
  valueIn(column: number, row: number, component: number, x: number, y: number): number;
}

export interface TwoVariableRun extends Outcome {
  surface: Surface;
  /** The collocation points within a cell, as fractions of its sides. */
  abscissae?: readonly number[];
}
