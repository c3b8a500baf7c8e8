/** A window that shows what there is to see of some stability regions. */
import type { Growth, TestKind } from "../../stability/growth.ts";
import type { PlotWindow } from "./boundary.ts";
import { geometric } from "./summary.ts";
import { equationIsStable } from "./test-equation.ts";

/** The window's height over its width. */
const ASPECT = 3 / 4;
/** Rays over the upper half plane, along each of which a region's edge is sought. */
const RAYS = 18;
const DISTANCES = geometric(0.01, 300, 10);
/** The room left around a region, as a factor. */
const MARGIN = 1.25;
/** The reach of a region that has no end either way, such as a half plane. */
const DEFAULT_REACH = 3.5;
/** Sizes come in these steps, so that the window holds still while an option moves a little. */
const ROUND_SIZES = [1, 1.5, 2, 3, 4, 6, 8, 10];

export function roundUp(size: number): number {
  const unit = 10 ** Math.floor(Math.log10(size));
  return unit * ROUND_SIZES.find((round) => round * unit >= size)!;
}

/** Points of whichever is bounded, the stable set or the unstable one; none if neither is. */
function boundedPart(stable: Growth["stable"]): number[][] {
  const rays = Array.from({ length: RAYS + 1 }, (_, k) =>
    DISTANCES.map((r): [number, number] => [r * Math.cos((Math.PI * k) / RAYS), r * Math.sin((Math.PI * k) / RAYS)]),
  );
  const farAway = rays.map((ray) => stable(...ray[ray.length - 1]));
  if (farAway.some((value) => value !== farAway[0])) return [];
  return rays.flat().filter((point) => stable(...point) !== farAway[0]);
}

function planeWindow(growths: Growth[], test: TestKind, reals: number[]): PlotWindow {
  const { id, delays = [] } = test;
  const unit = id === "two-delay" ? 1 / (delays[1] - delays[0]) : 1;
  const reach = DEFAULT_REACH * unit;
  const parts = growths.map(({ stable }) => boundedPart(stable));
  if (id === "two-delay") {
    const aroundDisc = [-unit, unit].map((x) => [x, unit]);
    parts.push(boundedPart(equationIsStable.bind(null, test)), aroundDisc);
  }
  const unbounded = [-reach, reach].map((x) => [x, 0]);
  const points = parts.length > 0 ? parts.flatMap((part) => (part.length > 0 ? part : unbounded)) : unbounded;
  const xs = [...points.map(([x]) => x), ...reals];
  const [least, most] = [Math.min(0, ...xs), Math.max(0, ...xs)];
  const half = roundUp(MARGIN * Math.max((most - least) / 2, ...points.map(([, y]) => y / ASPECT)));
  const notch = half / 8;
  const centre = notch * Math.round((least + most) / 2 / notch);
  return [centre - half, centre + half, -half * ASPECT, half * ASPECT];
}

/** The quadrant hλ, h²μ < 0, as far down as to hold some of each method's instability. */
function quadrantWindow(growths: Growth[]): PlotWindow {
  const firstUnstable = (stable: (distance: number) => boolean): number | undefined =>
    geometric(0.1, 1000, 20).find((distance) => !stable(distance));
  const depths = growths.map(({ stable }) => firstUnstable((w) => stable(-0.5, -w)) ?? 0);
  const depth = roundUp(3 * Math.max(DEFAULT_REACH, ...depths));
  const widths = growths.map(({ stable }) => 2 * (firstUnstable((z) => stable(-z, -0.1)) ?? Math.sqrt(depth)));
  const width = roundUp(Math.min(depth, Math.max(DEFAULT_REACH, ...widths)));
  return [-width, width / 4, -depth, depth / 8];
}

export const chooseWindow = (growths: Growth[], test: TestKind, reals: number[] = []): PlotWindow =>
  test.id === "convolution" ? quadrantWindow(growths) : planeWindow(growths, test, reals);
