/** How errors pass from step to step as the steps shrink. */
import { ComplexMatrix } from "../../numerics/complex-matrix.ts";
import { eigenvalues } from "../../numerics/eigenvalues.ts";
import { dot } from "../../numerics/linear.ts";
import { memoize } from "../../numerics/memoize.ts";
import { firstKindRows } from "../../problem/find-traits.ts";
import type { Problem } from "../../problem/problem.ts";
import { polynomialStepBasis, type StepBasis } from "../../solvers/collocation/step-basis.ts";
import { collocationStability } from "../../stability/collocation.ts";
import { firstKindRadius, zeroRadius } from "../../stability/divergence.ts";
import { alphaOf } from "../powers.ts";
import { startGain } from "../start/start-gain.ts";
import type { Discretisation } from "./discretisation.ts";

/** A root of multiplicity d moves by the d-th root of the rounding error. This covers d = 4. */
const PRINCIPAL = 1e-2;

/** The largest parasitic root of the step for y^(order) = 0. Its principal root 1 has that multiplicity. */
function derivativeRadius({ elements, atEnd }: StepBasis, order: number): number {
  const { carried, columns } = elements![order];
  const size = carried.length;
  const step = new ComplexMatrix(size, size);
  carried.forEach(({ derivative, back }, row) => {
    for (let j = 0; j < size; j++) {
      const isShifted = carried[j].derivative === 0 && carried[j].back === back - 1;
      step.re[row * size + j] = back === 0 ? dot(atEnd, columns[derivative][j]) : Number(isShifted);
    }
  });
  const fromOne = ({ re, im }: { re: number; im: number }): number => Math.hypot(re - 1, im);
  const roots = eigenvalues(step).sort((a, b) => fromOne(a) - fromOne(b));
  const parasitic = roots.filter((root, k) => k >= order || fromOne(root) > PRINCIPAL);
  return Math.max(0, ...parasitic.map(({ re, im }) => Math.hypot(re, im)));
}

const valueRadius = memoize(64, (points: readonly number[], back: number) =>
  back === 0 ? 0 : zeroRadius(collocationStability({ points, back })),
);

export const constraintRadius = memoize(
  64,
  (points: readonly number[], back: number, byRule: boolean, alpha: number) => {
    // The product is the classical condition. It stays exact for many points, where the recurrence loses its digits.
    if (back === 0 && alpha === 0) return Math.abs(carriedShare(points));
    return firstKindRadius(
      collocationStability({ points, back, quadrature: byRule ? "collocation" : "exact" }),
      alpha,
    )!;
  },
);

/** Π (c − 1)/c: the share of an error at one mesh point that a polynomial vanishing at the points carries to the next. */
export const carriedShare = (points: readonly number[]): number => points.reduce((all, c) => (all * (c - 1)) / c, 1);

export const hasConstraint = (problem: Problem): boolean => firstKindRows(problem).length > 0;

/** The factor by which an error grows each step as the steps shrink, or undefined where it is not known. */
export function errorGrowth(problem: Problem, { points, back, byRule = false }: Discretisation): number | undefined {
  const { channels } = problem;
  if (hasConstraint(problem)) {
    if (channels.highestOrder > 0 || !problem.terms.some((term) => term.to(problem.length) === problem.length))
      return undefined;
    return constraintRadius(points, back, byRule, alphaOf(problem));
  }
  const radii = [...new Set(channels.orders)].map((order) => {
    if (order === 0) return valueRadius(points, back);
    return back > 1 ? derivativeRadius(polynomialStepBasis(points, channels, back), order) : 0;
  });
  return Math.max(...radii);
}

/** The integral over one step does not shrink like the step, so it can feed an error that the method does not damp. */
export const amplifiesUndamped = (problem: Problem): boolean =>
  problem.channels.highestOrder === 0 &&
  (problem.traits.singularity !== undefined || (startGain(problem)?.(0) ?? 0) < 0);
