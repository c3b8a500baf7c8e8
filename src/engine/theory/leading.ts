/**
 * The matrix that decides each step as the steps shrink: the unknowns' coefficients in rows that have them, and the
 * kernels on the diagonal in rows of the first kind. Where it is singular, the equation changes its kind or its index.
 */
import { factorRows } from "../numerics/linear.ts";
import { memoizeWeak } from "../numerics/memoize.ts";
import { firstKindRows, typicalEntries } from "../problem/find-traits.ts";
import { GENERIC } from "../problem/normal/term.ts";
import type { Problem } from "../problem/problem.ts";
import { differentiate } from "../problem/tree/differentiate.ts";
import { hasUnknown, isConstant, T } from "../problem/tree/node.ts";
import { alphaOf } from "./powers.ts";

const SCAN_CELLS = 64;
/** Each narrows a minimum to two thirds, so these reach rounding level. */
const NARROWINGS = 90;
/** At a zero the determinant is this much smaller, as a logarithm, than it is `BESIDE` the domain's length away. */
const DROP = 5;
const BESIDE = 1e-6;
/** Two lags, as shares of t. A kernel that vanishes on the diagonal is clearly smaller at the second. */
const LAGS = [2 ** -20, 2 ** -40];

/** Whether a component stands only under integrals. */
export const isHidden = ({ equations }: Problem, component: number): boolean =>
  !equations.probes.some((probe) => !probe.time && probe.component === component);

/** By row and component: the coefficient of the highest derivative at t, and its kernel a lag from the diagonal. */
export function leadingParts(
  problem: Problem,
  t: number,
  lag = LAGS[1] * t,
): { local: number[][]; diagonal: number[][] } {
  const { equations, channels } = problem;
  const [local, diagonal] = [0, 1].map(() => equations.trees.map(() => equations.trees.map(() => 0)));
  const highest = channels.orders.map((order, component) => channels.of(component, order));
  const values = typicalEntries(equations, t);
  equations.entries.forEach(({ row, slot }, k) => {
    const probe = equations.probes[slot];
    if (probe?.isHighest) local[row][probe.component] += values[k];
    const term = equations.terms[slot - equations.probes.length];
    if (term?.trees.to.id !== T.id) return;
    const partials = term.typical(t, t - lag, lag).slopes;
    const weight = values[k] * term.kernel(t, t - lag, lag) * lag ** alphaOf(problem);
    term.probes.forEach(({ channel, time }, j) => {
      if (!time && highest.includes(channel)) diagonal[row][highest.indexOf(channel)] += weight * partials[j];
    });
  });
  return { local, diagonal };
}

/** The constraints hold only unknowns that stand outside integrals, and each other unknown has a constraint. */
export function isSemiExplicitIndexTwo(problem: Problem): boolean {
  const hidden = problem.channels.orders.filter((_, component) => isHidden(problem, component));
  return problem.traits.index === 2 && hidden.length === firstKindRows(problem).length;
}

function logDeterminant(problem: Problem, t: number, lagShare = LAGS[1]): number {
  const { local, diagonal } = leadingParts(problem, t, lagShare * t);
  const constraints = firstKindRows(problem);
  const isIndexTwo = problem.traits.index === 2;
  const rows = local.map((entries, row) =>
    entries.map((entry, component) => {
      const hidden = isIndexTwo && isHidden(problem, component);
      return hidden || constraints.includes(row) ? diagonal[row][component] : entry;
    }),
  );
  if (!rows.flat().every(Number.isFinite)) return NaN;
  const lu = factorRows(rows);
  return lu ? rows.reduce((all, _, k) => all + Math.log(Math.abs(lu.matrix[k * (rows.length + 1)])), 0) : -Infinity;
}

function firstZero(size: (t: number) => number, length: number): number | undefined {
  const times = Array.from({ length: SCAN_CELLS + 1 }, (_, k) => (length * (k || 1 / SCAN_CELLS)) / SCAN_CELLS);
  const sizes = times.map(size);
  for (let k = 1; k <= SCAN_CELLS; k++) {
    if (sizes[k] === -Infinity) return times[k];
    if (!(sizes[k] < sizes[k - 1] - BESIDE) || sizes[k + 1] < sizes[k]) continue;
    let [a, b] = [times[k - 1], times[k + 1] ?? length];
    for (let narrowing = 0; narrowing < NARROWINGS; narrowing++) {
      const third = (b - a) / 3;
      if (size(a + third) < size(b - third)) b -= third;
      else a += third;
    }
    const beside = [a - BESIDE * length, a + BESIDE * length].filter((t) => t <= length);
    if (beside.every((t) => size(a) < size(t) - DROP)) return beside.length > 1 ? a : length;
  }
  return undefined;
}

/** Whether the matrix tells anything of this problem. */
function isTelling(problem: Problem): boolean {
  const { equations, channels, traits, terms } = problem;
  if (traits.kind === "second" || traits.kind === "third") {
    const highest = equations.probes.filter(({ isHighest }) => isHighest);
    const coefficients = equations.trees.flatMap((tree) => highest.map((probe) => differentiate(tree, probe.tree)));
    // An equation that is linear in its unknowns outside the integrals has coefficients that are known beforehand.
    return coefficients.some((tree) => !isConstant(tree)) && !coefficients.some(hasUnknown);
  }
  if (traits.fredholm || channels.highestOrder > 0 || !terms.some(({ trees }) => trees.to.id === T.id)) return false;
  if (traits.singularity && (traits.singularity.logarithmic || traits.system)) return false;
  return traits.index !== 2 || isSemiExplicitIndexTwo(problem);
}

/** The first time after the start at which the matrix is singular, or "everywhere". */
export const degeneracy = memoizeWeak((problem: Problem): number | "everywhere" | undefined => {
  if (!isTelling(problem)) return undefined;
  const { length, traits } = problem;
  const vanishesAt = (share: number): boolean => {
    const [near, nearer] = LAGS.map((lag) => logDeterminant(problem, share * length, lag));
    return nearer === -Infinity || nearer < near - 1;
  };
  if ([GENERIC, GENERIC ** 3].every(vanishesAt)) return "everywhere";
  const isKnown = traits.linear || traits.kind === "second" || traits.kind === "third";
  const zero = isKnown ? firstZero((t) => logDeterminant(problem, t), length) : undefined;
  // A first-kind kernel that vanishes only at the far end, as in Abel's inversion, has no later steps to spoil.
  return traits.kind === "first" && zero === length ? undefined : zero;
});
