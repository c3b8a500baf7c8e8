/** For rules that take the integrand a little beyond s = t. */
import { memoizeWeak } from "../../numerics/memoize.ts";
import { integralSlot } from "../../problem/normal/equations.ts";
import { Problem } from "../../problem/problem.ts";
import { asPower, call, integral, raise, subtract, times } from "../../problem/tree/algebra.ts";
import { dependsOn, isZero, LAG, type Node, S, T, ZERO } from "../../problem/tree/node.ts";
import { replace, substitute } from "../../problem/tree/rewrite.ts";
import { isUndefinedAt } from "../probing.ts";

/** The times at which the kernel is tried beyond the diagonal, spread over the domain. */
const TRIED = 32;

/** A fractional power of something that vanishes on the diagonal becomes that power of its modulus. */
function mirrored(kernel: Node): Node {
  return replace(kernel, (node) => {
    const [base, power] = asPower(node);
    const isRoot = !Number.isInteger(power) && dependsOn(base, S) && isZero(substitute(base, [S, T]));
    return isRoot ? raise(call("abs", base), power) : undefined;
  });
}

/** The same problem, with its factors (t − s)^p continued as |t − s|^p. It must have a standard form. */
export const continued = memoizeWeak((problem: Problem): Problem => {
  const { equations, terms, source, system } = problem;
  if (terms.every(({ diagonal }) => diagonal.power === 0)) return problem;
  const integrals = new Map(
    terms.map(({ trees }, k) => {
      const integrand = substitute(times(trees.kernel, trees.density), [LAG, subtract(T, S)]);
      return [integralSlot(k).id, integral(S, mirrored(integrand), ZERO, T)];
    }),
  );
  const trees = equations.trees.map((tree) => replace(tree, ({ id }) => integrals.get(id)));
  return new Problem(source, { equations: trees, conditions: system.conditions });
});

/** Why the integrand cannot be taken where a rule on these points of the whole step needs it. */
export function whyNotBeyondDiagonal(problem: Problem, points: readonly number[], steps: number): string | undefined {
  const width = problem.length / steps;
  const [from, to] = [points[0], points[points.length - 1]];
  for (let k = 0; k <= TRIED && to > from; k++) {
    const step = Math.round((k * (steps - 1)) / TRIED);
    if (!problem.terms.some((term) => isUndefinedAt(term, (step + from) * width, (step + to) * width))) continue;
    return `It takes the kernel a little beyond the diagonal, and near ${problem.place((step + from) * width)} the kernel has no value there.`;
  }
  return undefined;
}
