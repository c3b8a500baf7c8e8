/** The two pictures of a step. */
import type { Annotations, Layout, LayoutAxis } from "plotly.js";
import type { Polyline } from "../../../engine/analysis/steps/integrand.ts";
import type { StepViewData } from "../../../engine/analysis/steps/step-view-data.ts";
import type { Figure, Trace } from "../../plot/figure.ts";
import { EXACT_SLOT, slotStyle, slotTrace } from "../../plot/style.ts";
import { extent, logAxis, padded, type Range, SIDE_ROOM, verticalRule } from "../common/axes.ts";

const MARGIN = { l: 56, r: 12, b: 44 };
/** Within this share of its interval from an end, a singular integrand may leave the plot. */
const SINGULAR_END = 0.02;
/** Curves may stretch the axis to this many times the range of the true one, and are cut off beyond. */
const MOST_STRETCH = 3;
/** The errors of iterates are drawn between these, the first being the accuracy of the true solution. */
const ERROR_RANGE = [1e-13, 1e8];

const truthTrace = (line: Polyline | undefined, name: string): Trace[] =>
  line ? [{ ...line, name, mode: "lines", line: { ...slotTrace(EXACT_SLOT).line, simplify: false } }] : [];

function axisOf({ from, to }: StepViewData["variable"], title: string, shown: number[] = []): Partial<LayoutAxis> {
  return { title: { text: title }, range: padded(extent([from, to, ...shown])!, 2 * SIDE_ROOM) };
}

/** The range of all the values, unless that would press the core flat. */
function rangeAround(core: number[], all: number[]): Range | undefined {
  const [kept, whole] = [extent(core), extent([...core, ...all])];
  if (!kept || !whole) return whole && padded(whole);
  const size = Math.max(kept[1] - kept[0], ...kept.map(Math.abs));
  if (whole[1] - whole[0] <= MOST_STRETCH * size || size === 0) return padded(whole, 0.08);
  return padded([Math.max(whole[0], kept[0] - size / 2), Math.min(whole[1], kept[1] + size / 2)], 0.08);
}

const partName = ({ unknown, isComplex }: StepViewData, imaginary: boolean): string =>
  `${isComplex ? (imaginary ? "Im " : "Re ") : ""}${unknown}`;

/** It stands towards the middle of the plot, where there is room. */
function foundLabel(
  { x, y }: Polyline,
  { from, to }: StepViewData["variable"],
  [low, high]: Range,
): Partial<Annotations> {
  const [t, value] = [x[x.length - 1], y[y.length - 1]];
  const offset = { ax: 40 * (1 - (2 * (t - from)) / (to - from)), ay: value < (low + high) / 2 ? -60 : 60 };
  return {
    x: t,
    y: value,
    ...offset,
    text: "being found",
    standoff: 8,
    arrowcolor: "muted",
    arrowwidth: 1,
    bgcolor: "paper",
  };
}

export function soFarFigure(data: StepViewData, slot: number, imaginary: boolean): Figure {
  const { soFar, iterates, truth, variable } = data;
  const { line, marker } = slotTrace(slot);
  const { colour, symbol } = slotStyle(slot);
  const solid = { ...line, dash: "solid" as const, simplify: false };
  const own: Trace[] = iterates
    ? iterates.curves.map((curve, m) =>
        m === data.n
          ? { ...curve, name: `iterate ${m}`, mode: "lines", line: { ...solid, width: 2.5 } }
          : {
              ...curve,
              name: "earlier iterates",
              showlegend: m === 0,
              mode: "lines",
              line: { color: "muted", width: 1 },
              hoverinfo: "skip",
            },
      )
    : [
        { ...soFar!.curve, mode: "lines", line: solid, showlegend: false, hoverinfo: "skip" },
        { ...soFar!.nodes, name: data.label, mode: "markers", marker },
        {
          ...soFar!.found,
          name: "being found",
          showlegend: false,
          mode: "markers",
          marker: { color: "paper", symbol, size: 11, line: { color: colour, width: 2.5 } },
        },
      ];
  const values = own.flatMap(({ y }) => y as number[]);
  // A run that has gone astray must stay in sight, while early iterates may leave the plot.
  const range = iterates && truth ? rangeAround(truth.y, values) : rangeAround([...(truth?.y ?? []), ...values], []);
  const layout: Partial<Layout> = {
    xaxis: axisOf(variable, variable.name),
    yaxis: { title: { text: partName(data, imaginary) }, range },
    margin: MARGIN,
    annotations: soFar && range ? [foundLabel(soFar.found, variable, range)] : [],
  };
  return { traces: [...truthTrace(truth, "true solution"), ...own], layout };
}

