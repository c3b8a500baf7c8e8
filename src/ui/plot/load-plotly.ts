/** Fetches no more of Plotly than a figure needs, and none until there is something to draw. */
import { useEffect, useState } from "react";
import type { Figure } from "./figure.ts";

type Plotly = (typeof import("./plotly-curves.ts"))["default"];
type Part = "curves" | "maps";

const loaded: Partial<Record<Part, Plotly>> = {};

export const partFor = ({ traces }: Figure): Part =>
  traces.some(({ type = "scatter" }) => type !== "scatter") ? "maps" : "curves";

export async function loadPlotly(part: Part): Promise<Plotly> {
  const module = await (part === "maps" ? import("./plotly-maps.ts") : import("./plotly-curves.ts"));
  loaded.curves = loaded[part] = module.default;
  return module.default;
}

/** Undefined until it can draw the figure. */
export function usePlotly(figure: Figure): Plotly | undefined {
  const part = partFor(figure);
  const [arrived, setArrived] = useState({ ...loaded });
  const isWanted = figure.traces.length > 0 && !arrived[part];
  useEffect(() => {
    if (!isWanted) return;
    loadPlotly(part).then(
      () => setArrived({ ...loaded }),
      // Thrown from an updater, the failure reaches the view's error boundary.
      (error) =>
        setArrived(() => {
          throw error;
        }),
    );
  }, [isWanted, part]);
  return arrived[part];
}
