import type { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import type { Problem } from "../../problem/problem.ts";
import type { Stops } from "../../theory/breaks/stops.ts";

/** A shortest step whose tail is above this share of the solution is left out of the estimate. */
export const HOPELESS = 1e-7;

/** What every solve of one problem shares. */
export interface Task {
  problem: Problem;
  stops: Stops;
  /** Times at which an integrand is infinite. Beside them, no step is short enough. */
  poles: number[];
  guess?: string | number;
  /** The largest power of t that solves the homogeneous equation at the start. Early errors grow like it. */
  growth?: number;
}

export interface Accuracy {
  stages: number;
  /** The tail allowed on each step, relative to the unknown's size. */
  local: number;
  isRetry?: boolean;
}

/** One adaptive solve. */
export interface SolveAttempt {
  pieces: PiecewiseSolution;
  warnings: string[];
  /** Why it ends before the domain does. */
  ending?: string;
  /** Steps that could not be resolved however short they were made. */
  unresolved: [number, number][];
  /** The solution is unbounded at the start. */
  unbounded?: boolean;
  blowUp?: number;
  /** It ran out of steps or time. */
  isSpent?: boolean;
  isOutOfTime?: boolean;
  /** It ends because it outgrows the floating-point numbers. */
  overflows?: boolean;
  /** A share of the solution's size that rounding or quadrature is known to leave uncertain. */
  doubt: number;
}

/** The tail that quadrature may leave. Its error is about the square of that, except at a kink. */
export const resolvedFor = ({ local }: Accuracy): number => Math.min(1e-5, Math.max(3e-10, 100 * local));
