/** Plotly's traces, shapes and annotations as commands within a pgfplots axis. */
import type { Annotations, Shape } from "plotly.js";
import type { Trace } from "../plot/figure.ts";
import { latexLabel } from "./latex.ts";
import { hatchLines, type PgfAxis, type PgfPoint, runsOf, thinned } from "./pgf-axis.ts";
import { lineStyle, markStyle, opacityOf, pgfColour, points } from "./pgf-style.ts";

/** TeX draws a map of so many cells a side in a few seconds. */
const MOST_CELLS = 56;
const HATCH_CENTIMETRES = 0.22;

export const numbers = (values: unknown): number[] =>
  Array.from((values ?? []) as ArrayLike<number | null>, (value) => value ?? NaN);

export class PgfPicture {
  private previous: PgfPoint[] = [];

  constructor(
    private readonly x: PgfAxis,
    private readonly y: PgfAxis,
    private readonly width: number,
    private readonly height: number,
  ) {}

  trace(trace: Trace): string[] {
    if (trace.type === "heatmap") return [this.map(trace)];
    const { mode = "lines", line, marker, fill, name, showlegend, opacity = 1 } = trace;
    const ys = numbers(trace.y);
    const all = numbers(trace.x).map((x, k): PgfPoint => [this.x.shareOf(x), this.y.shareOf(ys[k])]);
    const corners =
      line?.shape === "hv"
        ? all.flatMap((point, k): PgfPoint[] => (k === 0 ? [point] : [[point[0], all[k - 1][1]], point]))
        : all;
    const runs = runsOf(corners).map(thinned);
    const stroke = mode.includes("lines") ? lineStyle(line) : [];
    const symbols = all.map((_, k) =>
      String([marker?.symbol ?? "circle"].flat().at(Array.isArray(marker?.symbol) ? k : 0)),
    );
    const commands = fill && fill !== "none" ? [this.area(trace, runs)] : [];
    this.previous = runs.flat();
    if (stroke.length > 0)
      commands.push(this.plot([...stroke, ...(opacity < 1 ? [`draw opacity=${opacity}`] : [])], runs));
    for (const symbol of mode.includes("markers") ? new Set(symbols) : []) {
      const marked = all.filter((point, k) => symbols[k] === symbol && isInside(point));
      commands.push(this.plot(["only marks", ...markStyle(marker, symbol)], [marked]));
    }
    if (mode.includes("text")) commands.push(...all.map((point, k) => this.note(trace, point, k)));
    if (showlegend) {
      const sample = [
        ...(stroke.length > 0 ? stroke : ["only marks"]),
        ...(marker ? markStyle(marker, symbols[0]) : []),
      ];
      commands.push(`\\addlegendimage{${sample.join(", ")}}\n\\addlegendentry{${latexLabel(name!)}}`);
    }
    return commands;
  }

  shape({ type, xref, yref, x0, x1, y0, y1, line, fillcolor }: Partial<Shape>): string {
    const [left, right] = [x0, x1].map((x) => (xref === "paper" ? Number(x) : this.x.shareOf(Number(x))));
    const [bottom, top] = [y0, y1].map((y) => (yref === "paper" ? Number(y) : this.y.shareOf(Number(y))));
    const xs = type === "line" ? [left, right] : [left, right, right, left, left];
    const ys = type === "line" ? [bottom, top] : [bottom, bottom, top, top, bottom];
    const paint = fillcolor ? [`fill=${pgfColour(fillcolor)}`, `fill opacity=${opacityOf(fillcolor)}`] : [];
    return this.plot([...lineStyle(line), ...paint], [xs.map((x, k) => [x, ys[k]])]);
  }

  /** Plotly places an annotation on a logarithmic axis by its exponent. */
  annotation({
    x,
    y,
    xref,
    yref,
    text = "",
    showarrow = true,
    ax = -10,
    ay = -30,
    bgcolor,
    xanchor,
    yanchor,
    xshift = 0,
    yshift = 0,
  }: Partial<Annotations>): string {
    const shareOn = ({ range: [from, to] }: PgfAxis, value: unknown, reference?: string): number =>
      reference === "paper" ? Number(value) : (Number(value) - from) / (to - from);
    const place = this.place([shareOn(this.x, x, xref), shareOn(this.y, y, yref)]);
    const anchor = anchorOf(`${yanchor} ${xanchor}`);
    const options = [
      `anchor=${anchor}`,
      `xshift=${points(xshift)}`,
      `yshift=${points(yshift)}`,
      "inner sep=1.5pt",
      ...(bgcolor ? [`fill=${pgfColour(bgcolor)}`] : []),
    ];
    const node = `node[${options.join(", ")}] {${latexLabel(text, true)}}`;
    if (!showarrow) return `\\path ${place} ${node};`;
    return `\\draw[<-] ${place} -- ++(${points(Number(ax))}, ${points(-Number(ay))}) node[${Number(ay) < 0 ? "above" : "below"}, inner sep=1pt] {${latexLabel(text, true)}};`;
  }

