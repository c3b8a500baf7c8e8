/** Gauss collocation for the first kind, with a degree that may change from step to step. */
import { defineMethod } from "../../contract/method.ts";
import { grading, guess, type Option, steps } from "../../contract/options.ts";
import { abscissae, quadrature } from "../../contract/points.ts";
import { StepwiseRule } from "../../history/point-rules.ts";
import { gradedMesh, locate } from "../../numerics/mesh.ts";
import { gaussLegendre } from "../../numerics/rules.ts";
import { standardForm } from "../../problem/standard-form.ts";
import { collocate, type Scheme } from "../../solvers/collocation/collocate.ts";
import { polynomialStepBasis } from "../../solvers/collocation/step-basis.ts";
import { collocationStability } from "../../stability/collocation.ts";
import { declining, NO_DELAYS, NO_SECOND_KIND } from "../../stability/description.ts";
import { collocationWarnings } from "../../theory/applicability/collocation-warnings.ts";
import { whyNotGrading } from "../../theory/applicability/quadrature-rule.ts";
import { collocationOrder } from "../../theory/orders/collocation.ts";
import { type Discretisation, discretisationOf } from "../../theory/orders/discretisation.ts";
import { LeastSquaresFallback } from "./least-squares-fallback.ts";

const ID = "hp-collocation";
const MOST_STAGES = 20;
const LONGEST_LIST = 1024;
const SMOOTH_KERNELS_ONLY = "Its Gauss rules are for smooth kernels, and this one is singular.";

type Stages = number | number[];

const stages: Option<Stages> = {
  label: "Stages",
  help: "The number of Gauss points on each step, or a list with one for each step. With more steps, each entry covers an equal share of them.",
  forms: [
    { type: "integer", min: 1, max: MOST_STAGES },
    { type: "numbers", min: 1, max: MOST_STAGES, minLength: 1, maxLength: LONGEST_LIST, integer: true },
  ],
  default: 5,
};

const ownRule: typeof quadrature = { ...quadrature, default: "collocation" };

const listOf = (options: { stages: Stages }): number[] => [options.stages].flat();
const gaussPoints = (count: number): readonly number[] => abscissae({ points: "gauss", stages: count });

/** The method as it would be with each of its stage counts on every step. */
const uniformOnes = (options: { stages: Stages; steps: number }): Discretisation[] =>
  [...new Set(listOf(options))].map((count) => ({
    ...discretisationOf(ID, { ...options, stages: count, points: "gauss" }),
    method: { id: ID, ...options },
  }));

export const hpCollocation = defineMethod({
  id: ID,
  name: "hp collocation",
  family: "Collocation",
  idea: "Collocate a first-kind equation, linear or not, at Gauss points, with Gauss rules for its integrals. Refine the steps, or raise the degree, on each step as it needs.",
  formula:
    "\\sum_{l<n} h_l \\sum_j w_j\\,k(t_{n,i}, t_{l,j}, U_{l,j}) + c_i h_n \\sum_j w_j\\,k(t_{n,i}, s_{ij}, u_n(s_{ij})) = f(t_{n,i})",
  orderInWords: "m with an odd number m of points, and m − 1 with an even one. On a fixed mesh, exponential in m.",
  papers: ["003"],
  options: { steps, stages, grading, quadrature: ownRule, guess },
  presets: [{ name: "Two long steps of high degree", options: { steps: 2, stages: 15 } }],
  settle: (options, given) =>
    Array.isArray(options.stages) && given.steps === undefined ? { ...options, steps: options.stages.length } : options,
  abscissae: (options) => gaussPoints(listOf(options)[0]),
  label(options) {
    const [least, most] = [Math.min(...listOf(options)), Math.max(...listOf(options))];
    return `hp collocation, ${least === most ? least : `${least} to ${most}`} Gauss point${most > 1 ? "s" : ""}`;
  },
  fitSteps(_, options) {
    const { length } = listOf(options);
    return length * Math.max(1, Math.round(options.steps / length));
  },
  whyNotApplicable(problem, options) {
    const form = standardForm(problem);
    if (problem.traits.kind !== "first")
      return "It takes only equations of the first kind, whose unknown stands under integrals alone.";
    if (typeof form === "string") return form;
    return problem.traits.singularity || problem.traits.singularAtStart ? SMOOTH_KERNELS_ONLY : whyNotGrading(options);
  },
  preRunWarnings: (problem, options) => collocationWarnings(problem, uniformOnes(options)[0]),
  order(problem, options, query) {
    const ofEach = uniformOnes(options).map((scheme) => collocationOrder(problem, scheme, query));
    return ofEach.reduce((worst, next) => worst && (!next || next.order < worst.order ? next : worst));
  },
  solve(problem, options, budget) {
    const counts = listOf(options);
    const mesh = gradedMesh(problem.length, options.steps, options.grading);
    const entryOf = (step: number): number => Math.floor((step * counts.length) / options.steps);
    const shapes = counts.map((count) => polynomialStepBasis(gaussPoints(count), problem.channels));
    const rules = counts.map((count) => gaussLegendre(count));
    const stepFrom = (origin: number): number => (origin === 0 ? 0 : locate(mesh, options.steps, origin) + 1);
    const own: Scheme["rule"] = () => new StepwiseRule((origin) => rules[entryOf(stepFrom(origin))]);
    const rule = options.quadrature === "collocation" ? own : undefined;
    const misses = new LeastSquaresFallback(problem);
    const solveStep: Scheme["solveStep"] = (collocator, guesses) =>
      guesses.solveStep(true) || (!collocator.linear && (guesses.solveStep() || misses.settle(collocator, guesses)));
    const shapeOf: Scheme["shapeOf"] = (step) => shapes[entryOf(step)];
    const run = collocate(problem, { mesh, shapeOf, rule, guess: options.guess, solveStep }, budget);
    return { ...run, warnings: [...misses.warnings(), ...run.warnings!] };
  },
  stability(options) {
    if (new Set(listOf(options)).size > 1)
      return "With stages that change from step to step there is no one recurrence.";
    const rule = options.quadrature === "accurate" ? "exact" : "collocation";
    return declining(collocationStability({ points: gaussPoints(listOf(options)[0]), quadrature: rule }), {
      basic: NO_SECOND_KIND,
      convolution: NO_SECOND_KIND,
      abel: NO_SECOND_KIND,
      "two-delay": NO_DELAYS,
      singular: SMOOTH_KERNELS_ONLY,
    });
  },
});
