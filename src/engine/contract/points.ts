/** The options `points`, `stages` and `quadrature`, which the collocation methods share. */
import type { Integration } from "../history/history.ts";
import { InterpolatoryRule } from "../history/interpolatory.ts";
import { memoize } from "../numerics/memoize.ts";
import { toDigits } from "../numerics/numbers.ts";
import { familyPoints, POINT_FAMILIES, type PointFamily } from "../numerics/rules.ts";
import { choice, integer, type Option, optionError } from "./options.ts";

type Points = PointFamily | number[];
export interface Staged {
  stages: number;
  points: Points;
}

const FAMILY_NAMES: Record<PointFamily, string> = {
  gauss: "Gauss",
  radau: "Radau",
  lobatto: "Lobatto",
  chebyshev: "Chebyshev",
  equidistant: "equidistant",
  "gauss-end": "Gauss-and-end",
};
/** Points nearer each other than this make a basis that is mostly rounding error. */
const LEAST_GAP = 1e-6;

export const stages = (fallback: number, min: number, max: number): Option<number> =>
  integer(min, max, { label: "Stages", help: "The number of collocation points on each step.", default: fallback });

export const points = (fallback: Option<Points>["default"], most: number): Option<Points> => ({
  label: "Points",
  help: "Where on each step the equation is imposed: a family, or your own fractions of the step.",
  forms: [
    { type: "choice", values: POINT_FAMILIES },
    { type: "numbers", min: 0, max: 1, minLength: 1, maxLength: most },
  ],
  default: fallback,
});

export const quadrature = choice(["accurate", "collocation"], {
  label: "Quadrature",
  help: "Integrals to rounding error, or by the rule on the collocation points (the product rule, if the kernel is singular).",
  default: "accurate",
});

/** For `Method.settle`: sorts a list of points, and lets it fix the stages. */
export function settlePoints<V extends Staged>(options: V): V {
  if (!Array.isArray(options.points)) {
    if (options.points === "lobatto" && options.stages < 2)
      throw optionError("stages", "Lobatto points need at least 2 stages.");
    return options;
  }
  const sorted = options.points.toSorted((a, b) => a - b);
  if (sorted.some((c, k) => c - sorted[k - 1] < LEAST_GAP))
    throw optionError("points", "The points must differ from each other.");
  return { ...options, points: sorted, stages: sorted.length };
}

const ofFamily = memoize(128, familyPoints);

export const abscissae = ({ stages, points }: Staged): readonly number[] =>
  Array.isArray(points) ? points : ofFamily(points, stages);

/** "2 Gauss points", or "points (0.7, 1)". */
export function pointsInWords({ stages, points }: Staged): string {
  if (!Array.isArray(points)) return `${stages} ${FAMILY_NAMES[points]} ${stages === 1 ? "point" : "points"}`;
  const list = points.map((c) => toDigits(c, 3)).join(", ");
  return points.length === 1 ? `point ${list}` : `points (${list})`;
}

/** The rule on the points, for `Integration.rule`. */
export const ruleOn =
  (nodes: readonly number[]): Integration["rule"] =>
  ({ diagonal }) =>
    new InterpolatoryRule(nodes, Math.min(0, diagonal.power));

/** For a method whose integrals are always taken to rounding error. */
export const accurateOnly = choice(["accurate"], {
  label: "Quadrature",
  help: "Integrals are taken to rounding error.",
  default: "accurate",
  applies: () => false,
});

/** By stages. From two stages on, these converge on every class of equation with up to three past values. */
export const STABLE_POINTS = [[1], [0.7, 1], [0.5, 0.8, 1], [0.4, 0.7, 0.9, 1], [0.3, 0.6, 0.8, 0.92, 1]];
