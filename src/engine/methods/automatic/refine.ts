/** Solves twice, takes the difference as the error estimate, and tightens the steps until that meets the tolerance. */
import { VolterraError } from "../../errors.ts";
import type { Meter } from "../../history/meter.ts";
import { Problem } from "../../problem/problem.ts";
import { shown, Source } from "../../problem/source.ts";

import type { Run } from "../run.ts";
import type { Accuracy, Attempt, Task } from "./attempt.ts";
import { findStops } from "./breaks.ts";
import { compare, type Difference, type Range } from "./compare.ts";
import { familyWarning, homogeneousPower } from "./family.ts";
import { adaptiveWhole } from "./global.ts";
import { adaptiveMarch } from "./march.ts";
import { withWavesParted } from "./oscillation.ts";
import { reduced } from "./reduce.ts";
import { verifyOriginal, verifySurplus } from "./verify.ts";

/** The two solves' errors may partly cancel, so their difference is multiplied by this. */
const SAFETY = 1.5;
const LEAST_ESTIMATE = 4 * Number.EPSILON;
/** Below this tolerance on a step, only rounding is left. */
const TIGHTEST = 2e-16;
/** A step's error is typically a hundredth of its tail, so the tail may be a little above the tolerance. */
const LOCAL_SHARE = 2;
const RETRIES = 3;
/** A curve that is uncertain by more than this share of its size is not drawn. */
const WORTHLESS = 0.05;
/** The shares of the domain that the estimate leaves out at an unresolved start, and before a blow-up or an early end. */
const SLIVERS = { start: 1e-9, end: 1e-3 };
/** Equally plausible fits to the samples that the problem is solved again with. */
const SAMPLE_VARIANTS = [1, 2];
/** Those solves are rough, since resolving the noise in samples would take long and tell nothing. */
const ROUGH: Accuracy = { stages: 9, local: 1e-4 };
/** The final solve goes this far below what the samples leave uncertain. */
const BELOW_SPREAD = 30;

interface Estimated {
  best: Attempt;
  other: Attempt;
  range: Range;
  difference: Difference;
  estimate: number;
}

/** About four more points than digits balances the cost of a step against their number. */
const stagesFor = (tolerance: number): number => Math.min(16, Math.max(7, Math.round(4 - Math.log10(tolerance))));

