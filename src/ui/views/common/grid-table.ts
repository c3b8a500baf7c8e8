import type { Grid } from "../../../engine/analysis/tracing.ts";
import type { Cell } from "../../plot/exports.ts";

/** A row for each point of the grids, which share their axes: its coordinates, then every grid's values. */
export function gridRows(grids: Grid[]): Cell[][] {
  const [xs, ys] = grids[0].axes;
  const columns = grids.flatMap(({ values }) => values);
  return Array.from(columns[0], (_, k) => [
    xs[k % xs.length],
    ...(ys ? [ys[Math.floor(k / xs.length)]] : []),
    ...columns.map((column) => (Number.isNaN(column[k]) ? undefined : column[k])),
  ]);
}
