/** The steps of multistep collocation: how it starts, and the shape of each step after that. */
import type { Meter } from "../../history/meter.ts";
import { lagrangeBasis } from "../../numerics/basis.ts";
import { gradedMesh } from "../../numerics/mesh.ts";
import type { Problem, TimeFunction } from "../../problem/problem.ts";
import type { Scheme } from "../drivers/collocate.ts";
import { coefficientShape, polynomialShape, type Shape } from "../drivers/shape.ts";
import { abscissae, type Staged } from "../points.ts";
import { startNode } from "../theory/start-value.ts";
import { nodesOf } from "./discretisation.ts";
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
function originalIncrement(options: MultistepOptions, smoothed: (step: number) => Shape): Partial<Scheme> {
  const { back, smoothing, startSteps } = options;
  const points = abscissae(options);
  const nodes = nodesOf({ points, back });
  return {
    shapeOf: (step) =>
      step < startSteps ? smoothed(step) : coefficientShape(points, basisInOriginalTime(nodes, step, smoothing), back),
    solveStep({ pieces, window }, guesses) {
      const isSolved = guesses.solveStep();
      if (window.first >= startSteps) pieces.bases[window.first] = lagrangeBasis(nodes);
      return isSolved;
    },
  };
}

export function multistepScheme(problem: Problem, options: MultistepOptions, meter: Meter): Scheme {
  const { back, start, startSteps, guess } = options;
  const { channels } = problem;
  const points = abscissae(options);
  const mesh = gradedMesh(problem.length, options.steps, options.grading);
  const shape = polynomialShape(points, channels, back);
  const starter = polynomialShape(startingPoints(problem, options), channels);
  const shapeOf = (step: number): Shape => (step < startSteps ? starter : shape);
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
    const first = polynomialShape([0, ...points], channels);
    return { ...scheme, shapeOf: (step) => (step === 0 ? first : shape) };
  }
  return { ...scheme, knownNodes: startNode(problem, options, mesh[1], meter) };
}
