/** Leaves out of Plotly's sources what the page never uses, so that the first plot fits its budget. */
import { parseSync, type Plugin, Visitor } from "vite";

const PLOTLY_SOURCE = /plotly\.js\/src\/(.*)\.js$/;

/** Plotly's registry answers for a missing component with a function that does nothing. */
const UNUSED_COMPONENTS =
  "annotations3d selections images updatemenus sliders rangeslider rangeselector grid errorbars";
const CUT_TEXTS = [
  ...UNUSED_COMPONENTS.split(" ").map((name) => `require('./components/${name}'),`),
  "require('native-promise-only');",
  "require('maplibre-gl/dist/maplibre-gl.css');",
];

/**
 * These are required by name, so they stay, but do nothing: the tool bar, selections, shapes that are drawn by hand or
 * labelled, clicks on the legend, grouped bars, animation, and the checkers of figures and templates.
 */
const EMPTIED_MODULES = [
  "components/modebar/manage",
  "components/modebar/buttons",
  "fonts/ploticon",
  "components/selections/index",
  "components/shapes/display_labels",
  "components/shapes/display_outlines",
  "components/shapes/draw_newshape/helpers",
  "components/legend/handle_click",
  "traces/bar/cross_trace_calc",
  "plots/cartesian/transition_axes",
  "plots/command",
  "snapshot/index",
  "plot_api/validate",
  "plot_api/template_api",
];
const EMPTY_MODULE = "const nothing = function () {}; module.exports = new Proxy(nothing, { get: () => nothing });";

/** Functions that lose their bodies, by module. The minifier then drops what only they called. */
const EMPTIED_FUNCTIONS: Record<string, string> = {
  "plot_api/plot_api": "extendTraces prependTraces addTraces deleteTraces moveTraces animate addFrames deleteFrames",
  "plots/plots": "sendDataToCloud graphJson modifyFrames computeFrame transition transitionFromReact reselect",
  "components/shapes/draw": "setupDragElement",
};

export function leanPlotly(): Plugin {
  const functionsOf = (module: string): string[] => EMPTIED_FUNCTIONS[module]?.split(" ") ?? [];
  const unmatched = new Set([...CUT_TEXTS, ...EMPTIED_MODULES, ...Object.keys(EMPTIED_FUNCTIONS).flatMap(functionsOf)]);

  function withoutTexts(code: string, text: string): string {
    if (code.includes(text)) unmatched.delete(text);
    return code.replaceAll(text, "");
  }

  /** Also drops each attribute's entry in the reference manual, as Plotly's own bundles do. */
  function withoutBodies(code: string, id: string, names: string[]): string {
    const pieces: string[] = [];
    let copied = 0;
    function replace({ start, end }: { start: number; end: number }, text: string): void {
      if (start < copied) return;
      pieces.push(code.slice(copied, start), text);
      copied = end;
    }
    function empty(name: string | undefined, body: { start: number; end: number } | null): void {
      if (body && name && names.includes(name) && unmatched.delete(name)) replace(body, "{}");
    }
    new Visitor({
      Property({ key, value }) {
        if (key.type === "Identifier" && key.name === "description" && value.type !== "Identifier")
          replace(value, "''");
      },
      FunctionDeclaration: ({ id: name, body }) => empty(name?.name, body),
      AssignmentExpression({ left, right }) {
        if (
          left.type === "MemberExpression" &&
          left.property.type === "Identifier" &&
          right.type === "FunctionExpression"
        )
          empty(left.property.name, right.body);
      },
    }).visit(parseSync(id, code).program);
    return pieces.join("") + code.slice(copied);
  }

  return {
    name: "lean-plotly",
    apply: "build",
    transform: {
      filter: { id: PLOTLY_SOURCE },
      handler(source, id) {
        const module = PLOTLY_SOURCE.exec(id)![1];
        if (EMPTIED_MODULES.includes(module) && unmatched.delete(module)) return { code: EMPTY_MODULE, map: null };
        const code = CUT_TEXTS.reduce(withoutTexts, source);
        const needsParsing = module in EMPTIED_FUNCTIONS || code.includes("description:");
        return { code: needsParsing ? withoutBodies(code, id, functionsOf(module)) : code, map: null };
      },
    },
    buildEnd(failure) {
      if (!failure && unmatched.size > 0) this.error(`Plotly's sources no longer hold: ${[...unmatched].join(" ")}`);
    },
  };
}
