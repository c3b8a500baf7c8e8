/** The spline coefficients that data and penalty give, with their covariance. */
import { range } from "../../numerics/arrays.ts";
import { maxAbs, solveRows } from "../../numerics/linear.ts";
import { fitUnder, type Penalty } from "./evidence.ts";
import type { LeastSquares } from "./least-squares.ts";

export interface Posterior {
  mean: Float64Array;
  covariance: Float64Array[];
}

/** The best few penalties are averaged by their likelihood, since a choice between near equals is mostly chance. */
const AVERAGED = { most: 4, leastShare: 0.05 };
/** An envelope drawn from the data makes the fit too sure of itself, so the best even penalty has this share in the band. */
const EVEN_SHARE = 0.2;
/** A coefficient this far below 0, as a share of the largest, counts as 0. */
const NEGLIGIBLE = 1e-7;
/** Neighbouring coefficients of a smooth curve are nearly dependent. This share of their variance keeps them apart. */
const JITTER = 1e-10;

function addOuterProduct(matrix: Float64Array[], factor: number, v: Float64Array): void {
  matrix.forEach((row, i) => {
    const multiple = factor * v[i];
    if (multiple !== 0) for (let j = 0; j < v.length; j++) row[j] += multiple * v[j];
  });
}

/** `smoothing` multiplies each penalty's weight. */
export function posteriorOf(system: LeastSquares, penalties: Penalty[], smoothing = 1): Posterior {
  const { size } = system;
  const likelihood = ({ deviance }: Penalty): number => Math.exp((penalties[0].deviance - deviance) / 2);
  const kept = penalties.slice(0, AVERAGED.most).filter((penalty) => likelihood(penalty) >= AVERAGED.leastShare);
  const total = kept.reduce((sum, penalty) => sum + likelihood(penalty), 0);
  const even = penalties.find(({ followsEnvelope }) => !followsEnvelope) ?? kept[0];
  const parts = [...new Set([...kept, even])].map((penalty) => {
    const share = kept.includes(penalty) ? likelihood(penalty) / total : 0;
    const doubt = (1 - EVEN_SHARE) * share + (penalty === even ? EVEN_SHARE : 0);
    return { share, doubt, ...fitUnder(system, penalty, smoothing) };
  });
  const mean = parts[0].mean.map((_, j) => parts.reduce((sum, part) => sum + part.share * part.mean[j], 0));
  const covariance = range(size).map(() => new Float64Array(size));
  for (const part of parts) {
    const offset = part.mean.map((value, j) => value - mean[j]);
    for (const v of [...part.spread, offset]) addOuterProduct(covariance, part.doubt, v);
  }
  return { mean, covariance };
}

/**
 * The likeliest coefficients with none below 0, by Lawson and Hanson's method on the dual problem: forces push up the
 * coefficients that are held at 0, and move the others through the covariance.
 */
export function notNegative({ mean, covariance }: Posterior): Float64Array {
  const floor = -NEGLIGIBLE * maxAbs(mean);
  let held: { index: number; force: number }[] = [];
  let moved = mean;
  // Each round holds one more, and the bound on them only guards against cycling by rounding.
  for (let round = 0; round < 3 * mean.length; round++) {
    const depth = (j: number): number => (moved[j] < floor ? -moved[j] / Math.sqrt(covariance[j][j]) : 0);
    const free = range(mean.length).filter((j) => depth(j) > 0 && !held.some(({ index }) => index === j));
    if (free.length === 0) break;
    held.push({ index: free.reduce((a, b) => (depth(b) > depth(a) ? b : a)), force: 0 });
    for (let share = 0; share < 1;) {
      const rows = held.map((a) => held.map((b) => covariance[a.index][b.index] * (a === b ? 1 + JITTER : 1)));
      const wanted =
        solveRows(
          rows,
          held.map(({ index }) => -mean[index]),
        ) ?? held.map(({ force }) => force);
      // The forces go toward those wanted until one of them would pull, and that coefficient is let go.
      const limits = held.map(({ force }, k) => (wanted[k] < 0 ? force / (force - wanted[k]) : Infinity));
      share = Math.min(1, ...limits);
      held = held
        .map(({ index, force }, k) => ({ index, force: force + share * (wanted[k] - force) }))
        .filter((_, k) => limits[k] > share);
    }
    moved = mean.map((value, j) => held.reduce((sum, { index, force }) => sum + force * covariance[index][j], value));
  }
  return moved.map((value) => Math.max(0, value));
}
