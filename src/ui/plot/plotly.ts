/** The parts of Plotly that the page uses: a quarter of the whole. Import this module only lazily. */
import contour from "plotly.js/lib/contour";
import Plotly from "plotly.js/lib/core";
import heatmap from "plotly.js/lib/heatmap";

Plotly.register([contour, heatmap]);

export default Plotly;
