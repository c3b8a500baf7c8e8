/** Two-step methods take the kernel beyond the diagonal, and with points above 1 the whole equation beyond the domain. */
import { isSingular } from "../../numerics/quadrature/ends.ts";
import type { Term } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { type StandardForm, standardForm } from "../../problem/standard-form.ts";
import { scale, subtract } from "../../problem/tree/algebra.ts";
import { isZero, LAG, S, T } from "../../problem/tree/node.ts";
import { switchesOf } from "../../problem/tree/nonsmooth-points.ts";
import { substitute } from "../../problem/tree/rewrite.ts";
import { hasValue, isUndefinedAt } from "../probing.ts";
import { whyNotSecondKind } from "./classes.ts";

/** The places at which the equation is tried: along the domain, and across each stretch that lies beyond. */
const TRIED = { along: 16, across: 8 };
/** A switch this near the end of the domain, as a share of it, is at the end. */
const AT_THE_END = 1e-12;

const shares = (count: number): number[] => Array.from({ length: count }, (_, k) => (k + 1) / count);

function isRoughOnDiagonal({ diagonal, trees }: Term): boolean {
  const factors = [trees.kernel, trees.density].map((tree) => substitute(tree, [LAG, subtract(T, S)]));
  const hasKink = switchesOf(factors, S).some((node) => isZero(substitute(node, [S, T])));
  return isSingular(diagonal) || hasKink;
}

function continuesTo(problem: Problem, end: number): boolean {
  const { length } = problem;
  const { forcing, trees } = standardForm(problem) as StandardForm;
  const integrands = trees.integrands.map((tree) => substitute(tree, [LAG, subtract(T, S)]));
  // Along the diagonal s passes the end, and along s = 0 the lag does.
  const rays = [1, 0].flatMap((slope) => integrands.map((tree) => substitute(tree, [S, scale(slope, T)])));
  const isDefined = (t: number): boolean =>
    forcing.every((g) => hasValue(() => g(t))) &&
    [AT_THE_END, 1 - AT_THE_END].every((share) => problem.terms.every((term) => !isUndefinedAt(term, t, share * t)));
  return (
    shares(TRIED.across).every((share) => isDefined(length + share * (end - length))) &&
    problem.pointsOf("breaks", [...trees.forcing, ...rays], T, length * (1 - AT_THE_END), end).length === 0
  );
}

/** `ahead` is how far s passes t, and `beyond` how far t passes the end of the domain. */
export function whyNotTwoStep(problem: Problem, ahead: number, beyond: number): string | undefined {
  const { terms, length } = problem;
  const declined = whyNotSecondKind(problem, []);
  if (declined) return declined;
  if (terms.some(isRoughOnDiagonal)) {
    return "It samples the kernel on both sides of the diagonal, and this kernel is singular or has a kink there.";
  }
  if (problem.traits.singularAtStart) {
    return "The integrand is infinite at the start, where this method samples it.";
  }
  if (beyond > 0 && !continuesTo(problem, length + beyond)) {
    return `Its stages reach ${problem.place(length + beyond)}, beyond the domain, and the equation does not continue smoothly that far. Take more steps, a shorter interval or points below 1.`;
  }
  const failsAhead = (s: number): boolean =>
    shares(TRIED.across).some((share) => terms.some((term) => isUndefinedAt(term, s - share * ahead, s)));
  if (ahead > 0 && shares(TRIED.along).some((share) => failsAhead(ahead + share * (length + beyond - ahead)))) {
    return "It samples the kernel a little beyond the diagonal, and this kernel has no value there.";
  }
  return undefined;
}
