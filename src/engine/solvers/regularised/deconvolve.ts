/**
 * Solves first-kind equations with noisy samples by regularising the unknown: the spline whose prediction is nearest to
 * the samples, under a penalty on its roughness. Smoothing the samples and solving exactly would magnify what noise is left.
 */
import type { Run } from "../../contract/run.ts";
import { VolterraError } from "../../errors.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { maxAbs } from "../../numerics/linear.ts";
import { BOUND_PER_DEVIATION, DEVIATIONS_IN_BAND, noiseOf } from "../../numerics/samples/precision.ts";
import { Problem } from "../../problem/problem.ts";
import { LoweredProblem } from "../../problem/source.ts";
import { collect } from "../../problem/tree/node.ts";
import { severalSolutions } from "../collocation/global-solve.ts";
import { ForwardModel } from "./forward.ts";
import { fitFrom, type FitOptions, type Fitted } from "./gauss-newton.ts";
import type { Measurement } from "./measurements.ts";
import { posteriorOf } from "./posterior.ts";
import { FIRST_PRIOR } from "./prior.ts";
import { fitWarnings, sampleFits } from "./report.ts";
import { SplineSpace } from "./spline-space.ts";

/** The work grows with the cube of the coefficients, and is some seconds at the most. */
const STEPS = { first: 64, most: 512, perSample: 1.5 };
/** A mesh is fine enough if it has two steps for each coefficient that the data determine. */
const STEPS_PER_FREEDOM = 2;
/** A fit that misses by this many times the samples' own roughness has left out some of their detail. */
const MISSED_DETAIL = 1.25;
/** Constants from which a nonlinear problem is solved, where no guess is given. */
const PLAIN_STARTS = [1, -1, 0.1];
/** The data cannot tell apart two fits whose deviances differ by less than this. */
const EQUALLY_LIKELY = 6;
/** Fits that differ by more than this many standard deviations are different solutions. */
const DISTINCT = 6;
/** Other noisy samples, as of the kernel, are moved this many times to see how far the solution follows. */
const VARIANT_SEEDS = [1, 2, 3];

export interface DeconvolutionOptions extends FitOptions {
  guess?: string | number;
}

/** The best fit from the guess or from plain starts, and a warning if another is as good. */
function firstFit(model: ForwardModel, options: DeconvolutionOptions): { fitted: Fitted; warnings: string[] } {
  const { space } = model;
  const { problem } = space;
  const guesses = problem.guessChannels(options.guess);
  const levels = problem.traits.linear ? [0] : guesses.some(Boolean) ? PLAIN_STARTS.slice(0, 1) : PLAIN_STARTS;
  const fits = levels
    .map((level) => model.linearise(space.near((component, t) => guesses[component]?.(t) ?? level)))
    .filter(({ squares }) => Number.isFinite(squares))
    .map((start) => fitFrom(model, start, FIRST_PRIOR, options));
  if (fits.length === 0) {
    const hint = problem.traits.linear ? "" : " If that depends on the unknown, give a guess.";
    throw new VolterraError("failed", `The equation has no finite value at some of the samples.${hint}`);
  }
  const deviance = ({ penalties, isSettled }: Fitted): number => (isSettled ? penalties[0].deviance : Infinity);
  const [fitted, ...others] = fits.filter((fit) => deviance(fit) <= Math.min(...fits.map(deviance)) + EQUALLY_LIKELY);
  const gaps = (other: Fitted): Float64Array =>
    fitted.mean.map((value, j) => Math.abs(value - other.mean[j]) / Math.sqrt(fitted.covariance[j][j]));
  const rival = others.find((other) => other.isSettled && maxAbs(gaps(other)) > DISTINCT);
  if (!rival) return { fitted, warnings: [] };
  const time = problem.length / 2;
  const values = [fitted, rival].map(({ mean }) => space.curve(mean).valueAt(0, time));
  return { fitted, warnings: [severalSolutions(problem, time, values)] };
}

