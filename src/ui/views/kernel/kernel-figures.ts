import type { KernelPicture, Singularity } from "../../../engine/analysis/display/kernel.ts";
import type { Figure, Trace } from "../../plot/figure.ts";
import { plain } from "../../plot/numbers.ts";
import { extent, padded } from "../common/axes.ts";

/** The share of the values that an unbounded kernel may leave off the scale, so that the rest can be told apart. */
const CLIPPED = 0.02;
const [NEGATIVE, POSITIVE] = ["rgb(40,116,178)", "rgb(205,110,30)"];
const MARK = { color: "danger", width: 3 };

/** The name of the variable of integration, which must differ from that of the equation's own. */
export const innerName = ({ variable }: KernelPicture): string => (variable === "s" ? "u" : "s");

const isUnbounded = ({ power, logarithmic }: Singularity): boolean => power < 0 || logarithmic;

export function inWords(singularity: Singularity): string {
  const { where, power, logarithmic } = singularity;
  if (where === "break") return "a jump or a kink";
  const place = { diagonal: "on the diagonal", start: "at the start", corner: "in the corner" }[where];
  const growth = [power !== 0 && `the distance to the power ${plain(power, 4)}`, logarithmic && "a logarithm"]
    .filter(Boolean)
    .join(" times ");
  return `${isUnbounded(singularity) ? "infinite" : "not smooth"} ${place}${growth && `, like ${growth}`}`;
}

function rangeOf(values: number[], { singularities }: KernelPicture): [number, number] {
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  const left = singularities.some(isUnbounded) ? Math.floor(CLIPPED * sorted.length) : 0;
  return [Math.min(0, sorted[left] ?? 0), Math.max(0, sorted.at(-1 - left) ?? 0)];
}

function markTrace(singularity: Singularity): Trace {
  const { t, s, where } = singularity;
  const common = { x: t, y: s, name: inWords(singularity), hoverinfo: "skip", cliponaxis: false } as const;
  if (where === "diagonal" || where === "start")
    return { ...common, mode: "lines", line: { ...MARK, dash: where === "start" ? "dot" : "solid" } };
  return {
    ...common,
    mode: "markers",
    marker: { color: where === "break" ? "ink" : "danger", symbol: "circle", size: where === "break" ? 2.5 : 12 },
  };
}

export function triangleFigure(picture: KernelPicture): Figure {
  const { grid, edge, singularities, slice, variable } = picture;
  const [least, most] = rangeOf(grid.values.flat(), picture);
  const zero = most > least ? -least / (most - least) : 0;
  const colorscale: [number, string][] = [[zero, "paper"]];
  if (zero > 0) colorscale.unshift([0, NEGATIVE]);
  if (zero < 1) colorscale.push([1, POSITIVE]);
  const s = innerName(picture);
  return {
    traces: [
      {
        type: "heatmap",
        ...{ x: grid.t, y: grid.s, z: grid.values, zmin: least, zmax: most > least ? most : 1, colorscale },
        colorbar: {
          title: { text: `K(${variable}, ${s})`, side: "right" },
          thickness: 12,
          outlinewidth: 0,
          exponentformat: "power",
        },
        hoverongaps: false,
        hovertemplate: "K(%{x:.4~g}, %{y:.4~g}) = %{z:.6~g}<extra></extra>",
      },
      { x: edge.t, y: edge.s, mode: "lines", line: { color: "muted", width: 1.5 }, hoverinfo: "skip" },
      {
        x: [slice.t, slice.t],
        y: [slice.s[0], slice.s.at(-1)!],
        mode: "lines",
        line: { color: "ink", width: 1, dash: "dot" },
        hoverinfo: "skip",
      },
      ...singularities.map(markTrace),
    ],
    layout: {
      xaxis: { title: { text: variable }, range: padded(extent(edge.t)!, CLIPPED), showgrid: false },
      yaxis: { title: { text: s }, range: padded(extent(edge.s)!, CLIPPED), showgrid: false },
    },
  };
}

/** The kernel along a line, with an upright line at each singularity. */
export function curveFigure(
  picture: KernelPicture,
  x: number[],
  y: number[],
  marks: number[],
  [across, up]: string[],
): Figure {
  const [least, most] = rangeOf(y, picture);
  const room = 0.05 * (most - least || 1);
  const range = [least - room, most + room];
  const uprights: Trace = {
    x: marks.flatMap((mark) => [mark, mark, NaN]),
    y: marks.flatMap(() => [...range, NaN]),
    mode: "lines",
    line: { ...MARK, width: 1.5, dash: "dot" },
    name: picture.singularities.map(inWords).join("; "),
    hoverinfo: "skip",
  };
  return {
    traces: [
      { x, y, mode: "lines", line: { color: "ink", width: 2 }, hoverinfo: "x+y" },
      ...(marks.length > 0 ? [uprights] : []),
    ],
    layout: {
      xaxis: { title: { text: across } },
      yaxis: { title: { text: up }, range, zeroline: true, zerolinecolor: "muted" },
    },
  };
}
