/** Plotly's colours, lines and markers in the words of pgfplots. */
import type { Trace } from "../plot/figure.ts";
import { blend, channelsOf } from "./colours.ts";

/** At the printed sizes a pixel of the page's plots is about this many points. */
export const POINTS_PER_PIXEL = 0.55;

export const points = (pixels: number): string => `${Number((POINTS_PER_PIXEL * pixels).toFixed(2))}pt`;

export function pgfColour(colour: unknown = "#000000"): string {
  const [red, green, blue] = channelsOf(String(colour));
  return `{rgb,255:red,${red};green,${green};blue,${blue}}`;
}

export const opacityOf = (colour: unknown): number => channelsOf(String(colour))[3];

export function lineStyle({
  color,
  width = 2,
  dash = "solid",
}: { color?: unknown; width?: number; dash?: string } = {}): string[] {
  if (width === 0) return ["draw=none"];
  const lengths = dash === "solid" ? [] : (dash.match(/[\d.]+/g)?.map(Number) ?? (dash === "dot" ? [3, 3] : [9, 9]));
  const pattern = lengths.map((length, k) => `${k % 2 === 0 ? "on" : "off"} ${points(length)}`).join(" ");
  const opacity = opacityOf(color);
  return [
    `draw=${pgfColour(color)}`,
    `line width=${points(width)}`,
    pattern && `dash pattern=${pattern}`,
    opacity < 1 && `draw opacity=${opacity}`,
  ].filter((option): option is string => Boolean(option));
}

/** Each symbol's filled mark, its hollow one, and their turn in degrees. */
const MARKS: Record<string, [string, string, number?]> = {
  circle: ["*", "o"],
  square: ["square*", "square"],
  diamond: ["diamond*", "diamond"],
  "triangle-up": ["triangle*", "triangle"],
  "triangle-down": ["triangle*", "triangle", 180],
  "triangle-left": ["triangle*", "triangle", 90],
  hourglass: ["pentagon*", "pentagon"],
  bowtie: ["10-pointed star", "asterisk"],
  "x-thin": ["x", "x"],
  "cross-thin": ["+", "+"],
};

export function markStyle({ color, size = 6, line }: NonNullable<Trace["marker"]> = {}, symbol = "circle"): string[] {
  const [filled, hollow, turn = 0] = MARKS[symbol.replace(/-open$/, "")] ?? MARKS.circle;
  const colour = pgfColour(color ?? line?.color);
  const radius = Number([size].flat()[0]) / (/triangle|diamond|thin/.test(symbol) ? 1.5 : 2.2);
  const options = `solid, draw=${colour}, fill=${colour}, line width=${points(Number(line?.width ?? 1))}, rotate=${turn}`;
  return [
    `mark=${symbol.endsWith("-open") ? hollow : filled}`,
    `mark size=${points(radius)}`,
    `mark options={${options}}`,
  ];
}

/** Plotly's own scales that the page uses. */
const SCALES: Record<string, string[]> = {
  Viridis: ["#440154", "#472d7b", "#3b528b", "#2c728e", "#21918c", "#28ae80", "#5ec962", "#addc30", "#fde725"],
  RdBu: ["#050aac", "#3f57d6", "#7c96eb", "#bebebe", "#e3975f", "#cc5139", "#b20a1c"],
};
/** pgfplots wants evenly spaced colours. */
const MAP_COLOURS = 33;

export function colourMap(scale: unknown): string {
  const named = typeof scale === "string" ? SCALES[scale] : undefined;
  const stops =
    named?.map((colour, k): [number, string] => [k / (named.length - 1), colour]) ?? (scale as [number, string][]);
  const colours = Array.from(
    { length: MAP_COLOURS },
    (_, k) => `rgb255=(${blend(stops, k / (MAP_COLOURS - 1)).map(Math.round)})`,
  );
  return `colormap={volterra}{${colours.join(" ")}}`;
}
