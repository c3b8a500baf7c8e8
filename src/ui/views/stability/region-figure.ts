import type { Layout } from "plotly.js";
import {
  type Boundary,
  type Path,
  type PlotWindow,
  traceBoundary,
} from "../../../engine/analysis/stability/boundary.ts";
import { equationIsStable } from "../../../engine/analysis/stability/test-equation.ts";
import type { StabilityTest } from "../../../engine/format.ts";
import type { Heat } from "../../../worker/jobs/stability.ts";
import type { Figure, Trace } from "../../plot/figure.ts";
import { slotStyle, slotTrace } from "../../plot/style.ts";
import { TESTS } from "./settings.ts";

export interface Region {
  label: string;
  slot: number;
  outline?: Boundary;
  /** Drawn as a line alone. */
  isPinned?: boolean;
}

const EQUATION_RESOLUTION = { columns: 48, rows: 36, refinement: 8, bisections: 6 };
const CIRCLE_POINTS = 180;
const CLEAR = "rgba(0,0,0,0)";
const SMALL_AXIS = { tickfont: { size: 13 }, title: { font: { size: 14 } } };
/** A template for the small plots beside the main one. */
export const SMALL_TYPE = { layout: { xaxis: SMALL_AXIS, yaxis: SMALL_AXIS } };
/** The radii at the ends of the heat map's colour scale are this and its reciprocal. */
const HOTTEST = 10;
const COLOUR_BAR_ROOM = 92;
export const SMALL_MARGIN = { l: 46, r: 8, t: 4, b: 40 };
export const PLANE_MARGIN = { l: 56, r: 10, t: 6, b: 46 };

export function circle(radius: number): Path {
  const angles = Array.from({ length: CIRCLE_POINTS + 1 }, (_, k) => (2 * Math.PI * k) / CIRCLE_POINTS);
  return { x: angles.map((angle) => radius * Math.cos(angle)), y: angles.map((angle) => radius * Math.sin(angle)) };
}

/** Plotly leaves a trace without points out of an exported legend. */
export const curve = (path: Path, line: Trace["line"], name?: string): Trace => ({
  ...(path.x.length > 0 ? path : { x: [NaN], y: [NaN] }),
  mode: "lines",
  line: { ...line, simplify: false },
  name,
  hoverinfo: "skip",
});

export const shading = (path: Path, fillcolor: string, opacity: number): Trace => ({
  ...path,
  mode: "none",
  fill: "toself",
  fillcolor,
  opacity,
  hoverinfo: "skip",
});

export const hatching = (path: Path, fgcolor: string, opacity: number): Trace => ({
  ...shading(path, CLEAR, opacity),
  fillpattern: { shape: "/", fgcolor, bgcolor: CLEAR, size: 12, solidity: 0.07 },
});

export const cross = ([x, y]: number[]): Trace => ({
  x: [x],
  y: [y],
  mode: "markers",
  marker: { symbol: "x-thin", size: 11, line: { color: "ink", width: 2 } },
  cliponaxis: false,
  hoverinfo: "skip",
});

export function planeLayout(
  [left, right, bottom, top]: PlotWindow,
  [across, up]: string[],
  equal = true,
): Partial<Layout> {
  const axis = { zeroline: true, zerolinecolor: "muted", zerolinewidth: 0.5, constrain: "domain" } as const;
  return {
    xaxis: { ...axis, title: { text: across }, range: [left, right] },
    yaxis: { ...axis, title: { text: up, standoff: 4 }, range: [bottom, top], ...(equal && { scaleanchor: "x" }) },
  };
}

/** For a small plot of runs. With `logRange` it is of their moduli, on a logarithmic axis. */
export function runsLayout(across: string, unknown: string, isComplex: boolean, logRange?: number[]): Partial<Layout> {
  const text = logRange ? `|${unknown}|` : isComplex ? `Re ${unknown}` : unknown;
  const scale = logRange && { type: "log" as const, range: logRange.map(Math.log10), nticks: 5 };
  return {
    xaxis: { title: { text: across, standoff: 2 } },
    yaxis: { title: { text, standoff: 2 }, ...scale },
    template: SMALL_TYPE,
    margin: { ...SMALL_MARGIN, l: 54 },
  };
}

function heatTrace({ x, y, radii }: Heat): Trace {
  const ticks = [1 / HOTTEST, 0.3, 1, 3, HOTTEST];
  const z = radii.map((row) => row.map((radius) => Math.log(Math.min(HOTTEST, Math.max(1 / HOTTEST, radius)))));
  return {
    type: "heatmap",
    opacity: 0.7,
    ...{ x, y, z, zmin: -Math.log(HOTTEST), zmax: Math.log(HOTTEST), zsmooth: "fast" },
    colorscale: [
      [0, "rgb(60,135,190)"],
      [0.5, "paper"],
      [1, "rgb(210,90,66)"],
    ],
    colorbar: {
      title: { text: "radius", side: "right" },
      tickvals: ticks.map(Math.log),
      ticktext: ["≤ 0.1", "0.3", "1", "3", "≥ 10"],
      thickness: 10,
      len: 0.8,
      outlinewidth: 0,
    },
    hoverinfo: "skip",
  };
}

export const equationOutline = (test: StabilityTest, window: PlotWindow): Boundary =>
  traceBoundary((x, y) => equationIsStable(test, x, y), window, EQUATION_RESOLUTION);

export const shadings = (regions: Region[]): Trace[] =>
  regions.flatMap(({ outline, slot }) =>
    outline ? shading(outline.area, slotStyle(slot).colour, 0.24 / Math.sqrt(regions.length)) : [],
  );

export const outlines = (regions: Region[]): Trace[] =>
  regions.flatMap(({ outline, slot, label }) => (outline ? curve(outline.boundary, slotTrace(slot).line, label) : []));

interface Picture {
  test: StabilityTest;
  window: PlotWindow;
  equation: Boundary;
  regions: Region[];
  heat?: Heat;
  point: number[];
  /** Further traces, over the regions. */
  extra?: Trace[];
}

export function regionFigure({ test, window, equation, regions, heat, point, extra = [] }: Picture): Figure {
  const traces: Trace[] = [
    ...(heat ? [heatTrace(heat)] : shadings(regions.filter(({ isPinned }) => !isPinned))),
    ...(heat ? [] : [hatching(equation.area, "muted", 0.35)]),
    curve(
      equation.boundary,
      { color: "muted", width: 1 },
      heat ? "the equation itself" : "the equation itself (hatched)",
    ),
    ...outlines(regions),
    ...extra,
  ];
  if (test.delays) {
    const disc = circle(1 / (test.delays[1] - test.delays[0]));
    traces.push(curve(disc, { color: "ink", width: 1.5, dash: "dot" }, "the disc |z| (r₂ − r₁) < 1"));
  }
  if (point.length > 0) traces.push(cross(point));
  const layout = planeLayout(window, TESTS[test.id].axes, test.id !== "convolution");
  return { traces, layout: { ...layout, margin: { ...PLANE_MARGIN, ...(heat && { r: COLOUR_BAR_ROOM }) } } };
}
