/** Turns samples into a smooth function that knows how precise it is. */
import type { Samples } from "../../format.ts";
import { maxAbs } from "../linear.ts";
import { LruCache } from "../memoize.ts";
import { BOUND_PER_DEVIATION, everyOther, heldOutErrors, NOISE_REACH, precisionOf } from "./precision.ts";
import { halved, smoothingJoints } from "./smoothing.ts";
import { fitSpline, interpolationJoints, type Spline } from "./spline.ts";

export interface Fit extends Spline {
  /** The range of the data. Callers must keep within it: outside, `value` extrapolates. */
  readonly from: number;
  readonly to: number;
  /** A bound on the absolute error of the values: from noise, rounding or the spacing of the samples. */
  readonly precision: number;
  /** An equally plausible fit, to data moved by their precision. The same seed gives the same one. */
  variant(seed: number): Fit;
}

/** Highest first. Higher ones magnify rounding near the ends more than they gain. */
const DEGREES = [7, 5, 3];
/** A lower degree has rougher derivatives, so it must predict the data this many times better to be taken. */
const LOWER_DEGREE_GAIN = 8;
/** Even grids stay below this. */
const MOST_MAGNIFICATION = 20;
/** The samples that decide most of the end piece. */
const END_SAMPLES = 4;
/** Fits kept, so that a moved slider does not fit its data again. */
const KEPT_FITS = 8;

/** The degree that predicts every other sample from the rest. Kinks and very uneven grids call for a low one. */
function chooseDegree({ at, values, noise = 0 }: Samples): number {
  if (everyOther(at).length <= DEGREES[0]) return Math.min(DEGREES[0], at.length - 1);
  const least = Math.max(NOISE_REACH * noise, Number.EPSILON * maxAbs(values));
  const errors = DEGREES.map((degree) => Math.max(least, maxAbs(heldOutErrors(at, values, degree))) || Infinity);
  return DEGREES[errors.findIndex((error) => error <= LOWER_DEGREE_GAIN * Math.min(...errors))];
}

/** ±1, from a multiplicative hash of the seed and the index. */
function randomSign(seed: number, index: number): number {
  let hash = Math.imul(seed + 1, 0x9e3779b1) ^ index;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash < 0 ? -1 : 1;
}

/** Random, but alternating next to the ends: a fit is most sensitive to that, and a lucky draw would hide it. */
function direction(seed: number, index: number, count: number): number {
  const end = index < END_SAMPLES ? 0 : index >= count - END_SAMPLES ? count : undefined;
  return end === undefined ? randomSign(seed, index) : randomSign(seed, end) * (-1) ** index;
}

/** How many times larger errors in the samples become between them, when they are interpolated. */
function magnification(at: readonly number[], degree: number): number {
  const signs = at.map((_, k) => randomSign(0, k));
  const spline = fitSpline(at, signs, degree, interpolationJoints(at.length, degree));
  return maxAbs(at.slice(1).map((x, k) => spline.value((at[k] + x) / 2, 0)));
}

function makeFit(samples: Samples): Fit {
  const { at, values, noise } = samples;
  const degree = chooseDegree(samples);
  const { bounds, rounding, isOversampled } = precisionOf(samples, degree);
  const precision = maxAbs(bounds);
  const isMagnified = (): boolean => magnification(at, degree) > Math.max(MOST_MAGNIFICATION, precision / rounding);
  if (!noise && rounding > 0 && (isOversampled || isMagnified())) {
    // Close samples turn their rounding into wild slopes, so they are met only to their last digit.
    return makeFit({ at, values, noise: rounding / BOUND_PER_DEVIATION });
  }
  const joints = noise ? smoothingJoints(at, values, degree, noise) : interpolationJoints(at.length, degree);
  const variant = (seed: number): Fit => {
    const moved = values.map((value, k) => value + direction(seed, k, at.length) * bounds[k]);
    // With finer pieces a variant also shows what smoothing has flattened.
    return describe(fitSpline(at, moved, degree, noise ? halved(joints, at.length, degree) : joints));
  };
  const describe = (spline: Spline): Fit => ({ ...spline, from: at[0], to: at[at.length - 1], precision, variant });
  return describe(fitSpline(at, values, degree, joints));
}

const recent = new LruCache<{ samples: Samples; fit: Fit }>(KEPT_FITS);

/** A spline through checked samples, or a smoothing spline near them where `noise` is given. */
export function fitSamples({ at, values, noise }: Samples): Fit {
  const make = (): { samples: Samples; fit: Fit } => {
    const samples = { at: [...at], values: [...values], noise };
    return { samples, fit: makeFit(samples) };
  };
  const key = [at.length, noise, values[0], values[values.length >> 1]].join();
  return recent.get(key, make, ({ samples }) =>
    at.every((x, k) => x === samples.at[k] && values[k] === samples.values[k]),
  ).fit;
}
