/** What the chart of a problem's own stability shows: regions, the nearest loss of stability, and each method's longest step. */
import { unlessRefused } from "../../errors.ts";
import type { MethodInput, ProblemInput } from "../../format.ts";
import { LIMITS } from "../../limits.ts";
import { range } from "../../numerics/arrays.ts";
import { type Boundary, placeIn, type PlotWindow, type Resolution, traceBoundary } from "./boundary.ts";
import { STEP_KEY } from "./chart-axis.ts";
import { type ChartPlane, linearisationAt, stabilityOn } from "./chart-plane.ts";
import { fixedStepsOf, lineariseFor, spectrumFor, staysBounded } from "./growth-rate.ts";
import { linearise, prepareMarching } from "./linearise.ts";
import { edgeBetween } from "./summary.ts";

export interface ChartRegion extends Boundary {
  /** Where stability could not be told, if anywhere. */
  undecided?: Boundary;
}

const SKETCH: Resolution = { columns: 7, rows: 6, refinement: 2, bisections: 1 };
/** From the finest, each with about the number of points that it takes. */
const DRAWINGS: (Resolution & { points: number })[] = [
  { columns: 40, rows: 32, refinement: 4, bisections: 3, points: 3200 },
  { columns: 24, rows: 20, refinement: 3, bisections: 3, points: 1250 },
  { columns: 16, rows: 12, refinement: 3, bisections: 3, points: 650 },
];
/** The points that are timed, to see which drawing can be afforded. */
const TIMED = 16;
/** An edge of the window at 0 is kept this share away from, since a step or an order cannot be 0. */
const CLEARANCE = 2e-3;

export interface RegionRequest {
  plane: ChartPlane;
  window: PlotWindow;
  /** Without one, the equation's own region. */
  method?: MethodInput;
  /** About how many milliseconds it may take. With 0 it is a sketch. */
  budget: number;
}

export function chartRegion(
  { plane, window, method, budget }: RegionRequest,
  onProgress?: (fraction: number) => void,
): ChartRegion {
  const inner = window.map((edge, k) => {
    const isStep = plane.keys[k >> 1] === STEP_KEY;
    const inward = CLEARANCE * (window[k ^ 1] - edge);
    return isStep ? Math.max(edge, Math.abs(inward)) : edge === 0 ? inward : edge;
  }) as PlotWindow;
  const stable = stabilityOn(plane, inner, method && fixedStepsOf(prepareMarching(plane.problem), method));
  let resolution = SKETCH;
  if (budget > 0) {
    const started = performance.now();
    for (const k of range(TIMED)) stable(placeIn(inner, [(k % 4) / 3.3, (k >> 2) / 3.3]));
    const affordable = (budget * TIMED) / (performance.now() - started);
    resolution = DRAWINGS.find(({ points }) => points <= affordable) ?? DRAWINGS[DRAWINGS.length - 1];
  }
  let hasUndecided = false;
  const holds = (x: number, y: number): boolean => {
    const verdict = stable([x, y]);
    hasUndecided ||= verdict === undefined;
    return verdict === true;
  };
  const region = traceBoundary(holds, inner, resolution, onProgress);
  return hasUndecided
    ? { ...region, undecided: traceBoundary((x, y) => stable([x, y]) === undefined, inner, resolution) }
    : region;
}

export interface Threshold {
  key: string;
  value: number;
  /** Of the mode that begins to grow there. */
  frequency: number;
}

const THRESHOLD_SCAN = 24;
const THRESHOLD_BISECTIONS = 18;

/** Along each axis from a point: the nearest place in the window where the equation's stability changes. */
export function thresholds(plane: ChartPlane, window: PlotWindow, point: number[]): Threshold[] {
  const stable = stabilityOn(plane, window);
  const now = stable(point);
  return plane.keys.flatMap((key, axis) => {
    if (key === STEP_KEY || now === undefined) return [];
    const [from, to] = window.slice(2 * axis);
    const at = (value: number): boolean | undefined => stable(point.with(axis, value));
    const stride = (to - from) / THRESHOLD_SCAN;
    const offsets = range(THRESHOLD_SCAN).flatMap((k) => [(k + 1) * stride, -(k + 1) * stride]);
    const offset = offsets.find(
      (x) => point[axis] + x >= from && point[axis] + x <= to && at(point[axis] + x) === !now,
    );
    if (offset === undefined) return [];
    const ends = [point[axis] + offset - Math.sign(offset) * stride, point[axis] + offset];
    const [unstable, other] = now ? ends.reverse() : ends;
    const edge = edgeBetween((value) => at(value) === false, unstable, other, THRESHOLD_BISECTIONS);
    const frequency = unlessRefused(() => spectrumFor(linearisationAt(plane, point.with(axis, edge))).frequency);
    return frequency === undefined ? [] : [{ key, value: Math.abs(edge) < 1e-2 * stride ? 0 : edge, frequency }];
  });
}

export interface StepLimit {
  /** Every shorter step that was tried does as the equation does. Infinity if all do, up to the domain's length; 0 if none. */
  step: number;
  /** The fewest steps within that limit. */
  steps?: number;
}

/** The search starts from this many steps, goes up to 256 times finer if it must, and then coarsens by a factor. */
const LADDER = { steps: 256, finer: [1, 4, 16, 64, 256], factor: 1.3 };
const LIMIT_BISECTIONS = 11;
/** At the very limit errors neither grow nor decay, so the step on offer is this much shorter. */
const SAFETY = 0.99;

export function stepLimit(input: ProblemInput, method: MethodInput, near?: number[]): StepLimit {
  const problem = prepareMarching(input);
  const own = linearise(problem, { near });
  const truth = staysBounded(own);
  const given = fixedStepsOf(problem, method);
  const agrees = (step: number): boolean =>
    unlessRefused(() => staysBounded(lineariseFor(problem, { ...given, step }, own.state), { ...given, step })) ===
    truth;
  let good = LADDER.finer.map((factor) => Math.min(given.step, problem.length / LADDER.steps) / factor).find(agrees);
  if (good === undefined) return { step: 0 };
  // The ladder takes in the present step, so that the limit never contradicts the verdict on it.
  const above = (step: number): number =>
    Math.min(LADDER.factor * step, step < given.step ? given.step : problem.length);
  while (good < problem.length && agrees(above(good))) good = above(good);
  if (good >= problem.length) return { step: Infinity };
  const step = edgeBetween(agrees, good, above(good), LIMIT_BISECTIONS);
  const fewest = Math.ceil(problem.length / (SAFETY * step));
  const fits = (steps: number): boolean =>
    steps <= LIMITS.steps && unlessRefused(() => fixedStepsOf(problem, { ...method, steps }).step < step, false);
  return { step, steps: [fewest, fewest + 1, fewest + 2, 2 * fewest].find(fits) };
}
