/** How a method's error changes with its steps, its stages, its tolerance or a parameter of the problem. */
import type { Expectation } from "../contract/description.ts";
import { VolterraError } from "../errors.ts";
import type { MethodInput, Norm, ProblemInput } from "../format.ts";
import { plan } from "../planning/plan.ts";
import { type AnyProblem, prepare } from "../problem/prepare.ts";
import type { Provenance } from "./checked-reference.ts";
import { ErrorMeasurer, type MeasureChoice } from "./error-measurer.ts";
import {
  explainOrder,
  fittedSlope,
  isSettled,
  type Level,
  observedFactor,
  observedOrder,
  withOrders,
} from "./orders.ts";
import {
  countRefinements,
  degreeOption,
  degreeRefinements,
  hasOption,
  type Refinement,
  sharedLabel,
  stepRefinements,
  toleranceRefinements,
} from "./refinements.ts";
import { roughness } from "./roughness.ts";

export type Sweep =
  /** Without `finest`, the steps double until the order settles, the error is noise or the runs get slow. */
  | { against: "steps"; coarsest: number; finest?: number }
  | { against: "stages" }
  | { against: "tolerance" }
  | { against: "parameter"; name: string; values: number[]; logarithmic: boolean };

export interface ConvergenceRequest {
  problem: ProblemInput;
  method: MethodInput;
  measure: MeasureChoice;
  sweep: Sweep;
}

export interface Convergence {
  label: string;
  sweep: Sweep;
  /** Why the method has no place in this sweep. */
  skipped?: string;
  levels: Level[];
  /** The order in the steps, or the slope against a parameter on a logarithmic scale. */
  observed?: number;
  expected?: Expectation;
  /** What the method's steps count, if that is not steps of a mesh. Where its error falls geometrically, `factor` is the fall with each. */
  counts?: "degree" | "iterations";
  factor?: number;
  /** Of the domain, which turns steps into h. */
  length?: number;
  /** Why `observed` is not `expected`. */
  explanation?: string;
  warnings: string[];
  provenance?: Provenance;
  /** Errors below this cannot be told from the reference's own. */
  floor?: number;
  /** What the measure gives for an error as large as the solution. */
  scale?: number;
}

type Listener = (progress: number, soFar?: Convergence) => void;

/** A study left to itself goes at least this far, and at most this far, by the number of variables. */
const STEPS = { 1: { enough: 256, most: 8192 }, 2: { enough: 32, most: 64 } };
/** It stops after a level this slow, since the next takes four times as long or more, once it has a few levels. */
const SLOW_LEVEL_MS = 700;
const FEWEST_LEVELS = 4;
/** So many levels of noise in a row show that the floor is reached. */
const NOISY_LEVELS = 2;

function refinementsFor(
  problem: AnyProblem,
  { method, sweep }: ConvergenceRequest,
  driver: string,
): Refinement[] | string {
  if (sweep.against === "tolerance") {
    return hasOption(method, "tolerance") ? toleranceRefinements(problem, method) : "It takes no tolerance.";
  }
  if (sweep.against === "steps") {
    if (driver === "tolerance") return "It chooses its own steps, to meet a tolerance.";
    return stepRefinements(problem, method, sweep.coarsest, sweep.finest ?? STEPS[problem.traits.dimensions].most);
  }
  const option = degreeOption(method);
  const refinements = option ? degreeRefinements(problem, method, option) : [];
  return refinements.length > 1 ? refinements : "Its stages or degree cannot vary with these options.";
}

function hasGoneFarEnough(problem: AnyProblem, { sweep, levels }: Convergence, milliseconds: number): boolean {
  if (sweep.against === "steps" && sweep.finest !== undefined) return false;
  if (levels.length < FEWEST_LEVELS) return false;
  const last = levels[levels.length - 1];
  if (milliseconds > SLOW_LEVEL_MS || last.error === Infinity) return true;
  if (sweep.against === "tolerance") return false;
  if (levels.slice(-NOISY_LEVELS).every(({ noise }) => noise)) return true;
  return sweep.against === "steps" && last.x >= STEPS[problem.traits.dimensions].enough && isSettled(levels);
}

function refine(
  problem: AnyProblem,
  refinements: Refinement[],
  measurer: ErrorMeasurer,
  start: Convergence,
  listen: Listener,
): Convergence {
  let study = start;
  for (const [k, refinement] of refinements.entries()) {
    const began = performance.now();
    const { level, result } = measurer.level(refinement.x, refinement.plan, (fraction) =>
      listen((k + fraction) / refinements.length),
    );
    study = { ...study, levels: [...study.levels, level], warnings: result?.doubts ?? study.warnings };
    if (study.sweep.against === "steps") {
      study.levels = withOrders(study.levels, measurer.bounds);
      // A geometric fall has no order.
      if (study.counts) study.levels = study.levels.map((each) => ({ ...each, order: undefined }));
      study.observed = observedOrder(study.levels);
    }
    if (hasGoneFarEnough(problem, study, performance.now() - began)) break;
    listen((k + 1) / refinements.length, study);
  }
  return study;
}

