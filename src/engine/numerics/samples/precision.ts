/** How far data can be trusted, read from the data themselves. */
import type { ProblemInput, Samples } from "../../format.ts";
import { maxAbs } from "../linear.ts";
import { memoizeWeak } from "../memoize.ts";
import { toDigits } from "../numbers.ts";
import { fitSpline, interpolationJoints } from "./spline.ts";

/** Errors spread evenly up to a bound have the standard deviation bound/√3. */
export const BOUND_PER_DEVIATION = Math.sqrt(3);
/** Near its ends a spline of high degree can miss a held-out sample by this many times the noise. */
export const NOISE_REACH = 100;
/** More than a few kinks could account for, and enough that following each one's rounding makes a solve slow. */
const MANY_SAMPLES = 150;
/** Values with fewer digits than this, such as those of a switch, are more likely exact than rounded. */
const COARSEST_ROUNDING = 0.01;
/** Doubles hold every decimal with this many digits, so longer numbers show no rounding. */
const MOST_DIGITS = 15;

export const median = (list: Float64Array): number => list.toSorted()[list.length >> 1];

/** The unit of the last decimal place that any value uses; 0 if the values have all the digits of a double. */
function lastPlace(values: readonly number[]): number {
  let place = Infinity;
  for (const value of values) {
    if (value === 0) continue;
    const [mantissa, exponent] = Math.abs(value).toExponential().split("e");
    const decimals = Math.max(0, mantissa.length - 2);
    if (decimals >= MOST_DIGITS) return 0;
    place = Math.min(place, Number(exponent) - decimals);
  }
  return 10 ** place;
}

/**
 * The divided difference of `order` + 1 samples, with its weights scaled to length 1. Of independent errors it keeps
 * the standard deviation, and of a smooth function about the error of interpolating it with one degree less.
 */
function scaledDifference(at: readonly number[], values: readonly number[], first: number, order: number): number {
  const unit = 1 / (at[first + order] - at[first]);
  let sum = 0;
  let squares = 0;
  for (let j = first; j <= first + order; j++) {
    let product = 1;
    for (let k = first; k <= first + order; k++) if (k !== j) product *= (at[j] - at[k]) * unit;
    sum += values[j] / product;
    squares += 1 / (product * product);
  }
  return Math.abs(sum) / Math.sqrt(squares) || 0;
}

export const scaledDifferences = (at: readonly number[], values: readonly number[], order: number): Float64Array =>
  Float64Array.from({ length: at.length - order }, (_, k) => scaledDifference(at, values, k, order));

/** For each sample, the root mean square of the scaled differences that it takes part in. */
function roughness(at: readonly number[], values: readonly number[], order: number): Float64Array {
  const differences = scaledDifferences(at, values, order);
  return Float64Array.from(at, (_, k) => {
    const near = differences.subarray(Math.max(0, k - order), k + 1);
    return Math.hypot(...near) / Math.sqrt(near.length);
  });
}

/** The misses at every other sample of a spline through the rest; 0 at the rest. */
export function heldOutErrors(at: readonly number[], values: readonly number[], degree: number): number[] {
  const [keptAt, keptValues] = [everyOther(at), everyOther(values)];
  const spline = fitSpline(keptAt, keptValues, degree, interpolationJoints(keptAt.length, degree));
  return at.map((x, k) => (k % 2 === 0 ? 0 : Math.abs(spline.value(x, 0) - values[k])));
}

export const everyOther = (list: readonly number[]): number[] =>
  list.filter((_, k) => k % 2 === 0 || k === list.length - 1);

/**
 * The held-out errors, reduced as they were by the last halving of the spacing. Next to a singularity, as of √t at 0,
 * they hardly fall, and the differences tell only a small part of the error.
 */
function extrapolatedErrors(at: readonly number[], values: readonly number[], degree: number, noise: number): number[] {
  if (at.length <= 4 * degree) return [];
  const errors = heldOutErrors(at, values, degree);
  const rate = Math.min(1, maxAbs(errors) / maxAbs(heldOutErrors(everyOther(at), everyOther(values), degree)));
  return errors.map((error) => (error > NOISE_REACH * noise ? rate * error : 0));
}

