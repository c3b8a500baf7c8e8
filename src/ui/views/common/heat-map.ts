import type { Shape } from "plotly.js";
import type { ProblemOutline } from "../../../engine/analysis/display/solution-view-data.ts";
import type { Figure, Trace } from "../../plot/figure.ts";

interface HeatMap {
  variables: ProblemOutline["variables"];
  axes: number[][];
  /** The first axis runs fastest. */
  values: ArrayLike<number>;
  title: string;
  meshes?: number[][];
  /** Colours that part at zero, for a quantity with a sign. */
  diverging?: boolean;
}

/** More mesh lines than this would hide the map. */
const MOST_MESH_LINES = 41;

function meshLines([xs, ys]: number[][]): Partial<Shape>[] {
  if (Math.max(xs.length, ys.length) > MOST_MESH_LINES) return [];
  const line = { color: "rgba(128,128,128,0.55)", width: 1 };
  return [
    ...xs.map((x) => ({ type: "line", x0: x, x1: x, y0: ys[0], y1: ys.at(-1), line }) as const),
    ...ys.map((y) => ({ type: "line", y0: y, y1: y, x0: xs[0], x1: xs.at(-1), line }) as const),
  ];
}

export function heatMap({ variables, axes: [x, y], values, title, meshes, diverging }: HeatMap): Figure {
  const z = y.map((_, row) => x.map((__, column) => values[row * x.length + column]));
  const trace = {
    type: "heatmap",
    x,
    y,
    z,
    ...(diverging ? { colorscale: "RdBu", zmid: 0 } : { colorscale: "Viridis" }),
    colorbar: { title: { text: title, side: "right" }, thickness: 14, outlinewidth: 0, exponentformat: "power" },
    hovertemplate: "(%{x:.4~g}, %{y:.4~g}): %{z:.6~g}<extra></extra>",
  } as Trace;
  const [xaxis, yaxis] = variables.map(({ name, from, to }) => ({
    title: { text: name },
    range: [from, to],
    showgrid: false,
  }));
  return { traces: [trace], layout: { xaxis, yaxis, shapes: meshes ? meshLines(meshes) : [] } };
}
