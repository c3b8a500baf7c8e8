/**
 * An equation that is singular at its start may leave the coefficient of some power t^λ free, as t y′ = 2y does with t².
 * It then has a family of solutions.
 */
import { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import { WorkBudget } from "../../history/work-budget.ts";
import { range } from "../../numerics/arrays.ts";
import type { Basis } from "../../numerics/basis.ts";
import { dot, factorRows } from "../../numerics/linear.ts";
import { simplestNear } from "../../numerics/quadrature/ends.ts";
import { signChanges } from "../../numerics/roots.ts";
import { typicalEntries } from "../../problem/find-traits.ts";
import type { Problem } from "../../problem/problem.ts";
import { shown } from "../../problem/source.ts";
import { Residuals, Site } from "../../solvers/collocation/residuals.ts";

/** Two times near the start, as shares of the domain. A true λ is the same at both, or grows without bound. */
const NEAR_START = [2 ** -20, 2 ** -30];
const SAME_POWER = 0.02;
/** A coefficient that changes by this factor between them vanishes at the start, or is infinite there. */
const CHANGED = 1.5;
/** The powers that are scanned, above the lowest that the conditions leave free; and one that stands for all higher. */
const SCAN = { from: 1e-3, to: 40, cells: 24, beyond: 1e20 };

/** The highest derivatives outweigh all else near the start, so each step from there is determined. */
function startsRegularly(problem: Problem): boolean {
  const { equations, traits, length } = problem;
  const isShrunk = equations.probes.some(({ time }) => time?.(0) === 0);
  if (isShrunk || traits.cordial || traits.kind === "third") return false;
  if (equations.constantEntries) return true;
  const [near, nearer] = NEAR_START.map((share) => typicalEntries(equations, share * length).map(Math.abs));
  return equations.entries.every(({ slot }, k) => {
    return !(nearer[k] > CHANGED * near[k] || (equations.probes[slot]?.isHighest && near[k] > CHANGED * nearer[k]));
  });
}

/** The sign of the determinant of the equations at time t, linearised about the solution, on perturbations like t^λ. */
function indicialSign(solution: PiecewiseSolution, t: number, power: number): number {
  const { problem } = solution;
  const { channels, equations } = problem;
  const { count, highestOrder, orders } = channels;
  // The basis holds each channel of the solution, and then the derivatives of x^λ.
  const size = count + highestOrder + 1;
  const row = new Float64Array(size);
  const basis: Basis = {
    size,
    rough: true,
    values(x, out, offset) {
      for (let channel = 0; channel < count; channel++) out[offset + channel] = solution.valueAt(channel, x * t);
      for (let k = 0, factor = 1; k <= highestOrder; factor *= (power - k++) / t)
        out[offset + count + k] = factor * x ** (power - k);
    },
    combine: (x, coefficients, offset) => (basis.values(x, row, 0), dot(row, coefficients, 0, offset)),
  };
  const pieces = new PiecewiseSolution(problem);
  pieces.append(t, basis);
  for (let channel = 0; channel < count; channel++) pieces.values[pieces.offsetOf(0, channel) + channel] = 1;
  const residuals = new Residuals(equations, pieces, new WorkBudget(), {});
  const site = Object.assign(new Site(equations), { t, fraction: 1 });
  residuals.prepare(site, 0);
  residuals.evaluate(site, 0, count * size);
  const rows = orders.map((_, equation) => {
    const gradient = residuals.gradientOf(equation);
    const along = (component: number, k: number): number =>
      gradient[pieces.offsetOf(0, channels.of(component, k)) + count + k];
    return orders.map((order, component) => range(order + 1).reduce((all, k) => all + along(component, k), 0));
  });
  return factorRows(rows)?.sign ?? NaN;
}

/** The largest such λ, which is Infinity where the other solutions part more slowly than any power, as exp(−1/t) does. */
export function freePowerAbout(solution: PiecewiseSolution): number | undefined {
  const { problem } = solution;
  if (!problem.marches || problem.traits.stateDependent || solution.count === 0 || startsRegularly(problem))
    return undefined;
  const times = NEAR_START.map((share) => share * solution.end);
  // Only a perturbation that is smaller than the solution obeys the linearised equation.
  const sizes = times.map((t) => Math.abs(solution.valueAt(0, t)));
  const own = problem.traits.linear ? 0 : Math.log(sizes[0] / sizes[1]) / Math.log(times[0] / times[1]) || 0;
  const least = Math.max(problem.channels.highestOrder - 1, own, 0) + SCAN.from;
  const [near, nearer] = times.map((t) => {
    const sign = (power: number): number => indicialSign(solution, t, power);
    if (sign(SCAN.to) * sign(SCAN.beyond) < 0) return Infinity;
    return signChanges(sign, least, SCAN.to, SCAN.cells).at(-1) ?? NaN;
  });
  if (nearer === Infinity && near > 0) return Infinity;
  return Math.abs(near - nearer) < SAME_POWER * nearer
    ? simplestNear(nearer, Math.max(1e-4, Math.abs(near - nearer)))
    : undefined;
}

export function notUnique(problem: Problem, power: number): string {
  const { name } = problem.variables[0];
  const origin = problem.toUser(0);
  const distance = origin === 0 ? name : `|${name} − ${shown(origin)}|`;
  const term = power === 0 ? "a constant" : `${distance}^${shown(power)}`;
  return power === Infinity
    ? `The solution is not unique: others part from it at ${problem.place(0)}, more slowly than any power.`
    : `The solution is not unique: any multiple of a function that starts like ${term} can be added to it.`;
}

/** For a solver that leaves that power out. */
export const nonUniquenessWarning = (problem: Problem, power: number): string =>
  `${notUnique(problem, power)} This is the smoothest one.`;