/** Differences of this order leave little of a smooth function, so what they show is noise. */
const NOISE_ORDER = 8;
/** Neighbouring differences share their samples, so the median of their root mean squares is a little low. */
const MEDIAN_PER_DEVIATION = 0.85;
/**
 * Noise has `kept` its size in differences of a higher order, where even a wave with three samples a period loses more.
 * And most single differences are over `spread` of it, while kinks raise only those near them.
 */
const WHITE = { orders: [6, 10], kept: 0.65, spread: 0.25, fewestSamples: 20 };
/**
 * Errors count as noise above these shares of the values' size. Between them, only if they are several times what the
 * last digit explains: rounded data are met to that digit.
 */
const NOTICEABLE = { least: 1e-6, always: 1e-4, overRounding: 3 };
/** A normal error stays within this many standard deviations 95 times in 100. */
export const DEVIATIONS_IN_BAND = 1.96;

/** The standard deviation that the values' errors seem to have: a starting point for `noise`. */
export function apparentNoise({ at, values }: Samples): number {
  return at.length > 2 ? median(roughness(at, values, Math.min(NOISE_ORDER, at.length - 1))) / MEDIAN_PER_DEVIATION : 0;
}

/** The noise of samples that state none and look noisy, or else 0. */
const unstatedNoise = memoizeWeak((samples: Samples): number => {
  const { at, values, noise } = samples;
  if (noise !== undefined || values.length < WHITE.fewestSamples) return 0;
  const [low, high] = WHITE.orders.map((order) => median(scaledDifferences(at, values, order)));
  const apparent = apparentNoise(samples);
  const size = maxAbs(values);
  const rounding = (NOTICEABLE.overRounding * lastPlace(values)) / (2 * BOUND_PER_DEVIATION);
  const least = Math.min(NOTICEABLE.always * size, Math.max(NOTICEABLE.least * size, rounding));
  return high > WHITE.kept * low && low > WHITE.spread * apparent && apparent > least ? toDigits(apparent, 2) : 0;
});

/** The names and noises of those samples. */
export const unstatedNoises = (all: Record<string, Samples> = {}): [string, number][] =>
  Object.entries(all).flatMap(([name, samples]) => (unstatedNoise(samples) ? [[name, unstatedNoise(samples)]] : []));

export const noiseOf = (samples: Samples): number => samples.noise ?? unstatedNoise(samples);

export const hasNoise = ({ samples = {} }: ProblemInput): boolean => Object.values(samples).some(noiseOf);

interface Precision {
  /** For each sample, a bound on the error of a spline near it: from rounding, noise or too few samples. */
  bounds: Float64Array;
  /** A bound on the rounding that the values' digits show, or 0. */
  rounding: number;
  /** Whether the samples are many, and depart from a smooth curve by little but their rounding. */
  isOversampled: boolean;
}

export function precisionOf({ at, values, noise = 0 }: Samples, degree: number): Precision {
  // Two samples can only mean a straight line.
  const deviations = at.length > 2 ? roughness(at, values, Math.min(degree + 1, at.length - 1)) : new Float64Array(2);
  // Short numbers need not be rounded ones: 0, 0.01, 0.04, 0.09 are exact, and their differences show it.
  const rounding = Math.min(lastPlace(values) / 2, BOUND_PER_DEVIATION * maxAbs(deviations));
  const least = Math.max(rounding, BOUND_PER_DEVIATION * noise, Number.EPSILON * maxAbs(values));
  const unresolved = noise ? [] : extrapolatedErrors(at, values, degree, Math.max(least, median(deviations)));
  const bounds = deviations.map((deviation, k) => Math.max(BOUND_PER_DEVIATION * deviation, least, unresolved[k] || 0));
  const rounded = deviations.filter((deviation) => deviation > rounding / 8 && deviation < rounding).length;
  return { bounds, rounding, isOversampled: rounded > MANY_SAMPLES && rounding < COARSEST_ROUNDING * maxAbs(values) };
}
