/** A real kernel as a sum of exponentials, from its Laplace transform on Talbot's contours. */
import type { Complex } from "../format.ts";
import { complex, exp, multiply, scale } from "../numerics/special/elementary.ts";

export type Transform = (p: Complex) => Complex;

export interface ContourSettings {
  /** Points on each contour: an odd number. */
  contourPoints: number;
  /** Each level reaches this many times as far back as the last. */
  base: number;
  /** The imaginary parts, from 0 up, of the transform's singularities, and the largest real part if that is positive. */
  frequencies: readonly number[];
  shift: number;
}

/** k(x) ≈ Re Σ weight · exp(rate · x). */
export type Exponentials = { rate: Complex; weight: Complex }[];

/** Talbot's μ times the longest argument, and his ν, as Del Prete takes them. */
const [REACH, ASPECT] = [8, 0.6];
/** An exponential that has decayed by this many e-folds at the shortest argument is left out. */
export const DECAYED = 50;

/** Frequencies near each other share a contour. Those wholly below the axis are mirror images, and are left out. */
function groupsOf(frequencies: readonly number[], gap: number): { centre: number; halfWidth: number }[] {
  const sorted = frequencies.flatMap((frequency) => [-frequency, frequency]).sort((a, b) => a - b);
  const groups: number[][] = [];
  sorted.forEach((frequency, k) => {
    if (k === 0 || frequency - sorted[k - 1] > gap) groups.push([]);
    groups.at(-1)!.push(frequency);
  });
  return groups
    .map((group) => ({ centre: (group[0] + group.at(-1)!) / 2, halfWidth: (group.at(-1)! - group[0]) / 2 }))
    .filter(({ centre }) => centre >= 0);
}

/** For arguments from `shortest` to `longest`: the trapezoidal rule on λ(θ) = σ + μ (θ cot θ + i ν θ), |θ| < π. */
export function exponentialsFor(
  transform: Transform,
  { contourPoints, frequencies, shift }: ContourSettings,
  shortest: number,
  longest: number,
): Exponentials {
  const half = (contourPoints - 1) / 2;
  const mu = REACH / longest;
  const height = (ASPECT * Math.PI * mu) / 2;
  const terms: Exponentials = [];
  for (const { centre, halfWidth } of groupsOf(frequencies, 2 * height)) {
    const nu = ASPECT * (1 + halfWidth / height);
    for (let q = centre === 0 ? 0 : -half; q <= half; q++) {
      const theta = (q * Math.PI) / (half + 1);
      const along = q === 0 ? 1 : theta / Math.tan(theta);
      const slope = q === 0 ? 0 : 1 / Math.tan(theta) - theta / Math.sin(theta) ** 2;
      const rate = complex(shift + mu * along, centre + mu * nu * theta);
      if (mu * along * shortest < -DECAYED) continue;
      const copies = centre === 0 && q === 0 ? 1 : 2;
      const step = scale(complex(nu, -slope), (copies * mu) / (2 * (half + 1)));
      terms.push({ rate, weight: multiply(step, transform(rate)) });
    }
  }
  return terms;
}

export const sumAt = (terms: Exponentials, x: number): number =>
  terms.reduce((sum, { rate, weight }) => sum + multiply(weight, exp(scale(rate, x))).re, 0);

/** Steps are filed in blocks of `block`, and its kernel is needed for arguments from `shortest` to `longest`. */
export interface ContourLevel {
  block: number;
  shortest: number;
  longest: number;
}

export function levelsOf(steps: number, width: number, base: number): ContourLevel[] {
  const levels: ContourLevel[] = [];
  for (let block = 1; 2 * block < steps; block *= base) {
    levels.push({ block, shortest: block * width, longest: Math.min(2 * base * block, steps) * width });
  }
  return levels;
}
