/** Trying an equation out, before any method has run on it. */
import { unlessRefused } from "../errors.ts";
import type { PiecewiseSolution } from "../history/piecewise-solution.ts";
import { WorkBudget } from "../history/work-budget.ts";
import { familyPoints } from "../numerics/rules.ts";
import { GENERIC, type Term } from "../problem/normal/term.ts";
import type { Problem } from "../problem/problem.ts";
import { collocateAt } from "../solvers/collocation/collocate.ts";

/** A solution is read near its start from this many points, on a step of this share of the domain. */
const FIRST_STEP = { stages: 10, share: 1 / 64 };

/** A formula may have no value, and sampled data refuse to give one. */
export const hasValue = (f: () => number): boolean => unlessRefused(() => Number.isFinite(f()), false);

/** A term's integrand, with typical values of the unknowns. */
export function typicalIntegrand(term: Term): (t: number, s: number, lag?: number) => number {
  const values = term.probes.map(() => GENERIC);
  return (t, s, lag = t - s) => term.kernel(t, s, lag) * term.density(t, s, lag, values);
}

/** The integrand has no value at (t, s), and that is not for want of a suitable y. Rules that look beyond the diagonal ask. */
export function isUndefinedAt(term: Term, t: number, s: number): boolean {
  const integrand = term.separable ? term.kernel.bind(term) : typicalIntegrand(term);
  const hasValueAt = (place: number): boolean => hasValue(() => integrand(t, place, t - place));
  return !hasValueAt(s) && (s <= t || hasValueAt(GENERIC * t));
}

/** The solution on one short step, accurately. */
export function firstPiece(problem: Problem): PiecewiseSolution {
  const mesh = Float64Array.of(0, FIRST_STEP.share * problem.length);
  return collocateAt(problem, { mesh, points: familyPoints("radau", FIRST_STEP.stages) }, new WorkBudget()).curve;
}
