/** Signs in a finished run that its curve is not the solution. */
import type { PiecewiseSolution } from "../history/piecewise-solution.ts";
import { type Basis, legendreRow } from "../numerics/basis.ts";
import { fastDot, maxAbs } from "../numerics/linear.ts";
import { memoizeWeak } from "../numerics/memoize.ts";
import type { Problem } from "../problem/problem.ts";
import type { StepBasis } from "./collocation/step-basis.ts";

/** A mesh value is compared with the collocation values on this many steps to either side. */
const NEIGHBOURS = 2;
/** At a kink or a peak, a true mesh value lies outside those by up to half their spread. */
const SPREADS = 2;
/** With a highest coefficient of this share of its values, even a straight piece changes by its own size. */
const UNRESOLVED = 0.5;
/** A true wave whose pieces have a highest coefficient below this share of its size is drawn to within 1 %. */
const RIPPLE = 0.03;
/** A basis with more functions than this can follow a true wave whose period is two steps. */
const LARGEST_BASIS = 4;

/** The fourth difference, scaled to give the height of a zigzag. */
const ZIGZAG = [1, -4, 6, -4, 1].map((weight) => weight / 16);
/** A zigzag of this share of the solution's size shows in a plot. */
export const VISIBLE = 0.01;
/** A jump in the solution makes four such differences alternate, so a zigzag needs more. */
const FEWEST_TURNS = 6;

const ADVICE = "Take more steps or other points, and compare.";

type ShapeOf = (step: number) => Pick<StepBasis, "points" | "basis">;

const highestRow = memoizeWeak((basis: Basis) => legendreRow(basis, basis.size - 1));

/** The modulus of a piece's highest Legendre coefficient. */
function highestCoefficient(pieces: PiecewiseSolution, step: number, component: number): number {
  const row = highestRow(pieces.bases[step]);
  return Math.abs(fastDot(row, pieces.values, 0, pieces.offsetOf(step, component), row.length));
}

/** How far the curve lies from a value at a node, on whichever side that is further. */
function distanceAt(pieces: PiecewiseSolution, node: number, component: number, value: number): number {
  const before = Math.abs(pieces.at(node - 1, component, 1) - value);
  return node < pieces.count ? Math.max(before, Math.abs(pieces.at(node, component, 0) - value)) : before;
}