  private place([x, y]: PgfPoint): string {
    return `(axis cs:${this.x.written(x)},${this.y.written(y)})`;
  }

  private plot(options: string[], runs: PgfPoint[][]): string {
    const tables = runs
      .filter((run) => run.length > 0)
      .map((run) => run.map(([x, y]) => `${this.x.written(x)} ${this.y.written(y)}\\\\\n`).join(""));
    return tables.length === 0
      ? ""
      : `\\addplot[${["forget plot", ...options].join(", ")}] table[row sep=\\\\] {%\nx y\\\\\n${tables.join("nan nan\\\\\n")}};`;
  }

  private area({ fill, fillcolor, fillpattern, line, opacity = 1 }: Trace, runs: PgfPoint[][]): string {
    const level = Math.max(0, this.y.shareOf(0) || 0);
    const grounded = (run: PgfPoint[]): PgfPoint[] => [[run[0][0], level], ...run, [run.at(-1)![0], level]];
    const loops =
      fill === "tonexty"
        ? [[...this.previous, ...runs.flat().reverse()]]
        : fill === "tozeroy"
          ? runs.map(grounded)
          : runs;
    if (fillpattern?.shape) {
      const lines = hatchLines(loops, this.width / this.height, HATCH_CENTIMETRES / this.height);
      return this.plot([...lineStyle({ color: fillpattern.fgcolor, width: 0.6 }), `draw opacity=${opacity}`], lines);
    }
    const colour = fillcolor ?? line?.color;
    return this.plot(
      ["draw=none", `fill=${pgfColour(colour)}`, `fill opacity=${(opacity * opacityOf(colour)).toFixed(3)}`],
      loops,
    );
  }

  private note({ text, textposition, textfont }: Trace, point: PgfPoint, k: number): string {
    const words = Array.isArray(text) ? text[k] : text;
    if (!words || !isInside(point)) return "";
    const anchor = anchorOf(String([textposition].flat()[0]), true);
    return `\\node[anchor=${anchor}, inner sep=2pt, text=${pgfColour(textfont?.color)}] at ${this.place(point)} {${latexLabel(words)}};`;
  }

  /** A cell for each value in view, or for every few, and none where there is no value. */
  private map({ x, y, z, opacity = 1 }: Trace): string {
    const cellsOf = (axis: PgfAxis, values: number[]): { index: number; ends: string[] }[] => {
      const shares = values.map((value) => axis.shareOf(value));
      const edge = (k: number): number =>
        k <= 0
          ? 1.5 * shares[0] - shares[1] / 2
          : k >= shares.length
            ? 1.5 * shares.at(-1)! - shares.at(-2)! / 2
            : (shares[k - 1] + shares[k]) / 2;
      const seen = [...shares.keys()].filter((k) => edge(k + 1) > 0 && edge(k) < 1);
      const stride = Math.ceil(seen.length / MOST_CELLS);
      return seen
        .filter((_, k) => k % stride === 0)
        .map((first) => ({
          index: Math.min(shares.length - 1, first + (stride >> 1)),
          ends: [edge(first), edge(first + stride)].map((share) => axis.written(share)),
        }));
    };
    const columns = cellsOf(this.x, numbers(x));
    const rows = cellsOf(this.y, numbers(y)).flatMap(({ index, ends: [bottom, top] }) => {
      const values = numbers((z as unknown[])[index]);
      return columns.flatMap(({ index: column, ends: [left, right] }) =>
        Number.isFinite(values[column])
          ? [`${left} ${bottom}`, `${right} ${bottom}`, `${right} ${top}`, `${left} ${top}`]
              .map((corner) => `${corner} ${values[column].toPrecision(4)}\\\\`)
              .join(" ")
          : [],
      );
    });
    const options = `forget plot, patch, patch type=rectangle, shader=flat corner, point meta=explicit${opacity < 1 ? `, fill opacity=${opacity}, draw opacity=0` : ""}`;
    return rows.length === 0
      ? ""
      : `\\addplot[${options}] table[row sep=\\\\, meta=z] {%\nx y z\\\\\n${rows.join("\n")}\n};`;
  }
}

const isInside = (point: PgfPoint): boolean => point.every((share) => share >= -1e-9 && share <= 1 + 1e-9);

/** The side of a label that touches its point, from Plotly's name for that side or, with `opposite`, for where it lies. */
function anchorOf(words: string, opposite = false): string {
  const sides = opposite
    ? { bottom: "north", top: "south", right: "west", left: "east" }
    : { top: "north", bottom: "south", left: "west", right: "east" };
  return (
    Object.entries(sides)
      .flatMap(([word, side]) => (words.includes(word) ? side : []))
      .join(" ") || "center"
  );
}
