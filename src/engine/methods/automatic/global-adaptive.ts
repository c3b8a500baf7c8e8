/** Adaptive collocation where all steps are solved together: solve, split the steps that are not resolved, and repeat. */
import { VolterraError } from "../../errors.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { secondsLeft } from "../../numerics/deadline.ts";
import { separated } from "../../numerics/roots.ts";
import type { Problem } from "../../problem/problem.ts";
import { Collocator, type Guess } from "../../solvers/collocation/collocator.ts";
import { findBranches, SINGULAR_SYSTEM, solveGlobally } from "../../solvers/collocation/global-solve.ts";
import { undefinedData } from "../../solvers/failures.ts";
import { type Accuracy, HOPELESS, resolvedFor, type SolveAttempt, type Task } from "./attempt.ts";
import { roundingEffect, stepErrors } from "./step-error.ts";
import { formBeside, polynomialForm, type StepForm } from "./step-forms.ts";

/** Unknowns up to which the mesh is refined: a few seconds of elimination. */
const MOST_UNKNOWNS = 1800;
const MOST_ROUNDS = 30;
/** A step this much worse than its neighbour, at an end or a break, has a singularity there. */
const LOPSIDED = 300;
/** Such a step is split into parts that shrink by this ratio toward that end, at most this many in a round. */
const GRADING = { ratio: 2.6, parts: 12, first: 4 };
/** Steps are at least this share of their time, or their points could not be told apart. */
const SHORTEST = 1e-12;
/** A step this short a share of the domain, at an end or a break, has a singularity there. */
const GRADED = 1e-3;
/** There both degrees make nearly the same error, of about this many tails, and their difference hides it. */
const SHARED_ERROR = 12;
/** On a step below this share of its time, the points of a root could not be told apart. */
const ROOMY = 1e-9;
/** A round is begun only if this many times the last one's cost is left: for it, and for the final solve. */
const ROUNDS_AHEAD = 6;

/** A mesh, with the points at which the solution has been found singular. */
interface Layout {
  mesh: number[];
  singular: Set<number>;
}

function formOf(problem: Problem, { mesh, singular }: Layout, step: number, stages: number): StepForm {
  const [start, end] = [mesh[step], mesh[step + 1]];
  const isRoomy = end - start > ROOMY * end;
  if (singular.has(start) && isRoomy) return formBeside(problem, stages, "start", start);
  return singular.has(end) && isRoomy ? formBeside(problem, stages, "end", end) : polynomialForm(problem, stages);
}

function solveOn(task: Task, layout: Layout, accuracy: Accuracy, budget: WorkBudget, guess?: Guess): Collocator {
  const { problem } = task;
  const collocator = new Collocator(problem, budget, { resolved: resolvedFor(accuracy) });
  layout.mesh
    .slice(1)
    .forEach((end, step) => collocator.window.push(end, formOf(problem, layout, step, accuracy.stages).shape));
  if (collocator.prepare(task.stops.hasJumps) && solveGlobally(collocator, guess)) return collocator;
  if (!collocator.prepare(true)) {
    throw new VolterraError("input", undefinedData(problem, collocator.undefinedAt ?? 0), { field: "equations[0]" });
  }
  if (!task.stops.hasJumps && solveGlobally(collocator, guess)) return collocator;
  const lost =
    "The solution found on a coarse mesh vanished on a finer one, so the equation may have none. If it has, give a guess.";
  throw new VolterraError("failed", collocator.linear ? SINGULAR_SYSTEM : lost);
}

/** For each step: its tail over the solution's size, and over what is allowed. */
function judge(
  collocator: Collocator,
  layout: Layout,
  { stages, local }: Accuracy,
  ends: Set<number>,
): { share: number; excess: number; isSingular: boolean }[] {
  const { pieces, problem } = collocator;
  const rounding = roundingEffect(collocator);
  const errors = Array.from({ length: pieces.count }, (_, step) =>
    stepErrors(collocator, step, formOf(problem, layout, step, stages), rounding),
  );
  const scales = new Float64Array(problem.channels.count);
  for (const { group, size } of errors.flat()) scales[group] = Math.max(scales[group], size);
  return errors.map((ofStep, step) => {
    const isSingular =
      pieces.width(step) < GRADED * problem.length && [step, step + 1].some((node) => ends.has(pieces.times[node]));
    const allowed = isSingular ? local / (3 * SHARED_ERROR) : local;
    return {
      share: Math.max(...ofStep.map(({ tail, group }) => tail / scales[group] || 0)),
      excess: Math.max(...ofStep.map(({ tail, group, noise }) => tail / (allowed * scales[group] + noise) || 0)),
      isSingular,
    };
  });
}

