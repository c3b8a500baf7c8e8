/**
 * Σ w(n) exp(−pnh) for weights that may never end. They are split, by smooth windows, into bands that double in length.
 * A far band is smooth, so every 2ᵏ-th weight tells its sum, and that sum vanishes at all but low frequencies.
 */
import type { Complex } from "../../format.ts";
import { erfc } from "../../numerics/special/erf.ts";
import { wrapped } from "./rate-function.ts";

/** A window rises like erfc over this many strides, which leaks 2e-7 at the highest frequency that they resolve. */
const RISE = 2.5;
/** So many strides from its middle it is 0 or 1 to the same accuracy. */
const HALF_RISE = 9;
/** No window rises nearer than this many strides to the kernel's singular start. */
const LEAST_MIDDLE = 12;
/** A term that is damped by so many e-folds is left out. */
const DAMPED = 30;
/** Weights that never grow smooth are followed only this far. */
const MOST_SAMPLES = 50_000;

export interface Weights {
  width: number;
  first: number;
  /** Where the kernel starts. */
  regular: number;
  last: number;
  at(n: number): ArrayLike<number>;
}

interface Band {
  first: number;
  stride: number;
  samples: Float64Array;
}

export class WeightSeries {
  /** The last step that is summed, if weights that matter are left out after it. */
  readonly cutAt?: number;
  private readonly bands: Band[] = [];
  private readonly width: number;
  private readonly regular: number;

  /** `smoothFrom` tells from how many steps after the start a stride resolves the weights. `slowest` is in 1/steps. */
  constructor(weights: Weights, smoothFrom: (stride: number) => number = () => Infinity, slowest = 0) {
    const { width, regular } = weights;
    const last = Math.min(weights.last, regular + DAMPED / slowest);
    this.width = width;
    this.regular = regular;
    const risen = (n: number, middle: number, stride: number): number => {
      const distance = (n - middle) / stride;
      return Math.abs(distance) > HALF_RISE ? Number(distance > 0) : erfc(-distance / RISE) / 2;
    };
    for (let stride = 1, first = weights.first, middle = -Infinity, room = MOST_SAMPLES; first <= last; stride *= 2) {
      const next = Math.max(
        middle,
        regular + Math.max(LEAST_MIDDLE * 2 * stride, smoothFrom(2 * stride) + HALF_RISE * 2 * stride),
      );
      const needed = Math.floor((Math.min(last, next + HALF_RISE * 2 * stride) - first) / stride) + 1;
      const samples = new Float64Array(Math.min(room, needed) * width);
      for (let at = 0, n = first; at < samples.length; n += stride) {
        const share = stride * (risen(n, middle, stride) - risen(n, next, 2 * stride));
        const row = weights.at(n);
        for (let j = 0; j < width; j++) samples[at++] = share * row[j];
      }
      this.bands.push({ first, stride, samples });
      if (needed > room) this.cutAt = first + room * stride;
      if (needed > room) return;
      room -= needed;
      [middle, first] = [next, Math.ceil(next - HALF_RISE * 2 * stride)];
    }
  }

  /** The sums for ph = z as pairs (re, im). */
  sum(z: Complex): Float64Array {
    const { width } = this;
    const out = new Float64Array(2 * width);
    const angle = wrapped(z.im);
    const farthest = z.re > 0 ? this.regular + 1 + DAMPED / z.re : Infinity;
    for (const { first, stride, samples } of this.bands) {
      if (first > farthest || (stride > 1 && Math.abs(angle) * stride > Math.PI)) break;
      const [size, ratio] = [Math.exp(-z.re * first), Math.exp(-z.re * stride)];
      const [a, b] = [ratio * Math.cos(angle * stride), -ratio * Math.sin(angle * stride)];
      const [cos, sin] = [size * Math.cos(angle * first), -size * Math.sin(angle * first)];
      const end = Math.min(samples.length, width * Math.ceil((farthest - first) / stride + 1));
      for (let j = 0; j < width; j++) {
        let re = 0;
        let im = 0;
        for (let at = end - width + j; at >= 0; at -= width) {
          const next = re * a - im * b + samples[at];
          im = re * b + im * a;
          re = next;
        }
        out[2 * j] += re * cos - im * sin;
        out[2 * j + 1] += re * sin + im * cos;
      }
    }
    return out;
  }
}
