import type { SolutionViewData } from "../../../engine/analysis/display/solution-view-data.ts";
import type { PlotWindow } from "../../../engine/analysis/stability/boundary.ts";
import type { ChartRegion } from "../../../engine/analysis/stability/chart.ts";
import { axisFor, STEP_KEY } from "../../../engine/analysis/stability/chart-axis.ts";
import type { Complex } from "../../../engine/format.ts";
import { canonicalName } from "../../../engine/notation/names.ts";
import type { Figure, Trace } from "../../plot/figure.ts";
import { asLetter } from "../../plot/labels.ts";
import { slotTrace } from "../../plot/style.ts";
import { extent } from "../common/axes.ts";
import {
  cross,
  curve,
  hatching,
  outlines,
  PLANE_MARGIN,
  planeLayout,
  type Region,
  runsLayout,
  shading,
  shadings,
  SMALL_MARGIN,
  SMALL_TYPE,
} from "./region-figure.ts";

/** An axis as a book would name it. A real part is called so only beside its imaginary part. */
export function axisName(key: string, keys: string[] = []): string {
  const { parameter, isImaginary } = axisFor(key);
  if (key === STEP_KEY) return "h";
  const letter = canonicalName(parameter!).replace(/^[A-Za-z]+/, asLetter);
  return isImaginary ? `Im ${letter}` : keys.includes(`${key}.im`) ? `Re ${letter}` : letter;
}

interface ChartPicture {
  keys: string[];
  window: PlotWindow;
  equation?: ChartRegion;
  methods: (Region & { outline?: ChartRegion })[];
  /** Where the sliders stand, and the chosen point. */
  place: number[];
  point: number[];
}

export function chartFigure({ keys, window, equation, methods, place, point }: ChartPicture): Figure {
  const undecided = [equation, ...methods.map(({ outline }) => outline)].flatMap((region) => region?.undecided ?? []);
  const mark: Trace = {
    x: [place[0]],
    y: [place[1]],
    mode: "markers",
    marker: { symbol: "cross-thin", size: 13, line: { color: "ink", width: 2 } },
    hoverinfo: "skip",
  };
  const traces = [
    ...shadings(methods),
    ...(equation ? [hatching(equation.area, "ink", 0.45)] : []),
    ...undecided.map(({ area }) => shading(area, "pale", 0.7 / undecided.length)),
    ...(equation ? [curve(equation.boundary, { color: "ink", width: 1.25 }, "your equation (hatched)")] : []),
    ...outlines(methods),
    ...(undecided.length > 0 ? [curve({ x: [], y: [] }, { color: "pale", width: 9 }, "no verdict")] : []),
    mark,
    ...(point.length > 0 ? [cross(point)] : []),
  ];
  const titles = keys.map((key) => (key === STEP_KEY ? "step h" : axisName(key, keys)));
  const layout = planeLayout(window, titles, axisFor(keys[0]).parameter === axisFor(keys[1]).parameter);
  return { traces, layout: { ...layout, margin: PLANE_MARGIN } };
}

/** The roots p of the modes exp(pt) that were found, with their mirror images. */
export function spectrumFigure(sets: { slot?: number; label: string; roots: Complex[] }[]): Figure {
  const leading = sets.flatMap(({ roots }) => roots.slice(0, 1));
  const unit = Math.max(0, ...leading.map(({ re, im }) => Math.max(Math.abs(re), im / 4))) || 1;
  const height = 1.3 * Math.max(unit, ...leading.map(({ im }) => im));
  const traces = sets.map(({ slot, label, roots }): Trace => {
    const both = roots.flatMap((root) => (root.im > 0 ? [root, { ...root, im: -root.im }] : [root]));
    const marker = slot === undefined ? { symbol: "circle-open", size: 13, color: "ink" } : slotTrace(slot).marker;
    return {
      x: both.map(({ re }) => re),
      y: both.map(({ im }) => im),
      mode: "markers",
      marker,
      name: label,
      showlegend: false,
    };
  });
  const layout = planeLayout([-2 * unit, 1.5 * unit, -height, height], ["Re p", "Im p"], false);
  const growing = { type: "rect", yref: "paper", x0: 0, x1: 1.5 * unit, y0: 0, y1: 1 } as const;
  const shapes = [{ ...growing, fillcolor: "band", line: { width: 0 }, layer: "below" as const }];
  return { traces, layout: { ...layout, shapes, template: SMALL_TYPE, margin: SMALL_MARGIN } };
}

/** Runs that differ by more than this factor are drawn as moduli on a logarithmic axis. */
const WIDEST_LINEAR = 1e3;
/** The size of the solution on this share of the domain is what growth is measured by. */
const EARLY = 0.02;

export function runsFigure(runs: { slot?: number; data: SolutionViewData }[]): Figure {
  const [{ unknowns, variables, complex }] = runs.map(({ data }) => data);
  const curves = runs.map(({ data }) => data.line!.curve);
  const sizeOf = (values: Float64Array): number => extent(values.map(Math.abs))?.[1] ?? 0;
  const [{ from, to }, { t, values }] = [variables[0], curves[0]];
  const early = sizeOf(values[0].filter((_, k) => t[k] <= from + EARLY * (to - from))) || 1;
  const isWide = curves.some(({ values }) => sizeOf(values[0]) > WIDEST_LINEAR * early);
  const traces = runs.map(({ slot, data }, k): Trace => ({
    x: curves[k].t,
    y: isWide ? curves[k].values[complex ? 2 : 0].map(Math.abs) : curves[k].values[0],
    name: data.label,
    showlegend: false,
    mode: "lines",
    line: slot === undefined ? { color: "pale", width: 4 } : { ...slotTrace(slot).line, width: 1.25 },
  }));
  const logRange = isWide ? [early / WIDEST_LINEAR, early * WIDEST_LINEAR ** 2] : undefined;
  return { traces, layout: runsLayout(variables[0].name, unknowns[0], complex, logRange) };
}
