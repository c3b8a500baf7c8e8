/** Fully discretised collocation that chooses its steps to meet a tolerance. */
import { defineMethod } from "../../contract/method.ts";
import { choice, flag, optionError, real } from "../../contract/options.ts";
import { abscissae, pointsInWords, ruleOn, stages } from "../../contract/points.ts";
import { timeAt } from "../../numerics/mesh.ts";
import type { Problem } from "../../problem/problem.ts";
import { iterated } from "../../solvers/collocation/iterated.ts";
import { checkPositive, duration, TOLERANCES } from "../../solvers/runge-kutta/controller.ts";
import { whyNotSecondKind } from "../../theory/applicability/classes.ts";
import { breaksOf } from "../../theory/breaks/breaks.ts";
import { isIrregular } from "../../theory/orders/orders.ts";
import { lagPower } from "../../theory/powers.ts";
import { type AdaptiveOptions, marchAdaptively } from "./controlled-steps.ts";
import { isByIteration } from "./error-control.ts";

function preRunWarnings(problem: Problem, options: AdaptiveOptions): string[] {
  const [first] = breaksOf(problem);
  const found = [
    first
      ? `The data are not smooth at ${problem.place(first.time)}. The error estimate can miss that, and then the error is far above the tolerance.`
      : isIrregular(problem) &&
        "The kernel is not smooth, and the error estimate assumes that it is, so the error may be far above the tolerance.",
    isByIteration(options)
      ? !options.polynomialTest &&
        "Without the polynomial test the estimate cannot see the error of the quadrature, which may be far above the tolerance."
      : options.control === "local" &&
        !options.uniform &&
        "Local control alone does not watch what a step adds to later integrals, so the error may be far above the tolerance.",
  ];
  return found.filter((caution) => typeof caution === "string");
}

export const adaptiveCollocation = defineMethod({
  id: "adaptive-collocation",
  name: "Adaptive collocation",
  family: "Collocation",
  idea: "Compare each collocation step with a better one, the iterated solution or a step with more points, and let the difference choose the length of the next. The tolerance is an aim, not a guarantee.",
  formula:
    "r = \\frac{|\\tilde u_{n+1} - u_{n+1}|}{\\mathrm{tol} \\cdot \\max(1, |u_{n+1}|)}, \\quad \\text{accept if } r \\le 1, \\quad h \\leftarrow 0.9\\,h\\,r^{-1/q}",
  orderInWords:
    "None in h. The steps grow like tolerance^(−1/q), where q is the order at the nodes, or m for Gauss points under global control.",
  papers: ["012"],
  options: {
    tolerance: real<number>(TOLERANCES, {
      label: "Tolerance",
      help: "The error to aim for at the mesh points: relative where the solution is above 1, and absolute below.",
      default: 1e-7,
    }),
    stages: stages(6, 2, 10),
    points: choice(["gauss", "gauss-end", "lobatto", "radau"], {
      label: "Points",
      help: "The family of collocation points.",
      default: "gauss",
    }),
    control: choice(["global", "local"], {
      label: "Error control",
      help: "Estimate the whole error at each mesh point, or only what each step adds.",
      default: "global",
    }),
    iterated: flag({
      label: "Iterated",
      help: "Give the iterated solution. The mesh is the same.",
      default: true,
      applies: ({ points }) => points === "gauss",
    }),
    polynomialTest: flag({
      label: "Polynomial test",
      help: "Check on half of each step that the estimate is sound, and change to local control if it is not.",
      default: true,
      applies: isByIteration,
    }),
    uniform: flag({
      label: "Uniform control",
      help: "Also limit the error that each step adds to the integral at later check points.",
      default: true,
      applies: (options) => !isByIteration(options),
    }),
    relax: flag({
      label: "Relax",
      help: "Where the least step misses the tolerance, loosen the tolerance fourfold and go on, and do not stop.",
      default: true,
    }),
    initialStep: duration({ label: "First step", help: "The first step to try: a tenth of the domain unless given." }),
    minStep: duration({ label: "Least step", help: "A hundred-thousandth of the domain unless given." }),
    maxStep: duration({ label: "Longest step", help: "A fifth of the domain unless given." }),
    checkSpacing: duration({
      label: "Check spacing",
      help: "The distance between the check points of uniform control: a tenth of the domain unless given.",
      applies: (options) => Boolean(isByIteration(options) ? options.polynomialTest : options.uniform),
    }),
  },
  presets: [
    { name: "Gauss, iterated", options: { points: "gauss", control: "global" } },
    { name: "Radau, global control", options: { points: "radau", control: "global" } },
    { name: "Lobatto, local control", options: { points: "lobatto", control: "local" } },
  ],
  settle(options) {
    checkPositive(options, ["initialStep", "minStep", "maxStep", "checkSpacing"]);
    if ((options.minStep ?? 0) > (options.maxStep ?? Infinity)) {
      throw optionError("minStep", 'The option "minStep" must not be more than "maxStep".');
    }
    return options;
  },
  abscissae,
  label: (options) => `Adaptive collocation, ${pointsInWords(options)}, ${options.control} control`,
  whyNotApplicable: (problem, options) =>
    whyNotSecondKind(problem, abscissae(options)) ??
    (problem.traits.singularity || lagPower(problem) < Infinity
      ? "The kernel is singular on the diagonal, and this method's quadrature and step formula need a smooth one."
      : undefined),
  preRunWarnings,
  solve(problem, options, budget) {
    const points = abscissae(options);
    const { pieces, warnings, remarks } = marchAdaptively(problem, options, budget);
    return {
      curve: options.iterated && options.points === "gauss" ? iterated(pieces, { rule: ruleOn(points) }) : pieces,
      warnings,
      remarks,
      collocationPoints: (step) => points.map((c) => timeAt(pieces.times, step, c)),
    };
  },
  stability: () =>
    'It chooses its own steps, so it has no fixed recurrence. Each step is one of collocation with the "collocation" quadrature.',
});
