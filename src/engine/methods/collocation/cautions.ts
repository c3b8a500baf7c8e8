/** How errors pass from step to step as the steps shrink, and the warnings that follow from that. */
import { dot } from "../../numerics/linear.ts";
import { ComplexMatrix } from "../../numerics/complex-matrix.ts";
import { eigenvalues } from "../../numerics/eigenvalues.ts";
import { remember } from "../../numerics/remember.ts";
import { firstKindRows } from "../../problem/find-traits.ts";
import type { Problem } from "../../problem/problem.ts";
import { familyWarning } from "../automatic/family.ts";
import { polynomialShape, type Shape } from "../drivers/shape.ts";
import { collocationStability } from "../stability/collocation.ts";
import { firstKindRadius, growthCautions, zeroRadius } from "../stability/divergence.ts";
import { ON_THE_CIRCLE } from "../stability/growth.ts";
import type { Discretisation } from "./discretisation.ts";
import { degeneracy } from "./leading.ts";
import { freePower, startGain, vanishesAtStart } from "./start-value.ts";
import { kernelPower } from "./weight.ts";

/** A root of multiplicity d moves by the d-th root of the rounding error. This covers d = 4. */
const PRINCIPAL = 1e-2;

/** The largest parasitic root of the step for y^(order) = 0. Its principal root 1 has that multiplicity. */
function derivativeRadius({ elements, atEnd }: Shape, order: number): number {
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

const valueRadius = remember(64, (points: readonly number[], back: number) =>
  back === 0 ? 0 : zeroRadius(collocationStability({ points, back })),
);

const constraintRadius = remember(64, (points: readonly number[], back: number, byRule: boolean, alpha: number) => {
  // The product is the classical condition. It stays exact for many points, where the recurrence loses its digits.
  if (back === 0 && alpha === 0) return Math.abs(carriedShare(points));
  return firstKindRadius(collocationStability({ points, back, quadrature: byRule ? "collocation" : "exact" }), alpha)!;
});

/** Π (c − 1)/c: the share of an error at one mesh point that a polynomial vanishing at the points carries to the next. */
export const carriedShare = (points: readonly number[]): number => points.reduce((all, c) => (all * (c - 1)) / c, 1);

export const hasConstraint = (problem: Problem): boolean => firstKindRows(problem).length > 0;

/** The factor by which an error grows each step as the steps shrink, or undefined where it is not known. */
export function errorGrowth(problem: Problem, { points, back, byRule = false }: Discretisation): number | undefined {
  const { channels, traits } = problem;
  if (hasConstraint(problem)) {
    if (channels.highestOrder > 0 || !problem.terms.some((term) => term.to(problem.length) === problem.length))
      return undefined;
    return constraintRadius(points, back, byRule, traits.singularity?.alpha ?? 0);
  }
  const radii = [...new Set(channels.orders)].map((order) => {
    if (order === 0) return valueRadius(points, back);
    return back > 1 ? derivativeRadius(polynomialShape(points, channels, back), order) : 0;
  });
  return Math.max(...radii);
}

export const isOnCircle = (radius: number): boolean => Math.abs(radius - 1) <= ON_THE_CIRCLE;

/** Warnings about the equation itself, whatever the points. */
export function equationCautions(problem: Problem): string[] {
  const singular = hasConstraint(problem) ? degeneracy(problem) : undefined;
  if (singular === "everywhere") {
    return [
      "The kernel vanishes along the whole diagonal, where collocation for the first kind needs it not to. Most points then diverge: more steps make the result worse. Differentiating the equation mends that.",
    ];
  }
  if (singular !== undefined) {
    return [
      `The kernel vanishes on the diagonal at ${problem.place(singular)}. From there on the result may be wrong.`,
    ];
  }
  const power = freePower(problem);
  return power === undefined ? [] : [familyWarning(problem, power)];
}

/** For a rule that interpolates the kernel with the solution. */
export function ruleCautions(problem: Problem, advice: string): string[] {
  const power = kernelPower(problem);
  if (!problem.traits.cordial || !(power % 1) || vanishesAtStart(problem)) return [];
  return [
    `The kernel holds a fractional power of the distance from ${problem.place(0)}, which the rule cannot follow, and the solution is not 0 there. The error near that end does not shrink with the steps. ${advice}`,
  ];
}

/** The integral over one step does not shrink like the step, so it can feed an error that the method does not damp. */
export const amplifiesUndamped = (problem: Problem): boolean =>
  problem.channels.highestOrder === 0 &&
  (problem.traits.singularity !== undefined || (startGain(problem)?.(0) ?? 0) < 0);

function marginalCautions(problem: Problem, { back }: Discretisation): string[] {
  if (problem.traits.index === 2) {
    return [
      "With these points errors are never damped, so on a system of index 2 the hidden unknown may not converge. Choose points that end at 1, such as 0.7 and 1.",
    ];
  }
  if (back === 0 || hasConstraint(problem) || !amplifiesUndamped(problem)) return [];
  return [
    "With these points errors are never damped, and this equation can make them grow as the steps shrink, which costs order or diverges. Choose points that end at 1.",
  ];
}

export function collocationCautions(problem: Problem, scheme: Discretisation): string[] {
  const radius = errorGrowth(problem, scheme) ?? 0;
  const ofPoints = isOnCircle(radius)
    ? marginalCautions(problem, scheme)
    : growthCautions(radius, hasConstraint(problem));
  const ofRule = scheme.byRule ? ruleCautions(problem, 'Choose the "accurate" quadrature.') : [];
  return [...equationCautions(problem), ...ofPoints, ...ofRule];
}
