/** The plots and tables now on the page, for Export. `Plot` and `DataTable` enter themselves here. */
import { useEffect, useId } from "react";
import { create } from "zustand";
import type { Cell } from "../../engine/files/csv.ts";
import type { Figure } from "../plot/figure.ts";

export interface TableData {
  columns: string[];
  rows: Cell[][];
}

export interface PlotExport {
  name: string;
  /** With the ranges that the user zoomed to. */
  figure: Figure;
  /** It shows an earlier edit. */
  stale?: boolean;
}

export interface TableExport {
  name: string;
  /** "convergence" marks the table of errors and orders. */
  kind?: "convergence";
  /** The numbers at full precision. It may hold more rows than the page shows, and need a job to get them. */
  load(signal: AbortSignal): Promise<TableData>;
  /** Its LaTeX, where that is more than the table. */
  latex?(signal: AbortSignal): Promise<string>;
}

interface Exports {
  plots: Record<string, PlotExport>;
  tables: Record<string, TableExport>;
}

export const useExports = create<Exports>(() => ({ plots: {}, tables: {} }));

/** Offers an entry for as long as the calling component is on the page. */
export function useExported<K extends keyof Exports>(list: K, entry: Exports[K][string]): void {
  const id = useId();
  useEffect(() => useExports.setState((state) => ({ [list]: { ...state[list], [id]: entry } })), [list, id, entry]);
  useEffect(
    () => () =>
      useExports.setState((state) => ({
        [list]: Object.fromEntries(Object.entries(state[list]).filter(([key]) => key !== id)),
      })),
    [list, id],
  );
}
