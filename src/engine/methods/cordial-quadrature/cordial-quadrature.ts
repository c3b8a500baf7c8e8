/** Quadrature of the known solution of the simplest cordial equation. No equation is solved. */
import type { Expectation } from "../../contract/description.ts";
import { defineMethod, type OrderQuery } from "../../contract/method.ts";
import { integer, type Option, steps } from "../../contract/options.ts";
import type { Run } from "../../contract/run.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { gradedMesh } from "../../numerics/mesh.ts";
import { probeEnd } from "../../numerics/quadrature/ends.ts";
import type { Problem } from "../../problem/problem.ts";
import { shown } from "../../problem/source.ts";
import { stoppedWarning } from "../../solvers/failures.ts";
import { nonUniquenessWarning } from "../../theory/start/non-uniqueness.ts";
import { type CordialForm, cordialForm } from "./cordial-form.ts";
import { SolutionFormula } from "./solution-formula.ts";

interface Settings {
  steps: number;
  stages: number;
  grading: number | "auto";
}

const MOST_GRADING = 10_000;
/** The shares of the domain between which the slope of log |g| is taken. A logarithm in g then adds some grading. */
const SLOPE_BETWEEN = [1e-6, 1e-4];
/** That slope is off by about the larger share, so an order this near the full one is the full one. */
const NEARLY_FULL = 0.99;
/** The data are checked at this many times before any value is asked for. */
const CHECKED_TIMES = 1024;
/** The rules that a plot of the whole curve takes. */
const RULES_PER_CURVE = 200;

const grading: Option<Settings["grading"]> = {
  label: "Grading",
  help: "The exponent q of the panels' ends (i/N)^q. The automatic one is the least that gives the full order.",
  forms: [
    { type: "choice", values: ["auto"] },
    { type: "number", min: 1, max: MOST_GRADING, slider: [1, 40] },
  ],
  default: "auto",
};

const formOf = (problem: Problem): CordialForm => cordialForm(problem) as CordialForm;

function gradingOf(problem: Problem, options: Settings): number {
  if (options.grading !== "auto") return options.grading;
  const { nu, sigma, forcings } = formOf(problem);
  const [low, high] = SLOPE_BETWEEN;
  const slopes = forcings.map(
    ({ varying }) =>
      Math.log(Math.abs(varying(high * problem.length) / varying(low * problem.length))) / Math.log(high / low),
  );
  const estimate = nu + Math.min(...slopes.filter(Number.isFinite));
  return Math.min(MOST_GRADING, Math.max(1, (2 * options.stages) / (estimate > 0 ? Math.min(estimate, sigma) : sigma)));
}

/** The σ for which the first part of the integrand that is not smooth starts like x^(σ−1). */
function roughPower(problem: Problem, roughness: number): number {
  const { nu, sigma, forcings } = formOf(problem);
  if (!Number.isInteger(sigma)) return sigma;
  const ends = forcings.map(({ varying }) => probeEnd((t) => t ** (nu - 1) * varying(t), problem.length));
  if (ends.some(({ logarithmic }) => logarithmic)) return sigma;
  if (ends.every(({ rough }) => !rough)) return Infinity;
  return Number.isInteger(nu) && roughness < Infinity ? nu + roughness : sigma;
}

function order(problem: Problem, options: Settings, { roughness }: OrderQuery): Expectation | undefined {
  const trees = formOf(problem).forcings.map(({ tree }) => tree);
  if (problem.pointsOf("breaks", trees).length > 0) return undefined;
  const textbook = 2 * options.stages;
  const sigma = roughPower(problem, roughness);
  const graded = gradingOf(problem, options) * sigma;
  if (graded >= NEARLY_FULL * textbook) return { order: textbook };
  const reason = `The integrand starts like a power ${shown(sigma - 1)}, so the full order needs a grading of ${shown(textbook / sigma)}.`;
  const method = { id: "cordial-quadrature", stages: options.stages, grading: "auto" };
  return {
    order: graded,
    orderReduction: { textbook, reason, remedy: { label: "Grade the panels automatically", method } },
  };
}

function preRunWarnings(problem: Problem, options: Settings): string[] {
  const { nu } = formOf(problem);
  const exponent = gradingOf(problem, options);
  const tooFew = `There are fewer panels than the grading, ${shown(exponent)}, so the last ones are very wide and the result may be far off. Take many more steps than that.`;
  return [
    ...(nu <= 0 ? [nonUniquenessWarning(problem, Math.abs(nu))] : []),
    ...(options.steps < exponent ? [tooFew] : []),
  ];
}

function solve(problem: Problem, options: Settings, budget: WorkBudget): Run {
  const { steps, stages } = options;
  const form = formOf(problem);
  const rule = { steps, stages, grading: gradingOf(problem, options) };
  const work = steps * stages * form.forcings.length;
  budget.expect(RULES_PER_CURVE * work);
  budget.count(work);
  const formulas = form.forcings.map((forcing) => new SolutionFormula(form, forcing, rule, problem.length));
  const mesh = gradedMesh(problem.length, steps);
  const undefinedAt = gradedMesh(problem.length, CHECKED_TIMES).find(
    (t) => t > 0 && form.forcings.some(({ at }) => !Number.isFinite(at(t))),
  );
  const known = (undefinedAt ?? Infinity) - problem.length / CHECKED_TIMES;
  let last = mesh.findLastIndex((t) => t <= known);
  while (last > 0 && formulas.some((formula) => !Number.isFinite(formula.at(mesh[last])))) last >>= 1;
  const overflow = "The rule's sum has no finite value beyond that.";
  return {
    warnings: last < steps ? [stoppedWarning(problem, mesh[last], { linear: true, undefinedAt }, overflow)] : [],
    curve: { mesh: mesh.subarray(0, last + 1), valueIn: (_, component, t) => formulas[component].at(t) },
    remarks: options.grading === "auto" ? [`The grading is ${shown(rule.grading)}.`] : [],
  };
}

export const cordialQuadrature = defineMethod({
  id: "cordial-quadrature",
  name: "Quadrature of the cordial solution",
  family: "Third kind and cordial",
  idea: "For the kernel λ s^(μ−1) t^(−μ) the solution is known as an integral of the forcing term. Take that integral by Gauss rules on panels that crowd toward its singular end.",
  formula:
    "y(t) = g(t) + \\lambda \\int_0^1 x^{\\mu-\\lambda-1} g(xt)\\,dx, \\quad \\text{on panels that end at } (i/N)^q",
  orderInWords: "min(2m, qσ) with m points on each panel, if the integrand starts like x^(σ−1).",
  papers: ["010"],
  options: {
    steps: { ...steps, help: "The number of panels in the rule for each value." },
    stages: integer<number>(1, 12, { label: "Gauss points", help: "The points on each panel.", default: 3 }),
    grading,
  },
  presets: [
    { name: "Three points, graded", options: { stages: 3 } },
    { name: "Five points, graded", options: { stages: 5 } },
    { name: "Uniform panels", options: { stages: 3, grading: 1 } },
  ],
  label: ({ stages, grading }) =>
    `Cordial quadrature, ${stages} point${stages === 1 ? "" : "s"}${grading === "auto" ? "" : `, grading ${shown(grading)}`}`,
  whyNotApplicable(problem) {
    const form = cordialForm(problem);
    return typeof form === "string" ? form : undefined;
  },
  preRunWarnings,
  order,
  solve,
  stability: () => "The method evaluates a formula at each time separately, so it has no recurrence.",
});
