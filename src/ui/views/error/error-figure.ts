import type { Series } from "../../../engine/analysis/display/downsampling.ts";
import type { ErrorProfile } from "../../../engine/analysis/display/error-profile.ts";
import type { Figure } from "../../plot/figure.ts";
import { extent, logAxis, noiseBand, padded, SIDE_ROOM } from "../common/axes.ts";
import { heatMap } from "../common/heat-map.ts";
import { lineTraces } from "../common/line-traces.ts";
import { asProvisional } from "../common/provisional.ts";
import type { Answer } from "../common/use-answers.ts";

/** An error dips to nothing wherever it changes sign. The axis leaves out this share of each curve, its lowest. */
const DIPS = 0.05;
/** A solution that decays to nothing has errors that do too, and the axis does not follow them below this share. */
const LEAST_SHOWN = 1e-30;
/** A logarithmic axis has no place for an error of exactly 0, so the curve leaves the plot by the bottom there. */
const ZERO_SHOWN = 1e-3;

export function errorTitle({ form, unknown, complex }: ErrorProfile): string {
  if (form === "signed") return `${complex ? "real part of the " : ""}error in ${unknown}`;
  return form === "relative" ? `relative error in ${unknown}` : `|error| in ${unknown}`;
}

/** The errors that the axis must hold: from just under the bulk of each curve to its peak. */
function bulkOf(errors: Float64Array): number[] {
  const sorted = errors.filter((error) => error > 0 && error < Infinity).sort();
  if (sorted.length === 0) return [];
  const peak = sorted[sorted.length - 1];
  return [Math.max(LEAST_SHOWN * Math.min(1, peak), sorted[Math.floor(DIPS * sorted.length)] / 10), peak];
}

function errorMap({ data }: Answer<ErrorProfile>): Figure {
  const { variables, map, form, floor } = data;
  const diverging = form === "signed";
  const [errors] = map!.values;
  const [lowest = floor] = bulkOf(errors);
  const values = diverging ? errors : errors.map((error) => Math.log10(Math.max(lowest, error)));
  const title = `${diverging ? "" : "log₁₀ "}${errorTitle(data)}`;
  return heatMap({ variables, axes: map!.axes, values, title, diverging });
}

export function errorFigure(answers: Answer<ErrorProfile>[]): Figure {
  if (answers.length === 0) return { traces: [] };
  const [{ data: first }] = answers;
  if (first.map) return errorMap(answers[0]);
  const { form, size, floor, provenance } = first;
  const [{ name, from, to }] = first.variables;
  const xaxis = { title: { text: name }, range: padded([from, to], SIDE_ROOM) };
  const drawn = answers.map(({ data }) => {
    const { curve, nodes, sparse, nodesOnly } = data.line!;
    return { line: nodesOnly ? (sparse ? undefined : nodes) : curve, nodes: sparse ? nodes : undefined };
  });
  const bulk = drawn.flatMap(({ line, nodes }) =>
    [line, nodes].flatMap((series) => (series ? bulkOf(series.values[0]) : [])),
  );
  const [lowest, highest] = extent(bulk) ?? [floor, floor];
  const points = (series?: Series): { x: Float64Array; y: Float64Array } | undefined =>
    series && {
      x: series.t,
      y:
        form === "signed"
          ? series.values[0]
          : series.values[0].map((error) => (error === 0 ? ZERO_SHOWN * lowest : error)),
    };
  const traces = answers.flatMap(({ slot, data }, k) =>
    asProvisional(
      lineTraces({ slot, name: data.label, line: points(drawn[k].line), nodes: points(drawn[k].nodes) }),
      data,
    ),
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
  const yaxis = logAxis(errorTitle(first), [lowest, highest]);
  // A relative error is largest where the solution is small, so this much of it at least is beyond measuring.
  const band = form === "relative" ? floor / size : floor;
  return { traces, layout: { xaxis, yaxis, shapes: provenance.kind === "automatic" ? noiseBand(band, yaxis) : [] } };
}
