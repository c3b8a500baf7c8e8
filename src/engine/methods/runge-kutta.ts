/** Runge-Kutta methods for integral equations, with the classical sum over the past. */
import { defineMethod } from "../contract/method.ts";
import { whyNotSampling } from "../theory/applicability/runge-kutta.ts";
import { inWords, OPTIONS, ruleOf, settle, SHARED, solveBy } from "../theory/families/runge-kutta.ts";

export const rungeKutta = defineMethod({
  ...SHARED,
  id: "runge-kutta",
  name: "Runge-Kutta",
  idea: "Treat each step as a Runge-Kutta method treats a differential equation, and add up the past with the same weights. Every stage visits every earlier one, so the work grows like N².",
  formula:
    "Y_{n,i} = g(t_{n,i}) + h \\sum_{r<n} \\sum_j b_j\\, k(t_{n,i}, t_{r,j}, Y_{r,j}) + h \\sum_j a_{ij}\\, k(t_{n,i}, t_{n,j}, Y_{n,j})",
  options: OPTIONS,
  settle,
  label: (options) => `Runge-Kutta, ${inWords(options)}`,
  whyNotApplicable: (problem, options) => whyNotSampling(problem, ruleOf(options), options.steps),
  solve: (problem, options, budget) => solveBy(problem, options, { history: "samples" }, budget),
});
