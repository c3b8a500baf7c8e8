/** Collocation on a given mesh: step by step where the problem allows it, and otherwise all steps at once. */
import { VolterraError } from "../../errors.ts";
import type { UniformMarch } from "../../history/convolution-history.ts";
import type { Meter } from "../../history/meter.ts";
import { Pieces } from "../../history/pieces.ts";
import type { Basis } from "../../numerics/basis.ts";
import { uniformTail } from "../../numerics/mesh.ts";
import type { Problem, TimeFunction } from "../../problem/problem.ts";
import type { Run } from "../run.ts";
import { Collocator, type CollocatorSettings } from "./collocator.ts";
import { gaveOut, undefinedData } from "./failures.ts";
import { Guesses } from "./guesses.ts";
import { misbehaviourWarnings } from "./misbehaviour.ts";
import type { Shape } from "./shape.ts";
import { checkStart } from "./start.ts";
import { findBranches, SINGULAR_SYSTEM, solveTogether } from "./together.ts";

export interface Scheme extends CollocatorSettings {
  mesh: Float64Array;
  shapeOf(step: number): Shape;
  /** The first steps are these functions, by channel, and no equation is imposed on them. */
  known?: { steps: number; channels: TimeFunction[] };
  guess?: string | number;
  /** Solves each prepared step of a march in the method's own way. */
  solveStep?(collocator: Collocator, guesses: Guesses): boolean;
  /** What to say when that fails. */
  unsolved?: string;
}

export interface PiecewiseRun extends Run {
  curve: Pieces;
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

function march(collocator: Collocator, scheme: Scheme, meter: Meter): string[] {
  const { mesh, shapeOf, guess, solveStep, unsolved } = scheme;
  const { problem, window, pieces } = collocator;
  const steps = mesh.length - 1;
  const stages = shapeOf(steps - 1).points.length;
  meter.expect(collocator.residuals.histories.reduce((all, history) => all + history.cost(steps, stages), 0));
  const guesses = new Guesses(collocator, collocator.linear ? [] : problem.guessChannels(guess));
  for (let step = pieces.count; step < steps; step++) {
    window.push(mesh[step + 1], shapeOf(step));
    const isSolved = collocator.prepare() && (solveStep?.(collocator, guesses) ?? guesses.solveStep());
    window.close(isSolved);
    if (!isSolved) return [gaveOut(problem, pieces.end, collocator, unsolved)];
    meter.progress(step / steps);
  }
  return [];
}

function allAtOnce(collocator: Collocator, { mesh, shapeOf, guess }: Scheme, meter: Meter): string[] {
  const { problem, window, pieces } = collocator;
  for (let step = pieces.count; step < mesh.length - 1; step++) window.push(mesh[step + 1], shapeOf(step));
  if (!collocator.prepare()) throw new VolterraError("failed", undefinedData(problem, collocator.undefinedAt ?? 0));
  const branch = collocator.linear ? undefined : findBranches(problem, meter, guess);
  if (!solveTogether(collocator, branch?.guess)) {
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

export function collocate(problem: Problem, scheme: Scheme, meter: Meter): PiecewiseRun {
  const { mesh, shapeOf, known } = scheme;
  const steps = mesh.length - 1;
  const valuesPerStep = shapeOf(steps - 1).basis.size * problem.channels.count;
  meter.reserve(steps * valuesPerStep);
  checkStart(problem);
  const settings = problem.marches ? { ...scheme, uniform: uniformMarch(scheme) } : scheme;
  const collocator = new Collocator(problem, meter, settings, new Pieces(problem, steps, valuesPerStep));
  for (let step = 0; known && step < known.steps; step++) appendKnown(collocator, mesh[step + 1], known.channels);
  const warnings = (problem.marches ? march : allAtOnce)(collocator, scheme, meter);
  if (collocator.pieces.count === steps) warnings.push(...misbehaviourWarnings(collocator.pieces, shapeOf));
  return {
    curve: collocator.pieces,
    warnings,
    collocationPoints: (step) => shapeOf(step).points.map((c) => mesh[step] + c * (mesh[step + 1] - mesh[step])),
  };
}
