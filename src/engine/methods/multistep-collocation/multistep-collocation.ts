/** Multistep collocation: each step's polynomial also passes through past mesh values, which raises its order for free. */
import { defineMethod } from "../../contract/method.ts";
import { choice, grading, guess, integer, optionError, real, steps } from "../../contract/options.ts";
import {
  abscissae,
  accurateOnly,
  points,
  pointsInWords,
  settlePoints,
  STABLE_POINTS,
  stages,
} from "../../contract/points.ts";
import type { Problem } from "../../problem/problem.ts";
import { collocate } from "../../solvers/collocation/collocate.ts";
import { collocationStability } from "../../stability/collocation.ts";
import { whyNotCollocation } from "../../theory/applicability/classes.ts";
import { collocationWarnings } from "../../theory/applicability/collocation-warnings.ts";
import { whyNotGrading, repeatsNode } from "../../theory/applicability/quadrature-rule.ts";
import { collocationOrder } from "../../theory/orders/collocation.ts";
import type { Discretisation } from "../../theory/orders/discretisation.ts";
import { isRegular } from "../../theory/start/start-limit.ts";
import { NO_EXACT, whyNotStart } from "../../theory/start/start-value.ts";
import { isDifferential, type MultistepOptions, multistepScheme } from "./multistep-scheme.ts";
import { SmoothedProblem, whyNotSmoothing } from "./smoothing.ts";

const ID = "multistep-collocation";
const MOST_SMOOTHING = 20;
/** Far more than any start needs. */
const MOST_START_STEPS = 64;

const AMPLIFIES =
  'The "original" increment interpolates at very uneven nodes, which magnifies the errors of the first steps. "smoothed" is far more accurate.';

const oneBackGrading: typeof grading = {
  ...grading,
  applies: (options) => options.back === 1 || options.grading !== 1,
};

function whyNoStart(problem: Problem, { start, startSteps, steps }: MultistepOptions): string | undefined {
  if (steps <= startSteps) {
    return `Its start takes the first ${startSteps} step${startSteps > 1 ? "s" : ""}, so it needs at least ${startSteps + 1}.`;
  }
  if (start === "exact" || start === "exact-nodes") {
    if (problem.exactChannels().includes(undefined)) return NO_EXACT;
    if (problem.traits.boundaryValues)
      return 'Exact starting values would leave the boundary conditions nothing to fix. Choose the "computed" start.';
    return undefined;
  }
  if (startSteps > 0 || isDifferential(problem)) return undefined;
  if (problem.marches) return whyNotStart(problem, start);
  return isRegular(problem)
    ? undefined
    : "This equation does not give its value at the start. Take at least one starting step.";
}

function whyNoMesh(problem: Problem, { grading, back, smoothing, increment }: MultistepOptions): string | undefined {
  if (grading > 1 && back > 1) {
    return "Past values must lie on equal steps, so it takes no graded mesh. Set the grading to 1, and use the smoothing for a rough solution.";
  }
  if (smoothing === 1) return undefined;
  if (increment === "original" && (!problem.marches || problem.channels.highestOrder > 0)) {
    return 'The "original" increment is for integral equations with no derivative and no Fredholm term. Choose "smoothed".';
  }
  return whyNotSmoothing(problem);
}

const discretisation = (problem: Problem, options: MultistepOptions): Discretisation => ({
  method: { id: ID, ...options },
  points: abscissae(options),
  back: options.back,
  steps: options.steps,
  grading: options.grading,
  smoothing: options.smoothing,
  weakStart: options.start === "one-step" && options.startSteps > 0,
  regrade(exponent) {
    const smoothing = Math.ceil(exponent);
    if (smoothing > MOST_SMOOTHING || whyNotSmoothing(problem)) return undefined;
    return { label: `Smooth with exponent ${smoothing}`, change: { smoothing, grading: 1, increment: "smoothed" } };
  },
});