function rangeOf(best: Attempt, check: Attempt, length: number): Range {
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

function solveTwice(task: Task, accuracy: Accuracy, meter: Meter): Estimated {
  const { problem } = task;
  const first = problem.marches ? adaptiveMarch(task, accuracy, meter) : undefined;
  const [best, check] = first
    ? [first, adaptiveMarch(task, { ...accuracy, stages: accuracy.stages - 1 }, meter, first.pieces)]
    : adaptiveWhole(task, accuracy, meter);
  const range = rangeOf(best, check, problem.length);
  const difference = compare(best.pieces, check.pieces, range);
  const estimate = Math.max(SAFETY * difference.relative, best.doubt, problem.source.compiler.doubt, LEAST_ESTIMATE);
  // Where only one of the two got further, nothing vouches for the rest.
  const isAlone = check.pieces.end < best.pieces.end * (1 - SLIVERS.end);
  return { best: isAlone ? check : best, other: isAlone ? best : check, range, difference, estimate };
}

function tightened(task: Task, tolerance: number, meter: Meter): Estimated {
  const accuracy = { stages: stagesFor(tolerance), local: LOCAL_SHARE * tolerance };
  let result = solveTwice(task, accuracy, meter);
  for (
    let retry = 0;
    retry < RETRIES && result.estimate > Math.max(tolerance, 3 * result.best.doubt) && accuracy.local > TIGHTEST;
    retry++
  ) {
    if (result.best.isSpent) break;
    accuracy.local = Math.max(TIGHTEST, accuracy.local * Math.max(1e-4, (0.1 * tolerance) / result.estimate));
    accuracy.stages = stagesFor(accuracy.local);
    const [before, next] = [result.estimate, solveTwice(task, accuracy, meter)];
    if (next.best.isSpent) break;
    if (next.estimate < before / 3) result = next;
    // Where rounding rules, the smaller of two estimates is only the luckier.
    else if (next.estimate < before) return { ...next, estimate: before };
    else return { ...result, estimate: Math.min(next.estimate, 3 * before) };
  }
  return result;
}

/** How far the solution moves when the samples move within their precision. */
function sampleSpread(task: Task, meter: Meter): number {
  const { source } = task.problem;
  const roughly = (problem: Problem, follow?: Attempt): Attempt =>
    problem.marches
      ? adaptiveMarch({ ...task, problem }, ROUGH, meter, follow?.pieces)
      : adaptiveWhole({ ...task, problem }, ROUGH, meter)[0];
  const central = roughly(task.problem);
  const spreads = SAMPLE_VARIANTS.map((seed) => {
    const other = roughly(
      reduced(new Problem(new Source(source.input, source.syntax, { ...source.variation, seed }))),
      central,
    );
    return compare(central.pieces, other.pieces, rangeOf(central, other, task.problem.length)).relative;
  });
  return SAFETY * Math.max(...spreads);
}

/** Drops the steps from where the two solves part, or refuses if that is nearly all of them. */
function cutShort(problem: Problem, result: Estimated): string {
  const { pieces } = result.best;
  const time = problem.marches ? result.difference.agreesUntil(WORTHLESS / 50) : 0;
  if (!(time > 0.01 * pieces.end && time >= pieces.times[1])) {
    const message =
      "Two independent solutions of this problem disagree, so neither is shown. The equation is ill-posed or too ill-conditioned: it may have no solution, or many, or magnify rounding errors beyond repair.";
    throw new VolterraError("failed", message);
  }
  while (pieces.end > time) pieces.count--;
  result.best.blowUp = undefined;
  result.best.warnings = result.best.warnings.filter((warning) => warning.includes("more than one"));
  result.range = { ...result.range, to: pieces.end };
  result.estimate = SAFETY * compare(pieces, result.other.pieces, result.range).relative;
  return `The solution is shown only up to ${problem.place(pieces.end)}. Beyond that the equation magnifies rounding errors until no digit can be trusted.`;
}

function sliverWarnings(problem: Problem, { best, range }: Estimated): string[] {
  const warnings: string[] = [];
  if (range.from > 0) {
    const how = best.unbounded ? "is unbounded" : "cannot be resolved";
    warnings.push(
      `The solution ${how} at ${problem.place(0)}. The error estimate leaves out the first ${Number(range.from.toPrecision(2))} of the interval.`,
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

export function solveAutomatically(
  original: Problem,
  options: { tolerance: number; guess?: string | number },
  meter: Meter,
): Run {
  const problem = reduced(original);
  const { precision } = problem.source;

  const growth = homogeneousPower(problem);
  const task: Task = { problem: withWavesParted(problem), stops: findStops(problem), guess: options.guess, growth };
  const spread = precision > 0 ? sampleSpread(task, meter) : 0;
  const tolerance = Math.max(options.tolerance, Math.min(ROUGH.local, Math.max(precision, spread / BELOW_SPREAD)));
  const result = tightened(task, tolerance, meter);
  const cut = result.estimate > WORTHLESS ? [cutShort(problem, result)] : [];
  const { best, range } = result;

  const estimate = Math.max(result.estimate, spread);

  const allowed = Math.max(1e-7, 100 * estimate, 100 * precision);
  if (problem !== original) verifyOriginal(original, best.pieces, allowed);
  verifySurplus(problem, best.pieces, allowed);

  const warnings = [...best.warnings, ...cut, ...sliverWarnings(problem, result)];
  if (task.growth !== undefined) warnings.push(familyWarning(problem, task.growth));
  if (estimate > Math.max(options.tolerance, 1e-12) && best.blowUp === undefined) {
    const cause =
      precision > 0
        ? "The precision of the samples allows no better."
        : "This equation magnifies rounding errors, or is too rough for more.";
    warnings.push(
      `The error may be as large as ${estimate.toExponential(0)} of the solution's size, above the tolerance. ${cause}`,
    );
  }
  const isWhole = range.from === 0 && range.to === best.pieces.end;
  return {
    curve: best.pieces,
    warnings,
    estimate,
    blowUp: best.blowUp,
    trusted: isWhole ? undefined : [range.from, range.to],
  };
}
