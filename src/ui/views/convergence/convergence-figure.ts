import type { LayoutAxis } from "plotly.js";
import type { Convergence } from "../../../engine/analysis/convergence.ts";
import type { Figure, Trace } from "../../plot/figure.ts";
import { plain } from "../../plot/numbers.ts";
import { slotStyle } from "../../plot/style.ts";
import { extent, logAxis, noiseBand, padded, type Range } from "../common/axes.ts";
import { levelTrace, slopeGuide } from "../common/level-traces.ts";
import type { Answer } from "../common/use-answers.ts";
import { sweepName } from "./settings.ts";

/** A guide spans this many doublings, this far under its curve. */
const GUIDE = { doublings: 2, drop: 3 };
/** A diverging method may leave the plot above this multiple of the solution's size. */
const HIGHEST_SHOWN = 1e6;
const MOST_STEP_LABELS = 12;

/** One guide for each order: theory's where there is one, or else the order seen. */
function guides(answers: Answer<Convergence>[]): Trace[] {
  const drawn = new Set<string>();
  return answers.flatMap(({ data }) => {
    const order = data.expected?.order ?? Number(data.observed?.toFixed(1));
    const last = data.levels.findLast((level) => level.order !== undefined);
    const text = `slope ${plain(-order, 3)}`;
    if (!last || !(order > 0) || drawn.has(text)) return [];
    drawn.add(text);
    const from = Math.max(data.levels[0].x, last.x / 2 ** GUIDE.doublings);
    // A guide steeper than the curve must start under it, and a shallower one must end under it.
    const start = data.levels.findLast(({ x }) => x <= from)?.error ?? Infinity;
    const end = Math.min(last.error!, start * (from / last.x) ** order) / GUIDE.drop;
    return slopeGuide(text, -order, from, [last.x, end]);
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

function horizontalAxis({ sweep }: Convergence, xs: number[]): Partial<LayoutAxis> {
  const title = { text: sweepName(sweep) };
  if (sweep.against === "stages") return { title, dtick: 1, range: padded(extent(xs) ?? [0, 1]) };
  if (sweep.against === "parameter") {
    return sweep.logarithmic ? logAxis(title.text, sweep.values) : { title, range: padded(extent(sweep.values)!) };
  }
  const axis = logAxis(title.text, xs);
  if (sweep.against === "tolerance") return { ...axis, range: (axis.range as Range).toReversed() };
  const all = [...new Set(xs)].sort((a, b) => a - b);
  const tickvals = all.filter((_, k) => k % Math.ceil(all.length / MOST_STEP_LABELS) === 0);
  const range = padded(extent(xs.map(Math.log10)) ?? [0, 1]);
  return { title, type: "log", range, tickvals, ticktext: tickvals.map((steps) => plain(steps)), hoverformat: "d" };
}

/** Rings the level that the method is now set to. */
function ring({ slot, data }: Answer<Convergence>, current: number | undefined): Trace[] {
  const level = data.levels.find(({ x }) => x === current);
  if (!level?.error) return [];
  const marker = { symbol: "circle-open", size: 19, color: slotStyle(slot).colour };
  return [{ x: [level.x], y: [level.error], mode: "markers", marker, hoverinfo: "skip", screenOnly: true }];
}

export interface ConvergenceDrawing {
  /** Every level, which sets the axes, so that they stand still while the levels land. */
  all: Answer<Convergence>[];
  shown: Answer<Convergence>[];
  /** By slot: where along the sweep each method now stands. */
  current: Record<number, number | undefined>;
  title: string;
}

export function convergenceFigure({ all, shown, current, title }: ConvergenceDrawing): Figure {
  if (all.length === 0) return { traces: [] };
  const [{ data: first }] = all;
  const levels = all.flatMap(({ data }) => data.levels);
  const errors = levels.flatMap(({ error }) => error || []);
  const ceiling = Math.max(HIGHEST_SHOWN * (first.scale || Infinity), HIGHEST_SHOWN * Math.min(...errors));
  const guidesFor = (answers: Answer<Convergence>[]): Trace[] =>
    first.sweep.against === "steps"
      ? guides(answers)
      : first.sweep.against === "tolerance"
        ? [toleranceGuide(first)]
        : [];
  const guideHeights = guidesFor(all).flatMap(({ y }) => y as number[]);
  const yaxis = logAxis(title, [...errors.map((error) => Math.min(error, ceiling)), ...guideHeights]);
  const xaxis = horizontalAxis(
    first,
    levels.map(({ x }) => x),
  );
  const curves = shown.map(({ slot, data: { label, levels } }) =>
    levelTrace(
      slot,
      label,
      levels.map(({ x }) => x),
      levels.map(({ error }) => error),
      levels,
    ),
  );
  const rings = shown.flatMap((answer) => ring(answer, current[answer.slot]));
  return {
    traces: [...curves, ...guidesFor(shown), ...rings],
    layout: { xaxis, yaxis, shapes: noiseBand(first.floor, yaxis) },
  };
}
