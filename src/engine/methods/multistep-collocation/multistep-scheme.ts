/** The steps of multistep collocation: how it starts, and the shape of each step after that. */
import { abscissae, type Staged } from "../../contract/points.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { lagrangeBasis } from "../../numerics/basis.ts";
import { gradedMesh } from "../../numerics/mesh.ts";
import type { TimeFunction } from "../../problem/normal-form.ts";
import type { Problem } from "../../problem/problem.ts";
import type { Scheme } from "../../solvers/collocation/collocate.ts";
import { coefficientStepBasis, polynomialStepBasis, type StepBasis } from "../../solvers/collocation/step-basis.ts";
import { nodesOf } from "../../theory/orders/discretisation.ts";
import { startNode } from "../../theory/start/start-value.ts";
import { basisInOriginalTime } from "./smoothing.ts";

export interface MultistepOptions extends Staged {
  steps: number;
  back: number;
  start: "computed" | "exact" | "exact-nodes" | "one-step";
  startSteps: number;
  grading: number;
  smoothing: number;
  increment: "smoothed" | "original";
  guess?: string | number;
}

/** Every unknown has a derivative in the equations, so the conditions give its value at the start. */
export const isDifferential = ({ channels }: Problem): boolean => channels.orders.every((order) => order > 0);

/** Points on which one-step collocation has the order of the multistep method. */
function startingPoints(problem: Problem, options: MultistepOptions): readonly number[] {
  const { stages, back, start } = options;
  if (start === "one-step") return abscissae(options);
  return isDifferential(problem) && problem.traits.kind !== "first" && problem.traits.kind !== "mixed"
    ? abscissae({ points: "gauss", stages: stages + back - 1 })
    : abscissae({ points: "radau", stages: stages + back });
}

/** While a step is solved for, it is a polynomial in t. It then becomes the one in v that has the same values. */
function originalIncrement(options: MultistepOptions, smoothed: (step: number) => StepBasis): Partial<Scheme> {
  const { back, smoothing, startSteps } = options;
  const points = abscissae(options);
  const nodes = nodesOf({ points, back });
  return {
    shapeOf: (step) =>
      step < startSteps
        ? smoothed(step)
        : coefficientStepBasis(points, basisInOriginalTime(nodes, step, smoothing), back),
    solveStep({ pieces, window }, guesses) {
      const isSolved = guesses.solveStep();
      if (window.first >= startSteps) pieces.bases[window.first] = lagrangeBasis(nodes);
      return isSolved;
    },
  };
}

export function multistepScheme(problem: Problem, options: MultistepOptions, budget: WorkBudget): Scheme {
  const { back, start, startSteps, guess } = options;
  const { channels } = problem;
  const points = abscissae(options);
  const mesh = gradedMesh(problem.length, options.steps, options.grading);
  const shape = polynomialStepBasis(points, channels, back);
  const starter = polynomialStepBasis(startingPoints(problem, options), channels);
  const shapeOf = (step: number): StepBasis => (step < startSteps ? starter : shape);
  const isOriginal = options.increment === "original" && options.smoothing > 1;
  const scheme = { mesh, shapeOf, guess, ...(isOriginal && originalIncrement(options, shapeOf)) };

  if (start === "exact" || start === "exact-nodes") {
    const exact = problem.exactChannels() as TimeFunction[];
    return {
      ...scheme,
      known: start === "exact" ? { steps: startSteps, channels: exact } : undefined,
      knownNodes: (node, channel) => (node <= startSteps ? exact[channel](mesh[node]) : undefined),
    };
  }
  if (startSteps > 0 || isDifferential(problem)) return scheme;
  if (!problem.marches) {
    // The value at the start is one more unknown, and the equation there is its equation.
    const first = polynomialStepBasis([0, ...points], channels);
    return { ...scheme, shapeOf: (step) => (step === 0 ? first : shape) };
  }
  return { ...scheme, knownNodes: startNode(problem, options, mesh[1], budget) };
}
