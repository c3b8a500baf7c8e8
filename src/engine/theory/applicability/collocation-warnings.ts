/** The warnings that collocation methods can give before they run. */
import { basisValues, lagrangeBasis } from "../../numerics/basis.ts";
import { total } from "../../numerics/linear.ts";
import { toDigits } from "../../numerics/numbers.ts";
import type { Problem } from "../../problem/problem.ts";
import { collocationStability } from "../../stability/collocation.ts";
import { growthWarnings } from "../../stability/divergence.ts";
import { growthOf, isOnCircle, ON_THE_CIRCLE } from "../../stability/growth.ts";
import { worstBreak } from "../breaks/on-mesh.ts";
import { degeneracy, leadingParts } from "../leading.ts";
import { type Discretisation, exponentOf, nodesOf } from "../orders/discretisation.ts";
import { amplifiesUndamped, constraintRadius, errorGrowth, hasConstraint } from "../orders/error-growth.ts";
import { kernelPower } from "../powers.ts";
import { nonUniquenessWarning } from "../start/non-uniqueness.ts";
import { freePower } from "../start/start-gain.ts";
import { vanishesAtStart } from "../start/start-limit.ts";

const STIFFNESS_SAMPLES = 8;
/** Errors that grow by less than this over the whole interval need no warning. */
const HARMLESS_GROWTH = 100;
/** Rounding errors that grow to this share of the solution are near to showing in a plot. */
const HARMLESS_ROUNDING = 1e-4;

/** Points that huddle together leave the rest of the step to extrapolation, which is worst at one of its ends. */
function huddleWarnings(scheme: Discretisation): string[] {
  const basis = lagrangeBasis(nodesOf(scheme));
  const gain = Math.max(...[0, 1].map((end) => total(basisValues(basis, end).map(Math.abs))));
  if (!(gain * Number.EPSILON > HARMLESS_ROUNDING)) return [];
  return [
    `These points lie so close together that rounding errors grow by a factor of 10^${Math.round(Math.log10(gain))} on the rest of each step, so the curve may be wrong there. Take fewer points, or spread them out.`,
  ];
}

/** Warnings about the equation itself, whatever the points. */
function equationWarnings(problem: Problem): string[] {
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
  return power === undefined ? [] : [nonUniquenessWarning(problem, power)];
}

/** The first steps cannot tell the solutions of a cordial equation apart, or their error grows along the others. */
function familyWarnings(problem: Problem, { points, back, smoothing = 1 }: Discretisation): string[] {
  const power = (freePower(problem) ?? NaN) * smoothing;
  return Number.isInteger(power) || power > points.length + back
    ? ["With these options the method does not single out that solution: it may show any other, however large."]
    : [];
}

function jumpWarnings(problem: Problem, scheme: Discretisation): string[] {
  const worst = worstBreak(problem, scheme);
  if (worst?.derivative !== 0) return [];
  const cause = scheme.back > 0 ? "the method's polynomials are continuous" : "that is inside a step";
  const after = hasConstraint(problem) ? " On an equation of the first kind, it may stay large to the end." : "";
  return [`The solution jumps at ${problem.place(worst.time)}, but ${cause}, so the error is large there.${after}`];
}

/** For a linear equation whose kernel on the diagonal is so large that a step falls outside the stability region. */
function stiffWarnings(problem: Problem, scheme: Discretisation): string[] {
  const { traits, channels, length } = problem;
  const { points, back, steps } = scheme;
  const { alpha = 0, logarithmic = false } = traits.singularity ?? {};
  const isPlain = traits.kind === "second" && traits.linear && !logarithmic && !traits.cordial;
  if (!isPlain || channels.count > 1 || constraintRadius(points, back, false, alpha) <= 1 + ON_THE_CIRCLE) return [];
  const growth = growthOf(collocationStability({ points, back }), alpha > 0 ? { id: "abel", alpha } : { id: "basic" });
  const radii = Array.from({ length: STIFFNESS_SAMPLES }, (_, k) => {
    const [share, exponent] = [(k + 1) / STIFFNESS_SAMPLES, exponentOf(scheme)];
    const { local, diagonal } = leadingParts(problem, length * share ** exponent);
    const width = (length / steps) * exponent * share ** (exponent - 1);
    const z = (-diagonal[0][0] / local[0][0]) * width ** (1 - alpha);
    return z < 0 ? Math.max(1, growth.radius(z, 0)) : 1;
  });
  const growthInAll = radii.reduce((all, radius) => all * radius ** (steps / STIFFNESS_SAMPLES), 1);
  if (!(growthInAll > HARMLESS_GROWTH)) return [];
  const factor = toDigits(Math.max(...radii), 3);
  return [
    `These steps are too long for these points on so stiff an equation: errors grow by up to a factor of ${factor} each step. Take more steps, or points nearer 1.`,
  ];
}

/** For a rule that interpolates the kernel with the solution. */
export function ruleWarnings(problem: Problem, advice: string): string[] {
  const power = kernelPower(problem);
  if (!problem.traits.cordial || !(power % 1) || vanishesAtStart(problem)) return [];
  return [
    `The kernel holds a fractional power of the distance from ${problem.place(0)}, which the rule cannot follow, and the solution is not 0 there. The error near that end does not shrink with the steps. ${advice}`,
  ];
}

function marginalWarnings(problem: Problem, { back }: Discretisation): string[] {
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

export function collocationWarnings(problem: Problem, scheme: Discretisation): string[] {
  const radius = errorGrowth(problem, scheme) ?? 0;
  const ofPoints = isOnCircle(radius)
    ? marginalWarnings(problem, scheme)
    : growthWarnings(radius, hasConstraint(problem));
  const ofRule = scheme.byRule ? ruleWarnings(problem, 'Choose the "accurate" quadrature.') : [];
  const ofSteps = ofPoints.length > 0 ? [] : stiffWarnings(problem, scheme);
  return [
    ...equationWarnings(problem),
    ...familyWarnings(problem, scheme),
    ...jumpWarnings(problem, scheme),
    ...huddleWarnings(scheme),
    ...ofPoints,
    ...ofSteps,
    ...ofRule,
  ];
}
