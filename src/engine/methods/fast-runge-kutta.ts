/** Runge-Kutta methods for convolutions, with a fast sum over the past. */
import { defineMethod } from "../contract/method.ts";
import { HISTORY_NAMES, historyOptions, settleHistory, uniformOnly } from "../solvers/runge-kutta/history-options.ts";
import { whyNotFast, whyNotSampling } from "../theory/applicability/runge-kutta.ts";
import { inWords, OPTIONS, ruleOf, settle, SHARED, solveBy } from "../theory/families/runge-kutta.ts";

const FAST_OPTIONS = { ...OPTIONS, grading: uniformOnly, ...historyOptions };

export const fastRungeKutta = defineMethod<typeof FAST_OPTIONS>({
  ...SHARED,
  id: "fast-runge-kutta",
  name: "Fast Runge-Kutta",
  idea: "For a convolution on a uniform mesh, the Runge-Kutta weights depend on the lag alone. The same sums can then be had by FFT, or from the kernel's Laplace transform, in little more than N log N work.",
  formula:
    "F_{n,i} = g(t_{n,i}) + \\sum_{r<n} \\sum_j W_{n-r}^{ij}\\, G(Y_{r,j}), \\quad W_d^{ij} = h\\, b_j\\, k\\bigl((d + c_i - c_j)h\\bigr)",
  options: FAST_OPTIONS,
  settle: (options, given) => settleHistory(settle(options, given)),
  label: (options) => `Fast Runge-Kutta (${HISTORY_NAMES[options.history]}), ${inWords(options)}`,
  whyNotApplicable: (problem, options) =>
    whyNotSampling(problem, ruleOf(options), options.steps) ?? whyNotFast(problem, options),
  solve: (problem, options, budget) => solveBy(problem, options, options, budget),
});
