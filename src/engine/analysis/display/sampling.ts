/** Samples results for plots and tables. */
import type { Curve } from "../../contract/run.ts";
import { LineResult } from "../../contract/solution.ts";
import { locate } from "../../numerics/mesh.ts";
import type { Interval } from "../reference.ts";
import { Downsampler, type Series } from "./downsampling.ts";

export interface Framing {
  /** The part of the first axis in view, after a zoom. */
  window?: Interval;
  /** The curve is drawn against another, not against t, so its shape between extremes matters too. */
  asPath?: boolean;
}

/** Quantities on a product of axes, the first axis running fastest. They are NaN where nothing is known. */
export interface SampleGrid {
  axes: number[][];
  values: Float64Array[];
}

export interface Traced {
  curve: Series;
  /** The values at the mesh points. */
  nodes: Series;
  /** No mesh point in view was thinned away, and they are few enough to tell apart. */
  sparse: boolean;
}

/** Two points a column, on a plot up to a thousand pixels wide. */
const COLUMNS = 500;
const PATH_COLUMNS = 4000;
export const SAMPLES = 1000;
/** A piece of high degree needs this many samples however short it is, while the total allows. */
export const SAMPLES_PER_STEP = 24;
const MOST_SAMPLES = 40_000;
const MOST_MARKERS = 260;

export const evenlySpaced = ([from, to]: Interval, intervals: number): number[] =>
  Array.from({ length: intervals + 1 }, (_, k) => (k === intervals ? to : from + ((to - from) * k) / intervals));

export function inView([from, to]: Interval, window?: Interval): Interval {
  const shown: Interval = [Math.max(from, window?.[0] ?? from), Math.min(to, window?.[1] ?? to)];
  return shown[0] < shown[1] ? shown : [from, to];
}

export const columnsFor = ({ asPath }: Framing): number => (asPath ? PATH_COLUMNS : COLUMNS);

export function traceFunction(span: Interval, framing: Framing, curves: number, read: (t: number) => number[]): Series {
  const shown = inView(span, framing.window);
  const downsampler = new Downsampler(shown, columnsFor(framing));
  for (const t of evenlySpaced(shown, 3 * SAMPLES)) downsampler.add(t, read(t));
  return downsampler.series(curves);
}

/** Each piece is followed to both its ends, so that a jump between two pieces is drawn as one. */
export function traceResult(
  result: LineResult,
  framing: Framing,
  curves: number,
  read: (step: number, time: number) => number[],
): Traced {
  const { model, run } = result;
  const { mesh } = run.curve;
  const steps = mesh.length - 1;
  const shown = inView(result.span(), framing.window);
  const times = shown.map((t) => Math.min(mesh[steps], Math.max(mesh[0], model.toTime(t))));
  const [start, end] = framing.window ? times.sort((a, b) => a - b) : [mesh[0], mesh[steps]];
  const [first, last] = [locate(mesh, steps, start), locate(mesh, steps, end)];
  const count = last - first + 1;
  const sparse = count <= MOST_MARKERS;
  const columns = columnsFor(framing);
  const curve = new Downsampler(shown, columns);
  const nodes = new Downsampler(shown, sparse ? Number.MAX_SAFE_INTEGER : columns);
  const fewest = Math.min(SAMPLES_PER_STEP, Math.floor(MOST_SAMPLES / count));
  if (first === 0 && (run.firstNodeCounts || run.drawAs === "markers"))
    nodes.add(model.toUser(mesh[0]), read(0, mesh[0]));
  for (let step = first; step <= last; step++) {
    const [from, to] = [Math.max(start, mesh[step]), Math.min(end, mesh[step + 1])];
    const intervals = Math.max(fewest, Math.floor((SAMPLES * (to - from)) / (end - start)));
    const node = read(run.closedOnLeft && step + 1 < steps ? step + 1 : step, mesh[step + 1]);
    nodes.add(model.toUser(mesh[step + 1]), node);
    if (intervals === 0) curve.add(model.toUser(mesh[step + 1]), node);
    else for (const time of evenlySpaced([from, to], intervals)) curve.add(model.toUser(time), read(step, time));
  }
  return { curve: curve.series(curves), nodes: nodes.series(curves), sparse };
}

/** The part of a chaotic run of which only the shape means anything. */
export function traceShape(
  { model, run }: LineResult,
  framing: Framing,
  curves: number,
  readerOf: (curve: Curve) => (step: number, time: number) => number[],
): Series | undefined {
  const { shape } = run;
  const first = run.curve.mesh.length - 1;
  if (!shape || shape.mesh.length <= first + 1) return undefined;
  const read = readerOf(shape);
  const later = new LineResult(model, { curve: { ...shape, mesh: shape.mesh.subarray(first) } }, 0);
  return traceResult(later, framing, curves, (step, time) => read(first + step, time)).curve;
}

export function tabulate(
  axes: number[][],
  curves: number,
  read: (point: number[]) => number[] | undefined,
): SampleGrid {
  const points = axes.length === 1 ? axes[0].map((t) => [t]) : axes[1].flatMap((y) => axes[0].map((x) => [x, y]));
  const values = Array.from({ length: curves }, () => new Float64Array(points.length).fill(NaN));
  points.forEach((point, k) => read(point)?.forEach((value, curve) => (values[curve][k] = value)));
  return { axes, values };
}

/** Even axes over a domain, fine enough for a table or for a heat map. */
export function axesFor(variables: { from: number; to: number }[], use: "table" | "map"): number[][] {
  const intervals = use === "map" ? 96 : variables.length === 1 ? 100 : 10;
  return variables.map(({ from, to }) => evenlySpaced([from, to], intervals));
}
