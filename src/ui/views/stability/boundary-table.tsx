import { type ReactNode, useMemo } from "react";
import { boundaryRows } from "../../../engine/analysis/stability/boundary.ts";
import { DataTable } from "../../plot/data-table.tsx";
import { plain } from "../../plot/numbers.ts";
import type { Region } from "./region-figure.ts";

const coordinate = (value: number): string => plain(value, 4);

/** The points of each boundary in order, with the number of the curve that they lie on. */
export function BoundaryTable({ regions, axes }: { regions: Omit<Region, "slot">[]; axes: string[] }): ReactNode {
  const [across, up] = axes;
  const columns = useMemo(
    () => [
      { name: "region" },
      { name: "curve" },
      { name: across, format: coordinate },
      { name: up, format: coordinate },
    ],
    [across, up],
  );
  const rows = useMemo(() => regions.flatMap(({ label, outline }) => boundaryRows(label, outline)), [regions]);
  return <DataTable name="Points of the boundaries" columns={columns} rows={rows} folded />;
}
