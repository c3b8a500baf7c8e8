/** The condition that a system of index 2 hides at its start. */
import { solveRows, total } from "../../numerics/linear.ts";
import { firstKindRows } from "../../problem/find-traits.ts";
import type { Problem } from "../../problem/problem.ts";
import { isHidden, leadingParts } from "../leading.ts";

/** Times, as shares of the domain: short enough to show a slope, and long enough for the data to keep their digits. */
const NEAR = [2 ** -18, 2 ** -22];
/** A mismatch of slopes counts if it is this share of them, and does not shrink with the time. */
const MISMATCH = 1e-4;
const PERSISTS = 0.8;

/** In a linear system, the value z(0) that the other equations give must satisfy the constraint's derivative. */
export function hasHiddenConflict(problem: Problem): boolean {
  const { equations, traits, terms, channels, length } = problem;
  const isPlain = terms.every((term) => term.isVolterra) && equations.probes.every(({ time }) => !time);
  if (!traits.linear || !isPlain || traits.singularity || traits.singularAtStart || channels.highestOrder > 0)
    return false;
  const constraints = firstKindRows(problem);
  const others = equations.trees.map((_, row) => row).filter((row) => !constraints.includes(row));
  const shown = channels.orders.map((_, component) => component).filter((component) => !isHidden(problem, component));
  const [near, nearer] = NEAR.map((share) => {
    const t = share * length;
    const rest = equations.at(t);
    const { local, diagonal } = leadingParts(problem, t, t / 2);
    const values = solveRows(
      others.map((row) => shown.map((component) => local[row][component])),
      others.map((row) => -rest[row]),
    );
    return constraints.map((row) => {
      const slopes = [rest[row] / t, ...shown.map((component, k) => diagonal[row][component] * (values?.[k] ?? NaN))];
      const size = total(slopes.map(Math.abs));
      const noise = (Math.max(Number.EPSILON, problem.source.precision) * rest[equations.count + row]) / t;
      return { gap: Math.abs(total(slopes)), allowed: MISMATCH * size + noise / MISMATCH };
    });
  });
  return nearer.some(
    ({ gap, allowed }, k) => gap > allowed && Math.abs(Math.log(gap / near[k].gap)) < -Math.log(PERSISTS),
  );
}