function sweepParameter(request: ConvergenceRequest, start: Convergence, listen: Listener): Convergence {
  const { name, values, logarithmic } = request.sweep as Extract<Sweep, { against: "parameter" }>;
  let study = start;
  for (const [k, x] of values.entries()) {
    let level: Level;
    try {
      const problem = prepare({ ...request.problem, parameters: { ...request.problem.parameters, [name]: x } });
      const measurer = new ErrorMeasurer(problem, request.measure);
      level = measurer.level(x, plan(problem, request.method)).level;
      // A typed exact solution may hold for some values only, and the page must say so.
      if (!study.provenance?.doubt) study = { ...study, provenance: measurer.provenance };
    } catch (error) {
      if (!(error instanceof VolterraError)) throw error;
      level = { x, failure: error.message };
    }
    study = { ...study, levels: [...study.levels, level] };
    listen((k + 1) / values.length, study);
  }
  const upperHalf = study.levels.slice(Math.floor(values.length / 2));
  return { ...study, observed: logarithmic ? fittedSlope(upperHalf) : undefined };
}

/** Why noisy samples hide an order, by what the errors are measured against. */
const WITH_NOISE = {
  regularised:
    "No order can be read: with shorter steps the method follows the noise, and does not approach the regularised solution.",
  exact:
    "The method converges to the solution for a curve fitted to the noisy samples, so its error stops falling where the noise takes over.",
};

/** `listen` hears of the study after each level. */
export function studyConvergence(request: ConvergenceRequest, listen: Listener = () => {}): Convergence {
  const { sweep } = request;
  const problem = prepare(request.problem);
  const planned = plan(problem, request.method);
  const { label, driver, declined, counts } = planned.status();
  const [{ from, to }] = problem.variables;
  const empty: Convergence = { label, sweep, levels: [], warnings: [], length: to - from };
  if (sweep.against === "parameter") return sweepParameter(request, empty, listen);

  const isCounted = counts && (sweep.against === "steps" || (sweep.against === "stages" && counts.what === "degree"));
  const refinements = isCounted
    ? countRefinements(
        problem,
        request.method,
        Math.min(counts.most, (sweep.against === "steps" && sweep.finest) || Infinity),
      )
    : refinementsFor(problem, request, driver);
  if (typeof refinements === "string") return { ...empty, skipped: refinements };
  const accepted = refinements.filter((refinement) => !refinement.plan.status().declined);
  if (accepted.length === 0) {
    const reason = declined ?? refinements[0]?.plan.status().declined ?? "It cannot take these numbers of steps.";
    throw new VolterraError("not-applicable", `It does not apply. ${reason}`);
  }
  const measurer = new ErrorMeasurer(problem, request.measure);
  const start = { ...empty, provenance: measurer.provenance, floor: measurer.bounds.floor, scale: measurer.scale };
  if (isCounted) Object.assign(start, { label: planned.method.name, counts: counts.what });
  else if (sweep.against === "stages") start.label = sharedLabel(accepted);
  if (sweep.against !== "steps") return refine(problem, accepted, measurer, start, listen);

  const query = {
    unknown: problem.traits.complex ? 2 * measurer.unknown : measurer.unknown,
    roughness: roughness(problem),
  };
  const expect = (measure: Norm): Expectation | undefined =>
    accepted[accepted.length - 1].plan.expectation({ ...query, measure });
  const study = refine(problem, accepted, measurer, { ...start, expected: expect(measurer.measure.error) }, listen);
  const { noisy, kind } = measurer.provenance;
  if (noisy === "regularised") {
    const levels = study.levels.map((level) => ({ ...level, order: undefined }));
    return { ...study, levels, observed: undefined, expected: undefined, explanation: WITH_NOISE.regularised };
  }
  if (isCounted) {
    const isGeometric =
      counts.what === "iterations" || (query.roughness === Infinity && planned.status().preRunWarnings.length === 0);
    if (isGeometric) return { ...study, factor: observedFactor(study.levels) };
    return { ...study, observed: observedOrder(withOrders(study.levels, measurer.bounds)) };
  }
  // A rough start costs the first nodes more order than the far ones. That shows only once their errors are the larger.
  const isRuledByEnd = query.roughness < Infinity && study.levels.findLast(({ noise }) => !noise)?.peaksAtEnd;
  const expected = isRuledByEnd ? expect("at") : study.expected;
  const explanation = explainOrder(study.levels, expected?.order);
  return { ...study, expected, explanation: explanation && noisy && kind === "exact" ? WITH_NOISE.exact : explanation };
}
