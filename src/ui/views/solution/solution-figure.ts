import type { Annotations, Layout } from "plotly.js";
import type { Series } from "../../../engine/analysis/display/downsampling.ts";
import type { SolutionViewData } from "../../../engine/analysis/display/solution-view-data.ts";
import { LIMITS } from "../../../engine/limits.ts";
import type { Figure, Trace } from "../../plot/figure.ts";
import { plain } from "../../plot/numbers.ts";
import { EXACT_SLOT, slotStyle, slotTrace } from "../../plot/style.ts";
import { logAxis, padded, SIDE_ROOM, verticalRule } from "../common/axes.ts";
import { heatMap } from "../common/heat-map.ts";
import { lineTraces } from "../common/line-traces.ts";
import { asProvisional } from "../common/provisional.ts";
import type { Answer } from "../common/use-answers.ts";
import { type Choice, chosenCurves, type DrawnCurve, isPath } from "./curves.ts";
import { clippedRange, steadyRange } from "./solution-range.ts";

export interface SolutionDrawing extends Figure {
  /** Some curve runs off the plot. */
  clipped?: boolean;
}

/** "studied": mesh points are drawn for the methods that are studied for them, and not for `automatic`. */
export type ShownMesh = boolean | "studied";

const BAND_OPACITY = 0.22;
/** The part of a chaotic run that has no values is thin and pale. */
const SHAPE = { width: 1, opacity: 0.5 };

function strokes(
  { slot, data }: Answer<SolutionViewData>,
  x: DrawnCurve | undefined,
  y: DrawnCurve,
  mesh: ShownMesh,
  listed: boolean,
): Trace[] {
  const { curve, nodes, sparse, drawAs, hasOwnMesh, shape } = data.line!;
  const points = ({ t, values }: Series): { x: Float64Array; y: Float64Array } => ({
    x: x ? values[x.index] : t,
    y: values[y.index],
  });
  const markersOnly = drawAs === "markers" && sparse;
  const known = lineTraces({
    slot,
    name: data.label,
    line: markersOnly ? undefined : points(curve),
    nodes:
      nodes && sparse && !data.fits && ((mesh === "studied" ? !hasOwnMesh : mesh) || markersOnly)
        ? points(nodes)
        : undefined,
    listed,
  });
  if (!shape) return asProvisional(known, data);
  const later: Trace = {
    ...points(shape),
    name: `shape only, beyond ${data.variables[0].name} = ${plain(data.stoppedAt!, 3)}`,
    mode: "lines",
    line: { color: slotStyle(slot).colour, width: SHAPE.width },
    opacity: SHAPE.opacity,
    hoverinfo: "name",
    showlegend: listed,
  };
  return [...known, later];
}

/** One entry in the legend does for the later parts of all a system's curves, and comes last. */
function withShapesLast(traces: Trace[]): Trace[] {
  const shapes = traces.filter(({ hoverinfo }) => hoverinfo === "name");
  return [
    ...traces.filter((trace) => !shapes.includes(trace)),
    ...shapes.map((trace) => ({ ...trace, showlegend: shapes.find(({ name }) => name === trace.name) === trace })),
  ];
}

const chaoticOf = (viewsData: SolutionViewData[]): SolutionViewData | undefined =>
  viewsData.find(({ line }) => line!.shape);

/** Stands beside the rule at which the values of a chaotic run end. */
const shapeLabel = (x: number, isBackward: boolean): Partial<Annotations> => ({
  x,
  y: 1,
  yref: "paper",
  xanchor: isBackward ? "right" : "left",
  yanchor: "top",
  text: "shape only",
  showarrow: false,
  font: { color: "muted" },
});

/** One closed outline: along the upper edge, and back along the lower. */
function bandTraces({ slot, data: { line, band } }: Answer<SolutionViewData>, { index }: DrawnCurve): Trace[] {
  if (!band) return [];
  const { t } = line!.curve;
  const [lower, upper] = band.edges[index];
  return [
    {
      x: Float64Array.of(...t, ...t.toReversed()),
      y: Float64Array.of(...upper, ...lower.toReversed()),
      name: "95 % band",
      mode: "none",
      fill: "toself",
      fillcolor: slotStyle(slot).colour,
      opacity: BAND_OPACITY,
      hoverinfo: "skip",
      showlegend: false,
    },
  ];
}

/** Colour and dash tell the methods apart, so the curves of a system are named where each stands clearest of the rest. */
function curveLabels({ t, values }: Series, curves: DrawnCurve[]): Partial<Annotations>[] {
  const places = [...t.keys()].filter((k) => k > 0.1 * t.length && k < 0.9 * t.length);
  return curves.flatMap(({ index, name }) => {
    const gap = (k: number): number =>
      Math.min(
        ...curves.map((other) =>
          other.index === index ? Infinity : Math.abs(values[other.index][k] - values[index][k]),
        ),
      );
    const best = places.reduce((kept, k) => (gap(k) > gap(kept) ? k : kept), places[0]);
    if (!Number.isFinite(values[index][best])) return [];
    return {
      x: t[best],
      y: values[index][best],
      text: name,
      showarrow: false,
      bgcolor: "paper",
      bordercolor: "pale",
      borderpad: 3,
    };
  });
}

