/** What the Runge-Kutta and fast methods cannot take. */
import { VolterraError } from "../../errors.ts";
import { GENERIC, type Term } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { standardForm } from "../../problem/standard-form.ts";
import type { HistoryValues } from "./history-options.ts";
import type { StageRule } from "./stage-rule.ts";

export function secondKindDeclines(problem: Problem, points: readonly number[]): string | undefined {
  const form = standardForm(problem);
  if (typeof form === "string") return form;
  if (problem.traits.kind !== "second") return "It takes only equations of the second kind.";
  if (problem.traits.cordial) return "It takes no cordial integral, which does not vanish at the start.";
  if (points.includes(0) && problem.terms.some(({ start }) => start.power < 0 || start.logarithmic)) {
    return "The integrand is infinite at the start, where this method has a stage. Choose points without 0.";
  }
  return undefined;
}

export const startCautions = ({ traits }: Problem): string[] =>
  traits.singularAtStart
    ? [
        "The integrand is infinite at the start, and this method only samples it, so it converges very slowly. Collocation integrates it instead.",
      ]
    : [];

/** A formula may have no value there, and sampled data refuse to give one. */
export function isDefinedAhead(term: Term, t: number, ahead: number): boolean {
  const values = term.probes.map(() => GENERIC);
  const at = (lag: number): number =>
    term.kernel(t, t - lag, lag) * (term.separable ? 1 : term.density(t, t - lag, lag, values));
  try {
    return Number.isFinite(at(-ahead)) || !Number.isFinite(at(ahead));
  } catch (error) {
    if (error instanceof VolterraError) return false;
    throw error;
  }
}

/** For a rule that samples the kernel. */
export function samplingDeclines(problem: Problem, rule: StageRule, steps: number): string | undefined {
  const declined = secondKindDeclines(problem, rule.c);
  if (declined) return declined;
  if (problem.traits.singularity) {
    return "The kernel is unbounded on the diagonal, and this method samples it there or next to it. Collocation integrates it instead.";
  }
  const ahead = Math.max(0, ...rule.samples.map(({ target, fraction }) => fraction - rule.targets[target]));
  const t = GENERIC * problem.length;
  const distance = ahead * Math.min(problem.length / steps, problem.length - t);
  if (ahead === 0 || problem.terms.every((term) => isDefinedAhead(term, t, distance))) return undefined;
  return 'This rule samples the kernel just beyond the upper limit, where it is not defined. The "de-hoog-weiss" variant does not.';
}

export function fastDeclines(problem: Problem, options: HistoryValues & { grading: number }): string | undefined {
  if (!problem.terms.every((term) => term.convolution)) {
    return "A fast method needs a convolution: an integrand that is a sum of terms k(t − s) g(s, y(s)).";
  }
  if (options.grading !== 1) return "A fast method needs a uniform mesh, so that its weights depend on the lag alone.";
  if (options.history === "talbot" && !problem.syntax.transform) {
    return 'The contours need the Laplace transform of the kernel. Add it to the problem, or choose the "fft" history.';
  }
  return undefined;
}