export const multistepCollocation = defineMethod({
  id: ID,
  name: "Multistep collocation",
  family: "Multistep",
  idea: "Let each step's polynomial pass through the last few mesh values as well as satisfy the equation at its points. Each past value adds an order, and no unknown. A change of variable can smooth a rough start.",
  formula: "u(t_n + xh) = \\sum_{k=0}^{r-1} \\varphi_k(x)\\,y_{n-k} + \\sum_{j=1}^{m} \\psi_j(x)\\,U_{n,j}",
  orderInWords:
    "m + r with m points and r past values; one less on an integro-differential equation, and for the hidden unknown of index 2.",
  papers: ["017", "004", "005", "018", "021"],
  options: {
    steps,
    stages: stages(2, 1, STABLE_POINTS.length),
    points: points((earlier) => STABLE_POINTS[Number(earlier.stages) - 1], STABLE_POINTS.length),
    back: integer<number>(1, 6, {
      label: "Past values",
      help: "The number of mesh values that each polynomial passes through, the step's own start among them.",
      default: 2,
    }),
    start: choice(["computed", "exact", "exact-nodes", "one-step"], {
      label: "Start",
      help: "The first steps: one-step collocation of full order, the exact solution, computed steps with exact mesh values, or one-step collocation on the same points.",
      default: "computed",
    }),
    startSteps: integer<number>(0, MOST_START_STEPS, {
      label: "Starting steps",
      help: "How many steps the start takes: at least one fewer than the past values.",
      default: (earlier) => Number(earlier.back),
    }),
    smoothing: real<number>(
      { min: 1, max: MOST_SMOOTHING },
      {
        label: "Smoothing",
        help: "The exponent d of the change of variable t = vᵈ. The steps are equal in v.",
        default: 1,
      },
    ),
    increment: choice(["smoothed", "original"], {
      label: "Increment",
      help: "The integral over the current step takes the polynomial in the new variable, or one in the original variable.",
      default: "smoothed",
      applies: ({ smoothing }) => smoothing !== 1,
    }),
    grading: oneBackGrading,
    quadrature: accurateOnly,
    guess,
  },
  presets: [
    { name: "Order 5", options: { points: [0.7, 1], back: 3 } },
    { name: "Order 6 at the nodes", options: { points: [21 / 38, 1], back: 3 } },
    { name: "Smoothed, for α = 1/2", options: { points: [21 / 38, 1], back: 3, smoothing: 7, startSteps: 2 } },
    { name: "BDF 3, for derivatives", options: { points: [1], back: 3 } },
  ],
  settle(options) {
    if (options.startSteps >= options.back - 1) return settlePoints(options);
    const message = `With ${options.back} past values the start must take at least ${options.back - 1} of the steps.`;
    throw optionError("startSteps", message);
  },
  abscissae,
  label: (options) =>
    `Multistep collocation, ${pointsInWords(options)}, ${options.back} back${options.smoothing > 1 ? ", smoothed" : ""}`,
  whyNotApplicable: (problem, options) =>
    repeatsNode(abscissae(options)) ??
    whyNotCollocation(problem, abscissae(options)) ??
    whyNotGrading(options) ??
    whyNoMesh(problem, options) ??
    whyNoStart(problem, options),
  preRunWarnings: (problem, options) => [
    ...collocationWarnings(problem, discretisation(problem, options)),
    ...(options.increment === "original" && options.smoothing > 1 ? [AMPLIFIES] : []),
  ],
  order: (problem, options, query) => collocationOrder(problem, discretisation(problem, options), query),
  solve(problem, options, budget) {
    if (options.smoothing === 1) return collocate(problem, multistepScheme(problem, options, budget), budget);
    const smoothed = new SmoothedProblem(problem, options.smoothing);
    return smoothed.restore(collocate(smoothed, multistepScheme(smoothed, options, budget), budget));
  },
  stability: (options) => collocationStability({ points: abscissae(options), back: options.back }),
});
