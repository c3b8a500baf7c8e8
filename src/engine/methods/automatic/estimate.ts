/** The error estimate from two solves, and the part of the domain that it vouches for. */
import type { Curve } from "../../contract/run.ts";
import { VolterraError } from "../../errors.ts";
import type { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import { range as indices } from "../../numerics/arrays.ts";
import { toDigits } from "../../numerics/numbers.ts";
import type { Problem } from "../../problem/problem.ts";
import { shown } from "../../problem/source.ts";
import type { SolveAttempt } from "./attempt.ts";
import { compare, type Difference, type TimeRange } from "./compare.ts";

/** The two solves' errors may partly cancel, so their difference is multiplied by this. */
const SAFETY = 1.5;
const LEAST_ESTIMATE = 4 * Number.EPSILON;
/** A curve that is uncertain by more than this share of its size is not drawn. */
const WORTHLESS = 0.05;
/** The shares of the domain that the estimate leaves out at an unresolved start, and before a blow-up or an early end. */
const SLIVERS = { start: 1e-9, end: 1e-3 };
/** A solution that errors overtake is cut where they reach this share of it, and must keep this share of its length. */
const CUT = { error: 1e-3, length: 0.01 };

export interface Estimated {
  best: SolveAttempt;
  other: SolveAttempt;
  range: TimeRange;
  difference: Difference;
  estimate: number;
  /** The whole of a chaotic solution that has been cut short. */
  shape?: Curve;
}

function rangeOf(best: SolveAttempt, check: SolveAttempt, length: number): TimeRange {
  const gaps = [...best.unresolved, ...check.unresolved];
  const end = Math.min(best.pieces.end, check.pieces.end);
  const isRough = best.unbounded || check.unbounded || gaps.some(([from]) => from === 0);
  return {
    from: isRough ? SLIVERS.start * end : 0,
    to: end < length ? end * (1 - SLIVERS.end) : length,
    gaps: gaps.filter(([from]) => from > 0).map(([from, to]) => [from - 1e-11 * to, to + 1e-11 * to]),
    unbounded: best.blowUp !== undefined || best.overflows ? "end" : best.unbounded ? "start" : undefined,
  };
}

export function estimated(best: SolveAttempt, check: SolveAttempt): Estimated {
  const { length, source } = best.pieces.problem;
  const range = rangeOf(best, check, length);
  const difference = compare(best.pieces, check.pieces, range);
  const estimate = Math.max(SAFETY * difference.relative, best.doubt, source.compiler.doubt, LEAST_ESTIMATE);
  // Where only one of the two got further, nothing vouches for the rest.
  const isAlone = check.pieces.end < best.pieces.end * (1 - SLIVERS.end);
  return { best: isAlone ? check : best, other: isAlone ? best : check, range, difference, estimate };
}

/** After they have parted, chaotic solves stay within this factor of their earlier size. */
const BOUNDED = 3;

/** The two solves part, and yet both go on to the end, bounded as before. */
export function isChaotic({ best, other, difference, estimate }: Estimated): boolean {
  const { problem } = best.pieces;
  if (estimate <= WORTHLESS || problem.traits.linear || !problem.marches || best.blowUp !== undefined) return false;
  const parting = difference.agreesUntil(CUT.error);
  const sizeUpTo = (pieces: PiecewiseSolution, component: number, end: number): number =>
    indices(pieces.stepAt(component, end) + 1).reduce(
      (size, step) => Math.max(size, Math.abs(pieces.at(step, component, 1))),
      0,
    );
  return [best, other].every(
    ({ pieces, isSpent }) =>
      (pieces.end === problem.length || isSpent || best.isSpent) &&
      indices(problem.source.components).every(
        (k) => sizeUpTo(pieces, k, pieces.end) <= BOUNDED * sizeUpTo(best.pieces, k, parting),
      ),
  );
}

/** Drops the steps from where the two solves part, or refuses if that is nearly all of them, with the cause if it is known. */
export function trustedPart(result: Estimated, knownCause?: string): Estimated {
  if (result.estimate <= WORTHLESS) return result;
  const { pieces } = result.best;
  const { problem } = pieces;
  const time = problem.marches && !knownCause ? result.difference.agreesUntil(CUT.error) : 0;
  if (time > CUT.length * pieces.end && time >= pieces.times[1]) {
    const shape = isChaotic(result) ? { mesh: pieces.mesh, valueIn: pieces.valueIn.bind(pieces) } : undefined;
    while (pieces.end > time) pieces.count--;
    const range = { ...result.range, to: pieces.end };
    const estimate = SAFETY * compare(pieces, result.other.pieces, range).relative;
    const ending = shape
      ? `The solution is known only up to ${problem.place(pieces.end)}. It seems chaotic: it magnifies rounding errors until, beyond that, only the shape of the curve means anything.`
      : `The solution is shown only up to ${problem.place(pieces.end)}. Beyond that the equation magnifies rounding errors until no digit can be trusted.`;
    const best = { ...result.best, blowUp: undefined, isOutOfTime: false, ending };
    if (estimate <= WORTHLESS && pieces.end < problem.length) return { ...result, best, range, estimate, shape };
  }
  const cause =
    result.range.from > 0
      ? `Its solution seems to grow too fast at ${problem.place(0)} to be integrated, and then there is none.`
      : "The equation is ill-posed or too ill-conditioned: it may have no solution, or many, or magnify rounding errors beyond repair.";
  throw new VolterraError(
    "failed",
    `Two independent solutions of this problem disagree, so neither is shown. ${knownCause ?? cause}`,
  );
}

export function sliverWarnings(problem: Problem, { best, range }: Estimated): string[] {
  const warnings: string[] = [];
  if (range.from > 0) {
    const how = best.unbounded ? "is unbounded" : "cannot be resolved";
    warnings.push(
      `The solution ${how} at ${problem.place(0)}. The error estimate leaves out the first ${toDigits(range.from, 2)} of the interval.`,
    );
  }
  if (range.to < best.pieces.end) warnings.push(`The error estimate holds up to ${problem.place(range.to)}.`);
  const places = [
    ...new Set(
      range.gaps.filter(([from]) => from > range.from && from < range.to).map(([from]) => problem.place(from)),
    ),
  ];
  if (places.length > 0) {
    const width = shown(Number((4e-11 * problem.length).toPrecision(1)));
    warnings.push(
      `The solution jumps or is singular at ${places.slice(0, 4).join(", ")}. The error estimate leaves out a sliver of width ${width} there.`,
    );
  }
  return warnings;
}
