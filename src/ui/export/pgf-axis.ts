/** An axis of a pgfplots figure, and curves cut down to what TeX can hold. */
import type { LayoutAxis } from "plotly.js";
import { extent, padded } from "../views/common/axes.ts";

/** TeX's lengths overflow a few dozen plots away, so no point stands farther out than this many. */
const FARTHEST = 4;
/** A point that bends a curve by less than this share of the plot is left out. */
const INVISIBLE = 2e-4;

export type PgfPoint = [x: number, y: number];

export class PgfAxis {
  readonly isLog: boolean;
  /** As Plotly has them: exponents on a logarithmic axis. */
  range: number[];

  constructor({ type, range }: Partial<LayoutAxis>, values: number[]) {
    this.isLog = type === "log";
    this.range = range?.map(Number) ?? padded(extent(this.isLog ? values.map(Math.log10) : values) ?? [0, 1]);
  }

  /** From 0 at the axis' start to 1 at its end. */
  shareOf(value: number): number {
    const [from, to] = this.range;
    return ((this.isLog ? Math.log10(value) : value) - from) / (to - from);
  }

  valueAt(share: number): number {
    const [from, to] = this.range;
    const place = from + share * (to - from);
    return this.isLog ? 10 ** place : place;
  }

  /** With the digits that a narrow range needs. */
  written(share: number): string {
    if (!Number.isFinite(share)) return "nan";
    const [from, to] = this.range;
    const lost = this.isLog ? 0 : Math.ceil(Math.log10(Math.max(Math.abs(from), Math.abs(to)) / Math.abs(to - from)));
    const value = this.valueAt(Math.min(1 + FARTHEST, Math.max(-FARTHEST, share)));
    const isZero = !this.isLog && Math.abs(value) < 1e-12 * Math.abs(to - from);
    return isZero ? "0" : String(Number(value.toPrecision(Math.min(16, 7 + Math.max(0, lost)))));
  }
}

/** The runs of points between gaps. */
export function runsOf(points: PgfPoint[]): PgfPoint[][] {
  const runs: PgfPoint[][] = [[]];
  for (const point of points) {
    if (Number.isFinite(point[0] + point[1])) runs.at(-1)!.push(point);
    else runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}

/** Douglas and Peucker's simplification. */
export function thinned(points: PgfPoint[]): PgfPoint[] {
  const kept = new Set([0, points.length - 1]);
  for (const spans = [[0, points.length - 1]]; spans.length > 0;) {
    const [first, last] = spans.pop()!;
    const [[ax, ay], [bx, by]] = [points[first], points[last]];
    let [worst, largest] = [0, INVISIBLE];
    for (let k = first + 1; k < last; k++) {
      const [x, y] = [points[k][0] - ax, points[k][1] - ay];
      const along = Math.min(1, Math.max(0, (x * (bx - ax) + y * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2) || 0));
      const distance = Math.hypot(x - along * (bx - ax), y - along * (by - ay));
      if (distance > largest) [worst, largest] = [k, distance];
    }
    if (worst === 0) continue;
    kept.add(worst);
    spans.push([first, worst], [worst, last]);
  }
  return points.filter((_, k) => kept.has(k));
}

/** The parts of lines y = slope · x + c, `spacing` apart in c, that lie within closed loops. They need no TikZ library. */
export function hatchLines(loops: PgfPoint[][], slope: number, spacing: number): PgfPoint[][] {
  const lines: PgfPoint[][] = [];
  for (let c = -slope + spacing / 3; c < 1; c += spacing) {
    const crossings = loops.flatMap((loop) =>
      loop.flatMap(([x, y], k) => {
        const [u, v] = loop[(k + 1) % loop.length];
        const [here, there] = [y - slope * x - c, v - slope * u - c];
        return here > 0 === there > 0 ? [] : x + ((u - x) * here) / (here - there);
      }),
    );
    crossings.sort((a, b) => a - b);
    for (let k = 0; k + 1 < crossings.length; k += 2)
      lines.push(crossings.slice(k, k + 2).map((x) => [x, slope * x + c]));
  }
  return lines;
}
