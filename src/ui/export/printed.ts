/** A figure as it goes on paper: on white, with its legend, whatever the page's theme. */
import type { LayoutAxis } from "plotly.js";
import { isRecord } from "../../engine/format.ts";
import { applyTheme, type Figure, listed, type Look } from "../plot/figure.ts";

export interface Sheet {
  /** In the pixels of the page's own plots. */
  width: number;
  height: number;
  /** The width in print. */
  centimetres: number;
  /** Without colour. */
  mono: boolean;
}

/** An image ends at its margin, so the titles need room there. */
const MARGIN = { t: 14, b: 62, r: 24 };
const GREYS = [
  [0, "#f7f7f7"],
  [1, "#252525"],
];

/** Lines keep their dashes and markers, which tell them apart. Areas become grey, and maps run from light to dark. */
function withoutColour(value: unknown, key = ""): unknown {
  if (key === "colorscale") return GREYS;
  if (key === "fillcolor" && typeof value === "string") return /^(slot-|danger)/.test(value) ? "#707070" : value;
  if (typeof value === "string") return /color/.test(key) && /^(slot-|danger)/.test(value) ? "#000000" : value;
  if (Array.isArray(value)) return value.map((entry) => withoutColour(entry, key));
  return isRecord(value)
    ? Object.fromEntries(Object.entries(value).map(([name, entry]) => [name, withoutColour(entry, name)]))
    : value;
}

export function printed(
  { traces, layout = {} }: Figure,
  { mono }: Sheet,
  label: Look["label"],
): ReturnType<typeof applyTheme> {
  // On the page a small plot borrows the legend of the large one.
  const firsts =
    listed(traces).length > 0
      ? listed(traces)
      : traces.filter(({ name }, k) => name && traces.findIndex((other) => other.name === name) === k);
  const roomy = (axis: Partial<LayoutAxis> = {}): Partial<LayoutAxis> => ({
    ...axis,
    title: { ...axis.title, standoff: 10 },
  });
  const figure: Figure = {
    traces: traces
      .filter(({ screenOnly }) => !screenOnly)
      .map((trace) => ({ ...trace, showlegend: firsts.includes(trace) })),
    layout: {
      ...layout,
      xaxis: roomy(layout.xaxis),
      yaxis: roomy(layout.yaxis),
      template: undefined,
      margin: MARGIN,
      paper_bgcolor: "paper",
      showlegend: firsts.length > 0,
      legend: { orientation: "h", x: 0, y: 1.02, yanchor: "bottom" },
    },
  };
  return applyTheme(mono ? (withoutColour(figure) as Figure) : figure, { dark: false, scale: 1, label });
}