const AREA_NAMES = {
  panels: "what the rule integrates",
  bars: "each sample’s share",
  curve: "along the method’s solution",
};

/** The domain, halved towards the start while the integral still fits: early panels have room, and the past is seen to grow. */
function roomFor([low, high]: Range, variable: StepViewData["variable"]): StepViewData["variable"] {
  const { from, to } = variable;
  const needed = Math.min(high - from, to - low);
  const length = (to - from) / 2 ** Math.max(0, Math.floor(Math.log2((to - from) / needed)));
  if (!(length > 0)) return variable;
  return high - from <= to - low ? { ...variable, to: from + length } : { ...variable, from: to - length };
}

export function integrandFigure({ integrand, variable }: StepViewData, slot: number): Figure {
  const { t, truth, area, samples, kind } = integrand!;
  const { colour } = slotStyle(slot);
  const [from, to] = extent(area.x) ?? [0, 1];
  const isInside = (s: number): boolean => Math.min(s - from, to - s) > SINGULAR_END * (to - from);
  const core = [0, ...[truth, area].flatMap((line) => line?.y.filter((_, k) => isInside(line.x[k])) ?? [])];
  const traces: Trace[] = [
    ...truthTrace(truth, "true integrand"),
    { ...area, mode: "none", fill: "toself", fillcolor: colour, opacity: 0.22, showlegend: false, hoverinfo: "skip" },
    { ...area, name: AREA_NAMES[kind], mode: "lines", line: { color: colour, width: 1 }, hoverinfo: "skip" },
    ...(samples ? [{ ...samples, mode: "markers" as const, marker: slotTrace(slot).marker, showlegend: false }] : []),
  ];
  const layout: Partial<Layout> = {
    xaxis: axisOf(roomFor(extent([from, to, t])!, variable), variable.name === "s" ? "r" : "s", [from, to]),
    yaxis: { range: rangeAround(core, [...area.y, ...(truth?.y ?? [])]), zeroline: true, zerolinecolor: "pale" },
    shapes: [verticalRule(t, "muted")],
    margin: MARGIN,
  };
  return { traces, layout };
}

export function iterateErrorFigure({ iterates, variable, n }: StepViewData, slot: number): Figure {
  const { error, bound } = iterates!;
  if (!error) return { traces: [] };
  const [least, most] = ERROR_RANGE;
  const shown = [...error.y, ...(bound?.y ?? [])].map((value) => Math.min(most, Math.max(least, value)));
  const traces: Trace[] = [
    {
      x: error.x,
      y: error.y.map((value) => (value > least ? value : NaN)),
      name: `error of iterate ${n}`,
      mode: "lines",
      line: { ...slotTrace(slot).line, dash: "solid" },
    },
    ...(bound
      ? [
          {
            x: bound.x,
            y: bound.y,
            name: "its bound",
            mode: "lines" as const,
            line: { color: "ink", dash: "dot" as const, width: 1.5 },
          },
        ]
      : []),
  ];
  return {
    traces,
    layout: { xaxis: axisOf(variable, variable.name), yaxis: logAxis("", shown, 6), margin: MARGIN },
  };
}
