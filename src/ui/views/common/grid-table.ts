import type { SampleGrid } from "../../../engine/analysis/display/sampling.ts";
import type { Cell } from "../../../engine/files/csv.ts";

/** A row for each point of the grids, which share their axes: its coordinates, then every grid's values. */
export function gridRows(grids: SampleGrid[]): Cell[][] {
  const [xs, ys] = grids[0].axes;
  const columns = grids.flatMap(({ values }) => values);
  return Array.from(columns[0], (_, k) => [
    xs[k % xs.length],
    ...(ys ? [ys[Math.floor(k / xs.length)]] : []),
    ...columns.map((column) => (Number.isNaN(column[k]) ? undefined : column[k])),
  ]);
}
