/** The plots and tables now on the page, for Export. `Plot` and `DataTable` enter themselves here. */
import { useEffect, useId } from "react";
import { create } from "zustand";
import type { Cell } from "../../engine/files/csv.ts";
import { applyTheme, type Figure, listed } from "../plot/figure.ts";
import { loadPlotly, partFor } from "../plot/load-plotly.ts";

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

export interface ImageOptions {
  format: "png" | "svg";
  width: number;
  height: number;
  /** Pixels for each unit of width and height. */
  scale?: number;
}

/** An image ends at its margin, so the title of the x axis needs room for its descenders. */
const PRINTED_FOOT = 58;

/** A figure as a data URL, on white and with its legend, whatever the page's theme. */
export async function imageOf({ traces, layout }: Figure, options: ImageOptions): Promise<string> {
  const Plotly = await loadPlotly(partFor({ traces }));
  const named = listed(traces);
  const printed: Figure = {
    traces: traces
      .filter(({ screenOnly }) => !screenOnly)
      .map((trace) => ({ ...trace, showlegend: named.includes(trace) })),
    layout: {
      ...layout,
      margin: { b: PRINTED_FOOT, ...layout?.margin },
      paper_bgcolor: "paper",
      showlegend: named.length > 0,
      legend: { orientation: "h", x: 0, y: 1.02, yanchor: "bottom" },
    },
  };
  return Plotly.toImage(applyTheme(printed, { dark: false, scale: 1 }), options);
}
