/** One constant on each step, which satisfies the equation at the fraction θ of it. */
import { defineMethod } from "../contract/method.ts";
import { choice, grading, real, steps } from "../contract/options.ts";
import { ruleOn } from "../contract/points.ts";
import { gradedMesh } from "../numerics/mesh.ts";
import type { Tableau } from "../numerics/rules.ts";
import { shown } from "../problem/source.ts";
import { collocateAt } from "../solvers/collocation/collocate.ts";
import { solveRungeKutta } from "../solvers/runge-kutta/solve.ts";
import { pouzetRule } from "../solvers/runge-kutta/stage-rule.ts";
import { collocationStability } from "../stability/collocation.ts";
import { declining, SECOND_KIND } from "../stability/description.ts";
import { SMOOTH_SECOND_KIND_ONLY, tableauStability } from "../stability/runge-kutta.ts";
import { whyNotSecondKind } from "../theory/applicability/classes.ts";
import { whyNotSampling } from "../theory/applicability/runge-kutta.ts";
import { isIrregular, roughOrder } from "../theory/orders/orders.ts";
import { lagPower } from "../theory/powers.ts";

const tableauAt = (theta: number): Tableau => ({ c: [theta], a: [[theta]], b: [1] });

export const theta = defineMethod({
  id: "theta",
  name: "θ-method",
  family: "Runge-Kutta and fast methods",
  idea: "Take a constant on each step, and make it satisfy the equation at the fraction θ of the step. Simple as it is, it settles into the same periodic rhythm as the epidemic models it was studied on.",
  formula:
    "y_{n+1} = g(t_*) + \\sum_{r<n} \\int_{t_r}^{t_{r+1}} k(t_*, s, y_{r+1})\\,ds + \\int_{t_n}^{t_*} k(t_*, s, y_{n+1})\\,ds, \\quad t_* = t_n + \\theta h",
  orderInWords: "1. With θ = 1/2 it is 2 at the middle of each step.",
  papers: ["011"],
  options: {
    steps,
    theta: real<number>(
      { min: 0, max: 1 },
      { label: "θ", help: "Where on each step the equation holds: 0 is explicit, and 1 fully implicit.", default: 0.5 },
    ),
    quadrature: choice(["accurate", "collocation", "pouzet"], {
      label: "Quadrature",
      help: "Integrals to rounding error, or by one point on each step. On the step in hand that point is at θ², or at θ for Pouzet's rule.",
      default: "accurate",
    }),
    grading,
  },
  presets: [
    { name: "Explicit Euler", options: { theta: 0 } },
    { name: "Midpoint", options: { theta: 0.5 } },
    { name: "Implicit Euler", options: { theta: 1 } },
  ],
  abscissae: (options) => [options.theta],
  label: (options) =>
    `θ-method, θ = ${shown(options.theta)}${{ accurate: "", collocation: ", one-point rule", pouzet: ", Pouzet" }[options.quadrature]}`,
  whyNotApplicable: (problem, options) =>
    options.quadrature === "accurate"
      ? whyNotSecondKind(problem, [])
      : whyNotSampling(problem, pouzetRule(tableauAt(options.theta), false), options.steps),
  order(problem, options, query) {
    if (isIrregular(problem)) return undefined;
    const textbook = options.theta === 0.5 && query.measure === "collocation" ? 2 : 1;
    const limit = lagPower(problem) + (options.quadrature === "accurate" ? 2 : 1);
    const measure = query.measure === "nodes" && options.theta < 1 ? "sup" : query.measure;
    return roughOrder(problem, textbook, { ...query, measure, roughness: query.roughness * options.grading }, 1, limit);
  },
  solve(problem, options, budget) {
    const mesh = gradedMesh(problem.length, options.steps, options.grading);

    const rule = options.quadrature === "collocation" ? ruleOn([options.theta]) : undefined;
    const run =
      options.quadrature === "pouzet"
        ? solveRungeKutta(problem, { rule: pouzetRule(tableauAt(options.theta), false), mesh }, budget)
        : collocateAt(problem, { mesh, points: [options.theta], rule }, budget);
    return { ...run, drawAs: "steps" };
  },
  stability(options) {
    if (options.quadrature === "pouzet") return tableauStability(tableauAt(options.theta));
    const isAccurate = options.quadrature === "accurate";
    return declining(
      collocationStability({ points: [options.theta], quadrature: isAccurate ? "exact" : "collocation" }),
      isAccurate ? SECOND_KIND : SMOOTH_SECOND_KIND_ONLY,
    );
  },
});
