/** Multiple shooting for second-order integro-differential equations with boundary conditions. */
import type { Expectation } from "../../contract/description.ts";
import { defineMethod, type OrderQuery } from "../../contract/method.ts";
import { choice, integer, steps } from "../../contract/options.ts";
import type { Run } from "../../contract/run.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { isUnbounded } from "../../numerics/quadrature/ends.ts";
import type { Term } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { ONE } from "../../problem/tree/node.ts";
import { stoppedWarning } from "../../solvers/failures.ts";
import { zigzagWarnings } from "../../solvers/instability-checks.ts";
import { factored, variantOf } from "../../solvers/quadrature/factors.ts";
import { gridOf } from "../../solvers/quadrature/mesh-values.ts";
import { momentWarnings } from "../../solvers/quadrature/stencil-weights.ts";
import { whyNotCollocation } from "../../theory/applicability/classes.ts";
import { breaksOf } from "../../theory/breaks/breaks.ts";
import { remedyByGrading, roughStartReason } from "../../theory/orders/orders.ts";
import { MilneSimpson } from "./milne-simpson.ts";
import { shoot } from "./multiple-shooting.ts";
import { isSmooth, shootingWeights } from "./shooting-weights.ts";

interface Settings {
  steps: number;
  segments: number;
  quadrature: string;
}

const ORDER = 4;

function whyNotApplicable(problem: Problem, options: Settings): string | undefined {
  const { traits, channels, terms, equations, conditions } = problem;
  if (traits.fractional || channels.orders.some((order) => order !== 2)) {
    return "It takes only equations for the second derivative of each unknown.";
  }
  if (traits.kind !== "second" || traits.cordial)
    return "It needs an equation that can be solved for the second derivative everywhere.";
  if (!terms.every((term) => term.isVolterra))
    return "It takes only integrals from the left end up to the variable: no Fredholm term and no delay.";
  if ([equations, ...terms].some(({ probes }) => probes.some(({ time }) => time))) {
    return "It takes no values of the unknown at other times, such as a delay.";
  }
  if (conditions.equations!.terms.length > 0) return "It takes conditions at points, and none on an integral.";
  const isInfinite = ({ start, diagonal }: Term): boolean => [start, diagonal].some(isUnbounded);
  if (factored(problem).some(({ term }) => !isSmooth(term) && isInfinite(variantOf(problem, term, { kernel: ONE })))) {
    return "The singular factor of the integrand involves the unknown, so it cannot be integrated beforehand.";
  }
  const fewest = 2 * (conditions.areInitial ? 1 : options.segments);
  if (options.steps < fewest)
    return `Each segment needs two steps. Take at least ${fewest} steps${fewest > 2 ? ", or fewer segments" : ""}.`;
  return whyNotCollocation(problem, [1]);
}

function order(problem: Problem, _: Settings, { roughness }: OrderQuery): Expectation | undefined {
  const { terms } = problem;
  if (breaksOf(problem).length > 0 || terms.some((term) => term.hasBreaks)) return undefined;
  const power = Math.min(0, ...terms.flatMap(({ start, diagonal }) => [start.power, diagonal.power]));
  const smooth = ORDER + power;
  // Simpson's rule integrates y″, which is two powers rougher than y.
  if (roughness - 1 >= smooth) return { order: smooth };
  if (!(roughness > 2)) return undefined;
  const options = { stages: ORDER, grading: Math.ceil(ORDER / (roughness - 1)) };
  return { order: roughness - 1, orderReduction: remedyByGrading(smooth, roughStartReason(roughness), options) };
}

function solve(problem: Problem, options: Settings, budget: WorkBudget): Run {
  const grid = gridOf(problem, options.steps, budget);
  const { terms, tables } = shootingWeights(problem, options.quadrature, grid);
  const marcher = new MilneSimpson(problem, grid, terms);
  const { areInitial, initialValues } = problem.conditions;
  marcher.nodes.values.set(initialValues);
  const warnings = areInitial ? [] : shoot(problem, grid, marcher, options.segments);
  const last = areInitial ? marcher.segment(0, options.steps) : options.steps;
  if (last < options.steps) warnings.push(stoppedWarning(problem, grid.mesh[last], marcher.nodes));
  const curve = marcher.curveTo(last);
  const advice = `Under strong damping Simpson's rule needs more ${areInitial ? "steps, or fails outright" : "segments"}.`;
  return {
    curve,
    warnings: [
      ...warnings,
      ...momentWarnings(tables),
      ...zigzagWarnings(problem, curve.mesh, marcher.nodes.values, advice),
    ],
    drawAs: "markers",
  };
}

export const shooting = defineMethod({
  id: "shooting",
  name: "Multiple shooting",
  family: "Delays and boundary values",
  idea: "Guess the value and the slope at the start of each segment, march with Simpson's rule, and correct the guesses by Newton's method until the segments join and the boundary conditions hold. With initial conditions one march is enough.",
  formula:
    "y_n = y_{n-2} + \\tfrac{h}{3}(u_{n-2} + 4u_{n-1} + u_n), \\quad u_n = u_{n-2} + \\tfrac{h}{3}(F_{n-2} + 4F_{n-1} + F_n), \\quad F_n = f\\Bigl(t_n, y_n, \\sum_i W_{n,i}\\,G(t_i, y_i)\\Bigr)",
  orderInWords: "4, or 4 − α if the kernel has a singular factor of power −α.",
  papers: ["002"],
  options: {
    steps,
    segments: integer<number>(1, 1000, {
      label: "Segments",
      help: "The pieces that are each shot from their own start. More of them tame a solution that is sensitive to its aim.",
      default: 2,
    }),
    quadrature: choice(["gregory", "product"], {
      label: "Quadrature",
      help: "Gregory's rule for the smooth summands of the kernel and product Simpson for the singular ones, or product Simpson for all.",
      default: "gregory",
    }),
  },
  presets: [
    { name: "Simple shooting", options: { segments: 1 } },
    { name: "Two segments", options: { segments: 2 } },
    { name: "Eight segments, product weights", options: { segments: 8, quadrature: "product" } },
  ],
  label: ({ segments, quadrature }) =>
    `Shooting, ${segments} segment${segments === 1 ? "" : "s"}${quadrature === "product" ? ", product weights" : ""}`,
  whyNotApplicable,
  order,
  solve,
  stability: () => "Shooting solves second-order equations, and the test equations have no derivative.",
});
