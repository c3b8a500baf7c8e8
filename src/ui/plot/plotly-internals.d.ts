/** The two stages of Plotly's drawing that plotly-curves.ts calls. Plotly's version is pinned. */
declare module "plotly.js/src/plots/plots.js" {
  const plots: { doCalcdata(plot: HTMLElement): void };
  export default plots;
}

declare module "plotly.js/src/plot_api/subroutines.js" {
  const subroutines: { drawData(plot: HTMLElement): unknown };
  export default subroutines;
}
