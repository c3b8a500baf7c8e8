/** A figure with its data as a pgfplots picture, for \input in a document that loads only that package. */
import type { LayoutAxis } from "plotly.js";
import type { Figure, Trace } from "../plot/figure.ts";
import { extent } from "../views/common/axes.ts";
import { latexLabel } from "./latex.ts";
import { PgfAxis } from "./pgf-axis.ts";
import { numbers, PgfPicture } from "./pgf-picture.ts";
import { colourMap } from "./pgf-style.ts";
import { printed, type Sheet } from "./printed.ts";

/** Centimetres of the width and the height that go to labels, and to a colour bar. */
const ROOM = { width: 1.9, height: 1.6, bar: 2.1 };
/** About the width of a letter in a legend, and that of an entry's sample. */
const LEGEND_CENTIMETRES = { letter: 0.14, sample: 1 };

const titleOf = (title: { text?: string } | undefined): string => `{${latexLabel(title?.text ?? "", true)}}`;

function tickOptions(
  name: string,
  { tickvals, ticktext }: Pick<Partial<LayoutAxis>, "tickvals" | "ticktext">,
): string[] {
  if (!tickvals) return [];
  const labels = ticktext?.map((text) => `{${latexLabel(text)}}`);
  return [
    `${name}tick={${tickvals.map((value) => Number(Number(value).toPrecision(8)))}}`,
    ...(labels ? [`${name}ticklabels={${labels}}`] : []),
  ];
}

function axisOptions(name: "x" | "y", axis: PgfAxis, layout: Partial<LayoutAxis>): string[] {
  return [
    `${name}label=${titleOf(layout.title)}`,
    `${name}min=${axis.written(0)}, ${name}max=${axis.written(1)}`,
    ...(axis.isLog ? [`${name}mode=log`] : []),
    ...(layout.showgrid === false ? [] : [`${name}majorgrids`]),
    ...(layout.showticklabels === false ? [`${name}tick=\\empty`] : tickOptions(name, layout)),
  ];
}

function barOptions({ z, zmin, zmax, zmid, colorscale, colorbar }: Trace & { zmid?: number }): string[] {
  const [least, most] = extent((z as unknown[]).flatMap(numbers)) ?? [0, 1];
  const reach = Math.max(Math.abs(least - (zmid ?? 0)), Math.abs(most - (zmid ?? 0))) || 1;
  const [low, high] =
    zmid === undefined ? [zmin ?? least, zmax ?? (most > least ? most : least + 1)] : [zmid - reach, zmid + reach];
  const style = [
    `ylabel=${titleOf(colorbar?.title)}`,
    "width=0.25cm, yticklabel pos=right, ylabel near ticks",
    ...tickOptions("y", (colorbar ?? {}) as Partial<LayoutAxis>),
  ];
  return [
    colourMap(colorscale),
    `point meta min=${low.toPrecision(6)}, point meta max=${high.toPrecision(6)}`,
    `colorbar, colorbar style={${style.join(", ")}}`,
    "axis on top",
  ];
}

export function pgfplots(figure: Figure, sheet: Sheet): string {
  const { data, layout } = printed(figure, sheet, (text) => text);
  const { xaxis = {}, yaxis = {}, shapes = [], annotations = [] } = layout;
  const [x, y] = (["x", "y"] as const).map(
    (name) =>
      new PgfAxis(
        name === "x" ? xaxis : yaxis,
        data.flatMap((trace) => numbers(trace[name])),
      ),
  );
  const map = data.find(({ type }) => type === "heatmap");
  let width = sheet.centimetres - ROOM.width - (map ? ROOM.bar : 0);
  let height = (sheet.centimetres * sheet.height) / sheet.width - ROOM.height;
  if (yaxis.scaleanchor) {
    const [across, up] = [x, y].map(({ range: [from, to] }) => to - from);
    const unit = Math.min(width / across, height / up);
    if (yaxis.constrain === "domain") [width, height] = [unit * across, unit * up];
    else
      [x.range, y.range] = [x, y].map((axis, k) =>
        [-0.5, 0.5].map((side) => axis.valueAt(0.5) + (side * [width, height][k]) / unit),
      );
  }
  const picture = new PgfPicture(x, y, width, height);
  const longest = Math.max(0, ...data.map(({ showlegend, name }) => (showlegend ? name!.length : 0)));
  const columns = Math.max(1, Math.floor(width / (LEGEND_CENTIMETRES.sample + LEGEND_CENTIMETRES.letter * longest)));
  const options = [
    `scale only axis, width=${width.toFixed(2)}cm, height=${height.toFixed(2)}cm`,
    ...axisOptions("x", x, xaxis),
    ...axisOptions("y", y, yaxis),
    "grid style={black!10, line width=0.3pt}, tick align=outside, tick pos=left, unbounded coords=jump",
    "xlabel near ticks, ylabel near ticks, clip mode=individual",
    "tick label style={/pgf/number format/.cd, 1000 sep={}, precision=6, std=-3:5}",
    `legend columns=${columns}, legend cell align=left`,
    "legend style={draw=none, at={(0.5,1.03)}, anchor=south, /tikz/every even column/.append style={column sep=1em}}",
    ...(map ? barOptions(map) : []),
  ];
  const commands = [
    ...shapes.filter(({ layer }) => layer === "below").map((shape) => picture.shape(shape)),
    ...data.flatMap((trace) => picture.trace(trace)),
    ...shapes.filter(({ layer }) => layer !== "below").map((shape) => picture.shape(shape)),
    ...annotations.map((annotation) => picture.annotation(annotation)),
  ];
  return [
    "% Needs \\usepackage{pgfplots}. Take it into a figure with \\input.",
    "\\begin{tikzpicture}[font=\\footnotesize]",
    `\\begin{axis}[\n  ${options.join(",\n  ")},\n]`,
    ...commands.filter(Boolean),
    "\\end{axis}",
    "\\end{tikzpicture}%\n",
  ].join("\n");
}
