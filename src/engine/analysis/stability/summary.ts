/** What a numerical scan says of a method. A scan can miss a sliver of instability, so none of this is a proof. */
import type { Complex } from "../../format.ts";
import { modulus } from "../../numerics/special/elementary.ts";
import type { StabilityDescription } from "../../stability/description.ts";
import { ON_THE_CIRCLE, parasiticGrowth, type Growth, type TestKind } from "../../stability/growth.ts";

export const geometric = (from: number, to: number, perDecade: number): number[] =>
  Array.from({ length: Math.round(Math.log10(to / from) * perDecade) + 1 }, (_, k) => from * 10 ** (k / perDecade));

/** Far enough to give the limit to five digits, and near enough that rounding stays below ON_THE_CIRCLE. */
const FAR = 1e6;
/** Closely spaced where regions have their features, and then thinly out to FAR. */
const DISTANCES = [...geometric(0.01, 1e3, 16), 1e4, 1e5, FAR];
const BISECTIONS = 30;
const DEGREES_BETWEEN_RAYS = 15;
const DISC_POINTS = 90;

/** Where `holds` ends between a value at which it is true and one at which it is not. */
export function edgeBetween(
  holds: (value: number) => boolean,
  inside: number,
  outside: number,
  bisections = BISECTIONS,
): number {
  for (let k = 0; k < bisections; k++) {
    const middle = (inside + outside) / 2;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}

/** "weak": no root outside the unit circle, but a simple one on it. */
export type RootCondition = "strong" | "weak" | "violated";

/** For roots whose multiple ones are copies of one object. */
export function rootCondition(growth: Growth): RootCondition {
  if (!growth.stable(0, 0)) return "violated";
  const onCircle: Complex[] = growth.roots(0, 0).filter((root) => modulus(root) >= 1 - ON_THE_CIRCLE);
  if (new Set(onCircle).size < onCircle.length) return "violated";
  return onCircle.length > 0 ? "weak" : "strong";
}

function stableAt({ stable }: Growth, distance: number, degrees: number): boolean {
  const angle = (degrees * Math.PI) / 180;
  return stable(degrees === 90 ? 0 : -distance * Math.cos(angle), distance * Math.sin(angle));
}

/** From the widest down, since a sector mostly fails at its edge. */
const raysUpTo = (widest: number): number[] =>
  Array.from({ length: Math.ceil(widest / DEGREES_BETWEEN_RAYS) + 1 }, (_, k) =>
    Math.max(0, widest - k * DEGREES_BETWEEN_RAYS),
  );

/** Whether the method is stable within so many degrees of the negative real axis. */
const holdsSector = (growth: Growth, degrees: number): boolean =>
  stableAt(growth, FAR, 0) && raysUpTo(degrees).every((ray) => DISTANCES.every((r) => stableAt(growth, r, ray)));

/** One point in so many of the inner rays is enough to meet the island of instability round a pole. */
const INNER_THINNING = 8;

/** A quicker scan, for maps. By the maximum principle the imaginary axis decides, unless a pole lies left of it. */
export const seemsAStable = (growth: Growth): boolean =>
  stableAt(growth, FAR, 0) &&
  raysUpTo(90).every((ray, k) =>
    DISTANCES.every((r, j) => (k > 0 && (j + 3 * k) % INNER_THINNING > 0) || stableAt(growth, r, ray)),
  );

/** The half angle in degrees of the widest stable sector about the negative real axis, if there is one. */
function sectorAngle(growth: Growth, widest: number): number | undefined {
  if (holdsSector(growth, widest)) return widest;
  if (!holdsSector(growth, 0)) return undefined;
  let angle = widest;
  for (const r of [...geometric(0.01, 1e3, 64), ...DISTANCES]) {
    const unstable = raysUpTo(angle).findLast((ray) => !stableAt(growth, r, ray));
    if (unstable === 0) return undefined;
    if (unstable === undefined) continue;
    angle = edgeBetween((ray) => stableAt(growth, r, ray), Math.max(0, unstable - DEGREES_BETWEEN_RAYS), unstable);
  }
  return angle;
}

/** How far the stable interval reaches from 0 along the real axis, to the left (−1) or the right (1). */
function realReach({ stable }: Growth, direction: 1 | -1): number {
  const distances = geometric(1e-3, FAR, 40);
  const first = distances.findIndex((r) => !stable(direction * r, 0));
  if (first <= 0) return first === 0 ? 0 : direction * Infinity;
  return direction * edgeBetween((r) => stable(direction * r, 0), distances[first - 1], distances[first]);
}

/** A radius that still grows with z at FAR grows without bound. */
function radiusAtInfinity({ radius }: Growth): number {
  const [near, far] = [radius(-FAR / 100, 0), radius(-FAR, 0)];
  if (far > 1 && far > 1.5 * near) return Infinity;
  return far < near / 1.5 ? 0 : far;
}

const holdsQuadrant = ({ stable }: Growth): boolean => {
  const distances = geometric(0.01, 1e4, 8);
  return distances.every((z) => distances.every((w) => stable(-z, -w)));
};

/** By the maximum principle it is enough to go round the edge, here just inside it. */
const holdsDisc = ({ stable }: Growth, radius: number): boolean =>
  Array.from({ length: DISC_POINTS + 1 }, (_, k) => (Math.PI * k) / DISC_POINTS).every((angle) =>
    stable(0.999 * radius * Math.cos(angle), 0.999 * radius * Math.sin(angle)),
  );

export interface Summary {
  /** Of the roots as the step tends to 0; on the first-kind test, of that test's own roots. */
  roots: RootCondition;
  /** The half angle of the stable sector in degrees, and that of the equation's own. */
  sector?: { angle?: number; whole: number };
  interval?: [number, number];
  atInfinity?: number;
  /** On the convolution test: stable wherever the equation is. On the two-delay test: wherever |z| (r₂ − r₁) < 1. */
  covers?: boolean;
}

export function summarise(description: StabilityDescription, growth: Growth, test: TestKind): Summary {
  const { id, alpha = 0, delays = [] } = test;
  if (id === "first-kind") return { roots: rootCondition(growth) };
  const whole = 90 * (1 + alpha);
  const summary: Summary = {
    roots: rootCondition(parasiticGrowth(description)),
    interval: [realReach(growth, -1), id === "two-delay" ? realReach(growth, 1) : 0],
    atInfinity: radiusAtInfinity(growth),
  };
  if (id === "two-delay") return { ...summary, covers: holdsDisc(growth, 1 / (delays[1] - delays[0])) };
  if (id === "convolution") return { ...summary, covers: holdsQuadrant(growth) };
  return { ...summary, sector: { angle: sectorAngle(growth, whole), whole } };
}
