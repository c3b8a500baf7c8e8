/** How errors pass from step to step as the steps shrink, and the warnings that follow from that. */
import { dot } from "../../numerics/linear.ts";
import { ComplexMatrix } from "../../numerics/complex-matrix.ts";
import { eigenvalues } from "../../numerics/eigenvalues.ts";
import { remember } from "../../numerics/remember.ts";
import { firstKindRows } from "../../problem/find-traits.ts";
import type { Problem } from "../../problem/problem.ts";
import { shown } from "../../problem/source.ts";
import { polynomialShape, type Shape } from "../drivers/shape.ts";
import { collocationStability } from "../stability/collocation.ts";
import { firstKindRadius, growthCautions, zeroRadius } from "../stability/divergence.ts";
import { ON_THE_CIRCLE } from "../stability/growth.ts";
import type { Discretisation } from "./discretisation.ts";
import { degeneracy } from "./leading.ts";
import { freePower, startGain } from "./start-value.ts";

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
  if (power === undefined) return [];
  return [
    `The solution is not unique: another differs from it by a multiple of the distance from the start to the power ${shown(power)}. The method tends to the smoothest one, if its order is above that power.`,
  ];
}

function marginalCautions(problem: Problem, { points, back }: Discretisation): string[] {
  if (problem.traits.index === 2) {
    return [
      "With these points errors are never damped, so on a system of index 2 the hidden unknown may not converge. Choose points that end at 1, such as 0.7 and 1.",
    ];
  }
  const isSawtooth = back === 1 && carriedShare(points) < 0 && (startGain(problem)?.(0) ?? 0) < 0;
  return isSawtooth
    ? ["With these points a sawtooth error grows on this equation, and costs order or diverges. Radau points damp it."]
    : [];
}

export function collocationCautions(problem: Problem, scheme: Discretisation): string[] {
  const radius = errorGrowth(problem, scheme) ?? 0;
  const ofPoints = isOnCircle(radius)
    ? marginalCautions(problem, scheme)
    : growthCautions(radius, hasConstraint(problem));
  return [...equationCautions(problem), ...ofPoints];
}
