/** Axes and shapes that several views share. */
import type { LayoutAxis, Shape } from "plotly.js";

export type Range = [number, number];

const MOST_LABELLED_DECADES = 8;
/** The margin around the data, as a share of their range. */
const PADDING = 0.05;
/** Keeps a marker on an end of the domain whole. */
export const SIDE_ROOM = 0.012;

export function extent(values: Iterable<number>): Range | undefined {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return low <= high ? [low, high] : undefined;
}

export function padded([low, high]: Range, share = PADDING): Range {
  const margin = share * (high - low || Math.abs(high) || 1);
  return [low - margin, high + margin];
}

/** A logarithmic axis over the positive values, labelled at whole powers of ten and showing at least two of them. */
export function logAxis(title: string, values: number[], mostLabels = MOST_LABELLED_DECADES): Partial<LayoutAxis> {
  const [low, high] = extent(values.map(Math.log10)) ?? [-1, 0];
  const range = padded(high - low < 2 ? [Math.floor(low), Math.floor(high) + 1] : [low, high]);
  const dtick = Math.ceil((range[1] - range[0]) / mostLabels);
  return {
    title: { text: title },
    type: "log",
    range,
    dtick,
    minexponent: 0,
    hoverformat: ".3~g",
  } as Partial<LayoutAxis>;
}

/** Shades the errors that cannot be measured, on a logarithmic y axis. */
export function noiseBand(floor: number | undefined, { range }: Partial<LayoutAxis>): Partial<Shape>[] {
  const bottom = 10 ** Number(range?.[0]);
  if (!floor || !(floor > bottom)) return [];
  const place = { xref: "paper", x0: 0, x1: 1, y0: bottom, y1: floor } as const;
  return [{ type: "rect", ...place, fillcolor: "band", line: { width: 0 }, layer: "below" }];
}

export const verticalRule = (x: number, color: string): Partial<Shape> => ({
  type: "line",
  x0: x,
  x1: x,
  yref: "paper",
  y0: 0,
  y1: 1,
  line: { color, width: 1, dash: "dot" },
  layer: "below",
});
