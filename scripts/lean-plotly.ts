/** Leaves out of Plotly's sources what the page never uses, so that the first plot fits its budget. */
import { parseSync, type Plugin, Visitor } from "vite";

const PLOTLY_SOURCE = /plotly\.js\/src\/.*\.js$/;

/** Plotly's registry answers for a missing component with a function that does nothing. */
const UNUSED_COMPONENTS = ["annotations3d", "images", "updatemenus", "sliders", "rangeslider", "rangeselector"];
const CUT_TEXTS = [
  ...UNUSED_COMPONENTS.map((name) => `require('./components/${name}'),`),
  "require('maplibre-gl/dist/maplibre-gl.css');",
];

/** The tool bar, lasso selection and the checkers of figures and templates are required by name, so these modules stay, but empty. */
const EMPTIED_MODULES = [
  "plotly.js/src/components/modebar/manage.js",
  "plotly.js/src/components/modebar/buttons.js",
  "plotly.js/src/fonts/ploticon.js",
  "plotly.js/src/plot_api/validate.js",
  "plotly.js/src/plot_api/template_api.js",
  "polybooljs/index.js",
];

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
  const unmatched = new Set([...CUT_TEXTS, ...EMPTIED_MODULES]);
  const cut = (code: string, text: string): string => {
    if (code.includes(text)) unmatched.delete(text);
    return code.replaceAll(text, "");
  };
  return {
    name: "lean-plotly",
    apply: "build",
    load: {
      filter: { id: EMPTIED_MODULES.map((path) => new RegExp(`/${path.replaceAll(".", "\\.")}$`)) },
      handler(id) {
        unmatched.delete(EMPTIED_MODULES.find((path) => id.endsWith(path))!);
        return "module.exports = function () {};";
      },
    },
    transform: {
      filter: { id: PLOTLY_SOURCE, code: /description:|\.\/components\/|maplibre/ },
      handler: (code, id) => ({ code: withoutDescriptions(CUT_TEXTS.reduce(cut, code), id), map: null }),
    },
    buildEnd(failure) {
      if (!failure && unmatched.size > 0) this.error(`Plotly's sources no longer hold: ${[...unmatched].join(" ")}`);
    },
  };
}
