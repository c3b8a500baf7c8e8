/** One term's integral over its window by Boole's rule: the tail of one block, whole blocks, and the head of another. */
import { Convolution, storageOf } from "../../history/convolution.ts";
import type { History, Target } from "../../history/history.ts";
import { OFF_DIAGONAL } from "../../history/interpolatory.ts";
import type { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { interpolatoryWeights, lagrangeBasis } from "../../numerics/basis.ts";
import { fastDot } from "../../numerics/linear.ts";
import type { Term } from "../../problem/normal/term.ts";
import type { Delays } from "./windows.ts";

export const POINTS = [0, 1 / 4, 1 / 2, 3 / 4, 1];
export const QUARTIC = lagrangeBasis(POINTS);
const BOOLE = interpolatoryWeights(POINTS);
/** A window of fewer whole blocks than this is summed faster directly than by FFT. */
const FEWEST_CONVOLVED = 16;

export class WindowSum implements History {
  magnitude = 0;
  private readonly width: number;
  /** The delays in blocks: of the window's two ends, and of the upper limit, from which the lag is measured. */
  private readonly near: number;
  private readonly far: number;
  private readonly anchor: number;
  private readonly sign: number;
  private readonly probes: Float64Array;
  private readonly partials: Float64Array;
  private readonly row = new Float64Array(POINTS.length);
  private readonly convolution?: Convolution;
  /** The next block that the convolution takes. */
  private next: number;

  constructor(
    private readonly term: Term,
    { upper, lower }: Delays,
    private readonly pieces: PiecewiseSolution,
    steps: number,
    private readonly budget: WorkBudget,
  ) {
    this.width = pieces.problem.length / steps;
    this.anchor = Math.round(upper / this.width);
    this.near = Math.round(Math.min(upper, lower) / this.width);
    this.far = Math.round(Math.max(upper, lower) / this.width);
    this.sign = Math.sign(lower - upper);
    this.next = -this.far;
    this.probes = new Float64Array(term.probes.length);
    this.partials = new Float64Array(term.probes.length);
    if (!term.convolution || this.far - this.near <= FEWEST_CONVOLVED) return;
    const shape = { steps: steps + this.far, inputs: POINTS.length, outputs: POINTS.length };
    budget.reserve(storageOf(shape));
    this.convolution = new Convolution({ ...shape, weightsAt: (lag, out) => this.weightsAt(lag, out) });
  }

  cost(steps: number, stages: number): number {
    return steps * stages * POINTS.length * (this.convolution ? 2 : this.far - this.near + 1);
  }

  closed(target: Target): number {
    const { step, fraction } = target;
    const { near, far, convolution } = this;
    this.magnitude = 0;
    if (near === far) return 0;
    let sum = this.part(target, step - far, fraction, 1) + (near > 0 ? this.part(target, step - near, 0, fraction) : 0);
    if (convolution) {
      while (this.next < step) convolution.push(this.densitiesOn(this.next++));
      const whole = convolution.sums[POINTS.indexOf(fraction)];
      this.magnitude += Math.abs(whole);
      return sum + whole;
    }
    for (let block = step - far + 1; block < step - near; block++) sum += this.part(target, block, 0, 1);
    return sum;
  }

  open(target: Target, _: number, gradient: Float64Array): number {
    this.magnitude = 0;
    return this.near === 0 ? this.part(target, target.step, 0, target.fraction, gradient) : 0;
  }

  /** The lag from a place in the block that lies some blocks before a target. In place of 0 it is a sliver. */
  private lagOf(blocks: number, fraction: number, x: number): number {
    return (blocks - this.anchor + fraction - x || this.sign * OFF_DIAGONAL) * this.width;
  }

  private weightsAt(blocks: number, out: Float64Array): void {
    if (blocks <= this.near || blocks >= this.far) return void out.fill(0);
    POINTS.forEach((fraction, i) =>
      POINTS.forEach((x, j) => {
        const kernel = this.term.kernel(
          (blocks + fraction) * this.width,
          x * this.width,
          this.lagOf(blocks, fraction, x),
        );
        out[i * POINTS.length + j] = this.sign * this.width * BOOLE[j] * kernel;
      }),
    );
    this.budget.count(out.length);
  }

  private densitiesOn(block: number): Float64Array {
    return Float64Array.from(POINTS, (x) => this.density(0, block, x, 0));
  }

  /** Before the start it takes the history itself. It leaves the basis at x in `row`, and its derivatives in `partials`. */
  private density(t: number, block: number, x: number, lag: number): number {
    const { term, pieces, probes, row } = this;
    const s = (block + x) * this.width;
    QUARTIC.values(x, row, 0);
    for (let k = 0; k < probes.length; k++) {
      const { channel } = term.probes[k];
      probes[k] =
        block < 0
          ? pieces.problem.initialFunctions[channel]!(s)
          : fastDot(row, pieces.values, 0, pieces.offsetOf(block, channel), row.length);
    }
    return term.density(t, s, lag, probes, this.partials);
  }

  private part(
    { step, fraction, t }: Target,
    block: number,
    from: number,
    to: number,
    gradient?: Float64Array,
  ): number {
    if (from === to) return 0;
    const { term, partials, row } = this;
    let sum = 0;
    for (let i = 0; i < POINTS.length; i++) {
      const x = from + (to - from) * POINTS[i];
      const lag = this.lagOf(step - block, fraction, x);
      const weight = this.sign * this.width * (to - from) * BOOLE[i] * term.kernel(t, (block + x) * this.width, lag);
      const value = weight * this.density(t, block, x, lag);
      sum += value;
      this.magnitude += Math.abs(value);
      for (let k = 0; gradient && k < partials.length; k++) {
        for (let j = 0; j < row.length; j++)
          gradient[term.probes[k].channel * row.length + j] += weight * partials[k] * row[j];
      }
    }
    this.budget.count(POINTS.length);
    return sum;
  }
}