function isTooCoarse({ model: { space, measurements }, penalties: [{ freedom, noiseScale }] }: Fitted): boolean {
  const missesDetail = ({ noise, roughness, isNoiseGiven }: Measurement): boolean =>
    (noiseScale > 1 || !isNoiseGiven) && noiseScale * noise > MISSED_DETAIL * roughness;
  return STEPS_PER_FREEDOM * freedom > space.size || measurements.some(missesDetail);
}

/** Changes in the coefficients, each of one standard deviation, from the noise in samples that are not fitted. */
function sideEffects({ model, linearisation, penalties }: Fitted): Float64Array[] {
  const { input, syntax, source, system } = model.space.problem;
  const others = collect(
    system.equations,
    (node) => node.type === "sampled" && !model.measurements.some((fitted) => fitted.node.id === node.id),
  );
  if (!others.some(({ value }) => noiseOf(input.samples![syntax.sampled[value].key]))) return [];
  const central = posteriorOf(linearisation.system, penalties.slice(0, 1)).mean;
  return VARIANT_SEEDS.map((seed) => {
    const variant = new Problem(new LoweredProblem(input, syntax, { ...source.variation, seed }));
    const { mean } = posteriorOf(model.linearise(linearisation.at, variant).system, penalties.slice(0, 1));
    return mean.map((value, j) => (value - central[j]) / BOUND_PER_DEVIATION);
  });
}

export function deconvolve(
  problem: Problem,
  measurements: Measurement[],
  options: DeconvolutionOptions,
  budget: WorkBudget,
): Run {
  const { times } = measurements[0];
  const modelOn = (steps: number): ForwardModel =>
    new ForwardModel(new SplineSpace(problem, steps, times[times.length >> 1]), measurements, budget);
  const automatic = { ...options, regularisation: 1 };
  const mostSteps = Math.min(STEPS.most / measurements.length, 2 * STEPS.perSample * times.length);
  const first = firstFit(modelOn(STEPS.first), automatic);
  let best = first.fitted;
  while (2 * best.model.space.steps <= mostSteps && isTooCoarse(best)) {
    budget.progress(best.model.space.steps / mostSteps);
    const model = modelOn(2 * best.model.space.steps);
    const coarse = best.model.space.curve(best.mean);
    const start = model.linearise(model.space.near((component, t) => coarse.valueAt(component, t)));
    if (!Number.isFinite(start.squares)) break;
    best = fitFrom(model, start, best.penalties[0].prior, automatic);
  }
  const { model, covariance } = best;
  const { space } = model;
  const chosen = options.regularisation === 1 ? best : fitFrom(model, best.linearisation, best.penalties, options);

  const [curve, bestCurve] = [space.curve(chosen.mean), space.curve(best.mean)];
  const shifts = sideEffects(best).map((shift) => space.curve(shift));
  // More smoothing does not make the solution surer: the band must still hold what the data's own choice gives.
  const band = (component: number, t: number): number => {
    const side = shifts.reduce((sum, shift) => sum + shift.valueAt(component, t) ** 2 / shifts.length, 0);
    const bias = Math.abs(curve.valueAt(component, t) - bestCurve.valueAt(component, t));
    return DEVIATIONS_IN_BAND * Math.sqrt(space.variance(covariance, component, t) + side) + bias;
  };
  const largest = (f: (t: number) => number): number => maxAbs(space.mesh.map(f));
  const shares = measurements.map((_, k) => {
    const widest = largest((t) => band(k, t));
    return (
      widest /
      Math.max(
        widest,
        largest((t) => curve.valueAt(k, t)),
      )
    );
  });
  return {
    curve,
    band,
    fits: sampleFits(chosen),
    estimate: Math.max(...shares),
    warnings: [
      ...first.warnings,
      ...fitWarnings(best, space.steps * 2 > STEPS.most / measurements.length && isTooCoarse(best)),
    ],
  };
}