/** Whether the curve, on either side of a node, lies far outside the collocation values around it. */
function swingsAt(
  pieces: PiecewiseSolution,
  shapeOf: ShapeOf,
  node: number,
  component: number,
  visible: number,
): boolean {
  let [low, high] = [Infinity, -Infinity];
  const end = Math.min(pieces.count, node + NEIGHBOURS);
  for (let step = Math.max(0, end - 2 * NEIGHBOURS); step < end; step++) {
    for (const point of shapeOf(step).points) {
      const value = pieces.at(step, component, point);
      [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
  }
  const allowed = Math.max(visible, SPREADS * (high - low));
  return distanceAt(pieces, node, component, (low + high) / 2) > (high - low) / 2 + allowed;
}

/** By step and then by component, the value at the last collocation point. */
function innerValues(pieces: PiecewiseSolution, shapeOf: ShapeOf): Float64Array {
  const { components } = pieces.problem.channels;
  const values = new Float64Array(pieces.count * components);
  for (let step = 0, next = 0; step < pieces.count; step++) {
    const { points } = shapeOf(step);
    for (let k = 0; k < components; k++) values[next++] = pieces.at(step, k, points[points.length - 1]);
  }
  return values;
}

/** The first node at which the curve swings out. `inner` rules out most nodes at little cost. */
function firstSwing(
  pieces: PiecewiseSolution,
  shapeOf: ShapeOf,
  inner: Float64Array,
  visible: number,
): number | undefined {
  const { components } = pieces.problem.channels;
  // The last node has values on one side only, which say too little on fewer steps.
  const last = pieces.count > NEIGHBOURS ? pieces.count : pieces.count - 1;
  for (let node = 1; node <= last; node++) {
    for (let k = 0; k < components; k++) {
      const gap = distanceAt(pieces, node, k, inner[(node - 1) * components + k]);
      if (gap > visible && swingsAt(pieces, shapeOf, node, k, visible)) return node;
    }
  }
  return undefined;
}

/** The largest second difference, among those that take in a step's inner value or its predecessor's. */
function bendAround(inner: Float64Array, index: number, stride: number): number {
  let bend = 0;
  for (let j = index - 2 * stride; j <= index + stride; j += stride) {
    if (j < stride || j + stride >= inner.length) continue;
    bend = Math.max(bend, Math.abs(inner[j - stride] - 2 * inner[j] + inner[j + stride]));
  }
  return bend;
}

/** The first step whose piece bends more than the steps around it do. A smooth solution's bends a twelfth as much. */
function firstRipple(
  pieces: PiecewiseSolution,
  shapeOf: ShapeOf,
  inner: Float64Array,
  least: number,
): number | undefined {
  const { components } = pieces.problem.channels;
  for (let step = NEIGHBOURS + 1; step < pieces.count; step++) {
    const { basis } = shapeOf(step);
    if (basis.size <= 2 || basis !== pieces.bases[step]) continue;
    for (let k = 0; k < components; k++) {
      const ripple = highestCoefficient(pieces, step, k);
      if (ripple > least && ripple > bendAround(inner, step * components + k, components)) return step;
    }
  }
  return undefined;
}

/** Whether a piece is mostly its highest Legendre polynomial, as an error that has grown from step to step is. */
function isUnresolved(pieces: PiecewiseSolution, shapeOf: ShapeOf, step: number, component: number): boolean {
  const { basis, points } = shapeOf(step);
  if (basis.size === 1 || basis !== pieces.bases[step]) return false;
  return (
    highestCoefficient(pieces, step, component) >
    UNRESOLVED * maxAbs(points.map((point) => pieces.at(step, component, point)))
  );
}

/**
 * An unstable step, or points that leave much of it to extrapolation, make the curve swing out between the points at
 * which the equation holds, ripple within the steps, end up as one wild polynomial, or zigzag from node to node.
 */
export function instabilityWarnings(pieces: PiecewiseSolution, shapeOf: ShapeOf): string[] {
  const { problem, count, mesh } = pieces;
  const { components } = problem.channels;
  const inner = innerValues(pieces, shapeOf);
  const size = maxAbs(inner);
  const visible = VISIBLE * size;
  const swinging = (node: number): string[] => [
    `Near ${problem.place(mesh[node])} the curve swings widely within one step, so it may be wrong: the steps are too long, or these points magnify errors. ${ADVICE}`,
  ];
  const node = firstSwing(pieces, shapeOf, inner, visible) ?? firstRipple(pieces, shapeOf, inner, RIPPLE * size);
  if (node !== undefined) return swinging(node);
  const peak = inner.findIndex((value) => Math.abs(value) === size);
  const step = Math.floor(peak / components);
  // A true solution may be steep or unbounded on its first steps.
  if (step >= NEIGHBOURS && isUnresolved(pieces, shapeOf, step, peak % components)) return swinging(step);
  if (shapeOf(count - 1).basis.size > LARGEST_BASIS) return [];
  return zigzagWarnings(problem, mesh.subarray(1), inner, ADVICE, { stride: components, least: visible });
}

/** An unstable rule's error alternates from node to node. `values` holds `stride` channels at each node. A zigzag that stays below the height `least` is let pass. */
export function zigzagWarnings(
  problem: Problem,
  mesh: Float64Array,
  values: Float64Array,
  advice: string,
  { stride = problem.channels.count, least = 0 } = {},
): string[] {
  const { components } = problem.channels;
  const [before, turns] = [new Float64Array(components), new Int32Array(components)];
  for (let node = 0, size = 0; node + ZIGZAG.length <= mesh.length; node++) {
    for (let k = 0; k < components; k++) {
      let height = 0;
      for (let j = 0; j < ZIGZAG.length; j++) height += ZIGZAG[j] * values[(node + j) * stride + k];
      size = Math.max(size, Math.abs(values[node * stride + k]));
      turns[k] = Math.abs(height) > VISIBLE * size && height * before[k] < 0 ? turns[k] + 1 : 0;
      before[k] = height;
      if (turns[k] < FEWEST_TURNS || Math.abs(height) < least) continue;
      const place = problem.place(mesh[node + 1 - turns[k]]);
      return [
        `From about ${place} the values zigzag from node to node, so they may be wrong: the steps are too long, or the rule is unstable here. ${advice}`,
      ];
    }
  }
  return [];
}
