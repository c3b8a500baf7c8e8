/** Plotly with the two kinds of map. Only load-plotly.ts imports this. */
import contour from "plotly.js/lib/contour";
import Plotly from "plotly.js/lib/core";
import heatmap from "plotly.js/lib/heatmap";

Plotly.register([contour, heatmap]);

export default Plotly;
