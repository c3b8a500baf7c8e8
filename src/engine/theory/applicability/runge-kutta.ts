/** What the Runge-Kutta and fast methods cannot take. */
import { GENERIC } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import type { HistoryValues } from "../../solvers/runge-kutta/history-options.ts";
import type { StageRule } from "../../solvers/runge-kutta/stage-rule.ts";
import { isUndefinedAt } from "../probing.ts";
import { whyNotSecondKind } from "./classes.ts";

export const startWarnings = ({ traits }: Problem): string[] =>
  traits.singularAtStart
    ? [
        "The integrand is infinite at the start, and this method only samples it, so it converges very slowly. Collocation integrates it instead.",
      ]
    : [];

/** For a rule that samples the kernel. */
export function whyNotSampling(problem: Problem, rule: StageRule, steps: number): string | undefined {
  const declined = whyNotSecondKind(problem, rule.c);
  if (declined) return declined;
  if (problem.traits.singularity) {
    return "The kernel is unbounded on the diagonal, and this method samples it there or next to it. Collocation integrates it instead.";
  }
  const ahead = Math.max(0, ...rule.samples.map(({ target, fraction }) => fraction - rule.targets[target]));
  const t = GENERIC * problem.length;
  const distance = ahead * Math.min(problem.length / steps, problem.length - t);
  if (ahead === 0 || !problem.terms.some((term) => isUndefinedAt(term, t, t + distance))) return undefined;
  return 'This rule samples the kernel just beyond the upper limit, where it is not defined. The "de-hoog-weiss" variant does not.';
}

export function whyNotFast(problem: Problem, options: HistoryValues & { grading: number }): string | undefined {
  if (!problem.terms.every((term) => term.convolution)) {
    return "A fast method needs a convolution: an integrand that is a sum of terms k(t − s) g(s, y(s)).";
  }
  if (options.grading !== 1) return "A fast method needs a uniform mesh, so that its weights depend on the lag alone.";
  if (options.history === "talbot" && !problem.syntax.transform) {
    return 'The contours need the Laplace transform of the kernel. Add it to the problem, or choose the "fft" history.';
  }
  return undefined;
}
