/** Plotly for curves, with a short way to draw a figure of which only the points have moved. Only load-plotly.ts and plotly-maps.ts import this. */
import type { Config, Layout, PlotlyHTMLElement } from "plotly.js";
import Plotly from "plotly.js/lib/core";
import subroutines from "plotly.js/src/plot_api/subroutines.js";
import plots from "plotly.js/src/plots/plots.js";
import type { Trace } from "./figure.ts";

type Points = Pick<Trace, "x" | "y">;
type Drawn = PlotlyHTMLElement & { _fullData: (Points & { _length: number })[]; _fullLayout: Layout };

/** For each plot: its last figure without the points. */
const frames = new WeakMap<HTMLElement, string>();

const isCurve = ({ type = "scatter", mode, x, y }: Trace): boolean =>
  type === "scatter" && !!mode && !!x?.length && x.length === y?.length;

/** Undefined for a figure in which anything else may depend on the points. */
function frameOf(data: Trace[], layout: Partial<Layout>): string | undefined {
  if (!data.every(isCurve) || !layout.xaxis?.range || !layout.yaxis?.range) return undefined;
  return JSON.stringify([data.map((trace) => ({ ...trace, x: 0, y: 0 })), layout]);
}

/** A drag or a resize changes these without a new figure. */
const viewOf = ({ xaxis, yaxis, width, height }: Partial<Layout>): string =>
  [xaxis?.range, yaxis?.range, width, height].join();

/** As `Plotly.react`, two thirds of whose time goes into defaults and axes that a slider seldom changes. */
async function draw(
  element: HTMLElement,
  data: Trace[],
  layout: Partial<Layout>,
  config?: Partial<Config>,
): Promise<unknown> {
  const plot = element as Drawn;
  const frame = frameOf(data, layout);
  if (!frame || frame !== frames.get(plot) || !plot._fullLayout || viewOf(layout) !== viewOf(plot._fullLayout)) {
    frames.set(plot, frame ?? "");
    return Plotly.react(plot, data, layout, config);
  }
  data.forEach(({ x, y }, k) => {
    Object.assign(plot.data[k], { x, y });
    Object.assign(plot._fullData[k], { x, y, _length: x!.length });
  });
  plots.doCalcdata(plot);
  return subroutines.drawData(plot);
}

export default { ...Plotly, draw };
