import type { LayoutAxis } from "plotly.js";
import type { Convergence } from "../../../engine/analysis/convergence.ts";
import type { Level } from "../../../engine/analysis/orders.ts";
import type { Figure, Trace } from "../../plot/figure.ts";
import { plain } from "../../plot/numbers.ts";
import { slotStyle } from "../../plot/style.ts";
import { extent, logAxis, noiseBand, padded, type Range } from "../common/axes.ts";
import { levelTrace, slopeGuide } from "../common/level-traces.ts";
import type { Answer } from "../common/use-answers.ts";
import { axisName } from "./settings.ts";

/** A guide spans this many doublings, this far under its curve. */
const GUIDE = { doublings: 2, drop: 3 };
/** A diverging method may leave the plot above this multiple of the solution's size. */
const HIGHEST_SHOWN = 1e6;
const MOST_STEP_LABELS = 12;
const MOST_WIDTH_LABELS = 8;

/** One guide for each order: theory's where there is one, or else the order seen. */
function guides(answers: Answer<Convergence>[], length?: number): Trace[] {
  const drawn = new Set<string>();
  return answers.flatMap(({ data }) => {
    const order = data.expected?.order ?? Number(data.observed?.toFixed(1));
    const last = data.levels.findLast((level) => level.order !== undefined);
    const text = `slope ${plain(length ? order : -order, 3)}`;
    if (!last || !(order > 0) || drawn.has(text)) return [];
    drawn.add(text);
    const from = Math.max(data.levels[0].x, last.x / 2 ** GUIDE.doublings);
    // A guide steeper than the curve must start under it, and a shallower one must end under it.
    const start = data.levels.findLast(({ x }) => x <= from)?.error ?? Infinity;
    const end = Math.min(last.error!, start * (from / last.x) ** order) / GUIDE.drop;
    if (!length) return slopeGuide(text, -order, from, [last.x, end]);
    return slopeGuide(text, order, length / last.x, [length / from, end * (last.x / from) ** order]);
  });
}

function toleranceGuide({ levels, scale = 0 }: Convergence): Trace {
  const x = levels.map((level) => level.x);
  const line = { color: "muted", width: 1 };
  return {
    x,
    y: x.map((tolerance) => tolerance * scale),
    name: "tolerance × size of the solution",
    mode: "lines",
    line,
  };
}

function horizontalAxis(all: Answer<Convergence>[], xs: number[], byWidth: boolean): Partial<LayoutAxis> {
  const { sweep } = all[0].data;
  const title = { text: byWidth ? "h" : axisName(all.map(({ data }) => data)) };
  // A geometric fall is a straight line against the degree itself.
  const isGeometric = all.every(({ data }) => data.counts && !data.expected);
  if (sweep.against === "stages" || isGeometric)
    return {
      title,
      dtick: Math.max(...xs) > 2 * MOST_STEP_LABELS ? undefined : 1,
      range: padded(extent(xs) ?? [0, 1]),
    };
  if (sweep.against === "parameter") {
    return sweep.logarithmic ? logAxis(title.text, sweep.values) : { title, range: padded(extent(sweep.values)!) };
  }
  const axis = logAxis(title.text, xs);
  if (sweep.against === "tolerance") return { ...axis, range: (axis.range as Range).toReversed() };
  const meshes = all
    .filter(({ data }) => !data.counts)
    .flatMap(({ data }) => data.levels.map(({ x }) => (byWidth ? data.length! / x : x)));
  const places = [...new Set(meshes.length > 0 ? meshes : xs)].sort((a, b) => a - b);
  const tickvals = places.filter(
    (_, k) => k % Math.ceil(places.length / (byWidth ? MOST_WIDTH_LABELS : MOST_STEP_LABELS)) === 0,
  );
  const range = padded(extent(xs.map(Math.log10)) ?? [0, 1]);
  return {
    title,
    type: "log",
    range,
    tickvals,
    ticktext: tickvals.map((x) => plain(x, byWidth ? 3 : 6)),
    hoverformat: byWidth ? ".4~g" : "d",
  };
}

/** Rings the level that the method is now set to. */
function ring(
  { slot, data }: Answer<Convergence>,
  current: number | undefined,
  placeOf: (x: number) => number,
): Trace[] {
  const level = data.levels.find(({ x }) => x === current);
  if (!level?.error) return [];
  const marker = { symbol: "circle-open", size: 19, color: slotStyle(slot).colour };
  return [{ x: [placeOf(level.x)], y: [level.error], mode: "markers", marker, hoverinfo: "skip", screenOnly: true }];
}

export interface ConvergenceDrawing {
  /** Every level, which sets the axes, so that they stand still while the levels land. */
  all: Answer<Convergence>[];
  shown: Answer<Convergence>[];
  /** By slot: where along the sweep each method now stands. */
  current: Record<number, number | undefined>;
  title: string;
  /** Steps are drawn as h. */
  byWidth?: boolean;
}

export function convergenceFigure({ all, shown, current, title, byWidth = false }: ConvergenceDrawing): Figure {
  if (all.length === 0) return { traces: [] };
  const [{ data: first }] = all;
  const placeOf = (x: number): number => (byWidth ? first.length! / x : x);
  const levels = all.flatMap(({ data }) => data.levels);
  const errors = levels.flatMap(({ error }) => error || []);
  const ceiling = Math.max(HIGHEST_SHOWN * (first.scale || Infinity), HIGHEST_SHOWN * Math.min(...errors));
  const guidesFor = (answers: Answer<Convergence>[]): Trace[] =>
    first.sweep.against === "steps"
      ? guides(answers, byWidth ? first.length : undefined)
      : first.sweep.against === "tolerance"
        ? [toleranceGuide(first)]
        : [];
  const guideHeights = guidesFor(all).flatMap(({ y }) => y as number[]);
  const yaxis = logAxis(title, [...errors.map((error) => Math.min(error, ceiling)), ...guideHeights]);
  const placesOf = (some: Level[]): number[] => some.map(({ x }) => placeOf(x));
  const errorsOf = (some: Level[]): (number | undefined)[] => some.map(({ error }) => error);
  const xaxis = horizontalAxis(all, placesOf(levels), byWidth);
  const curves = shown.map(({ slot, data: { label, levels } }) =>
    levelTrace(slot, label, placesOf(levels), errorsOf(levels), levels),
  );
  const rings = shown.flatMap((answer) => ring(answer, current[answer.slot], placeOf));
  return {
    traces: [...curves, ...guidesFor(shown), ...rings],
    layout: { xaxis, yaxis, shapes: noiseBand(first.floor, yaxis) },
  };
}
