/** The size of each unknown, against which a step's error is judged. */
import type { ChannelError } from "./step-error.ts";

/** A trial step with a relative tail below this has the solution's size right. */
const ROUGHLY_RIGHT = 1e-2;
/** A worse trial may be wild, so only this share of its size counts. */
const WILD_SHARE = 1e-8;

export class Scales {
  private readonly largest: Float64Array;
  /** For a solution that starts from 0: its size a little later, which a rejected first step has shown. */
  private readonly floors: Float64Array;
  private readonly current: Float64Array;

  constructor(channels: number) {
    this.largest = new Float64Array(channels);
    this.floors = new Float64Array(channels);
    this.current = new Float64Array(channels);
  }

  /** Takes in a trial step. */
  measure(errors: readonly ChannelError[]): void {
    const { current, floors, largest } = this;
    current.fill(0);
    for (const { group, size, tail } of errors) {
      current[group] = Math.max(current[group], size);
      if (largest[group] === 0 && floors[group] < WILD_SHARE * size * 2)
        floors[group] = size * (tail < ROUGHLY_RIGHT * size ? 1 : WILD_SHARE);
    }
  }

  of(group: number): number {
    return Math.max(this.largest[group], this.floors[group], this.current[group]);
  }

  /** With `forget`, earlier steps do not count: a solution that is unbounded at its start is judged by its size now. */
  accept(forget: boolean): void {
    this.current.forEach((size, group) => (this.largest[group] = Math.max(size, forget ? 0 : this.largest[group])));
  }
}
