/** The points at which each norm looks at a result. */
import { LineResult, type TwoVariableResult } from "../contract/solution.ts";
import { VolterraError } from "../errors.ts";
import type { Norm } from "../format.ts";
import { timeAt } from "../numerics/mesh.ts";
import { gaussLegendre } from "../numerics/rules.ts";

export type AnyResult = LineResult | TwoVariableResult;
export type SpreadNorm = Exclude<Norm, "at">;

/**
 * Receives a point, the result's value there and, for "l2", a quadrature weight. At a mesh point between two steps
 * `beside` is a point just inside the step, since the true solution may jump there too.
 */
type Visitor = (point: number[], value: [number, number], weight: number, beside?: number[]) => void;

/** Takes a place on a step, as a fraction of it, and that place's weight. */
type Sampler = (fraction: number, weight: number) => void;

const SUP_INTERVALS = 16;
/** Samples between two turns of an oscillating solution, which find each crest to 2 %. */
const SAMPLES_PER_TURN = 8;
/** Exact for the square of a polynomial of degree 17, the leading error of the method with the most stages. */
const L2_POINTS = 18;
const PLANAR_L2_POINTS = 10;
/** Pieces that shrink fourfold towards an end reach 1e-15 of a step, and so integrate a singular weight or error. */
const END_PIECES = 25;
/** How far inside a step, relative to the coordinate, a point is safe from the rounding of the mesh. */
const INSIDE = 16 * Number.EPSILON;

function evenly(intervals: number, sample: Sampler): void {
  for (let k = 0; k <= intervals; k++) sample(k / intervals, 0);
}

function gauss(points: number, from: number, to: number, sample: Sampler): void {
  const { nodes, weights } = gaussLegendre(points);
  nodes.forEach((node, q) => sample(from + (to - from) * node, Math.abs(to - from) * weights[q]));
}

function gaussTowards(end: number, start: number, sample: Sampler): void {
  const edge = (piece: number): number => end + (start - end) / 4 ** piece;
  for (let piece = 0; piece < END_PIECES; piece++) gauss(L2_POINTS, edge(piece), edge(piece + 1), sample);
}

function integrateStep(pieces: number, isFirst: boolean, isLast: boolean, sample: Sampler): void {
  const count = isFirst && isLast ? Math.max(2, pieces) : pieces;
  for (let piece = 0; piece < count; piece++) {
    const [from, to] = [piece / count, (piece + 1) / count];
    if (isFirst && piece === 0) gaussTowards(0, to, sample);
    else if (isLast && piece === count - 1) gaussTowards(1, from, sample);
    else gauss(L2_POINTS, from, to, sample);
  }
}

const noCollocationPoints = (): VolterraError =>
  new VolterraError("not-applicable", "This method has no collocation points. Choose another measure of the error.", {
    field: "measure.error",
  });

/** A point just inside a step, if the time is a mesh point that the step shares with another. */
export function besideNode({ model, run }: LineResult, step: number, time: number): number[] | undefined {
  const { mesh } = run.curve;
  const inward = step > 0 && time === mesh[step] ? 1 : step < mesh.length - 2 && time === mesh[step + 1] ? -1 : 0;
  if (inward === 0) return undefined;
  const point = model.toUser(time);
  return [point + (model.traits.backward ? -inward : inward) * INSIDE * Math.max(Math.abs(point), time)];
}

function visitLine(result: LineResult, unknown: number, norm: SpreadNorm, turns: number, visit: Visitor): void {
  const { model, run } = result;
  const { mesh } = run.curve;
  const steps = mesh.length - 1;
  const at = (step: number, time: number, weight = 0): void =>
    visit([model.toUser(time)], result.valueIn(step, unknown, time), weight, besideNode(result, step, time));
  if (norm === "nodes" && run.firstNodeCounts) at(0, 0);
  for (let step = 0; step < steps; step++) {
    const [from, to] = [mesh[step], mesh[step + 1]];
    const pieces = Math.max(1, Math.ceil((SAMPLES_PER_TURN * turns * (to - from)) / mesh[steps] / SUP_INTERVALS));
    const sample: Sampler = (fraction, weight) => at(step, timeAt(mesh, step, fraction), weight * (to - from));
    if (norm === "nodes") at(run.closedOnLeft && step + 1 < steps ? step + 1 : step, to);
    else if (norm === "sup") evenly(SUP_INTERVALS * pieces, sample);
    else if (norm === "l2") integrateStep(pieces, step === 0, step === steps - 1, sample);
    else if (run.collocationPoints) run.collocationPoints(step).forEach((time) => at(step, time));
    else throw noCollocationPoints();
  }
}

function visitPlane(result: TwoVariableResult, unknown: number, norm: SpreadNorm, visit: Visitor): void {
  const { surface, abscissae } = result.run;
  const rule: [number, number][] = [];
  const add: Sampler = (fraction, weight) => rule.push([fraction, weight]);
  if (norm === "nodes") add(1, 0);
  else if (norm === "sup") evenly(SUP_INTERVALS, add);
  else if (norm === "l2") gauss(PLANAR_L2_POINTS, 0, 1, add);
  else if (abscissae) abscissae.forEach((fraction) => add(fraction, 0));
  else throw noCollocationPoints();
  const [columns, rows] = surface.meshes.map((mesh) =>
    Array.from(mesh.subarray(1), (to, cell) =>
      rule.map(([fraction, weight]) => ({
        cell,
        place: timeAt(mesh, cell, fraction),
        weight: weight * (to - mesh[cell]),
      })),
    ).flat(),
  );
  for (const x of columns) {
    for (const y of rows) {
      const point = [x.place, y.place];
      visit(point, result.valueIn(x.cell, y.cell, unknown, point), x.weight * y.weight);
    }
  }
}

/** Visits a norm's points. `turns` counts the solution's oscillations, which may need more points than the mesh has. */
export function visitErrorPoints(
  result: AnyResult,
  unknown: number,
  norm: SpreadNorm,
  turns: number,
  visit: Visitor,
): void {
  if (result instanceof LineResult) visitLine(result, unknown, norm, turns, visit);
  else visitPlane(result, unknown, norm, visit);
}
