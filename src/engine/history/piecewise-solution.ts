import { grown, workspace } from "../numerics/arrays.ts";
import type { Basis } from "../numerics/basis.ts";
import { locate } from "../numerics/mesh.ts";
import type { Problem } from "../problem/problem.ts";

/** A piecewise function: on each step, coefficients of every channel in that step's basis on [0, 1]. */
export class PiecewiseSolution {
  readonly problem: Problem;
  count = 0;
  /** The mesh. Only the first count + 1 entries are in use. */
  times: Float64Array;
  readonly bases: Basis[] = [];
  /** Channel c of a step starts at values[offsets[step] + c · basis.size]. */
  offsets: Int32Array;
  values: Float64Array;

  constructor(problem: Problem, steps = 7, valuesPerStep = 8) {
    this.problem = problem;
    this.times = new Float64Array(steps + 1);
    this.offsets = new Int32Array(steps + 1);
    this.values = workspace(steps * valuesPerStep);
  }

  get mesh(): Float64Array {
    return this.times.subarray(0, this.count + 1);
  }

  get end(): number {
    return this.times[this.count];
  }

  width(step: number): number {
    return this.times[step + 1] - this.times[step];
  }

  /** Adds a step, and returns its index. Its coefficients are yet to be written. */
  append(end: number, basis: Basis): number {
    const step = this.count++;
    this.times = grown(this.times, step + 2);
    this.offsets = grown(this.offsets, step + 2);
    this.times[step + 1] = end;
    this.offsets[step + 1] = this.offsets[step] + basis.size * this.problem.channels.count;
    this.values = grown(this.values, this.offsets[step + 1]);
    this.bases[step] = basis;
    return step;
  }

  offsetOf(step: number, channel: number): number {
    return this.offsets[step] + channel * this.bases[step].size;
  }

  /** A channel at a fraction of a step. */
  at(step: number, channel: number, fraction: number): number {
    return this.bases[step].combine(fraction, this.values, this.offsetOf(step, channel));
  }

  valueIn(step: number, channel: number, t: number): number {
    return this.at(step, channel, (t - this.times[step]) / this.width(step));
  }

  /** The step that holds a time, taking the limit from the left; −1 for the channel's history. */
  stepAt(channel: number, t: number): number {
    return t < 0 && this.problem.initialFunctions[channel] ? -1 : locate(this.times, this.count, t);
  }

  valueAt(channel: number, t: number): number {
    const step = this.stepAt(channel, t);
    return step < 0 ? this.problem.initialFunctions[channel]!(t) : this.valueIn(step, channel, t);
  }
}
