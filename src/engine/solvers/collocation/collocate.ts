/** Collocation on a given mesh: step by step where the problem allows it, and otherwise all steps at once. */
import type { Run } from "../../contract/run.ts";
import { MOST_ITEMISED_STEPS, type StepAccount } from "../../contract/steps.ts";
import { VolterraError } from "../../errors.ts";
import type { UniformMarch } from "../../history/history.ts";
import { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import { WorkBudget } from "../../history/work-budget.ts";
import { range } from "../../numerics/arrays.ts";
import type { Basis } from "../../numerics/basis.ts";
import { uniformTail } from "../../numerics/mesh.ts";
import type { TimeFunction } from "../../problem/normal-form.ts";
import type { Problem } from "../../problem/problem.ts";
import { stoppedWarning, undefinedData } from "../failures.ts";
import { instabilityWarnings } from "../instability-checks.ts";
import { collocationStage } from "./account.ts";
import { Collocator, type CollocatorSettings } from "./collocator.ts";
import { findBranches, SINGULAR_SYSTEM, solveGlobally } from "./global-solve.ts";
import { Guesses } from "./guesses.ts";
import { checkStart } from "./start.ts";
import { polynomialStepBasis, type StepBasis } from "./step-basis.ts";

export interface Scheme extends CollocatorSettings {
  mesh: Float64Array;
  shapeOf(step: number): StepBasis;
  /** The first steps are these functions, by channel, and no equation is imposed on them. */
  known?: { steps: number; channels: TimeFunction[] };
  guess?: string | number;
  /** Solves each prepared step of a march in the method's own way. */
  solveStep?(collocator: Collocator, guesses: Guesses): boolean;
  /** What to say when that fails. */
  unsolved?: string;
  /** Gets the Newton iterates of the last step. */
  iterates?: Float64Array[];
}

type PolynomialScheme = Omit<Scheme, "shapeOf"> & { points: readonly number[]; back?: number };

export interface PiecewiseRun extends Run {
  curve: PiecewiseSolution;
  /** It may be asked for some of the stages only. */
  account?: (step: number, stages?: number[]) => StepAccount;
}

/** Adds a finished step whose basis is the given functions themselves. */
function appendKnown({ pieces, window }: Collocator, end: number, channels: TimeFunction[]): void {
  const [start, size] = [pieces.end, channels.length];
  const at = (channel: number, x: number): number => channels[channel](start + x * (end - start));
  const basis: Basis = {
    size,
    rough: start === 0,
    values: (x, out, offset) => channels.forEach((_, channel) => (out[offset + channel] = at(channel, x))),
    combine: (x, coefficients, offset) =>
      at(
        channels.findIndex((_, k) => coefficients[offset + k] === 1),
        x,
      ),
  };
  const step = pieces.append(end, basis);
  for (let k = 0; k < size * size; k++) pieces.values[pieces.offsets[step] + k] = k % (size + 1) === 0 ? 1 : 0;
  window.close(true);
}

function march(collocator: Collocator, scheme: Scheme, budget: WorkBudget): string[] {
  const { mesh, shapeOf, guess, solveStep, unsolved } = scheme;
  const { problem, window, pieces } = collocator;
  const steps = mesh.length - 1;
  const stages = shapeOf(steps - 1).points.length;
  budget.expect(collocator.residuals.histories.reduce((all, history) => all + history.cost(steps, stages), 0));
  budget.soFar = () => pieces;
  const guesses = new Guesses(collocator, collocator.linear ? [] : problem.guessChannels(guess));
  for (let step = pieces.count; step < steps; step++) {
    window.push(mesh[step + 1], shapeOf(step));
    const isPrepared = collocator.prepare();
    collocator.newton.iterates = scheme.iterates;
    const isSolved = isPrepared && (solveStep?.(collocator, guesses) ?? guesses.solveStep());
    window.close(isSolved);
    if (!isSolved) return [stoppedWarning(problem, pieces.end, collocator, unsolved)];
    budget.progress(step / steps);
  }
  return [];
}

function allAtOnce(collocator: Collocator, { mesh, shapeOf, guess }: Scheme, budget: WorkBudget): string[] {
  const { problem, window, pieces } = collocator;
  for (let step = pieces.count; step < mesh.length - 1; step++) window.push(mesh[step + 1], shapeOf(step));
  if (!collocator.prepare()) throw new VolterraError("failed", undefinedData(problem, collocator.undefinedAt ?? 0));
  const branch = collocator.linear ? undefined : findBranches(problem, budget, guess);
  if (!solveGlobally(collocator, branch?.guess)) {
    const cause = collocator.linear
      ? SINGULAR_SYSTEM
      : "Newton's method found no solution on this mesh. Take more steps, or give a guess.";
    throw new VolterraError("failed", cause);
  }
  window.close(true);
  return [...(branch?.warnings ?? [])];
}

export function uniformMarch({ mesh, shapeOf }: Scheme): UniformMarch {
  const end = mesh.length - 1;
  const first = uniformTail(mesh);
  const { points, basis } = shapeOf(end - 1);
  return { first, end, width: (mesh[end] - mesh[first]) / (end - first), points, basis };
}

/** Newton's iterates are not kept, so for them the march is repeated up to the step. */
function accountOf(pieces: PiecewiseSolution, scheme: Scheme, step: number, stages?: number[]): StepAccount {
  const { problem } = pieces;
  if (step < (scheme.known?.steps ?? 0)) return { problem, stages: [] };
  const shape = scheme.shapeOf(step);
  const count = shape.points.length;
  const iterates: Float64Array[] = [];
  if (!problem.equations.linear && problem.marches && step <= MOST_ITEMISED_STEPS) {
    collocate(problem, { ...scheme, mesh: scheme.mesh.subarray(0, step + 2), iterates }, new WorkBudget());
  }
  return {
    problem,
    stages: (stages ?? range(count)).map((stage) => ({
      ...collocationStage(pieces, scheme, shape, step, stage),
      iterates: iterates.map((x) =>
        range(problem.channels.components).map((component) => x[component * count + stage]),
      ),
    })),
  };
}

export function collocate(problem: Problem, scheme: Scheme, budget: WorkBudget): PiecewiseRun {
  const { mesh, shapeOf, known } = scheme;
  const steps = mesh.length - 1;
  const valuesPerStep = shapeOf(steps - 1).basis.size * problem.channels.count;
  budget.reserve(steps * valuesPerStep);
  checkStart(problem);
  const settings = problem.marches ? { ...scheme, uniform: uniformMarch(scheme) } : scheme;
  const collocator = new Collocator(problem, budget, settings, new PiecewiseSolution(problem, steps, valuesPerStep));
  for (let step = 0; known && step < known.steps; step++) appendKnown(collocator, mesh[step + 1], known.channels);
  const warnings = (problem.marches ? march : allAtOnce)(collocator, scheme, budget);
  if (collocator.pieces.count === steps) warnings.push(...instabilityWarnings(collocator.pieces, shapeOf));
  const { pieces } = collocator;
  return {
    curve: pieces,
    // A closure here would keep the run's working arrays alive.
    account: scheme.history ? undefined : accountOf.bind(undefined, pieces, scheme),
    warnings,
    collocationPoints: (step) => shapeOf(step).points.map((c) => mesh[step] + c * (mesh[step + 1] - mesh[step])),
  };
}

/** With the polynomial through the same points, and through `back` mesh values, on every step. */
export function collocateAt(problem: Problem, scheme: PolynomialScheme, budget: WorkBudget): PiecewiseRun {
  const shape = polynomialStepBasis(scheme.points, problem.channels, scheme.back);
  return collocate(problem, { ...scheme, shapeOf: () => shape }, budget);
}