/** The points to add. It marks the ends that it finds singular. */
function splits({ mesh, singular }: Layout, excesses: number[], ends: Set<number>): number[] {
  return excesses.flatMap((excess, step) => {
    const [a, b] = [mesh[step], mesh[step + 1]];
    if (excess <= 1) return [];
    let points = [(a + b) / 2];
    // Enough parts for an error that falls like the width. The first time, roots may make a few enough.
    const most = singular.has(a) || singular.has(b) ? GRADING.parts : GRADING.first;
    const parts = Math.min(most, Math.ceil(Math.log(2 * excess) / Math.log(GRADING.ratio)));
    const distances = Array.from({ length: parts }, (_, k) => (b - a) / GRADING.ratio ** (k + 1));
    for (const [end, side] of [
      [a, 1],
      [b, -1],
    ]) {
      if (!ends.has(end) || !(singular.has(end) || excess > LOPSIDED * excesses[step + side])) continue;
      singular.add(end);
      points = distances.map((distance) => end + side * distance);
    }
    return points.filter((x) => Math.min(x - a, b - x) > SHORTEST * x);
  });
}

/** The solution, and a second of lower degree to compare it with. */
export function solveGloballyAdaptively(
  task: Task,
  accuracy: Accuracy,
  budget: WorkBudget,
): [SolveAttempt, SolveAttempt] {
  const { problem, stops } = task;
  const { length, channels } = problem;
  const branch = problem.traits.linear ? undefined : findBranches(problem, budget, task.guess);
  const ends = new Set([0, ...stops.breaks, length]);
  const layer = stops.layer < length / 16 ? [4 * stops.layer, 16 * stops.layer] : [];
  let mesh = separated([0, length / 2, ...layer, ...stops.all], SHORTEST * length).with(-1, length);
  const singular = new Set<number>();
  let layout = { mesh, singular: new Set(singular) };
  let began = secondsLeft();
  let collocator = solveOn(task, layout, accuracy, budget, branch?.guess);
  const following =
    ({ pieces }: Collocator): Guess =>
    (channel, t) =>
      pieces.valueAt(channel, t);
  let steps = judge(collocator, layout, accuracy, ends);
  let isOutOfTime = false;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const added = splits(
      { mesh, singular },
      steps.map(({ excess }) => excess),
      ends,
    );
    if (added.length === 0 || (mesh.length + added.length) * accuracy.stages * channels.components > MOST_UNKNOWNS)
      break;
    isOutOfTime = secondsLeft() < ROUNDS_AHEAD * (began - secondsLeft());
    if (isOutOfTime) break;
    began = secondsLeft();
    mesh = separated([...mesh, ...added], 0);
    layout = { mesh, singular: new Set(singular) };
    collocator = solveOn(task, layout, accuracy, budget, following(collocator));
    steps = judge(collocator, layout, accuracy, ends);
    budget.soFar = () => collocator.pieces;
    budget.progress(1 - 0.7 ** round);
  }
  const finer = solveOn(task, layout, { ...accuracy, stages: accuracy.stages + 2 }, budget, following(collocator));
  const isSliver = (step: number): boolean =>
    steps[step].share > HOPELESS && steps[step].excess > 1 && mesh[step + 1] - mesh[step] < 1e-9 * length;
  const unresolved = steps.flatMap((_, step): [number, number][] =>
    isSliver(step) ? [[mesh[step], mesh[step + 1]]] : [],
  );
  const doubts = steps.map(({ share, excess, isSingular }) =>
    isSingular ? SHARED_ERROR * share : excess > 1 ? share : 0,
  );
  const doubt = Math.max(0, ...doubts.filter((_, step) => !isSliver(step)));
  const attemptOf = ({ window, pieces }: Collocator): SolveAttempt => {
    window.close(true);
    return { pieces, warnings: [...(branch?.warnings ?? [])], unresolved, doubt, isSpent: isOutOfTime, isOutOfTime };
  };
  return [attemptOf(finer), attemptOf(collocator)];
}
