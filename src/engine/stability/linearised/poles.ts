/** What becomes of a kernel's poles in a determinant, where they may cancel, and take digits with them. */
import { complex, modulus, subtract } from "../../numerics/special/elementary.ts";
import type { TransformSingularity } from "./lag-kernel.ts";
import { type RateFunction, shareMoved, UNSEEN_GROWTH } from "./rate-function.ts";

/** The search starts where the pole is this many times as large as on its own scale, and moves out by a factor. */
const SEARCH = { magnified: 1e8, nearest: 1e-3, outward: 7 };
/** A measured order is whole to within this. */
const WHOLE = 0.1;
/** A line farther from a pole than this share of its scale is not troubled by it. */
const NEAR = 1e-2;
/** An inverse smaller than this is not growing towards a pole, whatever rounding makes of it. */
const SMALL_INVERSE = 1e-3;

interface Surroundings {
  pole: TransformSingularity;
  /** At this distance D is a clean power of it. Nearer, it may be rounding noise. */
  radius: number;
  order: number;
}

function scaleOf(f: RateFunction, pole: TransformSingularity): number {
  const distances = f.singularities.map((other) => (other === pole ? Infinity : modulus(subtract(other, pole))));
  return Math.min(Math.max(modulus(pole), f.slowest / UNSEEN_GROWTH), 1 / (f.step ?? 0), ...distances);
}

/** The whole power of 1/distance that a function is, from its logarithm at three distances. */
function orderOf(logSize: (distance: number) => number, distance: number): number | undefined {
  const [a, b, c] = [1, 2, 4].map((factor) => logSize(factor * distance) / Math.LN2);
  const order = Math.round(a - b);
  return Math.abs(a - b - order) < WHOLE && Math.abs(b - c - order) < WHOLE ? order : undefined;
}

export function surroundings(f: RateFunction, pole: TransformSingularity): Surroundings | undefined {
  const scale = scaleOf(f, pole);
  const logSize = (distance: number): number => f.log(complex(pole.re + distance, pole.im)).re;
  const nearest = scale * Math.min(SEARCH.nearest, SEARCH.magnified ** (-1 / pole.order));
  for (let radius = nearest; radius < scale / 4; radius *= SEARCH.outward) {
    const order = orderOf(logSize, radius);
    if (order !== undefined && order === orderOf(logSize, 1.37 * radius)) return { pole, radius, order };
  }
  return undefined;
}

/** The poles that a walk up the line Re p = re must go round, from the lowest. */
export const polesNear = (f: RateFunction, re: number): Surroundings[] =>
  f.singularities
    .filter(
      (pole) => pole.order > 0 && Math.abs(pole.re - re) < NEAR * Math.max(modulus(pole), f.slowest / UNSEEN_GROWTH),
    )
    .flatMap((pole) => surroundings(f, pole) ?? [])
    .filter(({ pole, radius }) => Math.abs(pole.re - re) < radius)
    .sort((a, b) => a.pole.im - b.pole.im);

/**
 * The rightmost pole beyond a line that is a mode although it is no root, as in u = ∫ exp(t − s) v with v given. The
 * inverse of the matrix has it too, and a change of rank one multiplies D by 1 plus an entry of that inverse.
 */
export function hiddenMode(f: RateFunction, re: number): TransformSingularity | undefined {
  const candidates = f.singularities.filter((pole) => pole.order > 0 && pole.re > re).sort((a, b) => b.re - a.re);
  return candidates.find((pole) => {
    const logInverse = (distance: number): number =>
      Math.log(shareMoved(f, complex(pole.re + distance, pole.im), "bordered"));
    const radius = SEARCH.outward * (surroundings(f, pole)?.radius ?? NaN);
    return logInverse(radius) > Math.log(SMALL_INVERSE) && (orderOf(logInverse, radius) ?? 0) > 0;
  });
}