function alongTime(answers: Answer<SolutionViewData>[], curves: DrawnCurve[], mesh: ShownMesh): SolutionDrawing {
  const viewsData = answers.map(({ data }) => data);
  const [{ name, from, to }] = viewsData[0].variables;
  const indices = curves.map(({ index }) => index);
  const clipped = clippedRange(viewsData, indices);
  const range = clipped ?? steadyRange(viewsData, indices);
  // With one method, colours are free to tell the unknowns apart.
  const isByCurve =
    curves.length > 1 &&
    curves.length <= LIMITS.methods &&
    answers.filter(({ slot }) => slot !== EXACT_SLOT).length === 1;
  const blowUp = viewsData.find((viewData) => viewData.blowUp !== undefined)?.blowUp;
  const chaotic = chaoticOf(viewsData);
  const layout: Partial<Layout> = {
    xaxis: { title: { text: name }, range: padded([from, to], SIDE_ROOM) },
    yaxis: { title: { text: curves.length <= 4 ? curves.map((curve) => curve.name).join(", ") : "" }, range },
    shapes: [
      ...(blowUp === undefined ? [] : [verticalRule(blowUp, "danger")]),
      ...(chaotic ? [verticalRule(chaotic.stoppedAt!, "ink")] : []),
    ],
    annotations: [
      ...(curves.length > 1 && !isByCurve ? curveLabels(viewsData[0].line!.curve, curves) : []),
      ...(chaotic ? [shapeLabel(chaotic.stoppedAt!, chaotic.line!.shape!.t.at(-1)! < chaotic.stoppedAt!)] : []),
    ],
  };
  const styled = (answer: Answer<SolutionViewData>, k: number): Answer<SolutionViewData> =>
    isByCurve && answer.slot !== EXACT_SLOT
      ? { slot: answer.slot + k, data: { ...answer.data, label: curves[k].name } }
      : answer;
  const traces = answers.flatMap((answer) =>
    curves.flatMap((y, k) => strokes(styled(answer, k), undefined, y, mesh, k === 0 || styled(answer, k) !== answer)),
  );
  const bands = answers.flatMap((answer) => curves.flatMap((y, k) => bandTraces(styled(answer, k), y)));
  return { traces: [...withShapesLast(traces), ...bands], layout, clipped: clipped !== undefined };
}

function inThePlane(
  answers: Answer<SolutionViewData>[],
  [x, y]: DrawnCurve[],
  mesh: ShownMesh,
  isComplex: boolean,
): SolutionDrawing {
  const viewsData = answers.map(({ data }) => data);
  const [across, up] = [x, y].map(({ index }) => clippedRange(viewsData, [index]));
  const { values } = viewsData[0].line!.curve;
  const start = {
    x: values[x.index][0],
    y: values[y.index][0],
    text: "start",
    ax: 26,
    ay: -22,
    arrowcolor: "muted",
    arrowwidth: 1,
  };
  const layout: Partial<Layout> = {
    xaxis: { title: { text: x.name }, range: across },
    yaxis: { title: { text: y.name }, range: up, scaleanchor: isComplex ? "x" : undefined },
    annotations: Number.isFinite(start.x + start.y) ? [start] : [],
  };
  const traces = answers.flatMap((answer) => strokes(answer, x, y, mesh, true));
  return { traces, layout, clipped: (across ?? up) !== undefined };
}

export function solutionFigure(answers: Answer<SolutionViewData>[], choice: Choice, mesh: ShownMesh): SolutionDrawing {
  const { map, variables, complex } = answers[0].data;
  const curves = chosenCurves(answers[0].data, choice);
  if (map) {
    const [{ index, name }] = curves;
    return heatMap({
      variables,
      axes: map.axes,
      values: map.values[index],
      title: name,
      meshes: mesh !== false ? map.meshes : undefined,
    });
  }
  return isPath(choice.show) ? inThePlane(answers, curves, mesh, complex) : alongTime(answers, curves, mesh);
}

export function stepSizeFigure(answers: Answer<SolutionViewData>[]): Figure {
  const [{ name, from, to }] = answers[0].data.variables;
  const sizes = answers.map(({ data }) => data.line!.stepSizes!);
  return {
    traces: answers.map(({ slot, data }, k) => ({
      x: sizes[k].t,
      y: sizes[k].values[0],
      name: data.label,
      mode: "lines",
      line: slotTrace(slot).line,
      showlegend: false,
    })),
    layout: {
      xaxis: { title: { text: name }, range: padded([from, to], SIDE_ROOM) },
      yaxis: logAxis(
        "step size",
        sizes.flatMap(({ values }) => Array.from(values[0])),
        4,
      ),
    },
  };
}
