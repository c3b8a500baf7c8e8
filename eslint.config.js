import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import typescript from "typescript-eslint";

/** Each list runs from the lowest layer to the highest. A layer may import only those before it. */
const ENGINE_LAYERS = [
  "numerics",
  "notation",
  "problem",
  "history",
  "stability",
  "contract",
  "solvers",
  "theory",
  "methods",
  "planning",
  "analysis",
];
const APP_LAYERS = ["engine", "gallery", "worker", "store", "ui"];
const BROWSER_PACKAGES = ["react", "react-dom", "zustand", "comlink", "plotly.js", "katex"];

const above = (layers, layer) => layers.slice(layers.indexOf(layer) + 1);
const forbid = (files, layers, packages = [], more = []) => ({
  files: [`src/${files}`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          { regex: `^(\\.\\./)+(${[...layers, "cli"].join("|")})/`, message: "Imports run one way, down the layers." },
          ...more,
          ...packages.map((name) => ({ regex: `^${name}(/|$)`, message: "The engine knows nothing of the page." })),
        ],
      },
    ],
  },
});

const forbidInEngine = (files, layer, more) =>
  forbid(`engine/${files}`, [...above(ENGINE_LAYERS, layer), ...above(APP_LAYERS, "engine")], BROWSER_PACKAGES, more);
const forbidOtherMethods = (depth, outwards) =>
  forbidInEngine(`methods/${depth}.ts`, "methods", [
    {
      regex: `${outwards}|/methods/`,
      message: "No method imports another's files. What they share belongs in a lower layer.",
    },
  ]);

export default typescript.config(
  { ignores: ["dist", "test-results", "playwright-report"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ["src/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { files: ["src/ui/**"], ...reactHooks.configs.flat.recommended },
  ...APP_LAYERS.slice(1).map((layer) => forbid(`${layer}/**`, above(APP_LAYERS, layer))),
  forbid("engine/**", above(APP_LAYERS, "engine"), BROWSER_PACKAGES),
  ...ENGINE_LAYERS.map((layer) => forbidInEngine(`${layer}/**`, layer)),
  // A method is a file or a folder. Only the catalogue may import one.
  { ...forbidOtherMethods("*", "^\\./"), ignores: ["src/engine/methods/catalogue.ts"] },
  forbidOtherMethods("*/*", "^\\.\\./(?!\\.\\./)"),
  forbidOtherMethods("*/*/*", "^\\.\\./\\.\\./(?!\\.\\./)"),
  { files: ["src/engine/**"], rules: { "no-restricted-globals": ["error", "window", "document", "localStorage"] } },
);
