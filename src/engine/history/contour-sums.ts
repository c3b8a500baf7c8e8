/**
 * Sums over the past in O(N log N) work and O(log N) memory. On each level the kernel is a sum of exponentials, and each
 * exponential's share of the past obeys a recurrence of one step.
 */
import type { Complex } from "../format.ts";
import { fastDot } from "../numerics/linear.ts";
import { complex, exp, multiply, scale } from "../numerics/special/elementary.ts";
import type { Exponentials, ContourLevel } from "./contour.ts";
import type { LagSums } from "./convolution.ts";

interface ContourScheme {
  width: number;
  base: number;
  /** The fractions of a step at which sums are wanted. */
  points: readonly number[];
  /** The weights of the step before, from the kernel itself, by point and then by input. */
  nearest: Float64Array;
  /** What the method makes of ∫₀¹ exp((1 − θ) x) g(θ) dθ: the weight of each input. */
  moments(x: Complex): Complex[];
}

const packed = (values: Complex[]): Float64Array => Float64Array.from(values.flatMap(({ re, im }) => [re, im]));

/** exp(x) − 1. A factor kept in this form does not gather rounding error over many short steps. */
const growthOf = ({ re, im }: Complex): Complex =>
  complex(Math.expm1(re) * Math.cos(im) - 2 * Math.sin(im / 2) ** 2, Math.exp(re) * Math.sin(im));

function advance(state: Float64Array, growth: Float64Array): void {
  for (let k = 0; k < state.length; k += 2) {
    const re = state[k];
    const im = state[k + 1];
    state[k] += re * growth[k] - im * growth[k + 1];
    state[k + 1] += re * growth[k + 1] + im * growth[k];
  }
}

function addScaled(sum: Float64Array, factor: number, part: Float64Array): void {
  for (let k = 0; k < sum.length; k++) sum[k] += factor * part[k];
}

/** Arrays hold one complex number for each exponential. */
class LevelSums {
  private readonly block: number;
  private readonly base: number;
  private readonly stepGrowth: Float64Array;
  private readonly blockGrowth: Float64Array;
  private readonly inputWeights: Float64Array[];
  /** Conjugated, so that a dot product gives the real part. */
  private readonly outputWeights: Float64Array[];
  /** The blocks that it owns, carried forward to the present. */
  private readonly owned: Float64Array;
  private open: Float64Array;
  private filed: { end: number; state: Float64Array }[] = [];

  constructor({ width, base, points, moments }: ContourScheme, block: number, terms: Exponentials) {
    const rates = terms.map(({ rate }) => scale(rate, width));
    const weights = rates.map(moments);
    this.block = block;
    this.base = base;
    this.stepGrowth = packed(rates.map(growthOf));
    this.blockGrowth = packed(rates.map((x) => growthOf(scale(x, block))));
    this.inputWeights = weights[0].map((_, j) => packed(weights.map((row) => scale(row[j], width))));
    this.outputWeights = points.map((c) =>
      packed(terms.map(({ weight }, q) => multiply(weight, exp(scale(rates[q], c)))).map((w) => complex(w.re, -w.im))),
    );
    this.owned = new Float64Array(2 * terms.length);
    this.open = new Float64Array(2 * terms.length);
  }

  /** Takes the values that finish this many steps, and adds its share of the next step's sums. */
  push(count: number, values: Float64Array, offset: number, sums: Float64Array): void {
    const { open, owned, inputWeights, outputWeights } = this;
    advance(open, this.stepGrowth);
    for (let j = 0; j < inputWeights.length; j++) addScaled(open, values[offset + j], inputWeights[j]);
    if (count % this.block === 0) this.file(count);
    else advance(owned, this.stepGrowth);
    for (let i = 0; i < sums.length; i++) sums[i] += fastDot(outputWeights[i], owned, 0, 0, owned.length);
  }

  /** The newest block stays with the level below, and the oldest pass to the level above. */
  private file(count: number): void {
    const above = this.block * this.base;
    const oldest = above * (Math.floor(count / above) - 1);
    this.filed = this.filed.filter(({ end }) => end > oldest);
    this.owned.fill(0);
    for (const { state } of this.filed) {
      advance(state, this.blockGrowth);
      addScaled(this.owned, 1, state);
    }
    this.filed.push({ end: count, state: this.open });
    this.open = new Float64Array(this.open.length);
  }
}

export class ContourSums implements LagSums {
  readonly sums: Float64Array;
  private readonly nearest: Float64Array;
  private readonly levels: LevelSums[];
  private count = 0;

  constructor(scheme: ContourScheme, levels: (ContourLevel & { terms: Exponentials })[]) {
    this.sums = new Float64Array(scheme.points.length);
    this.nearest = scheme.nearest;
    this.levels = levels.map(({ block, terms }) => new LevelSums(scheme, block, terms));
  }

  push(values: Float64Array, offset = 0): void {
    const { sums, nearest } = this;
    const inputs = nearest.length / sums.length;
    this.count++;
    for (let i = 0; i < sums.length; i++) sums[i] = fastDot(nearest, values, i * inputs, offset, inputs);
    for (const level of this.levels) level.push(this.count, values, offset, sums);
  }
}
