/** Plotly with the two kinds of map. Only load-plotly.ts imports this. */
import contour from "plotly.js/lib/contour";
import heatmap from "plotly.js/lib/heatmap";
import Plotly from "./plotly-curves.ts";

Plotly.register([contour, heatmap]);

export default Plotly;
