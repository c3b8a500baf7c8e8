/** Two-step almost collocation: a polynomial through two steps' stages, with a freedom that is spent on stability. */
import { defineMethod } from "../../contract/method.ts";
import { type Option, optionError, real, steps } from "../../contract/options.ts";
import { pointsInWords } from "../../contract/points.ts";
import { lagrangeBasis } from "../../numerics/basis.ts";
import { checkPositive, duration, TOLERANCES } from "../../solvers/runge-kutta/controller.ts";
import { marchUniformly } from "../../solvers/two-step/fixed-steps.ts";
import {
  completedBasis,
  lagRuleOf,
  nodesOf,
  ruleOnSome,
  stabilityOf,
  type TwoStepScheme,
  vanishingAtPoints,
} from "../../solvers/two-step/scheme.ts";
import { whyNotTwoStep } from "../../theory/applicability/two-step.ts";
import {
  checkPoints,
  COEFFICIENTS,
  schemeOrder,
  schemeWarnings,
  stagePoints,
  start,
  whyNotUniform,
} from "../../theory/families/two-step.ts";
import { firstWidth, marchVariably } from "./variable-steps.ts";

const MOST_STAGES = 3;

const phi0: Option<number[] | "full"> = {
  label: "φ₀",
  help: 'The coefficients q₀, q₁, … of the free factor of φ₀; or "full", which spends that freedom on one more degree.',
  forms: [
    { type: "choice", values: ["full"] },
    { type: "numbers", ...COEFFICIENTS, minLength: 1, maxLength: MOST_STAGES },
  ],
  default: [1.5, -1],
};

function schemeOf({ points, phi0: q }: { points: number[]; phi0: number[] | "full" }): TwoStepScheme {
  const m = points.length;
  const nodes = nodesOf(points);
  const own = [1, ...points.map((_, j) => 2 + m + j)];
  return {
    points,
    basis: q === "full" ? lagrangeBasis(nodes) : completedBasis(points, [vanishingAtPoints(points, q)]),
    degree: q === "full" ? 2 * m + 1 : 2 * m,
    lagRule: lagRuleOf(points),
    increments: points.map((c) => ruleOnSome(nodes, own, c)),
    quadratureOrder: m + 2,
    isSequential: false,
  };
}

const isVariable = ({ tolerance }: { tolerance?: unknown }): boolean => tolerance !== undefined;

export const twoStepCollocation = defineMethod({
  id: "two-step-collocation",
  name: "Two-step collocation",
  family: "Multistep",
  idea: "Build each step's polynomial from the stages of the step before as well. One condition of interpolation is given up to gain A-stability, and the order holds up on stiff problems, where Radau collocation loses one.",
  formula:
    "P(t_n + sh) = \\varphi_0(s)\\,y_{n-1} + \\varphi_1(s)\\,y_n + \\sum_{j=1}^m \\chi_j(s)\\,Y_j^{[n]} + \\sum_{j=1}^m \\psi_j(s)\\,Y_j^{[n+1]}",
  orderInWords: "m + 2 with m points, over the whole interval.",
  papers: ["019", "020"],
  options: {
    steps: { ...steps, applies: (options) => !isVariable(options) } as typeof steps,
    points: stagePoints([0.9, 0.95], 1, MOST_STAGES),
    phi0,
    start,
    tolerance: real<number | undefined>(TOLERANCES, {
      label: "Tolerance",
      help: "The absolute error to aim for. If it is given, the method chooses its own steps.",
      default: undefined,
    }),
    initialStep: duration({
      label: "First step",
      help: "A hundredth of the domain unless given.",
      applies: isVariable,
    }),
    minStep: duration({
      label: "Least step",
      help: "A step this short is accepted whatever its error: a five-hundredth of the domain unless given. On stiff problems a shorter one does worse.",
      applies: isVariable,
    }),
  },
  presets: [
    { name: "TSAC2", options: { points: [0.9, 0.95], phi0: [1.5, -1] } },
    { name: "TSAC2, variable steps", options: { points: [0.9, 0.95], phi0: [1.5, -1], tolerance: 1e-6 } },
    { name: "TSAC4", options: { points: [2, 4], phi0: [1, -1] } },
    { name: "One stage", options: { points: [0.9], phi0: [0, 0.5] } },
  ],
  settle(options) {
    const { points, phi0: q } = options;
    const most = Math.max(2, points.length);
    checkPoints(points);
    checkPositive(options, ["initialStep", "minStep"]);
    if (q !== "full" && q.length > most) {
      throw optionError("phi0", `With these points, "phi0" has at most ${most} coefficients.`);
    }
    return options;
  },
  abscissae: ({ points }) => points,
  label: (options) =>
    `Two-step collocation, ${pointsInWords({ points: options.points, stages: options.points.length })}${options.phi0 === "full" ? ", full" : ""}${isVariable(options) ? ", variable steps" : ""}`,
  whyNotApplicable(problem, options) {
    if (!isVariable(options)) return whyNotUniform(problem, schemeOf(options), options);
    if (options.phi0 === "full")
      return 'The "full" basis leaves no value over to estimate the error with, so it takes no tolerance.';
    if (options.points.some((c) => c > 1))
      return "Variable steps need all points below 1. Clear the tolerance, or choose other points.";
    return whyNotTwoStep(
      problem,
      (1 - Math.min(...options.points, 1 / (options.points.length + 1))) * firstWidth(problem, options),
      0,
    );
  },
  preRunWarnings: (problem, options) => schemeWarnings(problem, schemeOf(options)),
  order: (problem, options, query) =>
    isVariable(options) ? undefined : schemeOrder(problem, schemeOf(options), query),
  solve: (problem, { tolerance, ...options }, budget) =>
    tolerance === undefined
      ? marchUniformly(problem, schemeOf(options), options, budget)
      : marchVariably(problem, schemeOf(options), { ...options, tolerance }, budget),
  stability: (options) =>
    isVariable(options)
      ? "With a tolerance it chooses its own steps, so it has no fixed recurrence. Clear the tolerance to see its region."
      : stabilityOf(schemeOf(options)),
});
