import type { ErrorProfile } from "../../../engine/analysis/error-profile.ts";
import type { Series } from "../../../engine/analysis/thinning.ts";
import type { Figure } from "../../plot/figure.ts";
import { extent, logAxis, noiseBand, padded, SIDE_ROOM } from "../common/axes.ts";
import { heatMap } from "../common/heat-map.ts";
import { lineTraces } from "../common/line-traces.ts";
import type { Answer } from "../common/use-answers.ts";

/** An error dips to nothing wherever it changes sign. The axis leaves out this share of each curve, its lowest. */
const DIPS = 0.05;
/** No error below this share of the solution's size is more than the luck of rounding. */
const LEAST_SHOWN = Number.EPSILON / 4;

export function errorTitle({ form, unknown, complex }: ErrorProfile): string {
  if (form === "signed") return `${complex ? "real part of the " : ""}error in ${unknown}`;
  return form === "relative" ? `relative error in ${unknown}` : `|error| in ${unknown}`;
}

/** The errors that the axis must hold: from just under the bulk of each curve to its peak. */
function bulkOf({ values }: Series, least: number): number[] {
  const sorted = values[0].filter(Number.isFinite).sort();
  if (sorted.length === 0) return [];
  return [Math.max(least, sorted[Math.floor(DIPS * sorted.length)] / 10), Math.max(least, sorted[sorted.length - 1])];
}

function errorMap({ data }: Answer<ErrorProfile>): Figure {
  const { variables, map, form, size } = data;
  const diverging = form === "signed";
  const least = LEAST_SHOWN * (form === "relative" ? 1 : size);
  const [lowest] = bulkOf({ t: map!.values[0], values: map!.values }, least);
  const values = diverging ? map!.values[0] : map!.values[0].map((error) => Math.log10(Math.max(lowest, error)));
  const title = `${diverging ? "" : "log₁₀ "}${errorTitle(data)}`;
  return heatMap({ variables, axes: map!.axes, values, title, diverging });
}

export function errorFigure(answers: Answer<ErrorProfile>[]): Figure {
  if (answers.length === 0) return { traces: [] };
  const [{ data: first }] = answers;
  if (first.map) return errorMap(answers[0]);
  const { form, size, floor } = first;
  const [{ name, from, to }] = first.variables;
  const xaxis = { title: { text: name }, range: padded([from, to], SIDE_ROOM) };
  const least = LEAST_SHOWN * (form === "relative" ? 1 : size) || Number.MIN_VALUE;
  const drawn = answers.map(({ data }) => {
    const { curve, nodes, sparse, nodesOnly } = data.line!;
    return { line: nodesOnly ? (sparse ? undefined : nodes) : curve, nodes: sparse ? nodes : undefined };
  });
  const bulk = drawn.flatMap(({ line, nodes }) =>
    [line, nodes].flatMap((series) => (series ? bulkOf(series, least) : [])),
  );
  const points = (series?: Series): { x: Float64Array; y: Float64Array } | undefined =>
    series && {
      x: series.t,
      y: form === "signed" ? series.values[0] : series.values[0].map((error) => Math.max(least, error)),
    };
  const traces = answers.flatMap(({ slot, data }, k) =>
    lineTraces({ slot, name: data.label, line: points(drawn[k].line), nodes: points(drawn[k].nodes) }),
  );
  if (form === "signed") {
    return {
      traces,
      layout: {
        xaxis,
        yaxis: { title: { text: errorTitle(first) }, zeroline: true, zerolinecolor: "muted" },
        margin: { l: 92 },
      },
    };
  }
  const yaxis = logAxis(errorTitle(first), extent(bulk) ?? []);
  // A relative error is largest where the solution is small, so this much of it at least is beyond measuring.
  const band = form === "relative" ? floor / size : floor;
  return { traces, layout: { xaxis, yaxis, shapes: noiseBand(band, yaxis) } };
}
