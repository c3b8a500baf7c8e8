/** Chooses each step's length from how far the last trials missed their tolerance. */

/** Steps aim this far below the tolerance, so that few are rejected. */
const AIM = 0.2;
const MOST_GROWTH = 8;
/** After a step at rounding level, which says nothing of how much longer the next could be. */
const BLIND_GROWTH = 2.5;

export interface StepTrial {
  width: number;
  /** The error over what is allowed; Infinity if the step could not be solved. */
  excess: number;
  atRounding: boolean;
}

export class StepSizes {
  /** The power of the step that the error fell with, between the last two rejected trials. */
  rate: number;
  private readonly order: number;
  private accepted?: StepTrial;
  private rejected?: StepTrial;

  constructor(stages: number) {
    this.order = this.rate = stages - 2;
  }

  /** The error falls more slowly with the step than a smooth solution's would. */
  get isSlow(): boolean {
    return this.rate < this.order / 2;
  }

  afterAccepted(trial: StepTrial): number {
    const { accepted, order } = this;
    let factor = (AIM / trial.excess) ** (1 / order);
    // Near a singularity the steps grow or shrink geometrically, and the last two show the ratio.
    if (accepted && !accepted.atRounding && accepted.excess > 0) {
      const trend = (trial.width / accepted.width) * (accepted.excess / trial.excess) ** (1 / order);
      factor *= Math.min(this.rejected ? 1 : 3, Math.max(0.3, trend));
    }
    const isShrinking = this.rejected !== undefined || (accepted !== undefined && trial.width < accepted.width);
    if (trial.atRounding) factor = Math.max(factor, isShrinking ? 1 : BLIND_GROWTH);
    // A step that could not be solved may have met the solution's end, and a failure costs far more than a step.
    const most = this.rejected?.excess === Infinity ? 1 : this.rejected ? 1.5 : MOST_GROWTH;
    [this.accepted, this.rejected, this.rate] = [trial, undefined, order];
    return trial.width * Math.min(most, factor || most);
  }

  /** `least` bounds the shrinking, as a share of the trial's length. */
  afterRejected(trial: StepTrial, least: number): number {
    const before = this.rejected;
    this.rejected = trial;
    if (trial.excess === Infinity) return trial.width / 4;
    if (before && before.excess < Infinity && before.width > trial.width) {
      const seen = Math.log(before.excess / trial.excess) / Math.log(before.width / trial.width);
      // Far from the tolerance a smooth solution is not yet converging either, so the rate is trusted by degrees.
      this.rate = Math.min(this.order, Math.max(seen, this.rate / 3));
    }
    return trial.width * Math.min(0.7, Math.max(least, (AIM / trial.excess) ** (1 / this.rate)));
  }

  /** Forgets the trend, at a break. */
  restart(): void {
    this.accepted = undefined;
  }
}
