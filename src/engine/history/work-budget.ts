import { VolterraError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { checkDeadline } from "../numerics/deadline.ts";
import type { PiecewiseSolution } from "./piecewise-solution.ts";

/** Progress is passed on only in parts of this size, since each report may cross a thread. */
const REPORT_EVERY = 0.005;

/** What a run has found so far, in the time of the problem that its solver was given. */
export type PartialCurve = Pick<PiecewiseSolution, "problem" | "mesh" | "valueIn">;

/** Hears of every step. `soFar` stays the same function for as long as its curve only grows. */
export type Watcher = (fraction: number, soFar: () => PartialCurve) => void;

/** Counts a run's work, stops it at the limit, and reports its progress. */
export class WorkBudget {
  /** Evaluations of a kernel or an integrand so far. */
  evaluations = 0;
  /** A solver that marches sets it once, and one that iterates sets it for each iterate. */
  soFar?: () => PartialCurve;
  private reported = 0;

  constructor(
    private readonly onProgress?: (fraction: number) => void,
    private readonly watch?: Watcher,
  ) {}

  count(evaluations: number): void {
    this.evaluations += evaluations;
    checkDeadline();
    if (this.evaluations > LIMITS.work) this.expect(this.evaluations);
  }

  /** Refuses, before it starts, a run that would take this many evaluations or operations of like cost. */
  expect(work: number): void {
    if (work <= LIMITS.work) return;
    const [needed, limit] = [work, LIMITS.work].map((amount) => amount.toExponential(0));
    throw new VolterraError(
      "limit",
      `This run needs about ${needed} operations, and the limit is ${limit}. Take fewer steps or a shorter interval.`,
    );
  }

  /** Refuses a run that would store this many numbers. */
  reserve(values: number): void {
    if (values <= LIMITS.storedValues) return;
    throw new VolterraError(
      "limit",
      `This run would store ${values} values, and the limit is ${LIMITS.storedValues}. Take fewer steps or stages.`,
    );
  }

  /** Refuses a dense system of this many unknowns. `fewer` names what makes them. */
  solveTogether(unknowns: number, fewer = "steps or stages"): void {
    if (unknowns <= LIMITS.denseSize) return;
    const message = `This run would solve for ${unknowns} unknowns together, and the limit is ${LIMITS.denseSize}. Take fewer ${fewer}.`;
    throw new VolterraError("limit", message);
  }

  progress(fraction: number): void {
    if (this.soFar) this.watch?.(fraction, this.soFar);
    if (Math.abs(fraction - this.reported) < REPORT_EVERY) return;
    this.reported = fraction;
    this.onProgress?.(fraction);
  }
}
