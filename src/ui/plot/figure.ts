/** From a view's traces and layout to what Plotly is given: the page's look, real colours, and labels made safe. */
import type { Layout, LayoutAxis, PlotData } from "plotly.js";
import { isRecord } from "../../engine/format.ts";
import { escapeLabel, labelMarkup } from "./labels.ts";
import { resolveColour } from "./style.ts";

/** `screenOnly` marks a trace that shows the state of a control, and so is left out of exported images. */
export type Trace = Partial<PlotData> & { screenOnly?: boolean };

export interface Figure {
  traces: Trace[];
  layout?: Partial<Layout>;
}

export interface Look {
  dark: boolean;
  /** Multiplies the sizes of type, lines and markers. */
  scale: number;
  /** Sets a label, given its key and that key's parent. By default it is for the page. */
  label?: (text: string, key: string, parent: string) => string;
}

/** Axes and curves are titled by the problem's names. */
export const isTitle = (parent: string): boolean => parent === "title" || parent === "annotations";

/** On the page a trace's name is set by the legend, and Plotly shows it only under the pointer. */
const onPage: Look["label"] & {} = (text, key, parent) =>
  key === "name" ? escapeLabel(text) : labelMarkup(text, isTitle(parent));

const FONT = '"STIX Two Text", "Times New Roman", "Liberation Serif", serif';
const FONT_SIZE = 15;
export const MARGINS = { l: 74, r: 22, t: 14, b: 50 };
/** Powers of ten are wide, and would touch the title of their axis. */
const BESIDE_POWERS = { margin: 86, standoff: 12 };
const LABEL_KEYS = new Set(["name", "text", "hovertext", "ticktext"]);
const SIZED_PARTS = new Set(["line", "marker", "font", "textfont"]);

/** Also a deep copy, which matters because Plotly writes into the layout that it is given. */
function settle(value: unknown, look: Look, key = "", parent = ""): unknown {
  if (typeof value === "string") {
    if (LABEL_KEYS.has(key)) return (look.label ?? onPage)(value, key, parent);
    if (key === "dash") return value.replace(/\d+/g, (length) => String(Number(length) * look.scale));
    return /color/.test(key) ? resolveColour(value, look.dark) : value;
  }
  if (typeof value === "number") {
    return SIZED_PARTS.has(parent) && (key === "width" || key === "size") ? value * look.scale : value;
  }
  if (Array.isArray(value)) return value.map((entry) => settle(entry, look, key, parent));
  if (!isRecord(value)) return value;
  // Plotly takes a key that is present for one that is set.
  const entries = Object.entries(value).filter(([, entry]) => entry !== undefined);
  return Object.fromEntries(entries.map(([name, entry]) => [name, settle(entry, look, name, key)]));
}

const AXIS: Partial<LayoutAxis> = {
  type: "linear",
  // Otherwise Plotly measures every label once for each label, which takes a quarter of a redraw.
  ticklabeloverflow: "allow",
  gridcolor: "grid",
  linecolor: "muted",
  tickcolor: "muted",
  showline: true,
  zeroline: false,
  ticks: "outside",
  ticklen: 4,
  exponentformat: "power",
  hoverformat: ".8~g",
};

export function applyTheme({ traces, layout = {} }: Figure, look: Look): { data: Trace[]; layout: Partial<Layout> } {
  const hasPowers = layout.yaxis?.type === "log";
  const margins = Object.entries({ ...MARGINS, ...(hasPowers && { l: BESIDE_POWERS.margin }), ...layout.margin });
  const standoff = hasPowers ? BESIDE_POWERS.standoff * look.scale : undefined;
  const whole: Partial<Layout> = {
    paper_bgcolor: "rgba(0,0,0,0)",
    plot_bgcolor: "rgba(0,0,0,0)",
    font: { family: FONT, size: FONT_SIZE, color: "ink" },
    hovermode: "closest",
    hoverlabel: { bgcolor: "paper", bordercolor: "muted", font: { family: FONT, color: "ink" }, namelength: -1 },
    showlegend: false,
    ...layout,
    margin: Object.fromEntries(margins.map(([side, size]) => [side, size * look.scale])),
    xaxis: { ...AXIS, ...layout.xaxis },
    yaxis: { ...AXIS, ...layout.yaxis, title: { standoff, ...layout.yaxis?.title } },
  };
  return { data: settle(traces, look) as Trace[], layout: settle(whole, look) as Partial<Layout> };
}

/** The traces that a legend lists. */
export const listed = (traces: Trace[]): Trace[] =>
  traces.filter(({ name, showlegend, type = "scatter" }) => name && showlegend !== false && type === "scatter");

export type Ranges = Record<"x" | "y", [number, number]>;

export const zoomedTo = ({ traces, layout }: Figure, { x, y }: Ranges): Figure => ({
  traces,
  layout: {
    ...layout,
    xaxis: { ...layout?.xaxis, range: x, autorange: false },
    yaxis: { ...layout?.yaxis, range: y, autorange: false },
  },
});
