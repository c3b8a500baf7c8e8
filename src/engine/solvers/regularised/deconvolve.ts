/**
 * Solves first-kind equations with noisy samples by regularising the unknown: the spline whose prediction is nearest to
 * the samples, under a penalty on its roughness. Smoothing the samples and solving exactly would magnify what noise is left.
 */
import type { Run } from "../../contract/run.ts";
import { VolterraError } from "../../errors.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { secondsLeft, unlessOutOfTime, within } from "../../numerics/deadline.ts";
import { maxAbs } from "../../numerics/linear.ts";
import { BOUND_PER_DEVIATION, DEVIATIONS_IN_BAND, noiseOf } from "../../numerics/samples/precision.ts";
import { Problem } from "../../problem/problem.ts";
import { LoweredProblem } from "../../problem/source.ts";
import { collect } from "../../problem/tree/node.ts";
import { severalSolutions } from "../collocation/global-solve.ts";
import { choosePenalties, roughPenalty } from "./evidence.ts";
import { ForwardModel, type LinearisedFit } from "./forward.ts";
import { fitFrom, type FitOptions, type Fitted } from "./gauss-newton.ts";
import type { Measurement } from "./measurements.ts";
import { posteriorOf } from "./posterior.ts";
import { detailedPrior, FIRST_PRIOR, type Prior } from "./prior.ts";
import { fitWarnings, sampleFits } from "./report.ts";

/** The work grows with the cube of the coefficients, and is some seconds at the most. */
const STEPS = { first: 64, most: 512, perSample: 1.5 };
/** Of the time that is left, a finer mesh may take this much. The rest is for the band and the chosen smoothing. */
const REFINING_SHARE = 0.8;
/** A mesh is refined if the data determine more than `roomy` of its coefficients, and is too coarse above `tight`. */
const FREEDOM = { roomy: 0.5, tight: 0.75 };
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

/** Where the fit begins. For a nonlinear problem that is the best rough fit, with a warning if another is as good. */
function firstLinearisation(
  model: ForwardModel,
  options: DeconvolutionOptions,
): { start: LinearisedFit; warnings: string[] } {
  const { space } = model;
  const { problem } = space;
  const { linear } = problem.traits;
  const guesses = linear ? [] : problem.guessChannels(options.guess);
  const levels = linear ? [0] : guesses.some(Boolean) ? PLAIN_STARTS.slice(0, 1) : PLAIN_STARTS;
  const starts = levels
    .map((level) => model.linearise(space.near((component, t) => guesses[component]?.(t) ?? level)))
    .filter(({ squares }) => Number.isFinite(squares));
  if (starts.length === 0) {
    const hint = linear ? "" : " If that depends on the unknown, give a guess.";
    throw new VolterraError("failed", `The equation has no finite value at some of the samples.${hint}`);
  }
  if (linear) return { start: starts[0], warnings: [] };
  const fits = starts.map((start) => fitFrom(model, start, (at) => [roughPenalty(at, FIRST_PRIOR)], options));
  const deviance = ({ penalties, isSettled }: Fitted): number => (isSettled ? penalties[0].deviance : Infinity);
  const [fitted, ...others] = fits.filter((fit) => deviance(fit) <= Math.min(...fits.map(deviance)) + EQUALLY_LIKELY);
  const gaps = (other: Fitted): Float64Array =>
    fitted.mean.map((value, j) => Math.abs(value - other.mean[j]) / Math.sqrt(fitted.covariance[j][j]));
  const rival = others.find((other) => other.isSettled && maxAbs(gaps(other)) > DISTINCT);
  if (!rival) return { start: fitted.linearisation, warnings: [] };
  const time = problem.length / 2;
  const values = [fitted, rival].map(({ mean }) => space.curve(mean).valueAt(0, time));
  return { start: fitted.linearisation, warnings: [severalSolutions(problem, time, values)] };
}

function missesDetail({ model, penalties: [{ noiseScale }] }: Fitted): boolean {
  return model.measurements.some(
    ({ noise, roughness, isNoiseGiven }) =>
      (noiseScale > 1 || !isNoiseGiven) && noiseScale * noise > MISSED_DETAIL * roughness,
  );
}

const freedomShare = ({ model, penalties }: Fitted): number => penalties[0].freedom / model.space.size;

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

function fitOn(model: ForwardModel, start: LinearisedFit, prior: Prior, options: FitOptions): Fitted {
  const penalties = choosePenalties(start, prior);
  return fitFrom(model, start, () => penalties, options);
}

/** The same on twice the steps, unless the equation has no value there. */
function finer(fitted: Fitted, options: FitOptions): Fitted | undefined {
  const coarse = fitted.model.space.curve(fitted.mean);
  const model = fitted.model.refined();
  const start = model.linearise(model.space.near((component, t) => coarse.valueAt(component, t)));
  const prior = missesDetail(fitted) ? detailedPrior(model.space.steps) : fitted.penalties[0].prior;
  return Number.isFinite(start.squares) ? fitOn(model, start, prior, options) : undefined;
}

/** The fit that the data suggest, on the coarsest mesh that does them justice. */
function bestFit(model: ForwardModel, options: DeconvolutionOptions): { best: Fitted; warnings: string[] } {
  const { measurements, budget } = model;
  const { start, warnings } = firstLinearisation(model, options);
  let best = fitOn(model, start, FIRST_PRIOR, options);
  while (freedomShare(best) > FREEDOM.roomy || missesDetail(best)) {
    const { steps } = best.model.space;
    if (steps > STEPS.perSample * measurements[0].times.length) break;
    const isFinest = 2 * steps * measurements.length > STEPS.most;
    budget.progress(steps / STEPS.most);
    const next = isFinest
      ? undefined
      : unlessOutOfTime(() => within(REFINING_SHARE * secondsLeft(), () => finer(best, options)));
    if (next) {
      best = next;
      continue;
    }
    if (missesDetail(best) || freedomShare(best) > FREEDOM.tight) {
      const remedy = isFinest ? "Shorten the interval." : "Allow more seconds, or shorten the interval.";
      warnings.push(
        `The samples hold finer detail than ${steps} steps can follow, and the band does not cover it. ${remedy}`,
      );
    }
    break;
  }
  return { best, warnings: [...warnings, ...fitWarnings(best, options)] };
}

export function deconvolve(
  problem: Problem,
  measurements: Measurement[],
  options: DeconvolutionOptions,
  budget: WorkBudget,
): Run {
  const { best, warnings } = bestFit(new ForwardModel(problem, measurements, STEPS.first, budget), {
    ...options,
    regularisation: 1,
  });
  const { model, covariance, linearisation, penalties } = best;
  const { space } = model;
  const chosen = options.regularisation === 1 ? best : fitFrom(model, linearisation, () => penalties, options);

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
  return { curve, band, fits: sampleFits(chosen), estimate: Math.max(...shares), warnings };
}
