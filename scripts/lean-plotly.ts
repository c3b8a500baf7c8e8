/** Leaves out of Plotly's sources what the page never uses, so that the first plot fits its budget. */
import { parseSync, type Plugin, Visitor } from "vite";

const PLOTLY_SOURCE = /plotly\.js\/src\/.*\.js$/;

/** Plotly's registry answers for a missing component with a function that does nothing. */
const UNUSED_COMPONENTS =
  /require\('\.\/components\/(?:annotations3d|images|updatemenus|sliders|rangeslider|rangeselector)'\),/g;
const MAP_STYLES = "require('maplibre-gl/dist/maplibre-gl.css');";

/** The tool bar, lasso selection and the checkers of figures and templates are required by name, so these modules stay, but empty. */
const UNUSED_MODULES =
  /plotly\.js\/src\/(?:components\/modebar\/(?:manage|buttons)|fonts\/ploticon|plot_api\/(?:validate|template_api))\.js$|polybooljs\/index\.js$/;

/** Each attribute carries its entry in the reference manual, which Plotly's own bundles drop too. */
function withoutDescriptions(code: string, id: string): string {
  const pieces: string[] = [];
  let copied = 0;
  new Visitor({
    Property({ key, value }) {
      if (
        key.type !== "Identifier" ||
        key.name !== "description" ||
        value.start < copied ||
        value.type === "Identifier"
      )
        return;
      pieces.push(code.slice(copied, value.start), "''");
      copied = value.end;
    },
  }).visit(parseSync(id, code).program);
  return pieces.join("") + code.slice(copied);
}

export function leanPlotly(): Plugin {
  return {
    name: "lean-plotly",
    apply: "build",
    load: { filter: { id: UNUSED_MODULES }, handler: () => "module.exports = function () {};" },
    transform: {
      filter: { id: PLOTLY_SOURCE, code: /description:|\.\/components\/|maplibre/ },
      handler: (code, id) => ({
        code: withoutDescriptions(code.replace(UNUSED_COMPONENTS, "").replace(MAP_STYLES, ""), id),
        map: null,
      }),
    },
  };
}
