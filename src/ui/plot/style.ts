/** A method keeps one colour, dash and marker in every view, so that colour alone never carries the meaning. */
import type { Dash, PlotData } from "plotly.js";

/** Each colour is [on a light page, on a dark page]. */
type Shades = readonly [string, string];

/** Hues after Okabe and Ito, darkened or lightened until each has a contrast of 3 to 1 against its page. */
const SLOTS: { shades: Shades; dashes: number[]; symbol: string; path: string }[] = [
  { shades: ["#0065a4", "#56b4e9"], dashes: [], symbol: "circle", path: "M-4,0a4,4 0 1 0 8,0a4,4 0 1 0-8,0" },
  { shades: ["#cc4f00", "#ff8f4d"], dashes: [8, 4], symbol: "square", path: "M-4,-4h8v8h-8z" },
  { shades: ["#00855f", "#3dd6a3"], dashes: [2, 3], symbol: "diamond", path: "M0,-5l5,5l-5,5l-5,-5z" },
  { shades: ["#b34d8c", "#eb9bc8"], dashes: [9, 3, 2, 3], symbol: "triangle-up", path: "M0,-5l5,8h-10z" },
  { shades: ["#a67400", "#f0d442"], dashes: [14, 4], symbol: "triangle-down", path: "M0,5l5,-8h-10z" },
  { shades: ["#5b3fb5", "#b3a1ff"], dashes: [5, 5], symbol: "hourglass", path: "M-4,-4h8l-8,8h8z" },
  { shades: ["#2f94b8", "#a8e6f0"], dashes: [8, 3, 2, 3, 2, 3], symbol: "bowtie", path: "M-4,-4v8l8,-8v8z" },
  { shades: ["#6b4226", "#c9a98a"], dashes: [2, 7], symbol: "triangle-left", path: "M-5,0l8,-5v10z" },
];

const NAMED = {
  ink: ["#211f1c", "#e9e6df"],
  muted: ["#625d54", "#aba79d"],
  grid: ["#ebe7dd", "#2e3035"],
  pale: ["#d3cdbf", "#50535b"],
  band: ["rgba(107,102,94,0.13)", "rgba(163,158,149,0.16)"],
  paper: ["#ffffff", "#212327"],
  danger: ["#b0281f", "#ff9b90"],
} as const satisfies Record<string, Shades>;

/** Stands in a figure wherever Plotly takes a colour, and is settled when the figure is drawn or exported. */
export type Colour = keyof typeof NAMED | `slot-${number}`;

const SHADES = new Map<string, Shades>([
  ...Object.entries(NAMED),
  ...SLOTS.map(({ shades }, slot): [string, Shades] => [`slot-${slot}`, shades]),
]);

/** Any other string comes back as it is. */
export const resolveColour = (colour: string, dark: boolean): string => SHADES.get(colour)?.[dark ? 1 : 0] ?? colour;

export interface SlotStyle {
  colour: Colour;
  /** The lengths of the dashes and gaps; none for a solid line. */
  dashes: number[];
  width: number;
  symbol: string;
  /** The marker as an SVG path about the origin. */
  path?: string;
}

/** The exact solution has a style of its own, which no method shares: a broad pale stroke under the others. */
export const EXACT_SLOT = -1;

export function slotStyle(slot: number): SlotStyle {
  if (slot === EXACT_SLOT) return { colour: "pale", dashes: [], width: 7, symbol: "circle" };
  const { dashes, symbol, path } = SLOTS[slot % SLOTS.length];
  return { colour: `slot-${slot % SLOTS.length}`, dashes, width: 2, symbol, path };
}

const plotlyDash = (dashes: number[]): Dash =>
  (dashes.length > 0 ? dashes.map((length) => `${length}px`).join(",") : "solid") as Dash;

/** The `line` and `marker` of a trace that belongs to a slot. */
export function slotTrace(slot: number): Pick<PlotData, "line" | "marker"> {
  const { colour, dashes, width, symbol } = slotStyle(slot);
  return { line: { color: colour, dash: plotlyDash(dashes), width }, marker: { color: colour, symbol, size: 7 } };
}

export const markerPath = (symbol: string): string =>
  (SLOTS.find((slot) => symbol.replace(/-open$/, "") === slot.symbol) ?? SLOTS[0]).path;
